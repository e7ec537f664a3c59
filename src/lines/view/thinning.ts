// Chooses the points of a path that can show, and the corners that are too fine to show a shape.

import { MARK, nearestShare, type Path } from "./path.ts";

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
export function markEnds({ x, y, marks, length }: Path, halfWidth: number): void {
  for (const [end, step] of [[0, 1], [length - 1, -1]]) {
    let travel = 0;
    for (
      let count = 1;
      count <= Math.min(END_POINTS, length - 1) && travel < halfWidth / 2;
      count++
    ) {
      const i = end + step * count;
      marks[i] |= MARK.fixed;
      travel += Math.abs(x[i] - x[i - step]) + Math.abs(y[i] - y[i - step]);
    }
  }
}

/** Thins stretches of paths by the method of Douglas and Peucker. */
export class Thinner {
  #candidates = new Int32Array(256);
  readonly #stack: number[] = [];

  /**
   * Marks as kept the points between two that the path needs in order to stay within `tolerance`. If
   * it is `timed`, each distance along it must stay that near to where it was, as dashes need.
   */
  thin(path: Path, from: number, to: number, tolerance: number, timed: boolean): void {
    const candidates = this.#space(path, from, to, tolerance / 3);
    const { x, y, distance, marks } = path;
    const stack = this.#stack;
    stack.push(0, candidates.length - 1);
    while (stack.length > 0) {
      const high = stack.pop()!, low = stack.pop()!;
      const a = candidates[low], b = candidates[high];
      const chordX = x[b] - x[a], chordY = y[b] - y[a];
      const span = timed ? distance[b] - distance[a] : 0;
      // A loop keeps its farthest point, however small it is.
      let worst = chordX === 0 && chordY === 0 ? 0 : tolerance * tolerance;
      let farthest = -1;
      for (let k = low + 1; k < high; k++) {
        const i = candidates[k];
        const px = x[i] - x[a], py = y[i] - y[a];
        const share = span === 0
          ? nearestShare(chordX, chordY, px, py)
          : (distance[i] - distance[a]) / span;
        const error = (px - share * chordX) ** 2 + (py - share * chordY) ** 2;
        if (error <= worst) continue;
        worst = error;
        farthest = k;
      }
      if (farthest < 0) continue;
      marks[candidates[farthest]] |= MARK.kept;
      stack.push(low, farthest, farthest, high);
    }
  }

  /** The ends, and the points between that are at least `spacing` from the one before. */
  #space({ x, y }: Path, from: number, to: number, spacing: number): Int32Array {
    if (to - from >= this.#candidates.length) this.#candidates = new Int32Array(2 * (to - from));
    const candidates = this.#candidates;
    let count = 0;
    let last = candidates[count++] = from;
    for (let i = from + 1; i < to; i++) {
      if (count === 1 || (x[i] - x[last]) ** 2 + (y[i] - y[last]) ** 2 >= spacing * spacing) {
        last = candidates[count++] = i;
      }
    }
    candidates[count++] = to;
    return candidates.subarray(0, count);
  }
}
