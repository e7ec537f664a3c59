// Rules for values that users pass. Each returns the value narrowed, and allocates only to fail.

import { fail } from "./error.ts";
import { show, suggest } from "./wording.ts";

export type Fields = Record<string, unknown>;
export type List = ArrayLike<unknown>;

export const MAX_INT = 0x7fffffff;

export function reject(what: string, expected: string, value: unknown): never {
  fail("invalid-value", `${what} must be ${expected}, but is ${show(value)}`);
}

/** An array or a typed array. */
export function isList(value: unknown): value is List {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** An object literal, as opposed to an array, a resource or any other class's instance. */
export function isPlain(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function record(value: unknown, what: string): Fields {
  if (typeof value !== "object" || value === null || isList(value) || value instanceof Promise) {
    reject(what, "an object", value);
  }
  return value as Fields;
}

/** An object with none but the given keys. */
export function fields(
  value: unknown,
  keys: readonly string[],
  what: string,
  advice?: Readonly<Record<string, string>>,
): Fields {
  for (const key in record(value, what)) {
    if (!keys.includes(key)) {
      // The keys of a resource that is given in place of options are not the user's.
      const { kind, destroy } = value as Fields;
      if (typeof kind === "string" && destroy) {
        fail("unknown-key", `${what} must be an object with ${keys.join(", ")}, but is a ${kind}`);
      }
      const hint = advice && Object.hasOwn(advice, key) ? `; ${advice[key]}` : suggest(key, keys);
      fail("unknown-key", `unknown key ${show(key)} in ${what}${hint}`);
    }
  }
  return value as Fields;
}

/** The table's entry for a name. */
export function choice<T>(value: unknown, table: Readonly<Record<string, T>>, what: string): T {
  if ((typeof value === "string" || typeof value === "number") && Object.hasOwn(table, value)) {
    return table[value];
  }
  fail("invalid-value", `${what} cannot be ${show(value)}${suggest(value, Object.keys(table))}`);
}

export function integer(value: unknown, what: string, min = 0, max = MAX_INT): number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    reject(what, `a whole number from ${min} to ${max}`, value);
  }
  return value as number;
}

/** A whole number that is bounded by the device or by degl, not by its meaning. */
export function withinLimit(
  value: unknown,
  what: string,
  min: number,
  limit: number,
  limitName: string,
): number {
  if (Number.isInteger(value) && (value as number) > limit) {
    fail("limit", `${what} is ${value}, but the limit is ${limit} (${limitName})`);
  }
  return integer(value, what, min, limit);
}

export function finite(value: unknown, what: string): number {
  if (!Number.isFinite(value)) reject(what, "a finite number", value);
  return value as number;
}

export function boolean(value: unknown, what: string): boolean {
  if (typeof value !== "boolean") reject(what, "true or false", value);
  return value;
}

export function text(value: unknown, what: string): string {
  if (typeof value !== "string") reject(what, "a string", value);
  return value;
}

export function callable(value: unknown, what: string): void {
  if (typeof value !== "function") reject(what, "a function", value);
}

/** Exactly `length` finite numbers. */
export function vector(value: unknown, length: number, what: string): ArrayLike<number> {
  let valid = isList(value) && value.length === length;
  for (let i = 0; valid && i < length; i++) valid = Number.isFinite((value as List)[i]);
  if (!valid) reject(what, `${length} finite numbers`, value);
  return value as ArrayLike<number>;
}

/** Applies a rule unless the value was left out. */
export function optional<T>(
  value: unknown,
  rule: (value: unknown, what: string) => T,
  what: string,
): T | undefined {
  return value === undefined ? undefined : rule(value, what);
}

/** Refuses the result of an async scope body, whose later draws would miss the scope. */
export function synchronous(result: unknown): void {
  if (result instanceof Promise) {
    fail("invalid-value", "the body returned a promise, but a scope ends when its body returns");
  }
}
