// Conversions and constructors.

import type { ScalarKind } from "../../../shader/glsl_types.ts";
import type { Body } from "../body.ts";
import { fault } from "../fault.ts";
import { arrayOf, FLOAT, numeric, partsOf, type Type, vectorsOf } from "../type.ts";
import { areConstant, AXES, constant, listOf, typesOf, type Value } from "../value.ts";

const RANKS = { int: 1, uint: 2, float: 3, bool: NaN };

/** Whether desktop GLSL turns one kind into the other unasked. GLSL ES never needs that. */
export function widens(from: ScalarKind, to: ScalarKind): boolean {
  return RANKS[from] < RANKS[to];
}

export function fits(from: Type, to: Type): boolean {
  return from === to || (from.form === "numbers" && to.form === "numbers" &&
    from.rows === to.rows && from.columns === to.columns && widens(from.kind, to.kind));
}

/** A scalar or a vector with numbers of another kind. */
export function cast(value: Value, kind: ScalarKind): Value {
  if (value.type.kind === kind) return value;
  const type = numeric(kind, value.type.rows);
  if (value.numbers) return constant(type, value.numbers);
  return { type, code: `${type.wgsl}(${value.code})` };
}

/** The value as the type that is needed for `what`. */
export function coerce(value: Value, type: Type, what: string): Value {
  if (value.type === type) return value;
  if (!fits(value.type, type)) fault(`${what} must be ${type.name}, but is ${value.type.name}`);
  return cast(value, type.kind);
}

/** A scalar repeated for each row of a vector. A vector stays as it is. */
export function spread(value: Value, rows: number): Value {
  if (value.type.rows === rows) return value;
  const type = numeric(value.type.kind, rows);
  if (value.numbers) return constant(type, Array(rows).fill(value.numbers[0]));
  return { type, code: `${type.wgsl}(${value.code})` };
}

/** The scalars of a scalar, a vector or a matrix, column by column. */
function scalarsOf(body: Body, value: Value): Value[] {
  const { numbers, type: { kind, rows } } = value;
  const type = numeric(kind);
  if (numbers) return numbers.map((number) => constant(type, [number]));
  if (rows === 1) return [value];
  return vectorsOf(value.type, body.pin(value).code).flatMap(({ code }) =>
    Array.from(AXES.slice(0, rows), (axis) => ({ type, code: `${code}.${axis}` }))
  );
}

/** A value made of parts that have the right kinds and add up to its size. */
function compose(body: Body, type: Type, parts: readonly Value[]): Value {
  if (areConstant(parts)) return constant(type, parts.flatMap(({ numbers }) => numbers!));
  return body.computed(type, `${type.wgsl}(${listOf(parts)})`);
}

/** A matrix with a scalar on its diagonal, or one that is cut from another or filled up from it. */
function reshape(body: Body, type: Type, source: Value): Value {
  const { rows, columns } = source.type;
  const scalars = scalarsOf(body, body.pin(cast(source, "float")));
  const entries = Array.from({ length: type.count }, (_, i) => {
    const [column, row] = [Math.floor(i / type.rows), i % type.rows];
    if (rows === 1 && column === row) return scalars[0];
    if (column < columns && row < rows) return scalars[column * rows + row];
    return constant(FLOAT, [column === row ? 1 : 0]);
  });
  return compose(body, type, entries);
}

function constructNumbers(body: Body, type: Type, args: readonly Value[]): Value {
  const { kind, count, columns } = type;
  const refuse = (): never => fault(`a ${type.name} cannot be made of (${typesOf(args)})`);
  if (args.length === 0 || args.some((arg) => arg.type.form !== "numbers")) refuse();
  const [first] = args;
  if (args.length === 1) {
    if (first.type === type) return { ...first, place: undefined };
    if (columns > 1 && (first.type.rows === 1 || first.type.columns > 1)) {
      return reshape(body, type, first);
    }
    if (columns === 1 && first.type.columns === 1 && [1, count].includes(first.type.rows)) {
      return spread(cast(first, kind), count);
    }
  }
  const given = args.reduce((sum, arg) => sum + arg.type.count, 0);
  if (given < count || given - args.at(-1)!.type.count >= count) refuse();
  const isPlain = given === count && [type, ...args.map((arg) => arg.type)]
    .every(({ columns }) => columns === 1);
  const parts = (isPlain ? args : args.flatMap((arg) => scalarsOf(body, arg)).slice(0, count))
    .map((part) => cast(part, kind));
  return compose(body, type, parts);
}

export function construct(body: Body, type: Type, args: readonly Value[]): Value {
  if (type.form === "numbers") return constructNumbers(body, type, args);
  if (type.element && type.length === 0) type = arrayOf(type.element, args.length);
  const parts = partsOf(type);
  if (parts.length === 0 || parts.length !== args.length) {
    fault(`a ${type.name} cannot be made of (${typesOf(args)})`);
  }
  const what = (i: number): string => `argument ${i + 1} of ${type.name}`;
  return compose(body, type, args.map((arg, i) => coerce(arg, parts[i].type, what(i))));
}
