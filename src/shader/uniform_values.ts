// Finds a uniform's value among nested data, checks it and lays it out as 32-bit words.

import { isList, type List, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { ScalarKind } from "./glsl_types.ts";
import type { Variable } from "./reflection.ts";

/** One piece of memory, as bits and as floats. */
export class Words {
  readonly ints: Int32Array;
  readonly floats: Float32Array;

  constructor(length: number) {
    const memory = new ArrayBuffer(4 * length);
    this.ints = new Int32Array(memory);
    this.floats = new Float32Array(memory);
  }
}

/** `"lights[0].color"` as `["lights", "0", "color"]`. */
export function splitPath(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

export function follow(value: unknown, path: readonly string[]): unknown {
  for (let i = 0; i < path.length; i++) {
    if (value === undefined || value === null) return undefined;
    value = (value as Record<string, unknown>)[path[i]];
  }
  return value;
}

/** Stands for the value of an element that an array was not given. Such an element is zeros. */
export const LEFT_OUT: unique symbol = Symbol();

/** As `follow`, but gives `LEFT_OUT` where the path leads to an entry that a list lacks. */
export function followElements(value: unknown, path: readonly string[]): unknown {
  for (let i = 0; i < path.length; i++) {
    if (value === undefined || value === null) return undefined;
    const entry = (value as Record<string, unknown>)[path[i]];
    if (entry === undefined && isList(value) && Number(path[i]) >= 0) return LEFT_OUT;
    value = entry;
  }
  return value;
}

/** The arrays that a name is inside, each with its entry: `["a", "a[1]"]` for `"a[1].b"`. */
export function arraysAround(name: string): [array: string, entry: string][] {
  return [...name.matchAll(/\[\d+\]/g)].map((
    { index, 0: subscript },
  ) => [name.slice(0, index), name.slice(0, index + subscript.length)]);
}

/** Whether `name` is `whole`, or names a member or an element of it. */
export function isWithin(name: string, whole: string): boolean {
  return name.startsWith(whole) && ".[".includes(name.charAt(whole.length));
}

/** The ways to split a name into a key and a path below it, the longest key first. */
export function keysOf(name: string): [key: string, path: string[]][] {
  const keys: [string, string[]][] = [[name, []]];
  for (let at = name.length - 1; at > 0; at--) {
    if (name[at] === "." || name[at] === "[") {
      keys.push([name.slice(0, at), splitPath(name.slice(at))]);
    }
  }
  return keys;
}

/** What `copyFloats` has done. */
export const REFUSED = 0, SAME = 1, CHANGED = 2;

/** Whether storing a number would leave a float as it is. A shader can tell -0 from 0. */
function holds(float: number, number: number): boolean {
  return float === Math.fround(number) && (float !== 0 || Object.is(float, number));
}

/**
 * Writes the commonest values, which are a number or a flat list of exactly `length` numbers.
 * Anything else it leaves to `writeValue`, and then it has written nothing.
 */
export function copyFloats(value: unknown, length: number, out: Float32Array, at: number): number {
  if (length === 1 && typeof value === "number") {
    if (holds(out[at], value)) return SAME;
    out[at] = value;
    return CHANGED;
  }
  const isFlat = Array.isArray(value) || value instanceof Float32Array;
  if (length < 2 || !isFlat || value.length !== length) return REFUSED;
  if (length > 4) return copyMatrix(value, out, at);
  // Vectors are written out, because a loop this short spends more time looping than copying.
  const x = value[0], y = value[1], z = length > 2 ? value[2] : 0, w = length > 3 ? value[3] : 0;
  if (typeof x !== "number" || typeof y !== "number") return REFUSED;
  if (typeof z !== "number" || typeof w !== "number") return REFUSED;
  if (
    holds(out[at], x) && holds(out[at + 1], y) && (length < 3 || holds(out[at + 2], z)) &&
    (length < 4 || holds(out[at + 3], w))
  ) return SAME;
  out[at] = x;
  out[at + 1] = y;
  if (length > 2) out[at + 2] = z;
  if (length > 3) out[at + 3] = w;
  return CHANGED;
}

function copyMatrix(list: List, out: Float32Array, at: number): number {
  const { length } = list;
  let same = true;
  for (let i = 0; i < length; i++) {
    const number = list[i];
    if (typeof number !== "number") return REFUSED;
    same &&= holds(out[at + i], number);
  }
  if (same) return SAME;
  for (let i = 0; i < length; i++) out[at + i] = list[i] as number;
  return CHANGED;
}

function wholeWord(value: unknown, kind: ScalarKind, what: string): number {
  if (kind === "bool") {
    if (typeof value === "boolean" || typeof value === "number") return value ? 1 : 0;
    reject(what, "made of booleans", value);
  }
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "number" || (kind === "int" ? value | 0 : value >>> 0) !== value) {
    reject(what, `made of whole numbers that fit ${kind === "int" ? "an int" : "a uint"}`, value);
  }
  return value;
}

function copy(
  list: List,
  count: number,
  kind: ScalarKind,
  out: Words,
  at: number,
  what: string,
): void {
  if (kind !== "float") {
    for (let i = 0; i < count; i++) out.ints[at + i] = wholeWord(list[i], kind, what);
    return;
  }
  const { floats } = out;
  for (let i = 0; i < count; i++) {
    const value = list[i];
    if (typeof value !== "number") reject(what, "made of numbers", value);
    floats[at + i] = value;
  }
}

function wrongLength(
  { type, isArray, size, declaredSize }: Variable,
  given: number,
  what: string,
): never {
  const elements = declaredSize || size;
  const name = isArray ? `${type.name}[${elements}]` : type.name;
  const each = type.rows * type.columns;
  const needs = !isArray
    ? `needs ${each} numbers`
    : given < each * elements
    ? `needs a list with ${each} numbers for each element that is given`
    : `holds ${each * elements} numbers`;
  fail("invalid-value", `${what} is a ${name} and ${needs}, but has ${given}`);
}

/**
 * Writes a number, a flat list, or a list of lists (an array's elements, a matrix's columns). An
 * array may be given fewer elements than it holds, and the rest become zeros.
 */
export function writeValue(
  value: unknown,
  variable: Variable,
  out: Words,
  at: number,
  what: string,
): void {
  const { kind, rows, columns } = variable.type;
  const length = rows * columns * variable.size;
  if (value === LEFT_OUT) return void out.ints.fill(0, at, at + length);
  if (!isList(value)) {
    if (length > 1 || variable.declaredSize > 1) {
      if (typeof value === "number") wrongLength(variable, 1, what);
      reject(what, "a list of numbers", value);
    }
    if (kind !== "float") out.ints[at] = wholeWord(value, kind, what);
    else if (typeof value === "number") out.floats[at] = value;
    else reject(what, "a number", value);
    return;
  }
  const first = value[0];
  const width = typeof first === "object" && isList(first) ? first.length : 0;
  const given = value.length * (width || 1);
  if (given !== length) {
    // A declared size that is not known is NaN, and no length is greater than that.
    const tooLong = given > rows * columns * variable.declaredSize;
    if (!variable.isArray || tooLong || given % (rows * columns) !== 0) {
      wrongLength(variable, given, what);
    }
    out.ints.fill(0, at + given, at + length);
  }
  const used = Math.min(given, length);
  if (width === 0) return copy(value, used, kind, out, at, what);
  for (let done = 0, i = 0; done < used; done += width, i++) {
    const row = value[i];
    if (!isList(row) || row.length !== width) reject(`each entry of ${what}`, `${width} long`, row);
    copy(row, Math.min(width, used - done), kind, out, at + done, what);
  }
}
