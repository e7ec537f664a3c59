// GLSL's types, with their spelling in WGSL. Equal types are the same object.

import { GLSL_TYPES, type GlslType, type ScalarKind } from "../../shader/glsl_types.ts";
import { fault } from "./fault.ts";

export interface Member {
  name: string;
  type: Type;
  /** Set by a layout in a uniform block. */
  rowMajor?: boolean;
}

export interface Type {
  /** "numbers" is a scalar, a vector or a matrix. */
  form: "numbers" | "sampler" | "struct" | "array" | "void";
  name: string;
  wgsl: string;
  /** The kind of its numbers. A sampler is an int: its place among the program's samplers. */
  kind: ScalarKind;
  rows: number;
  columns: number;
  /** All the numbers in it, at any depth. */
  count: number;
  /** The elements of an array. It is 0 while an initial value has yet to give it. */
  length: number;
  element?: Type;
  members: readonly Member[];
  /** For numbers and samplers: GL's code for the type, and what the core knows of it. */
  gl?: GlslType & { code: number };
}

const MOST_NUMBERS = 2 ** 16;
const SCALARS = { float: "f32", int: "i32", uint: "u32", bool: "bool" };

export const VOID: Type = {
  form: "void",
  name: "void",
  wgsl: "",
  kind: "int",
  rows: 1,
  columns: 1,
  count: 0,
  length: 0,
  members: [],
};

export const BUILT_IN_TYPES: Map<string, Type> = new Map([["void", VOID]]);
const byShape = new Map<string, Type>();

for (const [code, glsl] of GLSL_TYPES) {
  const { name, rows, columns, target } = glsl;
  const kind = target ? "int" : glsl.kind;
  const shape = columns > 1 ? `mat${columns}x${rows}` : `vec${rows}`;
  const type: Type = {
    ...VOID,
    form: target ? "sampler" : "numbers",
    name,
    wgsl: rows > 1 ? `${shape}<${SCALARS[kind]}>` : SCALARS[kind],
    kind,
    rows,
    columns,
    count: rows * columns,
    gl: { ...glsl, code },
  };
  BUILT_IN_TYPES.set(name, type);
  if (columns > 1) BUILT_IN_TYPES.set(shape, type);
  if (!target) byShape.set(`${kind}${rows}${columns}`, type);
}

export function numeric(kind: ScalarKind, rows = 1, columns = 1): Type {
  return byShape.get(`${kind}${rows}${columns}`)!;
}

export const [FLOAT, INT, UINT, BOOL]: Type[] = (["float", "int", "uint", "bool"] as const)
  .map((kind) => numeric(kind));

export function isVectorOrScalar({ form, columns }: Type): boolean {
  return form === "numbers" && columns === 1;
}

function checkCount(count: number): number {
  if (count > MOST_NUMBERS) fault(`an array or a struct holds more than ${MOST_NUMBERS} values`);
  return count;
}

const arrays = new WeakMap<Type, Map<number, Type>>();

export function arrayOf(element: Type, length: number): Type {
  if (element === VOID) fault("an array cannot hold void");
  if (element.form === "array") fault("GLSL ES 3.00 has no arrays of arrays");
  const known = arrays.get(element) ?? new Map<number, Type>();
  const type = known.get(length) ?? {
    ...VOID,
    form: "array",
    name: `${element.name}[${length || ""}]`,
    wgsl: `array<${element.wgsl}, ${length}>`,
    count: checkCount(element.count * length),
    length,
    element,
  };
  arrays.set(element, known.set(length, type));
  return type;
}

export function structOf(name: string, wgsl: string, members: readonly Member[]): Type {
  const count = checkCount(members.reduce((sum, { type }) => sum + type.count, 0));
  return { ...VOID, form: "struct", name, wgsl, count, members };
}

/** A member's name in WGSL, where it may be a reserved word. */
export function memberName(name: string): string {
  return `m_${name}`;
}

/** The members, elements or columns of a type, each with the WGSL that selects it. */
export function partsOf(type: Type): { type: Type; path: string }[] {
  if (type.form === "struct") {
    return type.members.map(({ name, type }) => ({ type, path: `.${memberName(name)}` }));
  }
  const part = type.element ?? numeric(type.kind, type.rows);
  const length = type.element ? type.length : type.columns > 1 ? type.columns : 0;
  return Array.from({ length }, (_, i) => ({ type: part, path: `[${i}]` }));
}

/** The scalars and vectors that a variable is made of, in order. */
export function vectorsOf(type: Type, code: string): { type: Type; code: string }[] {
  const parts = partsOf(type);
  if (parts.length === 0) return [{ type, code }];
  return parts.flatMap((part) => vectorsOf(part.type, code + part.path));
}

/** Text that is equal for types which match between two stages. */
export function signatureOf({ name, element, length, members }: Type): string {
  if (element) return `${signatureOf(element)}[${length}]`;
  return name + members.map((member) => `(${signatureOf(member.type)} ${member.name})`).join("");
}

export function holdsSampler({ form, element, members }: Type): boolean {
  return form === "sampler" ||
    (element ? holdsSampler(element) : members.some(({ type }) => holdsSampler(type)));
}
