// Puts points in an order in which neighbours are near to each other, so that a tree of their boxes
// can find them. They are dealt into columns of about equal counts, and each column into rows.

import { Page, type Track } from "../../space/track.ts";
import { LEAF } from "../../space/trees.ts";

/** A sorted point is its x, its y and its index. */
const STRIDE = 3;

/** Points from `from` up to `to`. With a `start`, that gives their indices; if not, each has its own. */
export interface Run {
  data: Float64Array;
  stride: number;
  from: number;
  to: number;
  start?: number;
}

/** A track's points from an index on, each once. */
export function runsOf(track: Track, first: number): Required<Run>[] {
  return track.pages.flatMap(({ data, stride, start, count }, i) => {
    const from = Math.max(first - start, i > 0 ? 1 : 0);
    return from < count ? [{ data, stride, from, to: count, start }] : [];
  });
}

const countOf = (runs: Run[]): number => runs.reduce((sum, { from, to }) => sum + to - from, 0);

/** The values at which each of some groups starts, judged by a sample. */
function bordersOf(
  runs: Run[],
  axis: number,
  sign: number,
  groups: number,
  samples: number,
): Float64Array {
  const step = Math.max(countOf(runs) / samples, 1), sample: number[] = [];
  for (const { data, stride, from, to } of runs) {
    // The steps are uneven, in case the data repeats.
    for (let i = from, k = 0; i < to; i += Math.ceil(2 * step * (++k * 0.618034 % 1))) {
      if (!Number.isNaN(data[i * stride])) sample.push(sign * data[i * stride + axis]);
    }
  }
  const sorted = Float64Array.from(sample).sort();
  return new Float64Array(groups).map((_, i) => sorted[Math.floor(i * sorted.length / groups)]);
}

/**
 * Deals points into groups by one coordinate, rising or falling by `sign`, and leaves out gaps.
 * Returns where each group ends in `out`.
 */
function deal(
  runs: Run[],
  axis: number,
  sign: number,
  wanted: number,
  out: Float64Array,
): Uint32Array {
  const groups = 2 ** Math.min(Math.ceil(Math.log2(Math.max(wanted, 1))), 16);
  const borders = bordersOf(runs, axis, sign, groups, axis ? 2 * groups : 32 * groups);
  const groupOf = new Uint16Array(countOf(runs)), ends = new Uint32Array(groups + 1);
  let next = 0;
  for (const { data, stride, from, to } of runs) {
    for (let at = from * stride + axis; at < to * stride; at += stride) {
      const value = sign * data[at];
      if (value !== value) continue;
      // A search with no branch, since a processor cannot foresee its turns.
      let group = 0;
      for (let half = groups >> 1; half > 0; half >>= 1) {
        group += half & -+(value >= borders[group + half]);
      }
      ends[(groupOf[next++] = group) + 1]++;
    }
  }
  for (let group = 0; group < groups; group++) ends[group + 1] += ends[group];
  next = 0;
  for (const { data, stride, from, to, start } of runs) {
    for (let i = from, at = i * stride; i < to; i++, at += stride) {
      if (data[at] !== data[at]) continue;
      const own = STRIDE * ends[groupOf[next++]]++;
      out[own] = data[at];
      out[own + 1] = data[at + 1];
      out[own + 2] = start === undefined ? data[at + 2] : start + i;
    }
  }
  return ends.subarray(0, groups);
}

/** A track's points as one page, in which each has its index after its x and y. */
export function sortedPage(track: Track): Page {
  const data = new Float64Array(STRIDE * track.count), page = new Page(2, 0, data, STRIDE);
  const columns = deal(runsOf(track, track.first), 0, 1, Math.sqrt(track.count / LEAF / 2), data);
  let spare = new Float64Array(0);
  columns.forEach((end, i) => {
    const count = end - page.count, column = data.subarray(STRIDE * page.count, STRIDE * end);
    if (spare.length < column.length) spare = new Float64Array(2 * column.length);
    spare.set(column);
    // Columns run up and down in turn, so that a leaf which has points of two is small too.
    deal(
      [{ data: spare, stride: STRIDE, from: 0, to: count }],
      1,
      i & 1 ? -1 : 1,
      count / 32,
      column,
    );
    page.count = end;
  });
  return page;
}
