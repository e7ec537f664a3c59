// Checks the values that a batch and a single line both have.

import { finite, isList, reject } from "../../diagnostics/checks.ts";

export const MAX_DASH_LENGTHS = 64;

export function readWidth(width: unknown, what = "width"): number {
  // This covers any picture, and a wider stroke would have no digits left for its place.
  return Math.min(Math.abs(finite(width, what)), 2 ** 22);
}

/** An even number of lengths, or none for a solid line. */
export function readDash(dash: unknown = []): number[] {
  if (!isList(dash) || dash.length > MAX_DASH_LENGTHS) {
    reject("dash", `a list of at most ${MAX_DASH_LENGTHS} lengths`, dash);
  }
  const lengths = Array.from({ length: dash.length }, (_, i) => dash[i] as number);
  if (!lengths.every((length) => Number.isFinite(length) && length >= 0)) {
    reject("dash", "made of finite lengths of 0 or more", dash);
  }
  if (!lengths.some((length) => length > 0)) return [];
  // As on a canvas, an odd list is repeated.
  return lengths.length % 2 ? [...lengths, ...lengths] : lengths;
}
