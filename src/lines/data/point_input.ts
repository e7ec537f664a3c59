// Checks a line's points, in any of their forms, and its colours and widths for each point.

import { type Fields, isList, type List, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { readWidth } from "../style/values.ts";

export interface PointInput {
  count: number;
  /** Whether it has no x, and so counts its points. */
  countsX: boolean;
  /** Four numbers for each point. */
  colors: Float32Array | undefined;
  widths: Float32Array | undefined;
  /** Writes the coordinates of some points one after another. They are not checked until then. */
  copy(from: number, count: number, out: Float64Array, at: number): void;
}

type Coordinates = Pick<PointInput, "count" | "countsX" | "copy">;

export const POINT_KEYS = ["points", "x", "y", "z", "colors", "widths"];
export const AXES = ["x", "y", "z"] as const;

/** A coordinate as a double, with NaN for `null`; or `undefined` if it is no coordinate. */
function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return value === null ? NaN : typeof value === "bigint" ? Number(value) : undefined;
}

/** A point that is not an array of numbers: a gap, a typed array, or a mistake. */
function copyOddPoint(
  points: unknown[],
  i: number,
  dimension: number,
  out: Float64Array,
  at: number,
): void {
  const point = points[i] as List | null;
  const isPoint = typeof point === "object" && point?.length === dimension;
  for (let axis = 0; axis < dimension; axis++) {
    out[at + axis] = (point === null ? NaN : isPoint ? toNumber(point[axis]) : undefined) ??
      reject(`point ${i}`, `${dimension} numbers, since dimension is ${dimension}`, point);
  }
}

function copyNested(
  points: unknown[],
  from: number,
  to: number,
  dimension: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = from; i < to; i++, at += dimension) {
    const point = points[i];
    if (
      Array.isArray(point) && point.length === dimension && typeof point[0] === "number" &&
      typeof point[1] === "number" && (dimension === 2 || typeof point[2] === "number")
    ) {
      out[at] = point[0];
      out[at + 1] = point[1];
      if (dimension === 3) out[at + 2] = point[2];
    } else copyOddPoint(points, i, dimension, out, at);
  }
}

function nested(points: unknown[], dimension: number): Coordinates {
  return {
    count: points.length,
    countsX: false,
    copy: (from, count, out, at) => copyNested(points, from, from + count, dimension, out, at),
  };
}

function flat(points: Float64Array, dimension: number): Coordinates {
  const count = points.length / dimension;
  if (count % 1 !== 0) {
    fail(
      "invalid-value",
      `point ${
        Math.floor(count)
      } is cut short: ${points.length} numbers are not a multiple of the dimension, ${dimension}`,
    );
  }
  return {
    count,
    countsX: false,
    copy(from, count, out, at): void {
      const part = points.subarray(from * dimension, (from + count) * dimension);
      out.set(typeof part[0] === "bigint" ? Array.from(part, Number) : part, at);
    },
  };
}

/** A loop of its own for the commonest columns: one that read every kind would be fast for none. */
function interleave(x: Float64Array, y: Float64Array, out: Float64Array, at: number): void {
  for (let i = 0; i < x.length; i++, at += 2) {
    out[at] = x[i];
    out[at + 1] = y[i];
  }
}

function columns(given: Fields, dimension: number, nextX: number): Coordinates {
  const { x, y, z } = given;
  if (z !== undefined && dimension === 2) fail("invalid-value", "it has z, but dimension is 2");
  for (const axis of AXES) {
    const column = given[axis];
    if (column === undefined && axis !== "y") continue;
    if (!isList(column)) reject(axis, "an array or a typed array", column);
    if (isList(y) && column.length !== y.length) {
      fail("invalid-value", `${axis} has ${column.length} values, but y has ${y.length}`);
    }
  }
  return {
    count: (y as List).length,
    countsX: x === undefined,
    copy(from, count, out, start): void {
      if (dimension === 2 && x instanceof Float64Array && y instanceof Float64Array) {
        return interleave(
          x.subarray(from, from + count),
          y.subarray(from, from + count),
          out,
          start,
        );
      }
      for (let axis = 0; axis < dimension; axis++) {
        const column = [x, y, z][axis] as List | undefined;
        for (let i = from, at = start + axis; i < from + count; i++, at += dimension) {
          if (!column) out[at] = axis === 0 ? nextX + i : 0;
          else {
            out[at] = toNumber(column[i]) ??
              reject(`${AXES[axis]}[${i}]`, "a number, or null for a gap", column[i]);
          }
        }
      }
    },
  };
}

function coordinates(given: Fields, dimension: number, nextX: number): Coordinates {
  const { points } = given;
  const column = AXES.find((axis) => given[axis] !== undefined);
  if (column && points !== undefined) {
    fail("invalid-value", `it has both points and the column ${column}; give one or the other`);
  }
  if (column) return columns(given, dimension, nextX);
  if (Array.isArray(points)) return nested(points, dimension);
  if (isList(points)) return flat(points as Float64Array, dimension);
  reject("points", "an array of points or a typed array, unless x and y are given", points);
}

function perPoint(list: unknown, count: number, what: string): List {
  if (!isList(list) || list.length !== count) {
    reject(what, `a list of ${count}, one for each point`, list);
  }
  return list;
}

function readWidths(widths: List): Float32Array {
  const flat = new Float32Array(widths.length);
  for (let i = 0; i < flat.length; i++) {
    flat[i] = Number.isFinite(widths[i])
      ? Math.abs(widths[i] as number)
      : readWidth(widths[i], `the width of point ${i}`);
  }
  return flat;
}

function readColors(colors: unknown, count: number): Float32Array {
  const isFlat = isList(colors) && typeof colors[0] === "number";
  if (isFlat && colors.length !== 4 * count) {
    reject("flat colors", `${4 * count} numbers, four for each point`, colors);
  }
  const list = isFlat ? colors : perPoint(colors, count, "colors");
  const flat = new Float32Array(4 * count);
  for (let i = 0; i < flat.length; i++) {
    const color = isFlat ? list : list[i >> 2] as List | undefined;
    const value = isFlat ? list[i] : color?.length === 3 && (i & 3) === 3 ? 1 : color?.[i & 3];
    if (!Number.isFinite(value) || (!isFlat && color!.length > 4)) {
      reject(`the colour of point ${i >> 2}`, "3 or 4 finite numbers", isFlat ? value : color);
    }
    flat[i] = value as number;
  }
  return flat;
}

/** With no x, the points are counted from `nextX`. */
export function readPoints(given: Fields, dimension: number, nextX = 0): PointInput {
  const { count, countsX, copy } = coordinates(given, dimension, nextX);
  const { colors, widths } = given;
  return {
    count,
    countsX,
    copy,
    colors: colors === undefined ? colors : readColors(colors, count),
    widths: widths === undefined ? widths : readWidths(perPoint(widths, count, "widths")),
  };
}

/** How many points a line has, if it is one at all. */
export function pointCount(line: unknown, dimension: number): number {
  const { points, y } = (line ?? {}) as Fields;
  if (Array.isArray(points)) return points.length;
  return isList(points) ? Math.ceil(points.length / dimension) : isList(y) ? y.length : 0;
}
