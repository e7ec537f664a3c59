// Most lines are plain: finite points, with no repeats and no breaks. This copies such a line
// into records at about the speed of memory, and gives up on any other, good or bad.

import type { Records } from "./records.ts";

export const FLOAT_MAX = 3.4e38;

export function copyPlain(
  flat: Float64Array,
  dimension: number,
  out: Records,
  first: number,
  flags: number,
): boolean {
  const { points, words } = out;
  let lastX = NaN, lastY = NaN, lastZ = NaN;
  // A sum is cheaper to check than each point, and is too large or NaN if any of them is.
  let size = 0;
  for (let i = 0, at = 4 * first; i < flat.length; i += dimension, at += 4) {
    const x = Math.fround(flat[i]);
    const y = Math.fround(flat[i + 1]);
    const z = dimension === 3 ? Math.fround(flat[i + 2]) : 0;
    if (x === lastX && y === lastY && z === lastZ) return false;
    size += Math.abs(x) + Math.abs(y) + Math.abs(z);
    points[at] = lastX = x;
    points[at + 1] = lastY = y;
    points[at + 2] = lastZ = z;
    words[at + 3] = flags;
  }
  return size < FLOAT_MAX;
}

/** Fills in the path of a plain line, which the copying leaves out, and returns its length. */
export function measurePlain({ points, path }: Records, first: number, count: number): number {
  let distance = 0;
  for (let i = 0, at = 4 * first; i < count; i++, at += 4) {
    if (i > 0) {
      const dx = points[at] - points[at - 4],
        dy = points[at + 1] - points[at - 3],
        dz = points[at + 2] - points[at - 2];
      distance += Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
    path[2 * (first + i)] = distance;
    path[2 * (first + i) + 1] = i;
  }
  return distance;
}
