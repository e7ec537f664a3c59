// The grammar of qualifiers, types and the names that are declared with them.

import { coerce } from "../operations/conversions.ts";
import { assignment, wholeConstant, withSize } from "./expressions.ts";
import { fault } from "../fault.ts";
import { type Member, memberName, structOf, type Type, VOID } from "../type.ts";
import type { Unit } from "../unit.ts";
import type { Value } from "../value.ts";

const QUALIFIER =
  /^(const|uniform|in|out|inout|flat|smooth|noperspective|centroid|invariant|precise|highp|mediump|lowp)$/;

/** The words before a type, with those in `layout(...)`. One with no number has 0. */
export type Qualifiers = Map<string, number>;

export function qualifiers(unit: Unit): Qualifiers {
  const { reader } = unit;
  const found: Qualifiers = new Map();
  while (true) {
    if (QUALIFIER.test(reader.peek())) found.set(reader.next(), 0);
    else if (reader.take("layout")) {
      reader.expect("(");
      do {
        const name = reader.name();
        found.set(name, reader.take("=") ? wholeConstant(unit, name).numbers![0] : 0);
      } while (reader.take(","));
      reader.expect(")");
    } else return found;
  }
}

/** Fails for a qualifier of storage other than those that `what` may have. */
export function checkStorage(given: Qualifiers, what: string, ...allowed: string[]): Qualifiers {
  const misplaced = ["const", "uniform", "in", "out", "inout"].find((word) =>
    given.has(word) && !allowed.includes(word)
  );
  return misplaced ? fault(`${what} cannot be "${misplaced}"`) : given;
}

/** Whether matrices are stored row by row, if the qualifiers say either way. */
export function isRowMajor(given: Qualifiers): boolean | undefined {
  return given.has("row_major") ? true : given.has("column_major") ? false : undefined;
}

export function complete(type: Type, name: string): Type {
  if (type === VOID) fault(`"${name}" cannot be void`);
  if (type.element && type.length === 0) fault(`the array "${name}" has no size`);
  return type;
}

/** Reads the braces of a struct or a block, and defines it in WGSL. Only a block has `rowMajor`. */
export function structBody(unit: Unit, name: string, rowMajor?: boolean): Type {
  const { reader } = unit;
  const members: Member[] = [];
  reader.expect("{");
  do {
    const order = isRowMajor(
      checkStorage(qualifiers(unit), "a member", ...rowMajor === undefined ? [] : ["uniform"]),
    ) ?? rowMajor;
    const base = typeName(unit);
    do {
      const name = reader.name();
      if (members.some((other) => other.name === name)) fault(`"${name}" is already declared`);
      members.push({ name, type: complete(withSize(unit, base), name), rowMajor: order });
    } while (reader.take(","));
    reader.expect(";");
  } while (!reader.take("}"));
  const type = structOf(name, unit.body.freshName(name), members);
  const fields = members.map(({ name, type }) => `${memberName(name)}: ${type.wgsl}`);
  unit.definitions.set(type.wgsl, `struct ${type.wgsl} { ${fields.join(", ")} }`);
  return type;
}

export function typeName(unit: Unit): Type {
  const { reader } = unit;
  if (!reader.take("struct")) {
    const name = reader.name();
    return withSize(unit, unit.findType(name) ?? fault(`"${name}" is not a type in GLSL ES 3.00`));
  }
  const name = reader.isAtWord() ? reader.next() : "";
  const type = structBody(unit, name);
  if (name) unit.declare(name, { is: "type", type });
  return withSize(unit, type);
}

/** Whether a declaration comes next, as opposed to an expression. */
export function isAtDeclaration(unit: Unit): boolean {
  const { reader } = unit;
  if (QUALIFIER.test(reader.peek()) || reader.peek() === "struct") return true;
  if (!unit.findType(reader.peek())) {
    // Two names in a row are a declaration with a type that does not exist.
    return !unit.find(reader.peek()) && reader.isAtWord() && reader.isAtWord(1);
  }
  let ahead = 1;
  for (let depth = 0; depth > 0 || reader.peek(ahead) === "["; ahead++) {
    if (!reader.peek(ahead)) break;
    depth += Number(reader.peek(ahead) === "[") - Number(reader.peek(ahead) === "]");
  }
  return reader.peek(ahead) !== "(";
}

export interface Declarator {
  name: string;
  type: Type;
  initial: Value | undefined;
}

/** Reads `name[size] = value`, of which only the name is required. */
export function declarator(unit: Unit, base: Type): Declarator {
  const name = unit.reader.name();
  let type = withSize(unit, base);
  if (!unit.reader.take("=")) return { name, type: complete(type, name), initial: undefined };
  const value = assignment(unit);
  if (type.length === 0 && type.element && type.element === value.type.element) type = value.type;
  return { name, type, initial: coerce(value, complete(type, name), `the value of "${name}"`) };
}

/** Reads declarators up to the ";", and hands over each before it reads the next. */
export function declarators(unit: Unit, base: Type, declare: (each: Declarator) => void): void {
  if (unit.reader.take(";")) return;
  do declare(declarator(unit, base)); while (unit.reader.take(","));
  unit.reader.expect(";");
}

/** Declares a `const` whose value is known, and tells whether it is one. */
export function declareConstant(unit: Unit, { name, initial }: Declarator): boolean {
  if (!initial) fault(`the constant "${name}" has no value`);
  if (!initial.numbers) return false;
  let value = initial;
  // An array is written out once, however often it is used.
  if (value.type.element && initial.numbers.every(Number.isFinite)) {
    value = { ...value, code: unit.body.freshName(name) };
    unit.definitions.set(value.code, `const ${value.code} = ${initial.code};`);
  }
  unit.declare(name, { is: "value", value });
  return true;
}

/** Lets a name stand for a WGSL reference. */
export function declareVariable(unit: Unit, name: string, value: Value, writable: boolean): Value {
  const variable = { ...value, place: writable ? { code: value.code } : undefined };
  unit.declare(name, { is: "value", value: variable });
  return variable;
}

/** Skips `precision ...;` if it comes next. WGSL has one precision, which is the highest. */
export function skipPrecision(unit: Unit): boolean {
  if (!unit.reader.take("precision")) return false;
  qualifiers(unit);
  typeName(unit);
  unit.reader.expect(";");
  return true;
}
