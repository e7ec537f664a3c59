import { reject } from "../../diagnostics/checks.ts";
import type { Metric } from "../../space/derived.ts";
import type { Points } from "../../space/trees.ts";
import type { StoredLine } from "../data/looks.ts";
import type { Style } from "../style/style.ts";
import { endAtSeam, endPiece, INNER_POINT, startAtSeam, startPiece } from "./pieces.ts";
import { FLAG, LINE_SHIFT, Records } from "./records.ts";
import { residueOf } from "./residues.ts";

/** A closed piece repeats its last point before its first, and its first two after its last. */
const LOOP_RECORDS = 3;
const FLOAT_MAX = 3.4e38;

/** Where the piece's first point, its last so far, and the next are, among the packer's own. */
const [FIRST, LAST, NEXT] = [0, 3, 6];

/** What the packer needs to know of a line. */
export type Shape = Pick<StoredLine, "closed" | "spansGaps" | "colorAt" | "widthAt">;

/** Turns points into records: merges repeated ones, splits at gaps, and adds the slots of caps. */
export class Packer {
  /** Along the line that is being packed; afterwards, at its end. */
  distance = 0;
  /** With none, lengths are Euclidean. */
  metric: Metric | undefined;
  /** The most records that a piece takes beside its points. */
  readonly overhead: number;
  readonly #points = new Float64Array(9);
  #out = new Records();
  #bits = 0;
  #shape!: Shape;
  /** The first record of the piece that is open, or -1. */
  #first = -1;
  /** Whether that piece had its start before this packing. */
  #resumed = false;

  constructor(readonly style: Style) {
    this.metric = style.metric;
    this.overhead = style.capSlots[0] + style.capSlots[1] + LOOP_RECORDS;
  }

  /** Starts on the records of the line in a row of the table. */
  begin(row: number, shape: Shape, out: Records, distance = 0): void {
    this.#out = out;
    this.#bits = row << LINE_SHIFT;
    this.#shape = shape;
    this.#first = -1;
    this.#resumed = false;
    this.distance = distance;
  }

  /**
   * Goes on with a piece whose records end before `end`, at the point `last`. Its last segment loses its
   * cap, to be joined to new ones. Returns the record from which the new ones are to replace the old.
   */
  resume(records: Records, end: number, last: number[]): number {
    const out = this.#out;
    const from = end - this.style.capSlots[1] - 2;
    const isDot = records.path[2 * from + 1] === records.path[2 * from + 3];
    out.reserve(2 + this.overhead);
    out.copy(records, from, out.length = isDot ? 1 : 2, 0);
    out.words[3] |= FLAG.joinedAfter;
    if (!isDot) out.words[7] |= INNER_POINT;
    this.#points.set(last, LAST);
    this.#first = 0;
    this.#resumed = true;
    return from;
  }

  /**
   * Adds the points from `from` up to `to`. `offset` makes their indices those in the line, and `named`
   * those for messages. With `pathAt`, each point has its index and its distance there, among its numbers.
   */
  add(
    { data, stride }: Points,
    from: number,
    to: number,
    offset: number,
    named = offset,
    pathAt = 0,
  ): void {
    const { dimension, hasOrigin } = this.style;
    const { colorAt, widthAt, spansGaps } = this.#shape;
    const out = this.#out, own = this.#points, flags = this.#bits | INNER_POINT, { metric } = this;
    out.reserve(to - from + this.overhead);
    let { distance } = this;
    for (let i = from, at = i * stride; i < to; i++, at += stride) {
      const x = data[at], y = data[at + 1], z = dimension === 3 ? data[at + 2] : 0;
      if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX)) {
        if (x === x) {
          reject(
            `point ${i + named}`,
            "within the range of 32-bit floats",
            [x, y, z].slice(0, dimension),
          );
        }
        this.distance = distance;
        if (!spansGaps) this.finish(i + offset);
        distance = this.distance;
        continue;
      }
      own[NEXT] = x;
      own[NEXT + 1] = y;
      own[NEXT + 2] = z;
      const isRepeat = this.#first >= 0 && this.#isSame(LAST, NEXT);
      if (!isRepeat) {
        if (this.#first < 0) this.#start(to - i);
        else if (!pathAt) {
          const dx = x - own[LAST], dy = y - own[LAST + 1], dz = z - own[LAST + 2];
          distance += metric ? metric(own, LAST, NEXT) : Math.sqrt(dx * dx + dy * dy + dz * dz);
        }
        if (pathAt) distance = data[at + pathAt + 1];
        const { points, words, path } = out, record = out.length++;
        points[4 * record] = own[LAST] = x;
        points[4 * record + 1] = own[LAST + 1] = y;
        points[4 * record + 2] = own[LAST + 2] = z;
        words[4 * record + 3] = flags;
        path[2 * record] = distance;
        path[2 * record + 1] = (pathAt ? data[at + pathAt] : i) + offset;
        if (hasOrigin) out.setResidues(record, residueOf(x), residueOf(y), residueOf(z));
      }
      if (colorAt) out.setColor(out.length - 1, data, at + colorAt, isRepeat);
      if (widthAt) out.setWidth(out.length - 1, data[at + widthAt], isRepeat);
    }
    this.distance = distance;
  }

  /** Points that the device cannot tell apart are one point. */
  #isSame(a: number, b: number): boolean {
    const own = this.#points;
    for (let axis = 0; axis < 3; axis++) {
      const p = own[a + axis], q = own[b + axis];
      if (p !== q && (this.style.hasOrigin || Math.fround(p) !== Math.fround(q))) return false;
    }
    return true;
  }

  /** Opens a piece at the next point, with room for that and those after it. */
  #start(points: number): void {
    const out = this.#out;
    out.reserve(points + this.overhead);
    const start = out.length;
    this.#first = out.length += Math.max(this.style.capSlots[0], this.#shape.closed ? 1 : 0);
    out.blank(start, this.#first, this.#bits);
    this.#points.copyWithin(FIRST, NEXT, NEXT + 3);
  }

  /** Ends the open piece, if there is one, before the point with the index `stop`. */
  finish(stop: number): void {
    const [out, first, bits] = [this.#out, this.#first, this.#bits];
    if (first < 0) return;
    if (this.#shape.closed && out.length - first > 1) this.#close(stop);
    else {
      if (!this.#resumed) startPiece(out, first, this.style.capSlots[0], bits);
      endPiece(out, first, this.style.capSlots[1], bits);
    }
    this.#first = -1;
    this.#resumed = false;
  }

  #close(stop: number): void {
    const [out, first, bits, own] = [this.#out, this.#first, this.#bits, this.#points];
    if (!this.#isSame(LAST, FIRST)) {
      this.distance += this.metric?.(own, LAST, FIRST) ??
        Math.hypot(
          own[LAST] - own[FIRST],
          own[LAST + 1] - own[FIRST + 1],
          own[LAST + 2] - own[FIRST + 2],
        );
      out.copy(out, first, 1, out.length);
      out.path[2 * out.length] = this.distance;
      out.path[2 * out.length++ + 1] = stop;
    }
    out.copy(out, out.length - 2, 1, first - 1);
    out.copy(out, first + 1, 1, out.length++);
    startAtSeam(out, first, this.distance, bits);
    endAtSeam(out, out.path[2 * first], bits);
  }
}
