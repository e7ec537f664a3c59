// The operators that evaluate only some of their operands: "&&", "||" and "? :".

import { coerce } from "./conversions.ts";
import { fault } from "../fault.ts";
import { balance } from "./operators.ts";
import { BOOL, isVectorOrScalar, VOID } from "../type.ts";
import type { Unit } from "../unit.ts";
import { constant, type Value } from "../value.ts";

/** `test ? first : second`. Each branch is a function that reads it. */
export function choose(unit: Unit, test: Value, first: () => Value, second: () => Value): Value {
  const { body } = unit;
  const { code, numbers } = coerce(test, BOOL, "a condition");
  const [firstLines, firstValue] = unit.branch(numbers?.[0] !== 0, first);
  const [secondLines, secondValue] = unit.branch(numbers?.[0] !== 1, second);
  const [yes, no] = balance(firstValue, secondValue);
  const { type } = yes;
  if (type !== no.type) fault(`one branch is ${type.name}, and the other ${no.type.name}`);
  const lines = [...firstLines, ...secondLines];
  if (numbers || (isVectorOrScalar(type) && body.areHarmless(lines))) {
    body.append(lines);
    if (numbers) return { ...numbers[0] ? yes : no, place: undefined };
    return body.computed(type, `select(${no.code}, ${yes.code}, ${code})`);
  }
  const name = type === VOID ? "" : body.freshName();
  if (name) body.emit(`var ${name}: ${type.wgsl};`);
  for (
    const [head, lines, value] of [[`if ${code}`, firstLines, yes], [
      "} else",
      secondLines,
      no,
    ]] as const
  ) {
    body.emit(`${head} {`);
    body.append(lines);
    if (name) body.emit(`${name} = ${value.code};`);
  }
  body.emit("}");
  return { type, code: name, fixed: true };
}

export function logical(unit: Unit, operator: string, left: Value, right: () => Value): Value {
  const operand = (): Value => coerce(right(), BOOL, `an operand of "${operator}"`);
  const settled = (): Value => constant(BOOL, [operator === "||" ? 1 : 0]);
  return operator === "||"
    ? choose(unit, left, settled, operand)
    : choose(unit, left, operand, settled);
}
