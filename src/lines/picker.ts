import { record, reject } from "../diagnostics/checks.ts";
import type { BatchFeed } from "./drawing/batch_feed.ts";
import { DevicePicker } from "./drawing/device_picker.ts";
import type { Stroker } from "./drawing/stroker.ts";
import type { Picked } from "./lines_api.ts";
import { Batch } from "./packing/batch.ts";
import { CAP_KIND } from "./style/caps.ts";
import { type Nearest, nearest } from "./view/nearest.ts";
import { Projection } from "./view/projection.ts";

/** Finds the line under the pointer: in the store, or on the device if only a hook can place it. */
export class Picker {
  #onDevice: DevicePicker | undefined;

  constructor(readonly stroker: Stroker, readonly feed: BatchFeed) {}

  pick(position: unknown, radius: unknown = 5, props?: unknown): Picked | undefined {
    const { offsetX, offsetY } = record(position, "the position");
    if (typeof offsetX !== "number") reject("the position's offsetX", "a number", offsetX);
    if (typeof offsetY !== "number") reject("the position's offsetY", "a number", offsetY);
    if (typeof radius !== "number" || !(radius >= 0)) reject("the radius", "0 or more", radius);
    const { rendered } = this.stroker;
    if (!rendered || !Number.isFinite(offsetX + offsetY)) return undefined;

    const { viewport: { x, y, width, height }, targetHeight, pixelRatio } = rendered;
    if (width === 0 || height === 0) return undefined;
    const pointer = [
      offsetX * pixelRatio - (x + width / 2),
      targetHeight - offsetY * pixelRatio - (y + height / 2),
    ];
    if (Math.abs(pointer[0]) > width / 2 || Math.abs(pointer[1]) > height / 2) return undefined;
    const found = this.#find(pointer, radius * pixelRatio, [width, height], props);
    if (!found) return undefined;
    const { track } = this.feed.store.lines[found.line];
    return {
      line: found.line,
      index: found.point - track.first,
      point: track.point(found.point) as [number, number, number],
      distance: found.distance / pixelRatio,
    };
  }

  #find(
    pointer: number[],
    radius: number,
    size: [number, number],
    props: unknown,
  ): Nearest | undefined {
    const { feed } = this;
    const { style, contents, store, origin: [x, y] } = feed;
    if (style.hooks.movesPoints && contents instanceof Batch) {
      this.#onDevice ??= new DevicePicker(this.stroker, feed, contents);
      return this.#onDevice.nearest(pointer, radius, size, props);
    }
    const projection = feed.projection ??
      new Projection({ x: [x - 1, x + 1], y: [y - 1, y + 1], logX: false, logY: false }, ...size);
    const hasDots = style.caps.some(({ kind }) =>
      kind === CAP_KIND.round || kind === CAP_KIND.square
    );
    return nearest(store, projection, pointer, radius, hasDots);
  }

  destroy(): void {
    this.#onDevice?.destroy();
  }
}
