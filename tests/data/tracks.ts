// Random tracks, each with a plain list of the points that it should hold.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { readPoints } from "../../src/space/columns.ts";
import { Axis, type Projection } from "../../src/space/scales.ts";
import { Track } from "../../src/space/track.ts";
import { seeded } from "../support/scene.ts";

export type Point = number[];

export const RUNS = { seed: 7, numRuns: 100 };

export const isGap = (point: Point | undefined) => !point || Number.isNaN(point[0]);

/** A walk with gaps and repeats. It stays near the square from -1 to 1, or is dense along one axis. */
export const walks = fc.record({
  seed: fc.nat(),
  count: fc.constantFrom(0, 1, 2, 63, 64, 65, 66, 129, 700, 1500),
  gaps: fc.constantFrom(0, 0, 0.003, 0.3, 0.97),
  strides: fc.constantFrom([0.3, 0.3], [0.01, 0.01], [1e-4, 0.5], [0.5, 1e-4]),
}).map(({ seed, count, gaps, strides }) => {
  const random = seeded(seed);
  let at = [2 * random() - 1, 2 * random() - 1];
  return Array.from({ length: count }, (): Point => {
    if (random() > 0.05) {
      at = at.map((value, axis) => value + strides[axis] * (random() - 0.5 - value / 20));
    }
    return random() < gaps ? [NaN, NaN] : at;
  });
});

export type History = [points: Point[], keep: number][];

export const histories: fc.Arbitrary<History> = fc.array(
  fc.tuple(walks, fc.constantFrom(Infinity, Infinity, Infinity, 0, 1, 64, 500)),
  { minLength: 1, maxLength: 6 },
);

export function append(track: Track, given: Record<string, unknown>, keep = Infinity): Track {
  track.append(readPoints(given, 2, track.end, assert.fail));
  track.dropUpTo(track.end - keep);
  return track;
}

/** Calls back after each step, so that whatever is kept with the track has to follow the next. */
export function replay(history: History, check: (track: Track, points: Point[]) => void): void {
  const track = new Track(2, 2);
  let expected: Point[] = [];
  for (const [points, keep] of history) {
    expected = keep === 0 ? [] : [...expected, ...points].slice(-keep);
    check(append(track, { points }, keep), expected);
  }
}

export function pointsOf(track: Track, first = track.first): Point[] {
  return Array.from({ length: track.end - first }, (_, i) => track.point(first + i));
}

/** The first and the last index of each run of points that has no gap. */
export function piecesOf(points: Point[]): number[][] {
  const pieces: number[][] = [];
  points.forEach((point, i) => {
    if (isGap(point)) return;
    if (isGap(points[i - 1])) pieces.push([i, i]);
    else pieces.at(-1)![1] = i;
  });
  return pieces;
}

export function boxOf(points: Point[]): number[] {
  const box = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    if (Number.isNaN(x)) continue;
    box[0] = Math.min(box[0], x);
    box[1] = Math.max(box[1], x);
    box[2] = Math.min(box[2], y);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export const overlap = (a: number[], b: number[]) =>
  a[0] <= b[1] && a[1] >= b[0] && a[2] <= b[3] && a[3] >= b[2];

export const boxes = fc.tuple(fc.nat(), fc.constantFrom(0.02, 0.3, 3)).map(([seed, half]) => {
  const random = seeded(seed);
  const [x, y] = [2 * random() - 1, 2 * random() - 1];
  return [x - half, x + half, y - half, y + half] as [number, number, number, number];
});

/** Takes a box of values to 200 x 100 pixels. */
export function projecting([left, right, bottom, top]: number[]): Projection {
  return [
    new Axis({ scale: "linear", from: left, to: right }, 200),
    new Axis({ scale: "linear", from: bottom, to: top }, 100),
  ];
}

export const projections = fc.tuple(fc.constantFrom(1, -1, 0.05, 20), fc.constantFrom(1, -3))
  .map(([x, y]) => projecting([-x, x, -y, y]));

export const project = (projection: Projection, point: Point) =>
  projection.map((axis, i) => axis.project(point[i]));

export function distanceTo(a: Point, b: Point, point: Point): number {
  const dx = b[0] - a[0], dy = b[1] - a[1], x = point[0] - a[0], y = point[1] - a[1];
  const share = Math.max(0, Math.min((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 1));
  return Math.sqrt((share * dx - x) ** 2 + (share * dy - y) ** 2);
}

/** Compares long lists quickly, and names the first place at which they differ. */
export function assertPoints(actual: Point[], expected: Point[]): void {
  assert.equal(actual.length, expected.length);
  const at = actual.findIndex((point, i) => point.some((v, k) => !Object.is(v, expected[i][k])));
  if (at >= 0) assert.fail(`point ${at} is ${actual[at]}, not ${expected[at]}`);
}
