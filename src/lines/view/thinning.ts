// Chooses the points of a path that can show, and the corners that are too fine to show a shape.

import { MARK, type Path } from "./path.ts";

/** Pixels. A corner beside a shorter segment is round, and one between two longer ones is kept. */
const FINE = 1;
const COARSE = 2;

/**
 * A stroke with round corners is the same shape as that of any path close to it. With other joins,
 * fine detail would have a ragged outline that no fewer points can give.
 */
export function markCorners(path: Path, closed: boolean): void {
  const { x, y, marks, length } = path;
  // The lengths of the runs of segments up to here that are each under a pixel wide, or high.
  let upright = 0, level = 0;
  let wasCoarse = false;
  for (let i = 1; i < length; i++) {
    const across = Math.abs(x[i] - x[i - 1]), up = Math.abs(y[i] - y[i - 1]);
    const squared = across * across + up * up;
    if (squared < FINE * FINE) {
      marks[i - 1] |= MARK.round;
      marks[i] |= MARK.round;
    }
    upright = across < FINE ? upright + 1 : 0;
    level = up < FINE ? level + 1 : 0;
    if (upright >= 3 || level >= 3) {
      marks[i - 2] |= MARK.round;
      marks[i - 1] |= MARK.round;
    }
    const isCoarse = squared > COARSE * COARSE && across >= FINE;
    if (isCoarse && wasCoarse) marks[i - 1] |= MARK.fixed;
    wasCoarse = isCoarse;
  }
  if (closed) marks[length - 1] |= marks[0] & MARK.round;
}

/** The most points that are kept for the shape of an end. */
const END_POINTS = 8;

/**
 * Keeps the points at both ends of an open path. The last segment gives the cap its direction, and
 * corners close to a butt end show beyond it.
 */
export function markEnds(path: Path, halfWidth: number): void {
  const { x, y, marks, length } = path;
  // Where the two ends meet, each hides most of what would show beyond the other.
  const meet = x[0] === x[length - 1] && y[0] === y[length - 1];
  const reach = Math.max(meet ? (halfWidth - 0.5) / 2 : 0.75 * halfWidth, Number.MIN_VALUE);
  for (let step = -1; step <= 1; step += 2) {
    let i = step > 0 ? 0 : length - 1;
    for (
      let count = 0, travel = 0;
      count < Math.min(END_POINTS, length - 1) && travel < reach;
      count++
    ) {
      i += step;
      marks[i] |= MARK.fixed;
      travel += Math.abs(x[i] - x[i - step]) + Math.abs(y[i] - y[i - step]);
    }
  }
}

/** Pixels. Up to this length, a chord may use all of the tolerance. */
const SHORT_CHORD = 3;

/** The stretches that `thin` has still to look at, as pairs of points. */
const stack: number[] = [];

/**
 * Marks as kept the points between two that the path needs in order to stay within `tolerance`, by
 * the method of Douglas and Peucker. If it is `timed`, each distance along it must stay that near to
 * where it was, as dashes need.
 */
export function thin(
  path: Path,
  from: number,
  to: number,
  tolerance: number,
  timed: boolean,
): void {
  const { x, y, distance, marks } = path;
  stack.push(from, to);
  while (stack.length > 0) {
    const b = stack.pop()!, a = stack.pop()!;
    const startX = x[a], startY = y[a];
    const chordX = x[b] - startX, chordY = y[b] - startY;
    const squared = chordX * chordX + chordY * chordY;
    const perSquared = squared === 0 ? 0 : 1 / squared;
    const span = timed ? distance[b] - distance[a] : 0;
    // An error shows more along a long chord than at one wiggle, so that is held to a quarter.
    const strictness = Math.min(Math.max(squared / (SHORT_CHORD * SHORT_CHORD), 1), 16);
    // A loop keeps its farthest point, however small it is.
    let worst = squared === 0 ? 0 : tolerance * tolerance / strictness;
    let farthest = -1;
    for (let i = a + 1; i < b; i++) {
      const px = x[i] - startX, py = y[i] - startY;
      const along = (px * chordX + py * chordY) * perSquared;
      const share = span !== 0
        ? (distance[i] - distance[a]) / span
        : along < 0
        ? 0
        : along > 1
        ? 1
        : along;
      const offX = px - share * chordX, offY = py - share * chordY;
      const error = offX * offX + offY * offY;
      if (error <= worst) continue;
      worst = error;
      farthest = i;
    }
    if (farthest < 0) continue;
    marks[farthest] |= MARK.kept;
    if (farthest - a > 1) stack.push(a, farthest);
    if (b - farthest > 1) stack.push(farthest, b);
  }
}
