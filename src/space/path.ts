import type { Page } from "./track.ts";
import type { Points } from "./trees.ts";

/** Stands among indices where a line breaks. */
export const BREAK = -1;

/** Points that a frame works on: x, y, and further numbers that change evenly along each segment. */
export class Path implements Points {
  data: Float64Array = new Float64Array(0);
  stride = 2;
  count = 0;

  clear(stride: number): this {
    this.stride = stride;
    this.count = 0;
    return this;
  }

  reserve(points: number): void {
    const needed = (this.count + points) * this.stride;
    if (needed <= this.data.length) return;
    const before = this.data.subarray(0, this.count * this.stride);
    (this.data = new Float64Array(Math.ceil(1.5 * needed) + 64)).set(before);
  }

  /** Adds the point that is a share of the way from one to another, and returns where it starts. */
  add(data: Float64Array, from: number, to = from, share = 0): number {
    this.reserve(1);
    const { stride, data: own } = this;
    const at = this.count++ * stride;
    for (let i = 0; i < stride; i++) own[at + i] = data[from + i];
    for (let i = 0; share && i < stride; i++) {
      own[at + i] += share * (data[to + i] - data[from + i]);
    }
    return at;
  }

  /** Ends the last piece with a gap. */
  end(): void {
    if (this.count === 0 || Number.isNaN(this.data[(this.count - 1) * this.stride])) return;
    this.reserve(1);
    this.data[this.count++ * this.stride] = NaN;
  }

  /**
   * Adds some of a page's points, with all their numbers. If it has room for more, the next is the
   * point's index in its track.
   */
  gather({ data, stride: width, start }: Page, indices: readonly number[]): void {
    this.reserve(indices.length);
    const { stride, data: own } = this;
    for (let k = 0; k < indices.length; k++) {
      const index = indices[k];
      if (index === BREAK || Number.isNaN(data[index * width])) this.end();
      else {
        const at = this.count++ * stride;
        for (let i = 0; i < width; i++) own[at + i] = data[index * width + i];
        if (stride > width) own[at + width] = start + index;
      }
    }
  }

  /** Calls back with where the first and the last point of each piece start. */
  eachPiece(visit: (first: number, last: number) => void): void {
    const { data, stride } = this;
    for (let first = 0, at = 0, end = this.count * stride; at <= end; at += stride) {
      if (at < end && data[at] === data[at]) continue;
      if (at > first) visit(first, at - stride);
      first = at + stride;
    }
  }
}
