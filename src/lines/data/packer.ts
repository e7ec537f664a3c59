import { reject } from "../../diagnostics/checks.ts";
import { restate } from "../../diagnostics/error.ts";
import type { Style } from "../style/style.ts";
import { type LineInput, LineReader } from "./line_input.ts";
import { copyFlat, copyNested, FLOAT_MAX, measurePlain } from "./plain_points.ts";
import { FLAG, LINE_SHIFT, type Records } from "./records.ts";

type DistanceFn = (a: number[], b: number[]) => number;

type FlatLine = LineInput & { coordinates: Float32Array | Float64Array };

const INNER_POINT = FLAG.segment | FLAG.joinedBefore | FLAG.joinedAfter;
/** A closed piece repeats its last point before its first, and its first two after its last. */
const LOOP_RECORDS = 3;

/** Turns lines into records: drops repeated points, splits at NaN, and adds the slots of caps. */
export class Packer {
  /** Until a shader reads the path, plain lines go without one, and have NaN for their length. */
  measures = false;
  readonly #reader: LineReader;
  readonly #dimension: number;
  readonly #capSlots: number[];
  readonly #distanceFn: DistanceFn | undefined;
  /** The most records that a piece takes beside its points. */
  readonly #overhead: number;
  /** Along the line that is being packed; after `pack`, its length. */
  distance = 0;

  constructor({ dimension, capSlots, options }: Style) {
    this.#reader = new LineReader(dimension);
    this.#dimension = dimension;
    this.#capSlots = capSlots;
    this.#distanceFn = options.distanceFn as DistanceFn | undefined;
    this.#overhead = capSlots[0] + capSlots[1] + LOOP_RECORDS;
  }

  /** The most records that lines with no breaks take. */
  estimate(lines: number, points: number): number {
    return points + lines * this.#overhead;
  }

  /** Appends a line's records to `out`, and returns the line as it was read. */
  pack(line: unknown, index: number, out: Records): LineInput {
    try {
      const input = this.#reader.read(line);
      const { color, width, dash, colors, widths, count } = input;
      const styled = (color ?? width ?? dash ?? colors ?? widths) !== undefined;
      const bits = index << LINE_SHIFT | (styled ? FLAG.styled : 0);
      const start = out.length;
      if (this.#plain(input, bits, out)) {
        this.distance = this.measures ? this.measure(out, start, count) : NaN;
      } else {
        this.distance = 0;
        const flat = { ...input, coordinates: this.#reader.flatten(input.points) };
        for (let from = 0; from < count;) from = this.#piece(flat, from, bits, out) + 1;
      }
      return input;
    } catch (error) {
      throw restate(error, `line ${index}: `);
    }
  }

  /** Works out the path of the plain line whose records begin at `start`, and returns its length. */
  measure(records: Records, start: number, points: number): number {
    return measurePlain(records, start + this.#capSlots[0], points);
  }

  /** Packs a plain line, and leaves `out` as long as it was for any other. */
  #plain(
    { points, count, closed, colors, widths }: LineInput,
    bits: number,
    out: Records,
  ): boolean {
    if (count < 2 || closed || colors || widths || this.#distanceFn) return false;
    out.reserve(count + this.#overhead);
    const first = out.length + this.#capSlots[0];
    const copied = Array.isArray(points)
      ? copyNested(points, this.#dimension, out, first, bits | INNER_POINT)
      : copyFlat(points, this.#dimension, out, first, bits | INNER_POINT);
    if (!copied) return false;
    out.length = first + count;
    this.#open(first, bits, out);
    return true;
  }

  /** Packs the points from `from` up to the next break, and returns the index of that. */
  #piece(input: FlatLine, from: number, bits: number, out: Records): number {
    out.reserve(input.count - from + this.#overhead);
    const start = out.length;
    const first = out.length += Math.max(this.#capSlots[0], input.closed ? 1 : 0);
    const stop = this.#points(input, from, bits | INNER_POINT, out);
    if (out.length === first) {
      out.length = start;
      return stop;
    }
    out.blank(start, first, bits);
    if (this.#distanceFn) this.#applyDistanceFn(input, first, out);
    if (input.closed && out.length - first > 1) this.#close(input, first, stop, bits, out);
    else this.#open(first, bits, out);
    return stop;
  }

  #points(input: FlatLine, from: number, flags: number, out: Records): number {
    const { coordinates, count } = input;
    const { points, words, path } = out;
    const dimension = this.#dimension;
    const first = out.length;
    let at = first;
    let distance = this.distance;
    let lastX = 0, lastY = 0, lastZ = 0;
    let i = from;
    for (; i < count; i++) {
      const x = coordinates[i * dimension];
      const y = coordinates[i * dimension + 1];
      const z = dimension === 3 ? coordinates[i * dimension + 2] : 0;
      const size = Math.abs(x) + Math.abs(y) + Math.abs(z);
      if (!(size < FLOAT_MAX)) {
        if (Number.isNaN(size)) break;
        reject(`point ${i}`, "finite as 32-bit floats, or NaN for a break", this.#point(input, i));
      }
      points[4 * at] = x;
      points[4 * at + 1] = y;
      points[4 * at + 2] = z;
      if (at > first) {
        // Points that are the same as 32-bit floats are one point.
        const before = 4 * at - 4;
        if (
          points[before] === Math.fround(x) && points[before + 1] === Math.fround(y) &&
          points[before + 2] === Math.fround(z)
        ) continue;
        const dx = x - lastX, dy = y - lastY, dz = z - lastZ;
        distance += Math.sqrt(dx * dx + dy * dy + dz * dz);
      }
      lastX = x;
      lastY = y;
      lastZ = z;
      words[4 * at + 3] = flags;
      path[2 * at] = distance;
      path[2 * at + 1] = i;
      at++;
    }
    out.length = at;
    if (!this.#distanceFn) this.distance = distance;
    if (input.colors) spread(input.colors, out.column("colors"), 4, path, first, at);
    if (input.widths) spread(input.widths, out.column("widths"), 1, path, first, at);
    return i;
  }

  #point({ coordinates }: FlatLine, index: number): number[] {
    return Array.from(coordinates.subarray(index * this.#dimension, (index + 1) * this.#dimension));
  }

  /** The length between the points of two records. */
  #between(input: FlatLine, { path }: Records, from: number, to: number): number {
    const [a, b] = [from, to].map((record) => this.#point(input, path[2 * record + 1]));
    const length = this.#distanceFn
      ? this.#distanceFn(a, b)
      : Math.hypot(...a.map((value, axis) => b[axis] - value));
    return Number.isFinite(length)
      ? length
      : reject(`the result of distanceFn at point ${path[2 * to + 1]}`, "a finite number", length);
  }

  #applyDistanceFn(input: FlatLine, first: number, out: Records): void {
    for (let at = first; at < out.length; at++) {
      if (at > first) this.distance += this.#between(input, out, at - 1, at);
      out.path[2 * at] = this.distance;
    }
  }

  #open(first: number, bits: number, out: Records): void {
    // A single point is a segment of no length.
    if (out.length - first === 1) out.copy(out, first, 1, out.length++);
    const { words } = out;
    const last = out.length - 1;
    words[4 * first + 3] &= ~FLAG.joinedBefore;
    words[4 * (last - 1) + 3] &= ~FLAG.joinedAfter;
    words[4 * last + 3] = bits;
    for (let end = 0; end < 2; end++) {
      const slots = this.#capSlots[end];
      for (let i = 0; i < slots; i++) {
        const at = end ? out.length++ : first - slots + i;
        words[4 * at] = (end ? last - 1 : first) - at;
        words[4 * at + 1] = i;
        words[4 * at + 2] = 1 + end;
        words[4 * at + 3] = bits | FLAG.cap;
      }
    }
  }

  #close(input: FlatLine, first: number, stop: number, bits: number, out: Records): void {
    const { points, words, path } = out;
    const repeatsFirst = [0, 1, 2].every((axis) =>
      points[4 * first + axis] === points[4 * (out.length - 1) + axis]
    );
    if (!repeatsFirst) {
      this.distance += this.#between(input, out, out.length - 1, first);
      out.copy(out, first, 1, out.length);
      path[2 * out.length] = this.distance;
      path[2 * out.length++ + 1] = stop;
    }
    const again = out.length - 1;
    out.copy(out, again - 1, 1, first - 1);
    out.copy(out, first + 1, 1, out.length++);
    for (const at of [first - 1, again, again + 1]) words[4 * at + 3] = bits;
    words[4 * first + 3] |= FLAG.seamBefore;
    words[4 * (again - 1) + 3] |= FLAG.seamAfter;
    path[2 * (first - 1) + 1] = path[2 * again];
    path[2 * (again + 1) + 1] = path[2 * first];
  }
}

/** Gives each record the values of the point that it came from. */
function spread(
  values: Float32Array,
  column: Float32Array,
  width: number,
  path: Float32Array,
  first: number,
  end: number,
): void {
  for (let at = first; at < end; at++) {
    for (let i = 0; i < width; i++) column[at * width + i] = values[path[2 * at + 1] * width + i];
  }
}
