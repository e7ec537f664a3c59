import { assign, placeOf } from "./access.ts";
import { callBuiltIn, isBuiltIn } from "./built_ins.ts";
import { coerce, fits } from "./conversions.ts";
import { fault } from "../fault.ts";
import { VOID } from "../type.ts";
import type { Routine, Unit } from "../unit.ts";
import { typesOf, type Value } from "../value.ts";

/** How many arguments would have to be converted; Infinity if the function cannot take them. */
function costOf({ parameters }: Routine, args: readonly Value[]): number {
  if (parameters.length !== args.length) return Infinity;
  return parameters.reduce((cost, { type, writes }, i) => {
    if (args[i].type === type) return cost;
    return !writes && fits(args[i].type, type) ? cost + 1 : Infinity;
  }, 0);
}

/** GLSL copies arguments in and out, so a function that writes to one gets a variable of its own. */
function callRoutine(unit: Unit, routine: Routine, args: readonly Value[]): Value {
  const { body } = unit;
  const copies: [target: Value, copy: Value][] = [];
  const passed = routine.parameters.map(({ type, reads, writes }, i) => {
    if (!writes) return coerce(args[i], type, "an argument").code;
    placeOf(args[i]);
    const code = body.freshName();
    body.emit(`var ${code} = ${reads ? args[i].code : `${type.wgsl}()`};`);
    copies.push([args[i], { type, code, fixed: true }]);
    return `&${code}`;
  });
  unit.uses.push(routine);
  const call = `${routine.code}(${passed.join(", ")})`;
  if (routine.result === VOID) body.emit(`${call};`);
  const result = routine.result === VOID
    ? { type: VOID, code: "" }
    : body.let(routine.result, call);
  for (const [target, copy] of copies) assign(body, target, copy);
  return result;
}

/** Calls the user's function of that name, or else GLSL's. */
export function call(unit: Unit, name: string, args: readonly Value[]): Value {
  const meaning = unit.find(name);
  if (meaning && meaning.is !== "routines") fault(`"${name}" is not a function`);
  if (!meaning && !isBuiltIn(name)) fault(`the function "${name}" is not declared`);
  const [best] = (meaning?.overloads ?? []).map((routine) => ({
    routine,
    cost: costOf(routine, args),
  }))
    .filter(({ cost }) => cost < Infinity).sort((a, b) => a.cost - b.cost);
  if (best?.cost === 0) return callRoutine(unit, best.routine, args);
  return callBuiltIn(unit, name, args) ?? (best && callRoutine(unit, best.routine, args)) ??
    fault(`no form of "${name}" takes (${typesOf(args)})`);
}
