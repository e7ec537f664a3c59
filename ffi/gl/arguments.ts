// Turns what callers pass into what C may be given. Nothing here trusts a property that a caller
// could have redefined, and a check is never followed by the caller's code.

import { DeglError } from "../../src/diagnostics/error.ts";
import { show } from "../../src/diagnostics/wording.ts";

/** A browser would set GL's error flag. An error that says why is more use, and as safe. */
export function refuse(call: string, reason: string): never {
  throw new DeglError("unsafe-call", `Cannot call gl.${call}: ${reason}`);
}

function notNumber(value: unknown): number {
  if (typeof value === "boolean") return Number(value);
  throw new DeglError(
    "unsafe-call",
    `Cannot call GL: a number is needed, but ${show(value)} is given`,
  );
}

export function real(value: unknown): number {
  return typeof value === "number" ? value : notNumber(value);
}

export function int(value: unknown): number {
  return real(value) | 0;
}

export function uint(value: unknown): number {
  return real(value) >>> 0;
}

export function flag(value: unknown): number {
  return value ? 1 : 0;
}

/** A coordinate, kept far from where a driver's `x + width` would overflow. */
export function pixels(value: unknown): number {
  return Math.max(-(2 ** 24), Math.min(real(value), 2 ** 24)) | 0;
}

/** A size, a count or an offset. */
export function amount(call: string, what: string, value: unknown, max = 0x7fffffff): number {
  if (typeof value !== "number" || (value | 0) !== value || value < 0 || value > max) {
    refuse(call, `${what} must be a whole number from 0 to ${max}, but is ${show(value)}`);
  }
  return value | 0;
}

export function unknownEnum(call: string, what: string, value: unknown): never {
  refuse(
    call,
    `${what} cannot be ${typeof value === "number" ? `0x${value.toString(16)}` : show(value)}`,
  );
}

export function oneOf(
  call: string,
  what: string,
  value: unknown,
  allowed: readonly number[],
): number {
  return allowed.includes(value as number) ? value as number : unknownEnum(call, what, value);
}

function intrinsic<T>(prototype: object, key: PropertyKey): (self: unknown) => T {
  const getter = Object.getOwnPropertyDescriptor(prototype, key)!.get!;
  return (self) => getter.call(self);
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);
const [OF_TYPED, OF_DATA_VIEW] = [TYPED_ARRAY, DataView.prototype].map((prototype) => ({
  buffer: intrinsic<ArrayBuffer>(prototype, "buffer"),
  offset: intrinsic<number>(prototype, "byteOffset"),
  length: intrinsic<number>(prototype, "byteLength"),
}));
const bufferLength = intrinsic<number>(ArrayBuffer.prototype, "byteLength");

/** "Float32Array" and the like; `undefined` for anything but a typed array. */
export const typeOfArray: (value: unknown) => string | undefined = intrinsic(
  TYPED_ARRAY,
  Symbol.toStringTag,
);

/** A plain view of exactly the memory that a view or a buffer has now. */
export function memoryOf(call: string, data: unknown): Uint8Array {
  try {
    if (!ArrayBuffer.isView(data)) {
      return new Uint8Array(data as ArrayBuffer, 0, bufferLength(data));
    }
    const view = typeOfArray(data) ? OF_TYPED : OF_DATA_VIEW;
    return new Uint8Array(view.buffer(data), view.offset(data), view.length(data));
  } catch {
    refuse(
      call,
      `it needs a typed array or an ArrayBuffer that is not detached, but is given ${show(data)}`,
    );
  }
}

/** The part of a typed array that WebGL2's optional offset and length pick. A length of 0 is all. */
export function partOf(
  call: string,
  data: unknown,
  offset: unknown = 0,
  length: unknown = 0,
): unknown {
  if (offset === 0 && length === 0) return data;
  const type = typeOfArray(data) ?? refuse(call, "an offset or a length needs a typed array");
  const Type = (globalThis as Record<string, unknown>)[type] as Uint8ArrayConstructor;
  const { buffer, byteOffset, byteLength } = memoryOf(call, data);
  const held = byteLength / Type.BYTES_PER_ELEMENT;
  const start = amount(call, "the offset into the array", offset, held);
  const count = amount(call, "the length", length, held - start) || held - start;
  return new Type(buffer as ArrayBuffer, byteOffset + start * Type.BYTES_PER_ELEMENT, count);
}

type ListType = Float32ArrayConstructor | Int32ArrayConstructor | Uint32ArrayConstructor;

/** A typed array of the given type, or an array copied into one. */
export function listOf(
  call: string,
  values: unknown,
  Type: ListType,
): Float32Array | Int32Array | Uint32Array {
  if (typeOfArray(values) === Type.name) return values as Float32Array;
  if (!Array.isArray(values) && !typeOfArray(values)) {
    refuse(call, `it needs a list of numbers, but is given ${show(values)}`);
  }
  const source = values as unknown[];
  const list = new Type(amount(call, "the list's length", source.length, 1 << 20));
  for (let i = 0; i < list.length; i++) list[i] = real(source[i]);
  return list;
}

/** The real length of what `listOf` returned. */
export function lengthOf(list: ArrayBufferView): number {
  return OF_TYPED.length(list) / 4;
}

export function string(call: string, value: unknown): string {
  return typeof value === "string"
    ? value
    : refuse(call, `it needs a string, but is given ${show(value)}`);
}
