// Finds out whether 32-bit floats, which the device works in, visibly spoil a batch.

import { floatStep, isCoarse, NOISE, SAMPLES } from "../../internals.ts";
import { AXES } from "../../space/columns.ts";
import type { Track } from "../../space/track.ts";
import type { Store } from "./store.ts";

/** The points of one line that are searched for two that merge. */
const SEARCHED = 4096;

/** Whether a few points, taken from all over the batch, leave an axis in doubt. */
function isSuspect({ lines }: Store, axis: number, least: number): boolean {
  const values: number[] = [];
  for (let i = 0; i < SAMPLES && lines.length > 0; i++) {
    const share = i / (SAMPLES - 1);
    const { track } = lines[Math.round(share * (lines.length - 1))];
    const index = track.first + Math.round(share * (track.count - 1));
    if (!track.isGap(index)) values.push(track.value(index, axis));
  }
  return values.some((value) => value !== Math.fround(value)) &&
    isCoarse([Math.min(...values), Math.max(...values)], least);
}

function merges(track: Track, axis: number): boolean {
  for (let i = Math.max(track.first + 1, track.end - SEARCHED); i < track.end; i++) {
    const [a, b] = [track.value(i - 1, axis), track.value(i, axis)];
    if (a !== b && Math.fround(a) === Math.fround(b)) return true;
  }
  return false;
}

/**
 * The warning to give, if any, after the lines from `from` up to `to` have changed. With no camera,
 * rounding inside clip space cannot show.
 */
export function roundingWarning(store: Store, [from, to]: number[], hasCamera: boolean): string {
  const least = hasCamera ? 0 : 2;
  for (let axis = 0; axis < store.dimension; axis++) {
    if (!isSuspect(store, axis, least)) continue;
    const [min, max] = store.boxes.whole.slice(2 * axis), size = Math.max(-min, max);
    if (!isCoarse([min, max], least) || max - min <= NOISE * size) continue;
    const found = store.lines.slice(from, to).findIndex(({ track }) => merges(track, axis));
    const step = `whose step is ${+floatStep(size).toPrecision(6)} at ${AXES[axis]} = ${size}`;
    const advice = "Give the option view, or origin with a camera, to keep their precision";
    const fault = `the points of line ${from + found} merge when rounded to 32-bit floats`;
    if (found >= 0) return `${fault}, ${step}. ${advice}`;
  }
  return "";
}
