import { reject } from "../../diagnostics/checks.ts";
import type { Metric } from "../../space/derived.ts";
import type { Texels } from "../../space/texels.ts";
import type { Points } from "../../space/trees.ts";
import type { StoredLine } from "../data/looks.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Style } from "../style/style.ts";
import { FLAG, LINE_SHIFT, type Records } from "./records.ts";
import { residueOf } from "./residues.ts";

const FLOAT_MAX = 3.4e38;
const INNER = FLAG.joined | FLAG.drawn;

const repeats = (floats: Float32Array, at: number): boolean =>
  floats[at] === floats[at - 4] && floats[at + 1] === floats[at - 3] &&
  floats[at + 2] === floats[at - 2];

/** Turns one line's points into records: merges repeated ones, splits at gaps, and closes rings. */
export class Packer {
  /** Along the line, at its last point so far. */
  distance = 0;
  /** If this is not 0, each point has its index and its distance there, among its numbers. */
  pathAt = 0;
  /** The columns that the line needs. */
  readonly #columns: Texels[];
  /** The first record of the piece that is open, or -1; and its first and its last point. */
  #first = -1;
  #firstPoint: Points | undefined;
  readonly #last = [NaN, NaN, NaN];

  /** `row` is the line's in the table. With no `metric`, lengths are Euclidean. */
  constructor(
    readonly style: Style,
    readonly line: StoredLine,
    readonly row: number,
    readonly out: Records,
    readonly metric?: Metric,
  ) {
    this.#columns = [out.points, out.path];
    if (line.colorAt) this.#columns.push(out.colors, out.arrivals);
    if (line.widthAt) this.#columns.push(out.widths);
    if (style.hasOrigin) this.#columns.push(out.residues);
  }

  /** Goes on with a piece from its last record and point. The first new record replaces that one. */
  resume(records: Records, last: number, [x, y, z = 0]: number[]): void {
    this.out.copy(records, last, 1, this.#first = 0);
    this.out.mark(0, 1, this.row, INNER);
    this.#last.splice(0, 3, x, y, z);
  }

  /**
   * Adds the points from `from` up to `to`. `offset` makes their indices those in the line, and
   * `named` those for messages.
   */
  add(points: Points, from: number, to: number, offset: number, named = offset): void {
    const { data, stride } = points, { out, line, style: { caps, dimension } } = this;
    for (let i = from; i < to;) {
      if (Number.isNaN(data[i * stride])) {
        if (!line.spansGaps) this.finish(i + offset);
        i++;
        continue;
      }
      if (this.#first < 0) {
        const leads = line.closed || caps[0].kind !== CAP_KIND.butt;
        out.mark(out.length, this.#first = out.length + +leads, this.row, FLAG.startCap);
        if (line.closed) this.#firstPoint = { data: data.subarray(i * stride), stride, count: 1 };
      }
      i = this.#write(points, i, to, offset);
      if (i === to || Number.isNaN(data[i * stride])) continue;
      const point = [...data.subarray(i * stride, i * stride + dimension)];
      reject(`point ${i + named}`, "within the range of 32-bit floats", point);
    }
  }

  /** Writes points up to one that is a gap or is too large for a float, and returns that one. */
  #write({ data, stride }: Points, from: number, to: number, offset: number): number {
    const { out, metric, pathAt, style: { dimension, hasOrigin } } = this, last = this.#last;
    for (const column of this.#columns) column.reserve(out.length + to - from - column.length);
    const { floats, words } = out.points, path = out.path.floats;
    const flags = this.row << LINE_SHIFT | INNER, isPlain = this.#columns.length === 2;
    // The signs tell the engine that these are numbers, which it then does not box.
    let lastX = +last[0], lastY = +last[1], lastZ = +last[2], distance = +this.distance;
    let record = out.length | 0, i = from | 0;
    for (; i < to; i++) {
      const at = i * stride, x = data[at], y = data[at + 1], z = dimension === 3 ? data[at + 2] : 0;
      const size = Math.abs(x) + Math.abs(y) + Math.abs(z), own = record << 2;
      if (!(size < FLOAT_MAX)) break;
      const dx = x - lastX, dy = y - lastY, dz = z - lastZ;
      const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      floats[own] = x, floats[own + 1] = y, floats[own + 2] = z, words[own + 3] = flags;
      // Points that the device cannot tell apart are one point.
      const isRepeat = length <= 2e-7 * size + 1e-44 &&
        (hasOrigin ? length === 0 : repeats(floats, own));
      if (!isRepeat) {
        if (pathAt) distance = data[at + pathAt + 1];
        else if (length >= 0) {
          distance += metric ? +metric([lastX, lastY, lastZ, x, y, z], 0, 3) : length;
        }
        path[own >> 1] = distance, path[(own >> 1) + 1] = (pathAt ? data[at + pathAt] : i) + offset;
        lastX = x, lastY = y, lastZ = z, record++;
      }
      if (!isPlain) this.#writeMore(data, at, record - 1, isRepeat);
    }
    last[0] = lastX, last[1] = lastY, last[2] = lastZ, this.distance = distance;
    for (const column of this.#columns) column.length = record;
    return i;
  }

  /** Writes what only some lines have. A repeat of a point changes only how the line leaves it. */
  #writeMore(data: Float64Array, at: number, record: number, isRepeat: boolean): void {
    const { out, style: { dimension, hasOrigin }, line: { colorAt, widthAt } } = this;
    for (let k = 0, own = 4 * record; k < 4; k++, own++) {
      if (hasOrigin) out.residues.words[own] = k < dimension ? residueOf(data[at + k]) : 0;
      if (colorAt) out.colors.floats[own] = data[at + colorAt + k];
      if (colorAt && !isRepeat) out.arrivals.floats[own] = data[at + colorAt + k];
    }
    if (widthAt) out.widths.floats[2 * record] = data[at + widthAt];
    if (widthAt && !isRepeat) out.widths.floats[2 * record + 1] = data[at + widthAt];
  }

  /** Ends the open piece, if there is one, before the point with the index `stop`. */
  finish(stop: number): void {
    const { out, row } = this, first = this.#first;
    if (first < 0) return;
    if (this.line.closed && out.length - first > 1) {
      // A ring repeats its last point before its first, and its first two after its last.
      this.#write(this.#firstPoint!, 0, 1, stop);
      const end = out.length;
      out.copy(out, end - 2, 1, first - 1);
      out.copy(out, first + 1, 1, end);
      for (const record of [first - 1, end - 1]) out.mark(record, record + 1, row, FLAG.joined);
      out.mark(end, end + 1, row);
      out.path.floats[2 * first - 1] = this.distance;
      out.path.floats[2 * end + 1] = out.path.floats[2 * first];
    } else out.mark(out.length - 1, out.length, row, FLAG.endCap);
    this.#first = -1;
    this.#last.fill(NaN);
  }
}
