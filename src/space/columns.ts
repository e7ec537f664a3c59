// Checks points in any of the forms that people have them in.

import { type Fields, isList, type List, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { toDouble } from "./scales.ts";
import type { PointSource } from "./track.ts";

export const AXES = ["x", "y", "z"] as const;

/** Is told of data that is taken, but is probably not what was meant. `kind` groups the messages. */
export type Warn = (kind: string, message: string) => void;

type Copy = PointSource["copy"];

const toCoordinate = (value: unknown): number | undefined => toDouble(value ?? NaN);

const merges = (value: unknown, before: unknown): boolean =>
  typeof value === "bigint" && typeof before === "bigint" && value !== before &&
  Number(value) === Number(before);

function warnOfMerge(axis: number, index: number, value: unknown, warn: Warn): void {
  const cause = "which a double cannot tell from the value before it. Subtract an origin first";
  warn("bigint", `${AXES[axis]}[${index}] is ${value}, ${cause}`);
}

function copyNested(points: unknown[], dimension: number, warn: Warn): Copy {
  return (from, count, out, at, stride) => {
    for (let i = from; i < from + count; i++, at += stride) {
      const point = points[i] as List | null | undefined;
      if (
        Array.isArray(point) && point.length === dimension && typeof point[0] === "number" &&
        typeof point[1] === "number" && (dimension === 2 || typeof point[2] === "number")
      ) {
        out[at] = point[0];
        out[at + 1] = point[1];
        if (dimension === 3) out[at + 2] = point[2];
        continue;
      }
      const isPoint = typeof point === "object" && point?.length === dimension;
      for (let axis = 0; axis < dimension; axis++) {
        out[at + axis] = toCoordinate(isPoint ? point[axis] : point ?? NaN) ?? NaN;
        if (isPoint && merges(point[axis], (points[i - 1] as List | undefined)?.[axis])) {
          warnOfMerge(axis, i, point[axis], warn);
        }
        if (isPoint ? toCoordinate(point[axis]) !== undefined : (point ?? null) === null) continue;
        reject(`point ${i}`, `${dimension} numbers, since dimension is ${dimension}`, point);
      }
    }
  };
}

/** Copies one coordinate, whose values are `step` apart in a list. */
function copyAxis(list: List, axis: number, first: number, step: number, warn: Warn): Copy {
  return (from, count, out, at, stride) => {
    at += axis;
    for (let i = from, k = first + from * step; i < from + count; i++, k += step, at += stride) {
      const value = list[k];
      if (typeof value === "number") {
        out[at] = value;
        continue;
      }
      out[at] = toCoordinate(value) ??
        reject(`${AXES[axis]}[${i}]`, "a number, a Date, or null for a gap", value);
      if (merges(value, list[k - step])) warnOfMerge(axis, i, value, warn);
    }
  };
}

/** A loop of its own for the commonest columns: one that read every kind would be fast for none. */
function copyDoubles(x: Float64Array, y: Float64Array): Copy {
  return (from, count, out, at, stride) => {
    for (let i = from, end = from + count; i < end; i++, at += stride) {
      // Only a finite number less itself is 0. For any other, this is NaN.
      const gap = x[i] - x[i] + (y[i] - y[i]);
      out[at] = x[i] - gap;
      out[at + 1] = y[i] - gap;
    }
  };
}

/** Runs the copies, and then makes all the coordinates of a gap NaN. */
function withGaps(dimension: number, copies: Copy[]): Copy {
  return (from, count, out, at, stride) => {
    for (const copy of copies) copy(from, count, out, at, stride);
    markGaps(out, at, at + count * stride, stride, dimension - 1);
  };
}

function markGaps(out: Float64Array, at: number, end: number, stride: number, last: number): void {
  for (; at < end; at += stride) {
    const x = out[at], y = out[at + 1], z = out[at + last];
    if (x - x + (y - y) + (z - z) !== 0) out[at] = out[at + 1] = out[at + last] = NaN;
  }
}

function readList(points: unknown, dimension: number, warn: Warn): PointSource {
  if (Array.isArray(points)) {
    return {
      count: points.length,
      copy: withGaps(dimension, [copyNested(points, dimension, warn)]),
    };
  }
  if (!isList(points)) {
    reject("points", "an array of points or a typed array, unless x and y are given", points);
  }
  const count = points.length / dimension;
  if (count % 1 !== 0) {
    const cause = `${points.length} numbers are not a multiple of the dimension, ${dimension}`;
    fail("invalid-value", `point ${Math.floor(count)} is cut short: ${cause}`);
  }
  const copy: Copy = (from, count, out, at, stride) => {
    const part = (points as Float64Array).subarray(from * dimension, (from + count) * dimension);
    if (stride === dimension && typeof part[0] === "number") return out.set(part, at);
    for (let axis = 0; axis < dimension; axis++) {
      copyAxis(points, axis, axis, dimension, warn)(from, count, out, at, stride);
    }
  };
  return { count, copy: withGaps(dimension, [copy]) };
}

/** Takes `points`, or the columns `x`, `y` and `z`. With no x, the points are counted from `nextX`. */
export function readPoints(
  given: Fields,
  dimension: number,
  nextX: number,
  warn: Warn,
): PointSource {
  const { points, x, y, z } = given;
  const column = AXES.find((axis) => given[axis] !== undefined);
  if (!column) return readList(points, dimension, warn);
  if (points !== undefined) {
    fail("invalid-value", `it has both points and the column ${column}; give one or the other`);
  }
  if (z !== undefined && dimension === 2) fail("invalid-value", "it has z, but dimension is 2");
  const copies = AXES.slice(0, dimension).map((name, axis): Copy => {
    const list = given[name];
    if (list === undefined && name !== "y") {
      return (from, count, out, at, stride) => {
        for (let i = 0; i < count; i++) out[at + i * stride + axis] = axis ? 0 : nextX + from + i;
      };
    }
    if (!isList(list)) reject(name, "an array or a typed array", list);
    if (isList(y) && list.length !== y.length) {
      fail("invalid-value", `${name} has ${list.length} values, but y has ${y.length}`);
    }
    return copyAxis(list, axis, 0, 1, warn);
  });
  const areDoubles = dimension === 2 && x instanceof Float64Array && y instanceof Float64Array;
  return {
    count: (y as List).length,
    copy: areDoubles ? copyDoubles(x, y) : withGaps(dimension, copies),
  };
}

/** How many points there are in what may be given to `readPoints`. */
export function pointCount(given: unknown, dimension: number): number {
  const { points, y } = (given ?? {}) as Fields;
  if (Array.isArray(points)) return points.length;
  return isList(points) ? Math.ceil(points.length / dimension) : isList(y) ? y.length : 0;
}
