import type { Fields } from "../diagnostics/checks.ts";
import { isInViewport, placeOf, readPosition, toPixels } from "../drawing/placing.ts";
import { hasPlace, scaled } from "../space/derived.ts";
import { Axis, dataIn, type Range } from "../space/scales.ts";
import { nearestSegment } from "../space/search.ts";
import type { BatchFeed } from "./drawing/batch_feed.ts";
import { DevicePicker, type Hit } from "./drawing/device_picker.ts";
import type { Stroker } from "./drawing/stroker.ts";
import type { Picked } from "./lines_api.ts";
import { CAP_KIND } from "./style/caps.ts";

/** Finds the line under the pointer: in the store, or on the device if only a hook can place it. */
export class Picker {
  #onDevice: DevicePicker | undefined;

  constructor(readonly stroker: Stroker, readonly feed: BatchFeed) {}

  pick(position: unknown, radius: unknown = 5, props?: unknown): Picked | undefined {
    const { stroker, feed } = this, { style } = feed, at = readPosition(position, radius);
    const given = feed.viewOption.from(props as Fields);
    const place = stroker.rendered ?? (given && placeOf(feed.inspector));
    if (!place || !isInViewport(place, toPixels(place, at))) return undefined;
    const { viewport: { width, height }, pixelRatio } = place, size = [width, height];
    const pointer = toPixels(place, at).map((pixel, axis) => pixel - size[axis] / 2);
    const reach = at[2] * pixelRatio;
    if (style.hooks.movesPoints && !style.hasView) {
      this.#onDevice ??= new DevicePicker(stroker, feed);
    }
    const hit = this.#onDevice
      ? this.#onDevice.nearest(pointer, reach, size, props)
      : this.#search(given ?? feed.view, pointer, reach, size);
    if (!hit) return undefined;
    const { line, index, distance } = hit, { track } = feed.store.lines[line];
    const point = track.point(index) as [number, number, number];
    return { line, index: index - track.first, point, distance: distance / pixelRatio };
  }

  #search(view: Range[], [x, y]: number[], radius: number, size: number[]): Hit | undefined {
    const { store: { lines, boxes }, style } = this.feed;
    const [across, up] = view.map((range, axis) => new Axis(range, size[axis], -size[axis] / 2));
    const hasDots = style.caps.some(({ kind }) =>
      kind === CAP_KIND.round || kind === CAP_KIND.square
    );
    const probe = { projection: [across, up] as const, x, y, hasDots };
    const near = dataIn(probe.projection, [x - radius, x + radius, y - radius, y + radius]);
    const scales = [view[0].scale, view[1].scale] as const;
    let hit: Hit | undefined;
    // The top line comes first, and a lower one must be nearer by more than rounding.
    for (const line of boxes.search(near).reverse()) {
      const { track, closed, spansGaps, visible } = lines[line];
      const limit = hit ? hit.distance - 1e-9 : radius + 1e-9;
      const found = visible &&
        nearestSegment(scaled(track, ...scales, spansGaps), closed, probe, limit);
      if (!found) continue;
      // A gap that is spanned stands for the point before it.
      while (spansGaps && !hasPlace(track, found.index, ...scales)) found.index--;
      hit = { line, ...found };
    }
    return hit;
  }

  destroy(): void {
    this.#onDevice?.destroy();
  }
}
