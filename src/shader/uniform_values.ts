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
  const needed = type.rows * type.columns * elements;
  fail("invalid-value", `${what} is a ${name} and needs ${needed} numbers, but has ${given}`);
}

/** Writes a number, a flat list, or a list of lists (an array's elements, a matrix's columns). */
export function writeValue(
  value: unknown,
  variable: Variable,
  out: Words,
  at: number,
  what: string,
): void {
  const { kind, rows, columns } = variable.type;
  const length = rows * columns * variable.size;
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
  if (given !== length || variable.declaredSize > variable.size) {
    const fits = Number.isNaN(variable.declaredSize)
      ? given > length && given % (rows * columns) === 0
      : given === rows * columns * variable.declaredSize;
    if (!fits) wrongLength(variable, given, what);
  }
  if (width === 0) return copy(value, length, kind, out, at, what);
  for (let done = 0, i = 0; done < length; done += width, i++) {
    const row = value[i];
    if (!isList(row) || row.length !== width) reject(`each entry of ${what}`, `${width} long`, row);
    copy(row, Math.min(width, length - done), kind, out, at + done, what);
  }
}
