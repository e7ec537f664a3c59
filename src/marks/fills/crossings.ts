import type { Coverage } from "../../space/coverage.ts";
import type { Path } from "../../space/path.ts";
import { NUDGE, STRETCH } from "../../space/stretches.ts";

/** Heights are kept as whole numbers of this part of a pixel. */
const STEPS = 4096;

/** Whether a place is inside, after so many more edges to the right below it than to the left. */
export const isInside = (winding: number, isEvenOdd: boolean): boolean =>
  (isEvenOdd ? winding & 1 : winding) !== 0;

/**
 * Finds the inside of rings along a coverage's upright lines, from where their edges cross each line.
 * That is right wherever edges cross or lie on each other, which a sum of signed areas is not.
 */
export class Crossings {
  /** What `read` writes to. */
  out: Float64Array = new Float64Array(0);
  /** Where each line's list starts among the nodes, or 0. */
  #heads = new Int32Array(0);
  /** Each node is a height with the edge's direction as its last bit, and the place of the next node. */
  #nodes = new Int32Array(0);
  /** One line's crossings, in order. */
  #sorted = new Int32Array(64);

  constructor(readonly isEvenOdd: boolean) {}

  /** Takes closed pieces in pixels, whose lines must all be read before the next. `travel` is the sum of their edges' widths. */
  set(path: Path, travel: number, coverage: Coverage): void {
    const { data, stride } = path, { samples, height, stretches: { lines } } = coverage;
    const most = 2 * Math.ceil(travel * samples + path.count + 1);
    if (this.#heads.length !== lines) this.#heads = new Int32Array(lines);
    if (this.#nodes.length < most || this.#nodes.length > 8 * most + 2 ** 20) {
      this.#nodes = new Int32Array(2 * most);
    }
    const heads = this.#heads, nodes = this.#nodes, pitch = 1 / samples, top = height * STEPS;
    let used = 2;
    path.eachPiece((first, last) => {
      let before = coverage.lineAt(data[first]), least = before, greatest = before;
      for (let b = first + stride; b <= last; b += stride) {
        const next = coverage.lineAt(data[b]);
        if (next === before) continue;
        const ax = data[b - stride], ay = data[b - stride + 1];
        const slope = (data[b + 1] - ay) / (data[b] - ax);
        const way = next > before ? 1 : 0, from = way ? before : next, to = way ? next : before;
        for (let line = from; line < to; line++, used += 2) {
          const y = (ay + ((line + 0.5) * pitch + NUDGE - ax) * slope) * STEPS + 0.5;
          nodes[used] = (y > 0 ? y < top ? y : top : 0) << 1 | way;
          nodes[used + 1] = heads[line];
          heads[line] = used;
        }
        if (from < least) least = from;
        if (to > greatest) greatest = to;
        before = next;
      }
      if (least < greatest) coverage.mark(least, greatest);
    });
  }

  /** As `Stretches.read`. */
  read(from: number, to: number): number {
    const heads = this.#heads, nodes = this.#nodes, { isEvenOdd } = this;
    let end = 0;
    for (let line = from; line < to; line++) {
      let count = 0, sorted = this.#sorted;
      for (let node = heads[line]; node !== 0; node = nodes[node + 1]) {
        if (count === sorted.length) {
          (sorted = new Int32Array(2 * count)).set(this.#sorted), this.#sorted = sorted;
        }
        // A few are quickest to sort as they come.
        let at = count++;
        for (; at > 0 && count <= 32 && sorted[at - 1] > nodes[node]; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = nodes[node];
      }
      if (count > 32) sorted.subarray(0, count).sort();
      heads[line] = 0;
      if (this.out.length < end + count * STRETCH) {
        const before = this.out;
        (this.out = new Float64Array(2 * (end + count * STRETCH))).set(before);
      }
      const { out } = this;
      for (let i = 0, winding = 0, low = 0; i < count; i++) {
        const y = sorted[i] >> 1;
        if (!isInside(winding, isEvenOdd)) low = y;
        winding += (sorted[i] & 1) * 2 - 1;
        if (y === low || isInside(winding, isEvenOdd)) continue;
        out[end++] = low / STEPS;
        out[end++] = y / STEPS;
        out[end++] = 1;
      }
    }
    return end;
  }
}
