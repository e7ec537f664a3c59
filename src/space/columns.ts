// Checks points in any of the forms that people have them in.

import { type Fields, isList, type List, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { toDouble } from "./scales.ts";
import type { PointSource } from "./track.ts";

export const AXES = ["x", "y", "z"] as const;

/** Is told of data that is taken, but is probably not what was meant. `kind` groups the messages. */
export type Warn = (kind: string, message: string) => void;

type Copy = PointSource["copy"];

/** Writes a point. If any of its coordinates is not finite, all become NaN. */
function put(out: Float64Array, at: number, x: number, y: number, z: number | undefined): void {
  // Only a finite number less itself is 0. For any other, this is NaN.
  const gap = x - x + (y - y) + (z === undefined ? 0 : z - z);
  out[at] = x - gap;
  out[at + 1] = y - gap;
  if (z !== undefined) out[at + 2] = z - gap;
}

/** A coordinate as a double, or `undefined` if it is none. `before` is the same of the point before. */
function toCoordinate(
  value: unknown,
  before: unknown,
  axis: number,
  index: number,
  warn: Warn,
): number | undefined {
  const areLarge = typeof value === "bigint" && typeof before === "bigint";
  if (areLarge && value !== before && Number(value) === Number(before)) {
    const cause = "which a double cannot tell from the value before it. Subtract an origin first";
    warn("bigint", `${AXES[axis]}[${index}] is ${value}, ${cause}`);
  }
  return toDouble(value ?? NaN);
}

function copyNested(points: (List | null | undefined)[], dimension: number, warn: Warn): Copy {
  const refuse = (i: number): never =>
    reject(`point ${i}`, `${dimension} numbers, since dimension is ${dimension}`, points[i]);
  const gap = AXES.slice(0, dimension).map(() => NaN);
  const read = (value: unknown, i: number, axis: number): number =>
    typeof value === "number"
      ? value
      : toCoordinate(value, points[i - 1]?.[axis], axis, i, warn) ?? refuse(i);
  return (from, count, out, at, stride) => {
    for (let i = from; i < from + count; i++, at += stride) {
      const point = points[i] ?? gap;
      if (typeof point !== "object" || point.length !== dimension) refuse(i);
      const x = read(point[0], i, 0), y = read(point[1], i, 1);
      put(out, at, x, y, dimension === 3 ? read(point[2], i, 2) : undefined);
    }
  };
}

const isFloats = (list: unknown): list is Float64Array =>
  list instanceof Float64Array || list instanceof Float32Array;

/**
 * Copies from a list for each axis, whose values are `step` apart. Where there is none, x counts from
 * `nextX`, and z is 0.
 */
function copyLists(lists: (List | undefined)[], step: number, nextX: number, warn: Warn): Copy {
  const [xs, ys, zs] = lists;
  // Floats have a loop of their own: one that read every kind of list would be fast for none.
  if (lists.every(isFloats)) {
    return (from, count, out, at, stride) => {
      for (let i = from * step, end = (from + count) * step; i < end; i += step, at += stride) {
        put(out, at, xs![i] as number, ys![i] as number, zs?.[i] as number | undefined);
      }
    };
  }
  const read = (list: List, i: number, axis: number): number => {
    const value = list[i * step];
    return typeof value === "number"
      ? value
      : toCoordinate(value, list[(i - 1) * step], axis, i, warn) ??
        reject(`${AXES[axis]}[${i}]`, "a number, a Date, or null for a gap", value);
  };
  return (from, count, out, at, stride) => {
    for (let i = from; i < from + count; i++, at += stride) {
      const x = xs ? read(xs, i, 0) : nextX + i, y = read(ys!, i, 1);
      put(out, at, x, y, zs ? read(zs, i, 2) : lists.length === 3 ? 0 : undefined);
    }
  };
}

/** A sum is quicker to check than each number, and is not finite if one of them is not. */
function areFinite(numbers: Float64Array): boolean {
  let sum = 0;
  for (let i = 0, j = numbers.length - 1; i <= j; i++, j--) sum += numbers[i] + numbers[j];
  return Number.isFinite(sum);
}

function readList(points: unknown, dimension: number, warn: Warn): PointSource {
  if (Array.isArray(points)) {
    return { count: points.length, copy: copyNested(points, dimension, warn) };
  }
  if (!isList(points)) {
    reject("points", "an array of points or a typed array, unless x and y are given", points);
  }
  const count = points.length / dimension;
  if (count % 1 !== 0) {
    const cause = `${points.length} numbers are not a multiple of the dimension, ${dimension}`;
    fail("invalid-value", `point ${Math.floor(count)} is cut short: ${cause}`);
  }
  const lists = AXES.slice(0, dimension).map((_, axis) => (points as Float64Array).subarray(axis));
  const copyEach = copyLists(lists, dimension, 0, warn);
  const copy: Copy = (from, count, out, at, stride) => {
    const part = lists[0].subarray(from * dimension, (from + count) * dimension);
    // The engine's own copy is quicker, and is right if there is no gap to mark.
    if (stride === dimension && isFloats(part) && areFinite(part)) out.set(part, at);
    else copyEach(from, count, out, at, stride);
  };
  return { count, copy };
}

/** Takes `points`, or the columns `x`, `y` and `z`. With no x, the points are counted from `nextX`. */
export function readPoints(
  given: Fields,
  dimension: number,
  nextX: number,
  warn: Warn,
): PointSource {
  const { points, y, z } = given;
  const column = AXES.find((axis) => given[axis] !== undefined);
  if (!column) return readList(points, dimension, warn);
  if (points !== undefined) {
    fail("invalid-value", `it has both points and the column ${column}; give one or the other`);
  }
  if (z !== undefined && dimension === 2) fail("invalid-value", "it has z, but dimension is 2");
  const lists = AXES.slice(0, dimension).map((name) => {
    const list = given[name];
    if (list === undefined && name !== "y") return undefined;
    if (!isList(list)) reject(name, "an array or a typed array", list);
    if (isList(y) && list.length !== y.length) {
      fail("invalid-value", `${name} has ${list.length} values, but y has ${y.length}`);
    }
    return list;
  });
  return { count: (y as List).length, copy: copyLists(lists, 1, nextX, warn) };
}

/** How many points there are in what may be given to `readPoints`. */
export function pointCount(given: unknown, dimension: number): number {
  const { points, y } = (given ?? {}) as Fields;
  if (Array.isArray(points)) return points.length;
  return isList(points) ? Math.ceil(points.length / dimension) : isList(y) ? y.length : 0;
}
