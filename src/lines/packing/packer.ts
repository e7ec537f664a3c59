import { reject } from "../../diagnostics/checks.ts";
import { byFunction, type DistanceFn, euclidean, type Metric } from "../data/length_tree.ts";
import type { Addition, StoredLine } from "../data/line_input.ts";
import type { Points } from "../data/page.ts";
import type { Style } from "../style/style.ts";
import { endAtSeam, endPiece, INNER_POINT, startAtSeam, startPiece } from "./pieces.ts";
import { copyPlain, FLOAT_MAX, measurePlain } from "./plain_points.ts";
import { FLAG, LINE_SHIFT, Records } from "./records.ts";
import { residueOf } from "./residues.ts";

/** A closed piece repeats its last point before its first, and its first two after its last. */
const LOOP_RECORDS = 3;

/** Where the piece's first point, its last so far, and the next are, among the packer's own. */
const [FIRST, LAST, NEXT] = [0, 3, 6];

/** Turns whole lines into records: drops repeated points, splits at gaps, and adds the slots of caps. */
export class Packer {
  /** Until a shader reads the path, plain lines go without one, and have NaN for their length. */
  measures = false;
  /** Along the line that is being packed; afterwards, at its end. */
  distance = 0;
  /** Unless it is `undefined`, for lengths that are simply Euclidean. */
  metric: Metric | undefined;
  readonly #euclidean: Metric;
  /** The most records that a piece takes beside its points. */
  readonly #overhead: number;
  readonly #points = new Float64Array(9);
  #out = new Records();
  #bits = 0;
  #closed = false;
  /** The first record of the piece that is open, or -1. */
  #first = -1;
  /** Whether that piece had its start before this packing. */
  #resumed = false;

  constructor(readonly style: Style) {
    const { dimension, capSlots, options: { distanceFn } } = style;
    this.#euclidean = euclidean(dimension);
    this.metric = distanceFn ? byFunction(dimension, distanceFn as DistanceFn) : undefined;
    this.#overhead = capSlots[0] + capSlots[1] + LOOP_RECORDS;
  }

  /** The most records that lines with no gaps take. */
  estimate(lines: number, points: number): number {
    return points + lines * this.#overhead;
  }

  #begin(index: number, closed: boolean, distance: number, out: Records): void {
    this.#out = out;
    this.#bits = index << LINE_SHIFT;
    this.#closed = closed;
    this.#first = -1;
    this.#resumed = false;
    this.distance = distance;
  }

  /** Adds a line's records to `out`. Their indices count from the line's first point. */
  pack(line: StoredLine, index: number, out: Records): void {
    const { track } = line;
    this.#begin(index, line.closed, 0, out);
    if (this.#packPlain(line)) return;
    track.pages.forEach((page, i) =>
      this.#add(page, i > 0 ? 1 : page.dropped, page.count, page.start - track.first)
    );
    this.#finish(track.count);
  }

  /**
   * Packs points that are about to be appended to a line, whose records end before `end` and count
   * their indices from `base`. Returns the record from which `out` is to replace those.
   */
  resume(
    { track, closed }: StoredLine,
    index: number,
    addition: Addition,
    packed: { records: Records; end: number; base: number; distance: number },
    out: Records,
  ): number {
    const { records, end, base, distance } = packed;
    this.#begin(index, false, distance, out);
    let from = end;
    if (!closed && !track.isGap(track.end - 1)) {
      // The last segment loses its cap, and is joined to the new ones.
      from = end - this.style.capSlots[1] - 2;
      const isDot = records.path[2 * from + 1] === records.path[2 * from + 3];
      out.reserve(2 + this.#overhead);
      out.copy(records, from, out.length = isDot ? 1 : 2, 0);
      out.words[3] |= FLAG.joinedAfter;
      if (!isDot) out.words[7] |= INNER_POINT;
      this.#points.set(track.point(track.end - 1), LAST);
      this.#first = 0;
      this.#resumed = true;
    }
    this.#add(addition, 0, addition.count, track.end - base, 0);
    this.#finish(0);
    return from;
  }

  /** Works out the path of the plain line whose records begin at `start`, and returns its length. */
  measure(records: Records, start: number, points: number): number {
    return measurePlain(records, start + this.style.capSlots[0], points);
  }

  /** Packs a plain line, and leaves the records as long as they were for any other. */
  #packPlain({ track, closed }: StoredLine): boolean {
    const { dimension, capSlots, hasOrigin } = this.style;
    if (track.count < 2 || closed || track.extremes || this.metric || hasOrigin) return false;
    const out = this.#out;
    out.reserve(track.count + this.#overhead);
    const start = out.length;
    const first = start + capSlots[0];
    for (const { coordinates, dropped, count, start } of track.pages) {
      const flat = coordinates.subarray(dropped * dimension, count * dimension);
      const at = first + start + dropped - track.first;
      if (!copyPlain(flat, dimension, out, at, this.#bits | INNER_POINT)) return false;
    }
    out.length = first + track.count;
    startPiece(out, first, capSlots[0], this.#bits);
    endPiece(out, first, capSlots[1], this.#bits);
    this.distance = this.measures ? this.measure(out, start, track.count) : NaN;
    return true;
  }

  /** `offset` makes an index in `points` one in the line, and `named` one for messages. */
  #add(points: Points, from: number, to: number, offset: number, named = offset): void {
    const { coordinates, colors, widths } = points;
    const { dimension, hasOrigin } = this.style;
    const out = this.#out;
    const own = this.#points;
    const metric = this.metric ?? this.#euclidean;
    out.reserve(to - from + this.#overhead);
    for (let i = from; i < to; i++) {
      const x = own[NEXT] = coordinates[i * dimension];
      const y = own[NEXT + 1] = coordinates[i * dimension + 1];
      const z = own[NEXT + 2] = dimension === 3 ? coordinates[i * dimension + 2] : 0;
      if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX)) {
        if (x * 0 + y * 0 + z * 0 === 0) {
          const point = Array.from(own.subarray(NEXT, NEXT + dimension));
          reject(`point ${i + named}`, "within the range of 32-bit floats", point);
        }
        this.#finish(i + offset);
        continue;
      }
      if (this.#first < 0) this.#start(to - i);
      else if (this.#isSame(LAST, NEXT)) continue;
      else this.distance += metric(own, LAST, NEXT);

      const at = out.length++;
      out.points[4 * at] = own[LAST] = x;
      out.points[4 * at + 1] = own[LAST + 1] = y;
      out.points[4 * at + 2] = own[LAST + 2] = z;
      out.words[4 * at + 3] = this.#bits | INNER_POINT;
      out.path[2 * at] = this.distance;
      out.path[2 * at + 1] = i + offset;
      if (widths) out.column("widths")[at] = widths[i];
      if (colors) out.setColor(at, colors, 4 * i);
      if (hasOrigin) out.setResidues(at, residueOf(x), residueOf(y), residueOf(z));
    }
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
    out.reserve(points + this.#overhead);
    const start = out.length;
    this.#first = out.length += Math.max(this.style.capSlots[0], this.#closed ? 1 : 0);
    out.blank(start, this.#first, this.#bits);
    this.#points.copyWithin(FIRST, NEXT, NEXT + 3);
  }

  /** Ends the open piece, if there is one, before the point with the index `stop`. */
  #finish(stop: number): void {
    const [out, first, bits] = [this.#out, this.#first, this.#bits];
    if (first < 0) return;
    if (this.#closed && out.length - first > 1) this.#close(stop);
    else {
      if (!this.#resumed) startPiece(out, first, this.style.capSlots[0], bits);
      endPiece(out, first, this.style.capSlots[1], bits);
    }
    this.#first = -1;
    this.#resumed = false;
  }

  #close(stop: number): void {
    const [out, first, bits] = [this.#out, this.#first, this.#bits];
    if (!this.#isSame(LAST, FIRST)) {
      this.distance += (this.metric ?? this.#euclidean)(this.#points, LAST, FIRST);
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
