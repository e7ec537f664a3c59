import type { Track } from "../data/track.ts";
import { endAtSeam, endPiece, INNER_POINT, startAtSeam, startPiece } from "../packing/pieces.ts";
import { FLAG, type Records } from "../packing/records.ts";
import type { Band } from "./bands.ts";
import { Extent } from "./extent.ts";
import { MARK, type Path } from "./path.ts";

/** What a line's records need beside its path. */
export interface Writing {
  records: Records;
  /** Names the line's row. */
  bits: number;
  track: Track;
  capSlots: readonly number[];
  /** Half the viewport's size, and how far outside it a point can be and still show. */
  halfWidth: number;
  halfHeight: number;
  margin: number;
  /** Whole multiples of this may be taken off distances, to keep them precise as floats; or 0. */
  period: number;
}

/** A segment is cut off this many pixels outside the margin, to keep its ends precise as floats. */
const GUARD = 8192;

/** Writes the segments of a path that are near the viewport as records, in clip space. */
export class PathWriter {
  readonly extent: Extent = new Extent();
  #how!: Writing;
  #path!: Path;
  #closed = false;
  /** The first record of the run of segments that is open, or -1, and the cap slots before it. */
  #first = -1;
  #capSlots = 0;
  /** Whether that run starts at a loop's seam, with a neighbour before it. */
  #atSeam = false;
  /** What is taken off its distances. */
  #base = 0;

  begin(how: Writing, path: Path, closed: boolean): void {
    this.#how = how;
    this.#path = path;
    this.#closed = closed;
    this.#first = -1;
  }

  /** Writes the segment between two points. They are the same for a path of one point. */
  segment(a: number, b: number): void {
    const { x, y, length } = this.#path;
    const { halfWidth, halfHeight, margin } = this.#how;
    const width = halfWidth + margin, height = halfHeight + margin;
    if (!spans(x[a], x[b], width) || !spans(y[a], y[b], height)) return this.endRun();
    const from = Math.max(entry(x[a], x[b], width + GUARD), entry(y[a], y[b], height + GUARD));
    const back = Math.max(entry(x[b], x[a], width + GUARD), entry(y[b], y[a], height + GUARD));
    if (from + back > 1) return this.endRun();

    this.extent.segments++;
    this.extent.include(
      Math.min(x[a], x[b]) - margin,
      Math.max(x[a], x[b]) + margin,
      Math.min(y[a], y[b]) - margin,
      Math.max(y[a], y[b]) + margin,
    );
    this.#how.records.reserve(8 + this.#how.capSlots[0] + this.#how.capSlots[1]);
    if (this.#first < 0) {
      this.#startRun(a, from === 0 && a === 0, b, from);
      this.#point(a, b, from);
    }
    this.#point(b, a, back);
    if (back > 0) this.endRun();
    else if (b === length - 1) this.#endPath();
  }

  band({ left, right, bottom, top, firstTexel, cells, cellsLeft, cell }: Band): void {
    this.endRun();
    const { records, bits, halfWidth, halfHeight } = this.#how;
    [bottom, top] = [Math.max(bottom, -halfHeight - 1), Math.min(top, halfHeight + 1)];
    if (bottom >= top || !spans(left, right, halfWidth)) return;
    this.extent.bands++;
    this.extent.include(left, right, bottom, top);
    records.reserve(3);
    const at = 4 * records.length;
    const middle = (bottom + top) / 2 / halfHeight;
    records.points.set([left / halfWidth, middle, top - bottom], at);
    records.points.set([right / halfWidth, middle, firstTexel], at + 4);
    records.points.set([left - cellsLeft, cell, cells], at + 8);
    records.words[at + 3] = bits | FLAG.segment | FLAG.band;
    records.blank(records.length + 1, records.length += 3, bits);
  }

  #startRun(a: number, isPathStart: boolean, b: number, share: number): void {
    const { records, capSlots } = this.#how;
    const { distance, length } = this.#path;
    this.#atSeam = isPathStart && this.#closed;
    this.#capSlots = isPathStart && !this.#closed ? capSlots[0] : 0;
    this.#base = this.#wholePeriods(distance[a] + share * (distance[b] - distance[a]));
    if (this.#atSeam) this.#neighbour(length - 1, -1);
    this.#first = records.length += this.#capSlots;
  }

  #wholePeriods(distance: number): number {
    const { period } = this.#how;
    return period && Math.floor(distance / period) * period;
  }

  /** Writes the kept point that is next to one end of a loop, for the join at its other end. */
  #neighbour(end: number, step: number): void {
    const { x, y, distance, marks } = this.#path;
    const { halfWidth, halfHeight, margin } = this.#how;
    let next = end + step;
    while (!(marks[next] & (MARK.kept | MARK.fixed))) next += step;
    const share = Math.max(
      entry(x[next], x[end], halfWidth + margin + GUARD),
      entry(y[next], y[end], halfHeight + margin + GUARD),
    );
    this.#write(next, end, Math.min(share, 1), this.#wholePeriods(distance[end]));
  }

  /** Writes a point, moved by a share of the way to another, unless the device would see no step. */
  #point(i: number, towards: number, share: number): void {
    const { records } = this.#how;
    const { points, words } = records;
    this.#write(i, towards, share, this.#base);
    const at = 4 * (records.length - 1);
    if (at === 4 * this.#first) return;
    if (points[at] === points[at - 4] && points[at + 1] === points[at - 3]) records.length--;
    else if (this.#path.marks[i] & MARK.round) words[at - 1] |= FLAG.round;
  }

  #write(i: number, towards: number, share: number, base: number): void {
    const { records, bits, track, halfWidth, halfHeight } = this.#how;
    const { x, y, distance, index } = this.#path;
    const at = records.length++;
    const px = x[i] + share * (x[towards] - x[i]), py = y[i] + share * (y[towards] - y[i]);
    records.points[4 * at] = px / halfWidth;
    records.points[4 * at + 1] = py / halfHeight;
    records.points[4 * at + 2] = 0;
    records.words[4 * at + 3] = bits | INNER_POINT;
    records.path[2 * at] = distance[i] + share * (distance[towards] - distance[i]) - base;
    records.path[2 * at + 1] = index[i] + share * (index[towards] - index[i]) - track.first;
    if (track.extremes) this.#writeLook(at, i, towards, share);
  }

  #writeLook(at: number, i: number, towards: number, share: number): void {
    const { records, track } = this.#how;
    const path = this.#path;
    // A loop's last point is its first.
    const [a, b] = [i, towards].map((k) =>
      path.index[this.#closed && k === path.length - 1 ? 0 : k]
    );
    const [pageA, pageB] = [track.pageOf(a), track.pageOf(b)];
    for (const [name, size] of [["colors", 4], ["widths", 1]] as const) {
      const [from, to] = [pageA[name], pageB[name]];
      for (let k = 0; from && to && k < size; k++) {
        const start = from[size * (a - pageA.start) + k];
        records.column(name)[size * at + k] = start +
          share * (to[size * (b - pageB.start) + k] - start);
      }
    }
  }

  #endPath(): void {
    const { records, bits, capSlots } = this.#how;
    if (!this.#closed) return this.endRun(capSlots[1]);
    if (records.length - this.#first < 2) return this.endRun();
    const start = this.#path.distance[0];
    this.#neighbour(0, 1);
    endAtSeam(records, start - this.#wholePeriods(start), bits);
    this.#markStart();
    this.#first = -1;
  }

  #markStart(): void {
    const { records, bits } = this.#how;
    if (!this.#atSeam) return startPiece(records, this.#first, this.#capSlots, bits);
    const end = this.#path.distance[this.#path.length - 1];
    startAtSeam(records, this.#first, end - this.#wholePeriods(end), bits);
  }

  /** Ends the open run, if there is one. Only the path's own end has a cap. */
  endRun(capSlots = 0): void {
    if (this.#first < 0) return;
    this.#markStart();
    endPiece(this.#how.records, this.#first, capSlots, this.#how.bits);
    this.#first = -1;
  }
}

/** Whether the range between two values reaches into that from -limit to limit. */
function spans(a: number, b: number, limit: number): boolean {
  return (a >= -limit || b >= -limit) && (a <= limit || b <= limit);
}

/** The share of the way from one value to another at which it comes within the limit. */
function entry(from: number, to: number, limit: number): number {
  return from > limit
    ? (from - limit) / (from - to)
    : from < -limit
    ? (from + limit) / (from - to)
    : 0;
}
