import { type Fields, record, reject } from "../diagnostics/checks.ts";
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
    const { offsetX, offsetY } = record(position, "the position");
    if (typeof offsetX !== "number") reject("the position's offsetX", "a number", offsetX);
    if (typeof offsetY !== "number") reject("the position's offsetY", "a number", offsetY);
    if (typeof radius !== "number" || !(radius >= 0)) reject("the radius", "0 or more", radius);
    const { stroker, feed } = this, { style } = feed;
    const given = style.hasView && props ? feed.viewFor(props as Fields) : undefined;
    const place = stroker.rendered ?? (given && stroker.place());
    if (!place || !Number.isFinite(offsetX + offsetY)) return undefined;

    const { viewport: { x, y, width, height }, targetHeight, pixelRatio } = place;
    const pointer = [
      offsetX * pixelRatio - x - width / 2,
      targetHeight - offsetY * pixelRatio - y - height / 2,
    ];
    const size = [width, height], reach = radius * pixelRatio;
    if (size.some((side, axis) => side === 0 || Math.abs(pointer[axis]) > side / 2)) return;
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
