// Turns flat or nested numbers into typed arrays.

import { MAX_NESTING, MAX_RESOURCE_BYTES } from "../../diagnostics/bounds.ts";
import { isList, type List, reject, withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";

/** Numbers in a typed array or an array, which may be nested. */
export type NumberData = ArrayLike<number> | readonly NumberData[];

/** How a buffer stores each number. */
export type NumberType = "float" | "uint8" | "int8" | "uint16" | "int16" | "uint32" | "int32";

export type NumberArray =
  | Float32Array
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array;

export interface Scalar {
  name: NumberType;
  code: number;
  bytes: number;
  Array: { new (length: number): NumberArray };
  min: number;
  max: number;
}

function scalar(name: NumberType, code: number, Array: Scalar["Array"]): Scalar {
  const bytes = new Array(0).BYTES_PER_ELEMENT;
  const min = name.startsWith("int") ? -(2 ** (8 * bytes - 1)) : 0;
  return { name, code, bytes, Array, min, max: min + 2 ** (8 * bytes) - 1 };
}

export const SCALARS: Readonly<Record<NumberType, Scalar>> = {
  float: scalar("float", C.FLOAT, Float32Array),
  uint8: scalar("uint8", C.UNSIGNED_BYTE, Uint8Array),
  int8: scalar("int8", C.BYTE, Int8Array),
  uint16: scalar("uint16", C.UNSIGNED_SHORT, Uint16Array),
  int16: scalar("int16", C.SHORT, Int16Array),
  uint32: scalar("uint32", C.UNSIGNED_INT, Uint32Array),
  int32: scalar("int32", C.INT, Int32Array),
};

const ALL_SCALARS = Object.values(SCALARS);

/** The type of a typed array that GL can take as it is. */
export function scalarOf(data: unknown): Scalar | undefined {
  if (data instanceof Uint8ClampedArray) return SCALARS.uint8;
  return ALL_SCALARS.find((type) => data instanceof type.Array);
}

/** The lengths of nested lists, outermost first, going by the first entry of each. */
export function shapeOf(data: unknown, what: string): number[] {
  if (!isList(data)) reject(what, "an array or a typed array", data);
  const shape: number[] = [];
  for (let list: unknown = data; isList(list); list = list[0]) {
    if (shape.push(list.length) > MAX_NESTING) fail("limit", `${what} is nested too deeply`);
  }
  return shape;
}

/** Refuses a view whose memory was transferred away, which would pass for an empty one. */
export function checkAttached(data: unknown, what: string): void {
  const memory = ArrayBuffer.isView(data) ? data.buffer : data;
  if (memory instanceof ArrayBuffer && (memory as { detached?: boolean }).detached) {
    fail("invalid-value", `${what} is detached: its memory was transferred`);
  }
}

/** `data` as numbers of one type; `data` itself if it is that already. */
export function flatten(data: unknown, type: Scalar, what: string, whole = false): NumberArray {
  checkAttached(data, what);
  if (data instanceof type.Array) return data;
  const shape = shapeOf(data, what);
  const length = shape.reduce((product, size) => product * size);
  withinLimit(
    length * type.bytes,
    `the size of ${what} in bytes`,
    0,
    MAX_RESOURCE_BYTES,
    "degl's own",
  );
  const out = new type.Array(length);
  const bounded = type !== SCALARS.float;
  const trail: number[] = [];
  const place = (depth: number): string =>
    `${what}${trail.slice(0, depth).map((i) => `[${i}]`).join("")}`;
  let at = 0;

  const visit = (list: unknown, depth: number): void => {
    const size = shape[depth];
    if (!isList(list) || list.length !== size) {
      reject(place(depth), `a list of ${size}, like the first`, list);
    }
    if (depth + 1 < shape.length) {
      for (let i = 0; i < size; i++) visit((list as List)[trail[depth] = i], depth + 1);
      return;
    }
    for (let i = 0; i < size; i++) {
      const value = list[i];
      if (typeof value !== "number") reject(`${place(depth)}[${i}]`, "a number", value);
      if (
        bounded && (!(value > type.min - 1 && value < type.max + 1) || (whole && value % 1 !== 0))
      ) {
        reject(`${place(depth)}[${i}]`, `a whole number that fits ${type.name}`, value);
      }
      out[at++] = value;
    }
  };
  visit(data, 0);
  return out;
}
