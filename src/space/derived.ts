// What is worked out from a track and kept with it: its scaled points, its distances and its pieces.
// Each is made on first use, and then takes in only the points that have been added since.

import { type Box, type Scale, SCALES } from "./scales.ts";
import { Track } from "./track.ts";
import { BoxList, LEAF } from "./trees.ts";

type Visit = (data: Float64Array, at: number, index: number) => void;

/** Visits the points from `first` up to `end`, each with where it starts in its page. */
function eachPoint(track: Track, first: number, end: number, visit: Visit): void {
  while (first < end) {
    const { data, stride, start, count } = track.pageOf(first);
    for (const stop = Math.min(end, start + count); first < stop; first++) {
      visit(data, (first - start) * stride, first);
    }
  }
}

/** Brings a track up to date that has a point for each of another's. */
function follow(
  source: Track,
  follower: Track,
  write: (data: Float64Array, at: number, out: Float64Array, to: number) => void,
): void {
  const first = follower.end;
  follower.append({
    count: source.end - first,
    copy: (from, count, out, to, stride) =>
      eachPoint(source, first + from, first + from + count, (data, at) => {
        write(data, at, out, to);
        to += stride;
      }),
  });
  follower.dropUpTo(source.first);
}

/**
 * The track after its x and y have been through scales. With `spansGaps`, each gap is a repeat of the
 * point before it, so the line goes straight on to the next.
 */
export function scaled(source: Track, xScale: Scale, yScale: Scale, spansGaps: boolean): Track {
  if (xScale === "linear" && yScale === "linear" && !spansGaps) return source;
  const { dimension, stride, first } = source;
  const [[toX], [toY]] = [SCALES[xScale], SCALES[yScale]];
  const kept = (source.derived ??= {}) as Record<string, Track>;
  const key = `${xScale} ${yScale} ${spansGaps}`;
  if (!(kept[key]?.end > first)) kept[key] = new Track(dimension, stride, first);
  const track = kept[key];
  if (track.end === source.end && track.first >= first) return track;
  const last = Array.from({ length: stride }, (_, i) => track.value(track.end - 1, i));
  follow(source, track, (data, at, out, to) => {
    const x = toX(data[at]), y = toY(data[at + 1]);
    if (x === x && y === y) {
      last[0] = x;
      last[1] = y;
      for (let i = 2; i < stride; i++) last[i] = data[at + i];
    } else if (!spansGaps) last[0] = last[1] = NaN;
    for (let i = 0; i < stride; i++) out[to + i] = last[i];
  });
  // Gaps at the start would repeat a point that has been dropped.
  let start = track.first;
  while (spansGaps && start < track.end && !hasPlace(source, start, xScale, yScale)) start++;
  track.dropUpTo(start);
  return track;
}

export function hasPlace(track: Track, index: number, xScale: Scale, yScale: Scale): boolean {
  const x = SCALES[xScale][0](track.value(index)), y = SCALES[yScale][0](track.value(index, 1));
  return x === x && y === y;
}

/** The length from one point to another, each given by where its coordinates start. */
export type Metric = (data: ArrayLike<number>, from: number, to: number) => number;

/** The Euclidean length, after each axis is multiplied by a factor. */
export function euclidean(dimension: number, [byX, byY, byZ]: number[] = [1, 1, 1]): Metric {
  return (data, from, to) => {
    const x = byX * data[to] - byX * data[from], y = byY * data[to + 1] - byY * data[from + 1];
    const z = dimension === 3 ? byZ * (data[to + 2] - data[from + 2]) : 0;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (length > 1e-150 && length < 1e150) return length;
    return Math.min(Math.hypot(x, y, z), Number.MAX_VALUE);
  };
}

interface Measured {
  metric: Metric;
  sums: Track;
  /** The longest segment that was counted, and the shortest that was not. */
  counted: number;
  leftOut: number;
  /** Of a closed line: the index from which it was measured, and where its last ring starts. */
  first?: number;
  seam?: number[];
}

/**
 * The distance along a track to each of its points. A segment longer than `limit` counts as nothing,
 * since the distances after it would have no digits left for small steps. With `closed`, a gap counts
 * as the segment that closes the ring before it.
 */
export function distances(track: Track, metric: Metric, limit: number, closed: boolean): Track {
  const first = closed ? track.first : undefined;
  const kept = (track.derived ??= {}) as { measured?: Measured };
  let { measured } = kept;
  if (
    measured?.metric !== metric || measured.sums.end <= track.first || measured.counted > limit ||
    measured.leftOut <= limit || measured.first !== first
  ) measured = { metric, first, sums: new Track(1, 1, track.first), counted: 0, leftOut: Infinity };
  // The metric may throw, and what is half done must not be kept.
  kept.measured = undefined;
  const { sums } = measured;
  const pair = [track.value(sums.end - 1), track.value(sums.end - 1, 1), 0, 0];
  let sum = sums.count > 0 ? sums.value(sums.end - 1) : 0;
  follow(track, sums, (data, at, out, to) => {
    pair[2] = data[at];
    pair[3] = data[at + 1];
    if (closed && pair[0] !== pair[0]) measured.seam = pair.slice(2);
    else if (closed && pair[2] !== pair[2]) [pair[2], pair[3]] = measured.seam!;
    const length = pair[0] === pair[0] && pair[2] === pair[2] ? metric(pair, 0, 2) : 0;
    const size = Math.abs(length);
    if (size > limit) measured.leftOut = Math.min(measured.leftOut, size);
    else {
      measured.counted = Math.max(measured.counted, size);
      sum += length;
    }
    out[to] = sum;
    pair[0] = data[at];
    pair[1] = data[at + 1];
  });
  return (kept.measured = measured).sums;
}

/** The runs of a track's points that have no gap. */
class Pieces {
  /** The first and the last point of each. */
  readonly ends: number[] = [];
  /** The box of the last. */
  #box: number[] = [];
  end: number;

  constructor(readonly first: number, readonly boxes?: BoxList) {
    this.end = first;
  }

  takeIn(track: Track): this {
    const { ends } = this;
    const store = (): void =>
      void (ends.length > 0 && this.boxes?.set(ends.length / 2 - 1, this.#box));
    eachPoint(track, this.end, track.end, (data, at, index) => {
      const x = data[at], y = data[at + 1];
      if (x !== x) return;
      if (ends[ends.length - 1] !== index - 1) {
        store();
        ends.push(index, index);
        this.#box = [x, x, y, y];
      }
      const box = this.#box;
      ends[ends.length - 1] = index;
      if (x < box[0]) box[0] = x;
      if (x > box[1]) box[1] = x;
      if (y < box[2]) box[2] = y;
      if (y > box[3]) box[3] = y;
    });
    if (this.end < track.end) store();
    this.end = track.end;
    return this;
  }
}

/** The first and the last point of each piece that may reach into a box, one pair after another. */
export function piecesNear(track: Track, box: Box): number[] {
  const { first, count } = track;
  if (count <= LEAF) return new Pieces(first).takeIn(track).ends;
  const kept = (track.derived ??= {}) as { pieces?: Pieces };
  // It starts afresh once most of the points that it knows have been dropped.
  if (!kept.pieces || kept.pieces.end < first || first - kept.pieces.first > count) {
    kept.pieces = new Pieces(first, new BoxList(2));
  }
  const { ends, boxes } = kept.pieces.takeIn(track);
  return boxes!.search(box).flatMap((i) =>
    ends[2 * i + 1] < first ? [] : [Math.max(ends[2 * i], first), ends[2 * i + 1]]
  );
}
