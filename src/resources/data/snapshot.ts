import { MAX_NESTING } from "../../diagnostics/bounds.ts";
import { isList, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { checkAttached } from "./numbers.ts";

/** Longer than any real list of values, and short enough to copy. */
const MAX_LENGTH = 2 ** 26;

/** A deep copy of arrays, typed arrays and object literals. Anything else is kept as it is. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_NESTING) fail("limit", "a value is nested too deeply, or contains itself");
  if (Array.isArray(value)) {
    if (value.length > MAX_LENGTH) {
      fail("limit", `an array of ${value.length} is too long; use a typed array`);
    }
    const copy = [];
    for (let i = 0; i < value.length; i++) copy.push(snapshot(value[i], depth + 1));
    return copy;
  }
  if (isList(value)) {
    checkAttached(value, "a typed array");
    // Node's Buffer has a `slice` of its own that does not copy.
    return Uint8Array.prototype.slice.call(value);
  }
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, snapshot(entry, depth + 1)]),
  );
}

/** Whether two values are the same, or are lists of one class with the same entries. */
export function sameData(a: unknown, b: unknown): boolean {
  if (!isList(a) || !isList(b)) return Object.is(a, b);
  if (a.length !== b.length || a.constructor !== b.constructor) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameData(a[i], b[i])) return false;
  return true;
}
