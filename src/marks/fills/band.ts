// The area between two series. Each upright line that a segment crosses has one stretch of it.

import type { Coverage } from "../../space/coverage.ts";
import type { Axis, Box, Projection } from "../../space/scales.ts";
import { NUDGE } from "../../space/stretches.ts";
import type { Page, Track } from "../../space/track.ts";
import { walkRows } from "./rows.ts";
import { COARSE, FINE } from "./samples.ts";

const STRIDE = 3;
/** Rows that are within so many pixels of each other are not told apart by their x. */
const NARROW = 1 / 8;

/** The pixels of the band's two edges, as `setEdges` finds them. */
const edges = new Float64Array(2);

/** An x as an axis's offset. On a log scale, 0 or less is a gap. */
function offsetOf(axis: Axis, x: number): number {
  return x <= 0 && axis.range.scale === "log" ? NaN : axis.offset(axis.rescale(x));
}

/** Finds the edges a share of the way from one row to another. They are NaN if either is a gap. */
function setEdges(data: Float64Array, from: number, to: number, share: number, toY: Axis): void {
  for (let k = 0; k < 2; k++) {
    const a = toY.offset(toY.rescale(data[from + 1 + k]));
    const b = toY.offset(toY.rescale(data[to + 1 + k]));
    edges[k] = (a + share * (b - a)) * toY.gain + toY.start;
  }
}

/** The same at a pixel between two rows. It is measured from the nearer, whose place this returns. */
function setEdgesAt(data: Float64Array, a: number, x: number, [toX, toY]: Projection): number {
  const b = a + STRIDE, offset = (x - toX.start) / toX.gain;
  const toA = offset - offsetOf(toX, data[a]), toB = offset - offsetOf(toX, data[b]);
  const isA = Math.abs(toA) <= Math.abs(toB);
  setEdges(data, isA ? a : b, isA ? b : a, isA ? toA / (toA - toB) : toB / (toB - toA), toY);
  return isA ? a : b;
}

/** Whether some rows reach into a range of pixels. */
function reaches(box: Box, toX: Axis, from: number, to: number): boolean {
  const a = toX.locate(box[0]), b = toX.locate(box[1]);
  return Math.max(a, b) >= from && Math.min(a, b) <= to;
}

/** A number from 0 up to 1 that looks random. */
function scrambled(seed: number): number {
  const mixed = Math.imul(seed ^ seed >>> 15, 0x2c1b3c6d);
  return (Math.imul(mixed ^ mixed >>> 13, 0x297a2d39) >>> 8) / 2 ** 24;
}

export function coverBand(track: Track, projection: Projection, coverage: Coverage): void {
  const [toX, toY] = projection, { width, height } = coverage;
  // The rows in view are counted, as far as that matters.
  let rows = 0;
  walkRows(
    track,
    (box) => rows < width && reaches(box, toX, 0, width),
    (_, first, last) => rows += last - first,
  );
  coverage.begin(rows < width / 2 ? COARSE : FINE);
  const { stretches, samples } = coverage;
  const add = (line: number): void => {
    const low = Math.max(Math.min(edges[0], edges[1]), 0);
    const high = Math.min(Math.max(edges[0], edges[1]), height);
    if (low < high) stretches.add(line, low, high);
  };

  const enter = (box: Box, { data, start }: Page, first: number, last: number): boolean => {
    const a = toX.locate(box[0]), b = toX.locate(box[1]);
    const from = coverage.lineAt(Math.min(a, b)), to = coverage.lineAt(Math.max(a, b));
    if (from === to || Math.abs(b - a) > NARROW) return from < to;
    // Each line takes a place at random among these rows, so the picture is their average, as on a
    // canvas. The places follow from the rows' indices, and so stay the same in a pan.
    coverage.mark(from, to);
    for (let k = 0; k < to - from; k++) {
      const place = first + (last - first) * (k + scrambled(start + first + k)) / (to - from);
      const row = place | 0;
      setEdges(data, STRIDE * row, STRIDE * (row + 1), place - row, toY);
      add(a < b ? from + k : to - 1 - k);
    }
    return false;
  };
  walkRows(track, enter, ({ data }, first, last) => {
    for (let at = first * STRIDE, before = -1; at <= last * STRIDE; at += STRIDE) {
      const x = offsetOf(toX, data[at]) * toX.gain + toX.start;
      const next = x === x ? coverage.lineAt(x) : -1;
      const from = Math.min(before, next), to = Math.max(before, next);
      before = next;
      if (from < 0 || from === to) continue;
      coverage.mark(from, to);
      for (let line = from; line < to; line++) {
        setEdgesAt(data, at - STRIDE, (line + 0.5) / samples + NUDGE, projection);
        add(line);
      }
    }
  });
}

/** The index of the nearer row of the last segment that has a place in pixels, or -1. */
export function bandRowAt(track: Track, projection: Projection, x: number, y: number): number {
  const [toX] = projection;
  let found = -1;
  walkRows(track, (box) => reaches(box, toX, x, x), ({ data, start }, first, last) => {
    for (let at = first * STRIDE; at < last * STRIDE; at += STRIDE) {
      if (toX.locate(data[at]) <= x === toX.locate(data[at + STRIDE]) <= x) continue;
      const nearer = setEdgesAt(data, at, x, projection);
      if (Math.min(edges[0], edges[1]) <= y && y <= Math.max(edges[0], edges[1])) {
        found = start + nearer / STRIDE;
      }
    }
  });
  return found;
}
