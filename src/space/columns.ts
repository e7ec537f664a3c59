// Checks points in any of the forms that people have them in.

import { type Fields, fields, integer, isList, type List, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { toDouble } from "./scales.ts";
import type { PointSource } from "./track.ts";
import type { Points } from "./trees.ts";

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
  name: string,
  index: number,
  warn: Warn,
): number | undefined {
  const areLarge = typeof value === "bigint" && typeof before === "bigint";
  if (areLarge && value !== before && Number(value) === Number(before)) {
    const cause = "which a double cannot tell from the value before it. Subtract an origin first";
    warn("bigint", `${name}[${index}] is ${value}, ${cause}`);
  }
  return toDouble(value ?? NaN);
}

/** The value for a row of a column, whose values are `step` apart. It is NaN for a gap. */
export function valueAt(list: List, row: number, name: string, warn: Warn, step = 1): number {
  const value = list[row * step];
  if (typeof value === "number") return value;
  return toCoordinate(value, list[(row - 1) * step], name, row, warn) ??
    reject(`${name}[${row}]`, "a number, a Date, or null for a gap", value);
}

/** `longest` is the most numbers in a point. Those beyond the dimension are ignored. */
function copyNested(
  points: (List | null | undefined)[],
  dimension: number,
  warn: Warn,
  longest: number,
): Copy {
  const refuse = (i: number): never =>
    reject(`point ${i}`, `${dimension} numbers, since dimension is ${dimension}`, points[i]);
  const gap = AXES.slice(0, dimension).map(() => NaN);
  const read = (value: unknown, i: number, axis: number): number =>
    typeof value === "number"
      ? value
      : toCoordinate(value, points[i - 1]?.[axis], AXES[axis], i, warn) ?? refuse(i);
  return (from, count, out, at, stride) => {
    for (let i = from; i < from + count; i++, at += stride) {
      const point = points[i] ?? gap;
      if (typeof point !== "object" || !(point.length >= dimension && point.length <= longest)) {
        refuse(i);
      }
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
  return (from, count, out, at, stride) => {
    for (let i = from; i < from + count; i++, at += stride) {
      const x = xs ? valueAt(xs, i, "x", warn, step) : nextX + i;
      const y = valueAt(ys!, i, "y", warn, step);
      put(out, at, x, y, zs ? valueAt(zs, i, "z", warn, step) : lists.length === 3 ? 0 : undefined);
    }
  };
}

/** A sum is quicker to check than each number, and is not finite if one of them is not. */
function areFinite(numbers: Float64Array): boolean {
  let sum = 0;
  for (let i = 0, j = numbers.length - 1; i <= j; i++, j--) sum += numbers[i] + numbers[j];
  return Number.isFinite(sum);
}

export function readList(
  points: unknown,
  dimension: number,
  warn: Warn,
  longest = dimension,
): PointSource {
  if (Array.isArray(points)) {
    return { count: points.length, copy: copyNested(points, dimension, warn, longest) };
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

/** Checks that a list has something for each point. */
export function columnOf(list: unknown, count: number, name: string): List {
  if (isList(list) && list.length === count) return list;
  reject(name, `a list of ${count}, one for each point`, list);
}

/** Checks all the points now, so that storing them cannot fail part of the way. */
export function checked({ count, copy }: PointSource, stride: number): PointSource & Points {
  const data = new Float64Array(count * stride);
  copy(0, count, data, 0, stride);
  const again: Copy = (from, count, out, at) =>
    out.set(data.subarray(from * stride, (from + count) * stride), at);
  return { data, stride, count, copy: again };
}

/** The most points that the options of an `append` leave. */
export function readKeep(options: unknown = {}): number {
  const { keep = Infinity } = fields(options, ["keep"], "the options");
  return keep === Infinity ? keep : integer(keep, "keep", 0, Number.MAX_SAFE_INTEGER);
}
