// The result of a GLSL expression.
//
// Constants are worked out here and never by WGSL, which refuses what GLSL allows: a division by
// zero, say, or an integer that overflows.

import type { ScalarKind } from "../../shader/glsl_types.ts";
import { partsOf, type Type } from "./type.ts";

/** Where a value can be assigned: a WGSL reference, or some components of one. */
export interface Place {
  code: string;
  components?: readonly number[];
}

export interface Value {
  type: Type;
  /** A WGSL expression with no side effects, to which `.x` or `[0]` can be added. */
  code: string;
  /** Whether `code` is short, and means the same wherever it is used from now on. */
  fixed?: boolean;
  /** All its numbers, if it is a constant. */
  numbers?: readonly number[];
  place?: Place;
}

export const AXES = "xyzw";

/** The number that a variable of the kind would hold. */
function held(kind: ScalarKind, number: number): number {
  if (kind === "float") return Math.fround(number);
  return kind === "int" ? number | 0 : kind === "uint" ? number >>> 0 : Number(number !== 0);
}

/** WGSL has no way to write an infinity or a NaN, and takes one only from a function. */
export const FROM_BITS = "fn degl_float(bits: u32) -> f32 { return bitcast<f32>(bits); }";

function scalarLiteral(kind: ScalarKind, number: number): string {
  if (kind === "bool") return String(number !== 0);
  if (kind === "uint") return `${number}u`;
  if (kind === "int") return number < 0 ? `i32(${number})` : `${number}i`;
  if (Number.isNaN(number)) return "degl_float(0x7fc00000u)";
  if (!Number.isFinite(number)) return `degl_float(0x${number > 0 ? "7" : "f"}f800000u)`;
  return number < 0 || Object.is(number, -0) ? `(-${-number}f)` : `${number}f`;
}

function literal(type: Type, numbers: readonly number[], from = 0): string {
  const parts = partsOf(type).map((part) =>
    literal(part.type, numbers, (from += part.type.count) - part.type.count)
  );
  if (parts.length > 0) return `${type.wgsl}(${parts.join(", ")})`;
  const scalars = numbers.slice(from, from + type.rows).map((n) => scalarLiteral(type.kind, n));
  return type.rows > 1 ? `${type.wgsl}(${scalars.join(", ")})` : scalars[0];
}

export function constant(type: Type, given: readonly number[]): Value {
  const numbers = type.form === "numbers" ? given.map((number) => held(type.kind, number)) : given;
  return { type, code: literal(type, numbers), fixed: true, numbers };
}

export function areConstant(values: readonly Value[]): boolean {
  return values.every(({ numbers }) => numbers);
}

/** Applies a function to the numbers of constants, one place at a time. A scalar counts in each. */
export function foldEach(
  type: Type,
  values: readonly Value[],
  work: (...numbers: number[]) => number | boolean,
): Value {
  const at = (i: number): number[] => values.map(({ numbers }) => numbers![i] ?? numbers![0]);
  return constant(type, Array.from({ length: type.count }, (_, i) => Number(work(...at(i)))));
}

export function listOf(values: readonly Value[]): string {
  return values.map(({ code }) => code).join(", ");
}

export function typesOf(values: readonly Value[]): string {
  return values.map(({ type }) => type.name).join(", ");
}
