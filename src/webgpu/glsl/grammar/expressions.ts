// The grammar of expressions. Each function reads one, and writes the statements that it needs.

import { assign, checkIndex, index, member, rangeOf } from "../operations/access.ts";
import { call } from "../operations/calls.ts";
import { choose, logical } from "../operations/choices.ts";
import { construct } from "../operations/conversions.ts";
import { fault } from "../fault.ts";
import { binary, unary } from "../operations/operators.ts";
import { load, storedElement, storedMember } from "../operations/stored.ts";
import { arrayOf, BOOL, FLOAT, INT, type Type, UINT } from "../type.ts";
import type { Stored, Unit } from "../unit.ts";
import { constant, type Value } from "../value.ts";

/** From the operators that bind least to those that bind most. */
const PRECEDENCE = new Map(
  ["||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"]
    .flatMap((group, level) => group.split(" ").map((operator) => [operator, level] as const)),
);

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const ONE = constant(INT, [1]);

function numberOf(text: string): Value {
  const whole = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)(u?)$/i.exec(text);
  if (whole) {
    const number = Number(whole[1].replace(/^0(?=\d)/, "0o"));
    if (number >= 2 ** 32) fault(`${text} does not fit in 32 bits`);
    return constant(whole[2] ? UINT : INT, [number]);
  }
  if (!/^((\d+\.\d*|\.\d+)(e[-+]?\d+)?|\d+e[-+]?\d+)f?$/i.test(text)) fault(`${text} is no number`);
  return constant(FLOAT, [parseFloat(text)]);
}

/** Reads an expression that must be a constant integer. */
export function wholeConstant(unit: Unit, what: string): Value {
  const [, value] = unit.branch(false, () => assignment(unit));
  if (!value.numbers || (value.type !== INT && value.type !== UINT)) {
    fault(`${what} must be a constant integer`);
  }
  return value;
}

/** Reads `[size]` if it comes next, and gives an array of the type; else the type itself. */
export function withSize(unit: Unit, type: Type): Type {
  const { reader } = unit;
  if (!reader.take("[")) return type;
  if (reader.take("]")) return withSize(unit, arrayOf(type, 0));
  const [length] = wholeConstant(unit, "an array's size").numbers!;
  if (length < 1) fault("an array's size must be more than 0");
  reader.expect("]");
  return withSize(unit, arrayOf(type, length));
}

function argumentList(unit: Unit): Value[] {
  const { reader, body } = unit;
  const read: [count: number, value: Value][] = [];
  reader.expect("(");
  if (reader.peek(1) === ")") reader.take("void");
  if (reader.take(")")) return [];
  do {
    const value = assignment(unit);
    read.push([body.lines.length, value]);
  } while (reader.take(","));
  reader.expect(")");
  // From the last one back, so that each count still stands for the same place.
  return read.reverse().map(([count, value]) => body.asOf(count, value)).reverse();
}

function subscript(unit: Unit): Value {
  const value = expression(unit);
  unit.reader.expect("]");
  return value;
}

/** Reads `.length()` if it comes next. */
function lengthOf({ reader }: Unit, type: Type): Value | undefined {
  if (reader.peek() !== "." || reader.peek(1) !== "length" || reader.peek(2) !== "(") return;
  for (const text of [".", "length", "(", ")"]) reader.expect(text);
  return constant(INT, [rangeOf(type)[1]]);
}

/** Follows members and indices into a uniform, so that only the part that is wanted is loaded. */
function uniform(unit: Unit, stored: Stored): Value {
  const { reader } = unit;
  while (true) {
    const length = lengthOf(unit, stored.type);
    if (length) return length;
    if (stored.type.element && reader.take("[")) {
      stored = storedElement(unit, stored, subscript(unit));
    } else if (stored.type.form === "struct" && reader.take(".")) {
      stored = storedMember(stored, reader.name());
    } else return load(unit, stored);
  }
}

function variable(unit: Unit, name: string): Value {
  const meaning = unit.find(name) ?? fault(`"${name}" is not declared`);
  if (meaning.is === "uniform") return uniform(unit, meaning.find());
  if (meaning.is === "blocks") {
    unit.reader.expect("[");
    const at = checkIndex(subscript(unit), meaning.each.length);
    return uniform(unit, meaning.each[at ?? fault("the index of a block must be a constant")]);
  }
  if (meaning.is !== "value") fault(`"${name}" is not a variable`);
  if (meaning.port) unit.uses.push(meaning.port);
  return meaning.value;
}

function primary(unit: Unit): Value {
  const { reader, body } = unit;
  if (reader.take("(")) {
    const value = expression(unit);
    reader.expect(")");
    return value;
  }
  if (/^\.?\d/.test(reader.peek())) return numberOf(reader.next());
  if (!reader.isAtWord()) reader.unexpected();
  const name = reader.next();
  if (name === "true" || name === "false") return constant(BOOL, [Number(name === "true")]);
  const type = unit.findType(name);
  if (type) return construct(body, withSize(unit, type), argumentList(unit));
  return reader.peek() === "(" ? call(unit, name, argumentList(unit)) : variable(unit, name);
}

/** `operator` is "++" or "--". */
function step(unit: Unit, operator: string, target: Value): Value {
  return assign(unit.body, target, binary(unit, operator[0], target, ONE));
}

function postfix(unit: Unit): Value {
  const { reader, body } = unit;
  let value = primary(unit);
  while (true) {
    const length = lengthOf(unit, value.type);
    if (length) value = length;
    else if (reader.take("[")) value = index(body, value, subscript(unit));
    else if (reader.take(".")) value = member(value, reader.name());
    else if (reader.peek() === "++" || reader.peek() === "--") {
      const before = body.pin(value);
      step(unit, reader.next(), value);
      value = before;
    } else return value;
  }
}

function prefix(unit: Unit): Value {
  const { reader } = unit;
  if (!/^([-+!~]|\+\+|--)$/.test(reader.peek())) return postfix(unit);
  const operator = reader.next();
  return (operator.length === 2 ? step : unary)(unit, operator, prefix(unit));
}

/** Reads operands for as long as the operators between them bind at least as much as `least`. */
function infix(unit: Unit, least: number): Value {
  const { reader, body } = unit;
  let left = prefix(unit);
  for (let level; (level = PRECEDENCE.get(reader.peek()) ?? -1) >= least;) {
    const operator = reader.next();
    const tighter = level + 1;
    if (operator === "&&" || operator === "||") {
      left = logical(unit, operator, left, () => infix(unit, tighter));
    } else {
      const count = body.lines.length;
      const right = infix(unit, tighter);
      left = binary(unit, operator, body.asOf(count, left), right);
    }
  }
  return left;
}

/** An expression with no commas at its top. */
export function assignment(unit: Unit): Value {
  const { reader, body } = unit;
  const left = infix(unit, 0);
  if (reader.take("?")) {
    return choose(unit, left, () => expression(unit), () => {
      reader.expect(":");
      return assignment(unit);
    });
  }
  if (!ASSIGNMENT.test(reader.peek())) return left;
  const operator = reader.next().slice(0, -1);
  const right = assignment(unit);
  return assign(body, left, operator ? binary(unit, operator, left, right) : right);
}

export function expression(unit: Unit): Value {
  let value = assignment(unit);
  while (unit.reader.take(",")) value = { ...assignment(unit), place: undefined };
  return value;
}
