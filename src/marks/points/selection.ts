import type { Axis, Box, Projection } from "../../space/scales.ts";
import { Texels } from "../../space/texels.ts";
import type { Cloud } from "./cloud.ts";
import { runsOf } from "./sorting.ts";

/** In place of a class or a value, for a point that has none. */
export const NO_TINT = 3e38;
/** Within so many pixels of where they count from, floats are right to a hundredth of one. */
const PRECISE = 2 ** 16;
/** So few points are not worth a search. */
const FEW = 4096;
const SAMPLES = 256;

/** What a render shows. */
export interface Showing {
  projection: Projection;
  /** The pixels in which a point's marker can reach into the viewport. */
  pixels: Box;
}

/** The factor and the offset that take one axis's pixels to another's. */
function between(from: Axis, to: Axis): number[] {
  return [to.gain / from.gain, to.project(from.range.from)];
}

function isPrecise(from: Axis, to: Axis): boolean {
  const [factor, offset] = between(from, to);
  return from.range.scale === to.range.scale && Math.abs(offset) < PRECISE && factor > 1e-4 &&
    factor < 1e4;
}

/** A box with more on each side: a share of its size, and some pixels. */
function grown([minX, maxX, minY, maxY]: Box, share: number, by = 0): Box {
  const across = share * (maxX - minX) + by, up = share * (maxY - minY) + by;
  return [minX - across, maxX + across, minY - up, maxY + up];
}

const holds = (box: Box, x: number, y: number): boolean =>
  x >= box[0] && x <= box[1] && y >= box[2] && y <= box[3];

/**
 * The points that the device has, in the order of the data. Under a view, they are those in a box
 * around it, as floats in the pixels of the view that they were chosen for. They serve later views for
 * as long as they include all that shows, are precise enough, and are not far too many.
 */
export class Selection {
  /** x, y, z and the size. */
  readonly places: Texels = new Texels(4);
  /** With `origin`, what the floats of the coordinates lack. */
  readonly rests: Texels = new Texels(4);
  readonly colors: Texels = new Texels(4);
  /** Classes, or values as pixels of the axis of colours that they were chosen for. */
  readonly tints: Texels = new Texels(1);
  /** The first point that has not been dropped. */
  head = 0;
  /** The factor and the offset that take a stored x to the present pixels, and then those for y and for values. */
  mapping: number[] = [1, 0, 1, 0, 1, 0];
  /** Each point's index in the track, less `#base`. */
  readonly #indices = new Texels(1);
  #base = 0;
  /** The index after the last point of the track that has been looked at. */
  #end = 0;
  #cloud: Cloud | undefined;
  #projection: Projection | undefined;
  #box: Box = [0, 0, 0, 0];
  #values: Axis | undefined;
  /** Whether the box is only a little larger than the view. */
  #isNarrow = false;

  /** `capacity` is the most points that the device holds. */
  constructor(readonly hasOrigin: boolean, readonly capacity: number) {}

  indexOf(slot: number): number {
    return this.#base + this.#indices.words[slot];
  }

  /** With nothing `showing`, a camera places the points, and it has them all. `values` is the axis of colours. */
  follow(cloud: Cloud, showing: Showing | undefined, values: Axis | undefined): void {
    const { track } = cloud;
    while (this.head < this.places.length && this.indexOf(this.head) < track.first) this.head++;
    const isSpent = this.head > this.places.length / 2 || track.end - this.#base > this.capacity;
    const isStale = cloud !== this.#cloud || isSpent ||
      (values && !isPrecise(this.#values!, values));
    if (isStale || (showing && !this.#serves(showing))) this.#choose(cloud, showing, values);
    const had = this.places.length, lists = this.#lists;
    for (
      const { data, stride, from, to, start } of runsOf(track, Math.max(this.#end, track.first))
    ) {
      for (const list of lists) list.reserve(to - from);
      for (let i = from; i < to; i++) this.#add(data, i * stride, start + i);
    }
    for (const list of lists) if (list.length > had) list.open(had, list.length);
    this.#end = track.end;
    const axes = showing?.projection.flatMap((axis, i) => between(this.#projection![i], axis));
    this.mapping = [...axes ?? [1, 0, 1, 0], ...values ? between(this.#values!, values) : [1, 0]];
  }

  #serves(showing: Showing): boolean {
    const { projection, pixels } = showing, was = this.#projection!;
    if (!projection.every((axis, i) => isPrecise(was[i], axis))) return false;
    const [[byX, x], [byY, y]] = projection.map((axis, i) => between(was[i], axis));
    const hasAll = [0, 1].every((end) =>
      holds(this.#box, (pixels[end] - x) / byX, (pixels[2 + end] - y) / byY)
    );
    return hasAll && (this.#isNarrow ? byX * byY < 4 : this.#shareNear(showing) > 1 / 8);
  }

  /** The share of the points that a narrow selection would have, judged by a few. */
  #shareNear({ projection: [toX, toY], pixels }: Showing): number {
    const { track } = this.#cloud!, box = grown(pixels, 1 / 4);
    if (track.count <= FEW) return 1;
    let near = 0;
    for (let i = 0; i < SAMPLES; i++) {
      const index = track.first + Math.floor(track.count * (i + i * 0.618034 % 1) / SAMPLES);
      if (holds(box, toX.locate(track.value(index)), toY.locate(track.value(index, 1)))) near++;
    }
    return near / SAMPLES;
  }

  /** Starts anew. Unless the selection is narrow, the points are then taken as if they had been appended. */
  #choose(cloud: Cloud, showing: Showing | undefined, values: Axis | undefined): void {
    const { track, scatter } = cloud;
    [this.#cloud, this.#projection, this.#values] = [cloud, showing?.projection, values];
    this.#isNarrow = showing !== undefined && this.#shareNear(showing) < 1 / 4;
    this.#base = this.#end = track.first;
    const found: number[] = [];
    if (showing) {
      this.#box = this.#isNarrow
        ? grown(showing.pixels, 1 / 4)
        : grown(showing.pixels, 0, PRECISE / 2);
    }
    if (this.#isNarrow) {
      scatter.each(
        showing!.projection,
        this.#box,
        (_x, _y, index) => found.push(index - track.first),
      );
      this.#end = track.end;
    }
    const expected = this.#isNarrow ? found.length : track.count;
    this.clear(expected);
    this.#cloud = cloud;
    for (const list of this.#lists) list.reserve(expected);
    for (const offset of Uint32Array.from(found).sort()) {
      const index = track.first + offset, { data, stride, start } = track.pageOf(index);
      this.#add(data, (index - start) * stride, index);
    }
  }

  /** Empties it, and lets go of memory unless about `expected` points would need that. */
  clear(expected = 0): void {
    for (const list of [this.places, this.rests, this.colors, this.tints, this.#indices]) {
      list.clear(list.length && expected);
    }
    [this.head, this.#cloud] = [0, undefined];
  }

  /** The lists that the points need. */
  get #lists(): Texels[] {
    const { tint } = this.#cloud!, lists = [this.places, this.#indices];
    if (tint) lists.push(tint === "colors" ? this.colors : this.tints);
    if (this.hasOrigin) lists.push(this.rests);
    return lists;
  }

  #add(data: Float64Array, at: number, index: number): void {
    const { dimension, sizeAt, tint, tintAt } = this.#cloud!, projection = this.#projection;
    const x = projection ? projection[0].locate(data[at]) : data[at];
    const y = projection ? projection[1].locate(data[at + 1]) : data[at + 1];
    if (projection ? !holds(this.#box, x, y) : x !== x) return;
    const own = 4 * this.places.length++, { floats } = this.places;
    floats[own] = x;
    floats[own + 1] = y;
    floats[own + 2] = dimension === 3 ? data[at + 2] : 0;
    floats[own + 3] = sizeAt ? data[at + sizeAt] : 0;
    this.#indices.words[this.#indices.length++] = index - this.#base;
    if (this.hasOrigin) {
      for (let k = 0; k < 3; k++) {
        this.rests.floats[own + k] = k < dimension ? data[at + k] - floats[own + k] : 0;
      }
      this.rests.length++;
    }
    if (tint === "colors") {
      for (let k = 0; k < 4; k++) this.colors.floats[own + k] = data[at + tintAt + k];
      this.colors.length++;
    } else if (tint) {
      const value = this.#values ? this.#values.project(data[at + tintAt]) : data[at + tintAt];
      this.tints.floats[this.tints.length++] = value === value
        ? Math.max(-1e30, Math.min(value, 1e30))
        : NO_TINT;
    }
  }
}
