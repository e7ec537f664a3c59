// The area between two series. Each upright line that a segment crosses has one stretch of it.

import type { Coverage } from "../../space/coverage.ts";
import type { Axis, Box, Projection } from "../../space/scales.ts";
import { NUDGE } from "../../space/stretches.ts";
import type { Page, Track } from "../../space/track.ts";
import { walkRows } from "./rows.ts";
import { COARSE, FINE } from "./samples.ts";
import { SpreadTree } from "./spread.ts";

const STRIDE = 3;
/** Rows within so many pixels are taken in any order. If they are noise, so are those within one. */
const NARROW = 1 / 8;
/** Steps of this many through a column's lines reach each once, and far from the last. */
const STEP = 13;

/** The pixels of the band's two edges on one line. They are NaN at a gap. */
const edges = new Float64Array(2);

/** An x as an axis's offset. On a log scale, 0 or less is a gap. */
function offsetOf(axis: Axis, x: number): number {
  return x <= 0 && axis.range.scale === "log" ? NaN : axis.offset(axis.rescale(x));
}

/** Finds the edges at a pixel between two rows, and returns the nearer row's place, from which it measures. */
function setEdgesAt(data: Float64Array, a: number, x: number, [toX, toY]: Projection): number {
  const b = a + STRIDE, offset = (x - toX.start) / toX.gain;
  const toA = offset - offsetOf(toX, data[a]), toB = offset - offsetOf(toX, data[b]);
  const isA = Math.abs(toA) <= Math.abs(toB);
  const near = isA ? a : b, far = isA ? b : a, share = isA ? toA / (toA - toB) : toB / (toB - toA);
  for (let k = 0; k < 2; k++) {
    const from = toY.offset(toY.rescale(data[near + 1 + k]));
    const to = toY.offset(toY.rescale(data[far + 1 + k]));
    edges[k] = (from + share * (to - from)) * toY.gain + toY.start;
  }
  return near;
}

/** Whether some rows reach into a range of pixels. */
function reaches(box: Box, toX: Axis, from: number, to: number): boolean {
  const a = toX.locate(box[0]), b = toX.locate(box[1]);
  return Math.max(a, b) >= from && Math.min(a, b) <= to;
}

export function coverBand(track: Track, projection: Projection, coverage: Coverage): void {
  const [toX, toY] = projection, { width, height } = coverage;
  // The rows in view are counted, as far as that matters, and so is how far they go to and fro.
  let rows = 0, travel = 0;
  const pixelOf = (x: number): number => Math.max(0, Math.min(toX.locate(x), width));
  walkRows(track, (box) => rows < width && reaches(box, toX, 0, width), ({ data }, first, last) => {
    for (let at = first * STRIDE; at < last * STRIDE; at += STRIDE, rows++) {
      travel += Math.abs(pixelOf(data[at + STRIDE]) - pixelOf(data[at])) || 0;
    }
  });
  coverage.begin(rows < width / 2 || travel > 4 * width ? COARSE : FINE);
  const { stretches, samples } = coverage;
  const add = (line: number): void => {
    const low = Math.max(Math.min(edges[0], edges[1]), 0);
    const high = Math.min(Math.max(edges[0], edges[1]), height);
    if (low < high) stretches.add(line, low, high);
  };

  const enter = (box: Box, page: Page, node: number): boolean => {
    const a = toX.locate(box[0]), b = toX.locate(box[1]);
    const from = coverage.lineAt(Math.min(a, b)), to = coverage.lineAt(Math.max(a, b));
    if (from === to || Math.abs(b - a) > 1) return from < to;
    const spread = page.tree(`spread ${toY.range.scale}`, (points) => new SpreadTree(points, toY));
    if (Math.abs(b - a) > NARROW && !spread.isNoise(node)) return true;
    // Each of a column's lines stands for another share of the rows.
    coverage.mark(from, to);
    for (let line = from; line < to; line++) {
      const share = (line * STEP % samples + 0.5) / samples;
      for (let k = 0; k < 2; k++) edges[k] = toY.project(spread.level(node, k, share));
      add(line);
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
