// Lays plain values out as a WGSL type wants them.

import { roundUp } from "../round_up.ts";
import type { ArrayInfo, StructInfo, TypeInfo } from "./wgsl_reflect.ts";
import { fields, isList, type List, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { checkSize } from "../../resources/device/allocation.ts";
import { Words, writeValue } from "../../shader/uniform_values.ts";

const KINDS = { f: "float", i: "int", u: "uint" } as const;

/** The array that has no size in the shader, which is the type itself or its last member; and where that starts. */
export function openEnd(
  type: TypeInfo,
): { offset: number; stride: number; member?: string } | undefined {
  const last = type.isStruct ? (type as StructInfo).members.at(-1)! : undefined;
  const { isArray, count, stride } = (last?.type ?? type) as ArrayInfo;
  return isArray && !count ? { offset: last?.offset ?? 0, stride, member: last?.name } : undefined;
}

/** The bytes that a buffer needs for a type. An array with no size counts as one element. */
export function leastSize(type: TypeInfo): number {
  const open = openEnd(type);
  const alignment = type.isStruct ? (type as StructInfo).align : 4;
  return open ? roundUp(open.offset + open.stride, alignment) : type.size;
}

/** The shape of a scalar, a vector or a matrix. */
function numbersOf(
  type: TypeInfo,
  what: string,
): { name: string; kind: "float" | "int" | "uint"; rows: number; columns: number } {
  const name = type.getTypeName();
  const [, columns = 1, rows = 1, kind] =
    /^(?:mat(\d)x|vec|atomic)?(\d)?<?([fiu])(?:32>?)?$/.exec(name) ??
      fail("unsupported", `${what} is a ${name}, which takes no plain values; give a buffer`);
  return { name, kind: KINDS[kind as "f"], rows: Number(rows), columns: Number(columns) };
}

/** An array's elements. Those that are vectors or matrices may also be given in one flat list. */
function elementsOf(value: unknown, { format }: ArrayInfo, what: string): List {
  if (!isList(value)) reject(what, "a list", value);
  if (format.isStruct || format.isArray || typeof value[0] !== "number") return value;
  const { name, rows, columns } = numbersOf(format, what);
  const each = rows * columns;
  if (each === 1) return value;
  if (value.length % each !== 0) {
    fail(
      "invalid-value",
      `${what} needs ${each} numbers for each ${name}, but has ${value.length}`,
    );
  }
  return Array.from(
    { length: value.length / each },
    (_, i) => Array.prototype.slice.call(value, i * each, (i + 1) * each),
  );
}

function writeNumbers(value: unknown, type: TypeInfo, out: Words, at: number, what: string): void {
  const shape = numbersOf(type, what);
  const { rows, columns } = shape;
  const tight = new Words(rows * columns);
  const glsl = { ...shape, target: 0, shadow: false };
  writeValue(
    value,
    { name: "", driverName: "", type: glsl, isArray: false, size: 1, declaredSize: 1 },
    tight,
    0,
    what,
  );
  // A column of three numbers takes the room of four.
  const step = rows === 3 ? 4 : rows;
  tight.ints.forEach((word, i) => out.ints[at / 4 + Math.floor(i / rows) * step + i % rows] = word);
}

function write(value: unknown, type: TypeInfo, out: Words, at: number, path: string): void {
  const what = `binding "${path}"`;
  if (value === undefined) fail("missing-uniform", `${what} has no value`);
  if (type.isStruct) {
    const { members } = type as StructInfo;
    const given = fields(value, members.map(({ name }) => name), what);
    for (const { name, type, offset } of members) {
      write(given[name], type, out, at + offset, `${path}.${name}`);
    }
  } else if (type.isArray) {
    const { count, stride, format } = type as ArrayInfo;
    const elements = elementsOf(value, type as ArrayInfo, what);
    if (count && elements.length > count) {
      fail("invalid-value", `${what} holds ${count} elements, but is given ${elements.length}`);
    }
    for (let i = 0; i < elements.length; i++) {
      write(elements[i], format, out, at + i * stride, `${path}[${i}]`);
    }
  } else writeNumbers(value, type, out, at, what);
}

/** An array that is given too few elements ends with zeros. */
export function pack(value: unknown, type: TypeInfo, name: string): Uint8Array {
  const open = openEnd(type);
  let size = leastSize(type);
  const list = open?.member ? (value as Record<string, unknown> | null)?.[open.member] : value;
  if (open && isList(list)) {
    const array = open.member ? (type as StructInfo).members.at(-1)!.type : type;
    const { length } = elementsOf(list, array as ArrayInfo, `binding "${name}"`);
    if (length === 0) fail("invalid-value", `binding "${name}" needs at least one element`);
    size = Math.max(size, open.offset + length * open.stride);
  }
  checkSize(size);
  const out = new Words(Math.ceil(size / 4));
  write(value, type, out, 0, name);
  return new Uint8Array(out.ints.buffer);
}
