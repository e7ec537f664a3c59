// The kinds of data that people plot, as columns.

import { seeded } from "./scene.ts";

export interface Columns {
  x: Float64Array;
  y: Float64Array;
  closed?: boolean;
}

/** A series whose x runs from 0 to 1. `value` gets that x and a source of random numbers. */
export function series(
  count: number,
  value: (x: number, random: () => number) => number,
  seed = 1,
): Columns {
  const random = seeded(seed);
  const x = new Float64Array(count).map((_, i) => i / (count - 1));
  return { x, y: x.map((at) => value(at, random)) };
}

const bell = (random: () => number) => random() + random() + random() - 1.5;

/** A slow wave under loud noise, within -1 to 1. */
export function noisy(count: number): Columns {
  return series(count, (x, random) => 0.4 * Math.sin(20 * x) + 0.25 * bell(random));
}

function walk(count: number, step: number): Columns {
  let y = 0;
  return series(count, (_, random) => y = 0.99999 * y + step * bell(random));
}

/** A track that wanders about the square from 0 to 1 and from -1 to 1. */
export function track(count: number, stride: number, seed: number): Columns {
  const random = seeded(seed);
  const [x, y] = [new Float64Array(count), new Float64Array(count)];
  let [atX, atY, heading] = [random(), 2 * random() - 1, 7 * random()];
  for (let i = 0; i < count; i++) {
    const isLost = Math.abs(atX - 0.5) > 0.5 || Math.abs(atY) > 1;
    heading = (isLost ? Math.atan2(-atY, 0.5 - atX) : heading) + 1.5 * (random() - 0.5);
    x[i] = atX += 0.2 * stride * Math.cos(heading);
    y[i] = atY += stride * Math.sin(heading);
  }
  return { x, y };
}

/** Batches that fit the view from 0 to 1 and from -1 to 1, with about `count` points each. */
export function batches(count: number): Record<string, Columns[]> {
  const loud = noisy(count);
  return {
    "loud noise": [loud],
    "quiet noise": [series(count, (x, random) => 0.6 * Math.sin(9 * x) + 0.01 * bell(random))],
    "a random walk": [walk(count, 1 / Math.sqrt(count))],
    "a smooth wave": [series(count, (x) => 0.8 * Math.sin(60 * x * x))],
    "spikes": [
      series(count, (_, random) => random() < 40 / count ? 2 * random() - 1 : 0.002 * bell(random)),
    ],
    "noise with gaps": [{
      ...loud,
      y: loud.y.map((y, i) => i % 97 === 0 || Math.sin(40 * i / count) > 0.9 ? NaN : y),
    }],
    "a falling x": [{ x: loud.x.toReversed(), y: loud.y }],
    "a jittery x": [series(count, (x, random) => x + 5 * bell(random) / count, 2)].map(({ y }) => ({
      x: y,
      y: loud.y,
    })),
    "a track": [track(count, 40 / count, 3)],
    "short lines": Array.from({ length: count / 50 }, (_, i) => track(8 + i % 9, 0.004, i)),
  };
}
