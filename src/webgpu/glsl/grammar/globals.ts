// The grammar of what stands outside all functions.

import { withSize } from "./expressions.ts";
import { fault } from "../fault.ts";
import { routine } from "./routines.ts";
import { storedMember } from "../operations/stored.ts";
import { holdsSampler, type Type, vectorsOf } from "../type.ts";
import type { Port, Stored, Unit } from "../unit.ts";
import {
  complete,
  type Declarator,
  declarators,
  declareConstant,
  declareVariable,
  isRowMajor,
  type Qualifiers,
  qualifiers,
  skipPrecision,
  structBody,
  typeName,
} from "./variables.ts";

function definePrivate(unit: Unit, code: string, type: Type): void {
  unit.definitions.set(code, `var<private> ${code}: ${type.wgsl};`);
}

export function declarePort(unit: Unit, port: Port, writable: boolean): void {
  const { name, code, type } = port;
  definePrivate(unit, code, type);
  unit.declare(name, {
    is: "value",
    value: { type, code, place: writable ? { code } : undefined },
    port,
  });
}

function interpolationOf(given: Qualifiers): string {
  if (given.has("flat")) return "flat";
  const kind = given.has("noperspective") ? "linear" : "perspective";
  return given.has("centroid") ? `${kind}, centroid` : kind;
}

function inputOrOutput(unit: Unit, given: Qualifiers, { name, type }: Declarator): void {
  const isOutput = given.has("out");
  const isVarying = isOutput === unit.vertex;
  const kinds = vectorsOf(type, "").map((vector) => vector.type.kind);
  const { form, columns } = type.element ?? type;
  const isPlain = form === "numbers" && (unit.vertex || columns === 1);
  if (holdsSampler(type) || kinds.includes("bool") || (!isVarying && !isPlain)) {
    fault(`an input or an output such as "${name}" cannot be ${type.name}`);
  }
  if (!unit.vertex && !isOutput && !given.has("flat") && kinds.some((kind) => kind !== "float")) {
    fault(`"${name}" holds integers, and so must be flat`);
  }
  const port: Port = {
    is: "port",
    name,
    code: unit.body.freshName(name),
    type,
    location: given.get("location"),
    interpolation: interpolationOf(given),
  };
  (isOutput ? unit.outputs : unit.inputs).push(port);
  declarePort(unit, port, isOutput);
}

function looseUniform(unit: Unit, { name, type }: Declarator): void {
  const { uniforms } = unit;
  uniforms.declare(`the uniform "${name}"`, type);
  unit.declare(name, {
    is: "uniform",
    find: () => ({
      type,
      block: uniforms.loose,
      offset: uniforms.offsetOf(name, type),
      rowMajor: false,
    }),
  });
}

function uniformBlock(unit: Unit, rowMajor: boolean): void {
  const { reader, uniforms } = unit;
  const name = reader.name();
  const type = structBody(unit, name, rowMajor);
  if (holdsSampler(type)) fault("a uniform block cannot hold a sampler");
  uniforms.declare(`the uniform block "${name}"`, type);
  const instance = reader.isAtWord() ? reader.next() : "";
  const { length } = complete(withSize(unit, type), instance);
  reader.expect(";");
  const stored = (suffix: string): Stored => ({
    type,
    block: uniforms.block(name + suffix, type, instance && name),
    offset: 0,
    rowMajor,
  });
  if (length > 0) {
    unit.declare(instance, {
      is: "blocks",
      each: Array.from({ length }, (_, i) => stored(`[${i}]`)),
    });
  } else if (instance) unit.declare(instance, { is: "uniform", find: () => stored("") });
  else {
    for (const { name } of type.members) {
      unit.declare(name, { is: "uniform", find: () => storedMember(stored(""), name) });
    }
  }
}

/** Its initial value is assigned by a statement, which runs before `main`. */
function plainGlobal(unit: Unit, each: Declarator, isConstant: boolean): void {
  if (isConstant && declareConstant(unit, each)) return;
  const { name, type, initial } = each;
  if (holdsSampler(type)) fault(`"${name}" holds a sampler, and so must be a uniform`);
  const code = unit.body.freshName(name);
  definePrivate(unit, code, type);
  if (initial) unit.body.emit(`${code} = ${initial.code};`);
  declareVariable(unit, name, { type, code }, !isConstant);
}

/** Reads all of a shader. Tells whether its position is declared `invariant`. */
export function readGlobals(unit: Unit): boolean {
  const { reader } = unit;
  let [rowMajor, isInvariant] = [false, false];
  while (reader.peek()) {
    if (skipPrecision(unit)) continue;
    const given = qualifiers(unit);
    if (reader.take(";")) rowMajor = isRowMajor(given) ?? rowMajor;
    else if (given.has("invariant") && /^[,;]$/.test(reader.peek(1))) {
      isInvariant = true;
      do reader.name(); while (reader.take(","));
      reader.expect(";");
    } else if (given.has("uniform") && reader.peek() !== "struct" && reader.peek(1) === "{") {
      uniformBlock(unit, isRowMajor(given) ?? rowMajor);
    } else {
      const type = typeName(unit);
      if (reader.peek(1) === "(") routine(unit, type);
      else {
        declarators(unit, type, (each) => {
          const isGiven = given.has("uniform") || given.has("in") || given.has("out");
          if (isGiven && each.initial) fault(`"${each.name}" cannot have an initial value`);
          if (given.has("uniform")) looseUniform(unit, each);
          else if (isGiven) inputOrOutput(unit, given, each);
          else plainGlobal(unit, each, given.has("const"));
        });
      }
    }
  }
  return isInvariant;
}
