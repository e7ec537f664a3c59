import { reject } from "../../diagnostics/checks.ts";
import type { Metric } from "../../space/derived.ts";
import { FLOAT_MAX } from "../../space/texels.ts";
import type { Points } from "../../space/trees.ts";
import type { StoredLine } from "../data/looks.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Style } from "../style/style.ts";
import { FLAG, LINE_SHIFT, type Records } from "./records.ts";
import { residueOf } from "./residues.ts";

const INNER = FLAG.joined | FLAG.drawn;

/** Turns one line's points into records: merges repeated ones, splits at gaps, and closes rings. */
export class Packer {
  /** Along the line, at its last point so far. */
  distance = 0;
  /** If this is not 0, each point has its index and its distance there, among its numbers. */
  pathAt = 0;
  /** The first record of the piece that is open, or -1, and a ring's first point. */
  #first = -1;
  #ringStart: Points | undefined;
  /** The piece's last point so far, and then the next. */
  readonly #pair = [NaN, NaN, NaN, 0, 0, 0];

  /** `row` is the line's in the table. With no `metric`, the records get no path. */
  constructor(
    readonly style: Style,
    readonly line: StoredLine,
    readonly row: number,
    readonly out: Records,
    readonly metric: Metric | undefined,
  ) {}

  /** Goes on with a piece from its last record and point. The first new record replaces that one. */
  resume(records: Records, last: number, [x, y, z = 0]: number[]): void {
    this.out.copy(records, last, 1, this.#first = 0);
    this.out.mark(0, 1, this.row, INNER);
    this.#pair.splice(0, 3, x, y, z);
  }

  /**
   * Adds the points from `from` up to `to`. `offset` makes their indices those in the line, and
   * `named` those for messages.
   */
  add(points: Points, from: number, to: number, offset: number, named = offset): void {
    const { data, stride } = points;
    const { out, line, style: { caps, dimension, hasOrigin, isBrush } } = this;
    const pair = this.#pair;
    const isPlain = !(this.metric || hasOrigin || line.colorAt || line.widthAt);
    for (let i = from; i < to; i++) {
      const at = i * stride;
      if (Number.isNaN(data[at])) {
        if (!line.spansGaps) this.finish(i + offset);
        continue;
      }
      // Points that the device cannot tell apart are one point.
      let isRepeat = true, size = 0;
      for (let axis = 0; axis < 3; axis++) {
        const value = pair[3 + axis] = axis < dimension ? data[at + axis] : 0;
        isRepeat &&= hasOrigin
          ? value === pair[axis]
          : Math.fround(value) === Math.fround(pair[axis]);
        size += Math.abs(value);
      }
      if (!(size < FLOAT_MAX)) {
        const point = pair.slice(3, 3 + dimension);
        reject(`point ${i + named}`, "within the range of 32-bit floats", point);
      }
      // A brush that stands still starts anew with each width, so that its caps draw those discs.
      if (isRepeat && isBrush && line.widthAt && !line.closed) {
        isRepeat = Math.fround(data[at + line.widthAt]) === out.widths.floats[2 * out.length - 2];
        if (!isRepeat) this.finish(i + offset);
      }
      if (this.#first < 0) {
        const leads = line.closed || caps[0].kind !== CAP_KIND.butt;
        out.mark(out.length, this.#first = out.length + +leads, this.row, FLAG.startCap);
        if (line.closed) this.#ringStart = { data: data.subarray(at), stride, count: 1 };
      }
      const last = isRepeat ? i : this.#copy(points, i, isPlain ? to : i + 1) - 1;
      if (!isPlain) this.#describe(data, at, i, offset, isRepeat);
      for (let axis = 0; axis < 3; axis++) {
        pair[axis] = axis < dimension ? data[last * stride + axis] : 0;
      }
      i = last;
    }
  }

  /** Writes points up to one that is a gap, is too large or may be a repeat, and returns that one. */
  #copy({ data, stride }: Points, from: number, to: number): number {
    const { points } = this.out, flags = this.row << LINE_SHIFT | INNER;
    const is3D = this.style.dimension === 3;
    points.reserve(to - from);
    const { floats, words } = points;
    let i = from, own = 4 * points.length, lastX = NaN, lastY = NaN;
    for (let at = i * stride; i < to; i++, at += stride, own += 4) {
      const x = Math.fround(data[at]), y = Math.fround(data[at + 1]), z = is3D ? data[at + 2] : 0;
      if (i > from && !(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX)) break;
      if (x === lastX && y === lastY) break;
      floats[own] = lastX = x,
        floats[own + 1] = lastY = y,
        floats[own + 2] = z,
        words[own + 3] = flags;
    }
    points.length += i - from;
    return i;
  }

  /** Writes the last record's other columns. A repeat of a point changes only how the line leaves it. */
  #describe(
    data: Float64Array,
    at: number,
    index: number,
    offset: number,
    isRepeat: boolean,
  ): void {
    const { out, metric, pathAt, style: { hasOrigin }, line: { colorAt, widthAt } } = this;
    const record = out.length - 1, pair = this.#pair;
    const { path, residues, colors, arrivals, widths } = out;
    for (let k = 0; k < 4 && (colorAt || hasOrigin); k++) {
      if (hasOrigin && k < 3) residues.reach(record).words[4 * record + k] = residueOf(pair[3 + k]);
      if (colorAt) colors.reach(record).floats[4 * record + k] = data[at + colorAt + k];
      if (colorAt && !isRepeat) {
        arrivals.reach(record).floats[4 * record + k] = data[at + colorAt + k];
      }
    }
    if (widthAt) widths.reach(record).floats[2 * record] = data[at + widthAt];
    if (widthAt && !isRepeat) widths.floats[2 * record + 1] = data[at + widthAt];
    if (!metric || isRepeat) return;
    if (pathAt) this.distance = data[at + pathAt + 1];
    else if (record > this.#first) this.distance += metric(pair, 0, 3);
    path.reach(record).floats[2 * record] = this.distance;
    path.floats[2 * record + 1] = (pathAt ? data[at + pathAt] : index) + offset;
  }

  /** Ends the open piece, if there is one, before the point with the index `stop`. */
  finish(stop: number): void {
    const { out, row } = this, first = this.#first;
    if (first < 0) return;
    if (this.line.closed && out.length - first > 1) {
      // A ring repeats its last point before its first, and its first two after its last.
      this.add(this.#ringStart!, 0, 1, stop);
      const end = out.length;
      out.copy(out, end - 2, 1, first - 1);
      out.copy(out, first + 1, 1, end);
      for (const record of [first - 1, end - 1]) out.mark(record, record + 1, row, FLAG.joined);
      out.mark(end, end + 1, row);
      if (this.metric) out.path.floats[2 * first - 1] = this.distance;
      if (this.metric) out.path.floats[2 * end + 1] = out.path.floats[2 * first];
    } else out.mark(out.length - 1, out.length, row, FLAG.endCap);
    this.#first = -1;
    this.#pair[0] = NaN;
  }
}
