// The grammar of statements.

import { coerce } from "../operations/conversions.ts";
import { expression, wholeConstant } from "./expressions.ts";
import { fault } from "../fault.ts";
import { type Arm, type Clause, writeIf, writeSwitch } from "./branches.ts";
import { BOOL, INT, type Type, UINT, VOID } from "../type.ts";
import type { Unit } from "../unit.ts";
import { constant, type Value } from "../value.ts";
import {
  checkStorage,
  type Declarator,
  declarator,
  declarators,
  declareConstant,
  declareVariable,
  isAtDeclaration,
  qualifiers,
  skipPrecision,
  typeName,
} from "./variables.ts";

const TRUE = constant(BOOL, [1]);

/** What a statement is inside of. */
export interface Surroundings {
  /** The function's result, and whether any statement has returned one. */
  routine: { result: Type; returns: boolean };
  inLoop: boolean;
  canBreak: boolean;
  /** Directly in a switch: the WGSL declarations to go before it, since its cases share variables. */
  shared?: string[];
}

function local(
  unit: Unit,
  each: Declarator,
  isConstant: boolean,
  shared?: string[],
): Value | undefined {
  const { body } = unit;
  if (isConstant && declareConstant(unit, each)) return each.initial;
  const { name, type, initial } = each;
  const code = body.freshName(name);
  shared?.push(`var ${code}: ${type.wgsl};`);
  // As in WebGL, a variable with no initial value is zero each time that it is declared.
  body.emit(`${shared ? "" : "var "}${code} = ${initial?.code ?? `${type.wgsl}()`};`);
  return declareVariable(unit, name, { type, code }, !isConstant);
}

function declarationOrExpression(unit: Unit, shared?: string[]): void {
  const { reader } = unit;
  if (reader.take(";") || skipPrecision(unit)) return;
  if (!isAtDeclaration(unit)) {
    expression(unit);
    return reader.expect(";");
  }
  const given = checkStorage(qualifiers(unit), "a variable inside a function", "const");
  declarators(unit, typeName(unit), (each) => local(unit, each, given.has("const"), shared));
}

function condition(unit: Unit): Value {
  if (!isAtDeclaration(unit)) return coerce(expression(unit), BOOL, "a condition");
  qualifiers(unit);
  return coerce(local(unit, declarator(unit, typeName(unit)), false)!, BOOL, "a condition");
}

function inParentheses(unit: Unit, read: (unit: Unit) => Value): Value {
  unit.reader.expect("(");
  const value = read(unit);
  unit.reader.expect(")");
  return value;
}

/** A statement in a scope of its own, whose braces in WGSL are the caller's to write. */
function nested(unit: Unit, around: Surroundings): boolean {
  const read = unit.reader.peek() === "{" ? block : statement;
  return unit.scoped(() => read(unit, { ...around, shared: undefined }));
}

function ifStatement(unit: Unit, around: Surroundings): boolean {
  const { reader, body } = unit;
  const arms: Arm[] = [];
  // An arm is dropped if a constant condition rules it out, which is its own or an earlier one.
  let isSettled = false;
  for (let hasTest = true; true; hasTest = reader.take("if")) {
    const [before, test]: [string[], Value] = unit.branch(
      !isSettled,
      () => hasTest ? inParentheses(unit, condition) : TRUE,
    );
    const isReached: boolean = !isSettled && test.numbers?.[0] !== 0;
    const [lines, leaves] = unit.branch(isReached, () => nested(unit, around));
    if (isReached || before.length > 0) {
      arms.push({ before, test, lines, leaves: leaves && isReached });
    }
    isSettled ||= test.numbers?.[0] === 1;
    if (!hasTest || !reader.take("else")) break;
  }
  return writeIf(body, arms);
}

function loop(unit: Unit, keyword: string, around: Surroundings): void {
  const { reader, body } = unit;
  const test = ({ code }: Value): void => body.emit(`if !${code} { break; }`);
  let advance: string[] = [];
  body.emit("{");
  if (keyword === "for") {
    reader.expect("(");
    declarationOrExpression(unit);
  }
  body.emit("loop {");
  if (keyword === "while") test(inParentheses(unit, condition));
  if (keyword === "for") {
    test(reader.peek() === ";" ? TRUE : condition(unit));
    reader.expect(";");
    [advance] = body.apart(() => reader.peek() === ")" || expression(unit));
    reader.expect(")");
  }
  body.emit("{");
  nested(unit, { ...around, inLoop: true, canBreak: true });
  body.emit("} continuing {");
  body.append(advance);
  if (keyword === "do") {
    reader.expect("while");
    body.emit(`break if !${inParentheses(unit, condition).code};`);
    reader.expect(";");
  }
  body.emit("} } }");
}

function switchStatement(unit: Unit, around: Surroundings): void {
  const { reader, body } = unit;
  const selector = body.pin(inParentheses(unit, expression));
  const { type } = selector;
  if (type !== INT && type !== UINT) fault(`a switch needs an integer, but has ${type.name}`);
  const inside = { ...around, canBreak: true, shared: [] };
  const isAtLabel = (): boolean => reader.peek() === "case" || reader.peek() === "default";
  const seen = new Set<string>();
  const clauses: Clause[] = [];
  reader.expect("{");
  while (!reader.take("}")) {
    const labels: string[] = [];
    if (!isAtLabel()) reader.unexpected('"case"');
    while (isAtLabel()) {
      const label = reader.next() === "case"
        ? constant(type, wholeConstant(unit, "a case").numbers!).code
        : "default";
      if (seen.has(label)) fault("the switch has this case already");
      seen.add(label);
      labels.push(label);
      reader.expect(":");
    }
    const isAtEnd = (): boolean => isAtLabel() || reader.peek() === "}";
    const [lines, leaves] = body.apart(() => sequence(unit, inside, isAtEnd));
    clauses.push({ labels, lines, leaves });
  }
  body.append(inside.shared);
  writeSwitch(body, selector.code, clauses);
}

/** WGSL that leaves a function with zeros as its result. */
export function emptyReturn(result: Type): string {
  return result === VOID ? "return;" : `return ${result.wgsl}();`;
}

function jump(unit: Unit, keyword: string, { routine, inLoop, canBreak }: Surroundings): void {
  const { reader, body } = unit;
  if (keyword === "return") {
    const value = reader.peek() === ";" ? { type: VOID, code: "" } : expression(unit);
    body.emit(`return ${coerce(value, routine.result, "the result").code};`);
    routine.returns = true;
  } else {
    const isAllowed = keyword === "discard"
      ? !unit.vertex
      : keyword === "break"
      ? canBreak
      : inLoop;
    if (!isAllowed) fault(`"${keyword}" cannot be used here`);
    body.emit(`${keyword};`);
    // WGSL goes on running after a discard, and a loop may count on it to end.
    if (keyword === "discard" && inLoop) body.emit(emptyReturn(routine.result));
  }
  reader.expect(";");
}

/** Reads statements up to an end, and tells whether one of them always jumps. */
function sequence(unit: Unit, around: Surroundings, isAtEnd: () => boolean): boolean {
  let leaves = false;
  while (!isAtEnd()) {
    // What comes after a jump never runs.
    const [lines, jumps]: [string[], boolean] = unit.branch(!leaves, () => statement(unit, around));
    unit.body.append(lines);
    leaves ||= jumps;
  }
  return leaves;
}

/** Reads the statements between braces, in the scope that is open. Tells whether they always jump. */
export function block(unit: Unit, around: Surroundings): boolean {
  unit.reader.expect("{");
  return sequence(unit, around, () => unit.reader.take("}"));
}

/** Tells whether the statement always jumps, so that the one after it is never reached. */
function statement(unit: Unit, around: Surroundings): boolean {
  const { reader, body } = unit;
  const keyword = reader.peek();
  if (keyword === "{") {
    body.emit("{");
    const leaves = unit.scoped(() => block(unit, { ...around, shared: undefined }));
    body.emit("}");
    return leaves;
  }
  if (reader.take("if")) return ifStatement(unit, around);
  if (/^(return|break|continue|discard)$/.test(keyword)) {
    jump(unit, reader.next(), around);
    return keyword !== "discard" || around.inLoop;
  }
  if (/^(for|while|do)$/.test(keyword)) unit.scoped(() => loop(unit, reader.next(), around));
  else if (reader.take("switch")) unit.scoped(() => switchStatement(unit, around));
  else declarationOrExpression(unit, around.shared);
  return false;
}
