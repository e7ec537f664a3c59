import { reject } from "../../diagnostics/checks.ts";
import { euclidean, type Metric } from "../../space/derived.ts";
import type { Points } from "../../space/trees.ts";
import type { StoredLine } from "../data/looks.ts";
import type { Style } from "../style/style.ts";
import { endAtSeam, endPiece, INNER_POINT, startAtSeam, startPiece } from "./pieces.ts";
import { FLAG, LINE_SHIFT, Records } from "./records.ts";
import { residueOf } from "./residues.ts";

/** A closed piece repeats its last point before its first, and its first two after its last. */
const LOOP_RECORDS = 3;
const FLOAT_MAX = 3.4e38;
const EUCLIDEAN = /* @__PURE__ */ euclidean(3);

/** Where the piece's first point, its last so far, and the next are, among the packer's own. */
const [FIRST, LAST, NEXT] = [0, 3, 6];

/** What the packer needs to know of a line. */
export type Shape = Pick<StoredLine, "closed" | "spansGaps" | "colorAt" | "widthAt">;

/** Turns points into records: merges repeated ones, splits at gaps, and adds the slots of caps. */
export class Packer {
  /** Along the line that is being packed; afterwards, at its end. */
  distance = 0;
  /** Until something reads the distances and the indices in records, those of plain lines are left out. */
  measures: boolean;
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
    this.measures = style.options.dash !== undefined;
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
   * Goes on with a piece whose records end before `end`, at the point `last`. Its last segment
   * loses its cap, to be joined to new ones. Returns the record from which the new ones are to
   * replace the old.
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
   * Adds the points from `from` up to `to`. `offset` makes their indices those in the line, and
   * `named` those for messages. With `pathAt`, each point has its index and its distance there,
   * among its numbers.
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
    const out = this.#out, own = this.#points, metric = this.metric ?? EUCLIDEAN;
    const isPlain = !(this.measures || this.metric || pathAt || hasOrigin || colorAt || widthAt);
    for (let i = from; i < to; i++) {
      const at = i * stride, x = data[at], y = data[at + 1], z = dimension === 3 ? data[at + 2] : 0;
      if (Number.isNaN(x)) {
        if (!spansGaps) this.finish(i + offset);
        continue;
      }
      if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX)) {
        reject(
          `point ${i + named}`,
          "within the range of 32-bit floats",
          [x, y, z].slice(0, dimension),
        );
      }
      own[NEXT] = x, own[NEXT + 1] = y, own[NEXT + 2] = z;
      out.reserve(to - i + this.overhead);
      const isRepeat = this.#first >= 0 && this.#isSame(LAST, NEXT);
      if (!isRepeat) {
        if (this.#first < 0) this.#start();
        else if (!pathAt) this.distance += metric(own, LAST, NEXT);
        if (pathAt) this.distance = data[at + pathAt + 1];
        const record = out.length;
        out.length = record + 1;
        for (let axis = 0; axis < 3; axis++) {
          out.points[4 * record + axis] = own[LAST + axis] = own[NEXT + axis];
        }
        out.words[4 * record + 3] = this.#bits | INNER_POINT;
        out.path[2 * record] = this.distance;
        out.path[2 * record + 1] = (pathAt ? data[at + pathAt] : i) + offset;
        if (hasOrigin) out.setResidues(record, residueOf(x), residueOf(y), residueOf(z));
      }
      if (colorAt) out.setColor(out.length - 1, data, at + colorAt, isRepeat);
      if (widthAt) out.setWidth(out.length - 1, data[at + widthAt], isRepeat);
      if (isPlain) i = this.#runOn(data, stride, i + 1, to) - 1;
    }
  }

  /** Goes on as `add` would with no path, up to a point that is repeated or is no float. Returns that. */
  #runOn(data: Float64Array, stride: number, from: number, to: number): number {
    const out = this.#out, flags = this.#bits | INNER_POINT, { dimension } = this.style;
    const { points, words } = out;
    let i = from,
      at = 4 * out.length,
      lastX = points[at - 4],
      lastY = points[at - 3],
      lastZ = points[at - 2];
    for (; i < to; i++, at += 4) {
      const x = Math.fround(data[i * stride]), y = Math.fround(data[i * stride + 1]);
      const z = dimension === 3 ? Math.fround(data[i * stride + 2]) : 0;
      if (
        !(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX) ||
        (x === lastX && y === lastY && z === lastZ)
      ) break;
      points[at] = lastX = x;
      points[at + 1] = lastY = y;
      points[at + 2] = lastZ = z;
      words[at + 3] = flags;
    }
    this.#points.set([lastX, lastY, lastZ], LAST);
    out.length = at / 4;
    return i;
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

  /** Opens a piece at the next point. */
  #start(): void {
    const out = this.#out, start = out.length;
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
      this.distance += (this.metric ?? EUCLIDEAN)(own, LAST, FIRST);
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
