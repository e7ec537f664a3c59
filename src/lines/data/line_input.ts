// Checks one line of a batch, and gives its data in flat form.

import { boolean, fields, isList, type List, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { readColor, readDash, readWidth } from "../style/values.ts";

export interface LineInput {
  /** Nested points are not checked until they are flattened. */
  points: Float32Array | Float64Array | unknown[];
  count: number;
  closed: boolean;
  color: number[] | undefined;
  width: number | undefined;
  dash: number[] | undefined;
  colors: Float32Array | undefined;
  widths: Float32Array | undefined;
}

const KEYS = ["points", "closed", "color", "width", "dash", "colors", "widths"];

/** How many points a line has, if it is one at all. */
export function pointCount(line: unknown, dimension: number): number {
  const points = (line as { points?: unknown } | null)?.points;
  return Array.isArray(points)
    ? points.length
    : isList(points)
    ? Math.ceil(points.length / dimension)
    : 0;
}

function perPoint(list: unknown, count: number, what: string): List {
  if (!isList(list) || list.length !== count) {
    reject(what, `a list of ${count}, one for each point`, list);
  }
  return list;
}

export class LineReader {
  #scratch = new Float64Array(0);

  constructor(readonly dimension: number) {}

  /** Its errors leave it to the caller to name the line. */
  read(line: unknown): LineInput {
    const { points, closed = false, color, width, dash, colors, widths } = fields(line, KEYS, "it");
    const isFlat = points instanceof Float32Array || points instanceof Float64Array;
    if (!isFlat && !Array.isArray(points)) {
      reject("points", "an array of points, a Float32Array or a Float64Array", points);
    }
    const count = isFlat ? points.length / this.dimension : points.length;
    if (count % 1 !== 0) {
      fail(
        "invalid-value",
        `point ${
          Math.floor(count)
        } is cut short: ${points.length} numbers are not a multiple of the dimension, ${this.dimension}`,
      );
    }
    return {
      count,
      closed: boolean(closed, "closed"),
      color: color === undefined ? color : readColor(color, "color"),
      width: width === undefined ? width : readWidth(width),
      dash: dash === undefined ? dash : readDash(dash),
      colors: colors === undefined ? colors : readColors(colors, count),
      widths: widths === undefined ? widths : readWidths(perPoint(widths, count, "widths")),
      points,
    };
  }

  /** The result is good until the next call. */
  flatten(points: LineInput["points"]): Float32Array | Float64Array {
    if (!Array.isArray(points)) return points;
    const { dimension } = this;
    const length = points.length * dimension;
    if (length > this.#scratch.length || 4 * length + 65536 < this.#scratch.length) {
      this.#scratch = new Float64Array(length);
    }
    const flat = this.#scratch;
    for (let i = 0; i < points.length; i++) {
      const point = points[i] as List | undefined;
      if (typeof point !== "object" || point === null || point.length !== dimension) {
        this.#rejectPoint(i, point);
      }
      const x = point[0];
      const y = point[1];
      const z = dimension === 3 ? point[2] : 0;
      if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") {
        this.#rejectPoint(i, point);
      }
      flat[i * dimension] = x;
      flat[i * dimension + 1] = y;
      if (dimension === 3) flat[i * dimension + 2] = z;
    }
    return flat;
  }

  #rejectPoint(index: number, point: unknown): never {
    reject(
      `point ${index}`,
      `${this.dimension} numbers, since dimension is ${this.dimension}`,
      point,
    );
  }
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
