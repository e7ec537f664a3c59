// Turns the data that regl takes into typed arrays. As in regl, entries are converted, not checked.

import type { NumberType } from "../../core.ts";
import { MAX_NESTING, MAX_RESOURCE_BYTES } from "../../diagnostics/bounds.ts";
import {
  choice,
  type Fields,
  isList,
  type List,
  record,
  reject,
  withinLimit,
} from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";

export type Numbers =
  | Float32Array
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array;

/** Each type's array, and GL's code for it, which libraries read. */
export const NUMBER_TYPES: Readonly<
  Record<NumberType, { Array: new (length: number) => Numbers; bytes: number; code: number }>
> = {
  int8: { Array: Int8Array, bytes: 1, code: 0x1400 },
  uint8: { Array: Uint8Array, bytes: 1, code: 0x1401 },
  int16: { Array: Int16Array, bytes: 2, code: 0x1402 },
  uint16: { Array: Uint16Array, bytes: 2, code: 0x1403 },
  int32: { Array: Int32Array, bytes: 4, code: 0x1404 },
  uint32: { Array: Uint32Array, bytes: 4, code: 0x1405 },
  float: { Array: Float32Array, bytes: 4, code: 0x1406 },
};

export interface NDArray {
  data: List;
  shape: number[];
  stride: number[];
  offset: number;
}

export function isNDArray(value: unknown): value is NDArray {
  const { shape, stride, data } = (value ?? {}) as Fields;
  const areNumbers = (list: unknown): boolean =>
    Array.isArray(list) && list.every(Number.isInteger);
  return typeof value === "object" && areNumbers(shape) && areNumbers(stride) && isList(data);
}

export function numberType(name: unknown, what: string): NumberType {
  if (name === "float32") return "float";
  choice(name, NUMBER_TYPES, what);
  return name as NumberType;
}

/** The type of a typed array, or of the typed arrays that rows or an ndarray are made of. */
export function typeOfData(data: unknown): NumberType | undefined {
  if (isNDArray(data)) return typeOfData(data.data);
  if (Array.isArray(data)) {
    return isList(data[0]) && !Array.isArray(data[0]) ? typeOfData(data[0]) : undefined;
  }
  if (!isList(data)) return undefined;
  const name = /^(u?int\d+)/.exec((data as Numbers)[Symbol.toStringTag].toLowerCase())?.[1];
  return name as NumberType | undefined ?? "float";
}

/** The lengths of nested lists or of an ndarray, outermost first. Lists go by their first entries. */
export function sizesOf(data: unknown): number[] {
  if (isNDArray(data)) return data.shape;
  const sizes: number[] = [];
  for (let list = data; isList(list); list = list[0]) {
    if (sizes.push(list.length) > MAX_NESTING) fail("limit", "the data is nested too deeply");
  }
  return sizes;
}

export function allocate(type: NumberType, length: number): Numbers {
  const { Array, bytes } = NUMBER_TYPES[type];
  withinLimit(length * bytes, "the size of the data in bytes", 0, MAX_RESOURCE_BYTES, "degl's own");
  return new Array(length);
}

/** Flat numbers of one type; `data` itself if it is that already. Rows take the first one's length. */
export function toNumbers(data: unknown, type: NumberType): Numbers {
  if (data instanceof NUMBER_TYPES[type].Array) return data;
  if (!isList(data) && !isNDArray(data)) {
    reject("the data", "an array, a typed array or an ndarray", data);
  }
  const sizes = sizesOf(data);
  const out = allocate(type, sizes.reduce((product, size) => product * size, 1));
  if (out.length === 0) return out;
  let at = 0;
  const fromList = (list: List | undefined, depth: number): void => {
    const size = sizes[depth];
    if (depth + 1 < sizes.length) {
      for (let i = 0; i < size; i++) fromList(list?.[i] as List, depth + 1);
    } else for (let i = 0; i < size; i++) out[at++] = numberOf(list?.[i]);
  };
  const fromNDArray = (array: NDArray, start: number, depth: number): void => {
    if (depth === sizes.length) return void (out[at++] = numberOf(array.data[start]));
    for (let i = 0; i < sizes[depth]; i++) {
      fromNDArray(array, start + i * array.stride[depth], depth + 1);
    }
  };
  if (isNDArray(data)) fromNDArray(data, whole(data.offset), 0);
  else fromList(data, 0);
  return out;
}

/** Converts a value as WebGL does, so that a `Date` or a string of digits is a number too. */
export function numberOf(value: unknown): number {
  if (typeof value === "number") return value;
  try {
    return Number(value);
  } catch {
    reject("each value", "a number", value);
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

const LARGEST_FLOAT = 3.4e38;

/** A finite number for a setting that GL clamps. NaN counts as 0. */
export function real(value: unknown): number {
  return clamp(numberOf(value) || 0, -LARGEST_FLOAT, LARGEST_FLOAT);
}

/** A number as WebGL takes it where it needs a whole one. */
export function whole(value: unknown): number {
  return typeof value === "number" || typeof value === "string" || typeof value === "boolean"
    ? Number(value) | 0
    : 0;
}

/** A size in pixels or bytes, or `undefined` for one that regl takes as 0. */
export function sizeOf(value: unknown): number | undefined {
  const size = Math.trunc(numberOf(value));
  return Number.isFinite(size) && size || undefined;
}

/** The long form of what `buffer` and `elements` take. */
export function storageOptions(source: unknown): Fields {
  if (typeof source === "number") return { length: source };
  const isData = isList(source) || isNDArray(source) || source instanceof ArrayBuffer ||
    source instanceof DataView;
  return isData ? { data: source } : record(source || {}, "the data or options");
}

/** The sides that `shape`, `radius`, `width` and `height` give. A side of 0 counts as left out. */
export function sidesOf(
  { shape, radius, width, height }: Fields,
): { width?: number; height?: number } {
  const [across, down] = isList(shape) ? [shape[0], shape[1]] : [width ?? radius, height ?? radius];
  return { width: sizeOf(across), height: sizeOf(down) };
}

/** The options that stand for `(width, height)` or `(radius)`, or else the first argument. */
export function sizeOrOptions(first: unknown, second: unknown): unknown {
  return typeof first === "number"
    ? { width: first, height: typeof second === "number" && second || first }
    : first || {};
}

/** The sides that the arguments of `resize` stand for. */
export function newSides(width: unknown, height?: unknown): [width: number, height: number] {
  return [Math.max(1, whole(width)), Math.max(1, whole(height) || whole(width))];
}
