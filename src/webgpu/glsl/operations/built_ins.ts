// Calls of GLSL's built-in functions.

import type { ScalarKind } from "../../../shader/glsl_types.ts";
import { assign } from "./access.ts";
import { BUILT_INS, type BuiltIn, KEEPS_SCALARS } from "./built_in_table.ts";
import { cast, fits, spread } from "./conversions.ts";
import { fault } from "../fault.ts";
import { lookUp, LOOKUP_NAME } from "./lookups.ts";
import { callOnMatrices, MATRIX_FUNCTION } from "./matrices.ts";
import { binary } from "./operators.ts";
import { isVectorOrScalar, numeric, type Type } from "../type.ts";
import type { Unit } from "../unit.ts";
import { areConstant, foldEach, type Value } from "../value.ts";

const KINDS: Record<string, ScalarKind> = { f: "float", i: "int", u: "uint", b: "bool" };

function typeFor(letter: string, size: number): Type {
  if (/\d/.test(letter)) return numeric("float", Number(letter));
  return letter in KINDS ? numeric(KINDS[letter]) : numeric(KINDS[letter.toLowerCase()], size);
}

export function isBuiltIn(name: string): boolean {
  return BUILT_INS.has(name) || name === "modf" || LOOKUP_NAME.test(name) ||
    MATRIX_FUNCTION.test(name);
}

function write(
  { body }: Unit,
  name: string,
  template: string,
  args: Value[],
  size: number,
): string {
  const hasBadEdges = name === "smoothstep" && areConstant(args.slice(0, 2));
  const hidesConstants = areConstant(args) || hasBadEdges || /^(mod|ldexp|bitfield)/.test(name);
  const codes = args.map((arg, i) => {
    if (arg.numbers && hidesConstants) return body.hide(arg).code;
    return (template.split(`$${i}`).length > 2 ? body.pin(arg) : arg).code;
  });
  return template.replace(/\$(\w)/g, (_, key) => codes[key] ?? typeFor(key, size).wgsl);
}

function call(
  unit: Unit,
  name: string,
  builtIn: BuiltIn,
  given: readonly Value[],
): Value | undefined {
  const size = Math.max(1, ...given.map(({ type }) => type.rows));
  // Forms with ints come first, so that no int becomes a float without need.
  const form = builtIn.forms.split(" ")
    .map((letters) => Array.from(letters, (letter) => typeFor(letter, size)))
    .find(([, ...types]) =>
      types.length === given.length && types.every((type, i) => fits(given[i].type, type))
    );
  if (!form) return;
  const [result, ...types] = form;
  const args = given.map((arg, i) => cast(arg, types[i].kind))
    .map((arg) => KEEPS_SCALARS.test(name) ? arg : spread(arg, size));
  if (builtIn.fold && areConstant(args)) return foldEach(result, args, builtIn.fold);
  const template = size === 1 && builtIn.ofScalars || builtIn.template;
  return unit.body.computed(result, write(unit, name, template, args, size));
}

function modf(unit: Unit, [given, target, extra]: readonly Value[]): Value | undefined {
  if (!target || extra || given.type !== target.type) return;
  if (!isVectorOrScalar(given.type) || given.type.kind !== "float") return;
  const value = unit.body.pin(given);
  const whole = unit.body.pin(callBuiltIn(unit, "trunc", [value])!);
  assign(unit.body, target, whole);
  return binary(unit, "-", value, whole);
}

/** It gives `undefined` for arguments that the function does not take. */
export function callBuiltIn(unit: Unit, name: string, args: readonly Value[]): Value | undefined {
  if (LOOKUP_NAME.test(name)) return lookUp(unit, name, args);
  if (MATRIX_FUNCTION.test(name)) return callOnMatrices(unit, name, args);
  if (name === "modf") return modf(unit, args);
  if (unit.vertex && /^(dFd|fwidth)/.test(name)) fault(`"${name}" is only for fragment shaders`);
  const [first, second] = [BUILT_INS.get(name), BUILT_INS.get(`${name} 2`)];
  return first && (call(unit, name, first, args) ?? (second && call(unit, name, second, args)));
}
