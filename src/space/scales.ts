// Views, and how they take data to pixels.

import { choice, fields, isList, reject } from "../diagnostics/checks.ts";

/** How an axis spaces its values. `"symlog"` is sign(v) ln(1 + |v|). */
export type Scale = "linear" | "log" | "symlog";

type Mapping = (value: number) => number;

/** Each scale's function, which gives NaN for a value that has no place, and its inverse. */
export const SCALES: Record<Scale, [scale: Mapping, unscale: Mapping]> = {
  linear: [(value) => value, (value) => value],
  log: [(value) => value > 0 ? Math.log(value) : NaN, Math.exp],
  symlog: [
    (value) => Math.sign(value) * Math.log1p(Math.abs(value)),
    (value) => Math.sign(value) * Math.expm1(Math.abs(value)),
  ],
};

/** The least and the most x, and then y. */
export type Box = [minX: number, maxX: number, minY: number, maxY: number];

/** One axis of a view that has been checked. Its ends have been through its scale. */
export interface Range {
  scale: Scale;
  from: number;
  to: number;
}

/** A number, a `bigint` or a `Date` as a double; `undefined` for anything else. */
export function toDouble(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "bigint" || value instanceof Date ? Number(value) : undefined;
}

export function readEnds(range: unknown, what: string): number[] {
  const ends = isList(range) && range.length === 2 ? Array.from(range, toDouble) : [NaN];
  if (ends.some((end) => Number.isNaN(end ?? NaN))) {
    reject(what, "two finite numbers or dates", range);
  }
  return ends as number[];
}

/** In a narrower range, the pixels in a unit would overflow. */
const NARROWEST = 1e-300;

function readRange(range: unknown, name: unknown, what: string): Range {
  const scale = (name ?? "linear") as Scale;
  const [toScale] = choice(scale, SCALES, `${what}Scale`);
  const ends = readEnds(range, what);
  if (!ends.every(Number.isFinite)) reject(what, "two finite numbers or dates", range);
  const [from, to] = ends.map(toScale);
  if (Number.isNaN(from) || Number.isNaN(to)) {
    reject(what, "above 0 at both ends, on a log scale", range);
  }
  if (Math.abs(to - from) > NARROWEST) return { scale, from, to };
  // A zoom has made the ends meet, or the data is constant. That value goes in the middle.
  const step = Math.max(Math.abs(from) * Number.EPSILON, NARROWEST);
  const largest = Number.MAX_VALUE;
  return { scale, from: Math.max(from - step, -largest), to: Math.min(from + step, largest) };
}

export function readView(view: unknown): Range[] {
  const { x, y, xScale, yScale } = fields(view, ["x", "y", "xScale", "yScale"], "view");
  return [readRange(x, xScale, "view.x"), readRange(y, yScale, "view.y")];
}

/** Takes values that have been through a scale to pixels. */
export class Axis {
  /** Pixels in a unit of `offset`. It is negative for a backward range. */
  readonly gain: number;
  readonly #base: number;

  /** The range fills so many `pixels`, from the pixel `start` on. */
  constructor(readonly range: Range, pixels: number, readonly start = 0) {
    this.#base = range.from / 4;
    this.gain = pixels / this.offset(range.to);
  }

  /** A quarter of the way from the range's start. Differences of these cannot overflow. */
  offset(value: number): number {
    return value * 0.25 - this.#base;
  }

  project(value: number): number {
    return this.offset(value) * this.gain + this.start;
  }

  /** A value as it was given, after the scale. On a log scale, 0 or less is as far out as can be. */
  rescale(value: number): number {
    const { scale } = this.range;
    if (scale === "linear") return value;
    return scale === "log" && value <= 0 ? -Number.MAX_VALUE : SCALES[scale][0](value);
  }

  /** The pixel of a value as it was given. */
  locate(value: number): number {
    return this.project(this.rescale(value));
  }

  /** The least and the most value between two pixels. */
  between(first: number, last: number): [number, number] {
    const a = 4 * (this.#base + (first - this.start) / this.gain);
    const b = 4 * (this.#base + (last - this.start) / this.gain);
    return a < b ? [a, b] : [b, a];
  }
}

export type Projection = readonly [x: Axis, y: Axis];

/** The scaled values that are in a box of pixels. */
export function valuesIn([x, y]: Projection, pixels: Box): Box {
  return [...x.between(pixels[0], pixels[1]), ...y.between(pixels[2], pixels[3])];
}

/** The same as they were given, with a little to spare for the scales' rounding. */
export function dataIn(projection: Projection, pixels: Box): Box {
  return valuesIn(projection, pixels).map((value, side) => {
    const { scale } = projection[side >> 1].range;
    const spare = scale === "linear" ? 0 : side & 1 ? 1e-12 : -1e-12;
    return SCALES[scale][1](value + spare);
  }) as Box;
}
