// Copies what a dynamic function returns, because it may use the same array or object next time.

import { MAX_NESTING } from "../../diagnostics/bounds.ts";
import { type Fields, isList, isPlain, type List } from "../../diagnostics/checks.ts";
import { sameData, snapshot } from "../../resources/data/snapshot.ts";
import { Tracked } from "../../resources/resource.ts";

/** What a value of a spec is for, which decides how much of a function's result is copied. */
export type Purpose = "uniform" | "geometry" | "setting" | "context";

/**
 * The entries that are copied of one result. The rest stays shared: a result may lead to any amount
 * of the user's other data, which no draw could use.
 */
const MOST_ENTRIES: Record<Purpose, number> = {
  uniform: 2 ** 16,
  geometry: 2 ** 28,
  setting: 2 ** 8,
  context: 2 ** 12,
};

type TypedArray = Float32Array;

function typeOf(list: List): Float32ArrayConstructor {
  return (globalThis as Fields)[
    (list as TypedArray)[Symbol.toStringTag]
  ] as Float32ArrayConstructor;
}

/** A list of numbers, or of such lists, with no subclass and no other properties. */
function isNumbers(value: unknown, depth = 0): boolean {
  if (!isList(value) || value.length === 0 || value.length > MOST_ENTRIES.context) return false;
  if (!Array.isArray(value)) return value.constructor === typeOf(value);
  return value.constructor === Array && Object.keys(value).length === value.length &&
    value.every((entry) => typeof entry === "number" || (depth < 1 && isNumbers(entry, 1)));
}

/** The names of an object's own properties, and of the getters that its class gives it. */
function readableKeys(instance: object): string[] {
  const keys = Object.keys(instance);
  let owner = Object.getPrototypeOf(instance);
  for (; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (
      const [key, { get, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(owner))
    ) {
      if (get || enumerable) keys.push(key);
    }
  }
  return keys;
}

/** Makes the copies of one function's results. */
export class ResultCopy {
  /** A flat list is copied into the same one each time, so that it allocates nothing. */
  #flat: unknown[] | TypedArray = [];
  #room = 0;
  /** The objects that are being copied, for noticing one that contains itself. */
  #path: object[] = [];

  /** The context value that the user has now, and what it was copied from. */
  #lent: { original: List; copy: List; untouched: unknown } | undefined;

  constructor(readonly purpose: Purpose) {}

  /** The copy is good until the next call. Only that of a context value is the user's to keep. */
  of(result: unknown): unknown {
    if (typeof result !== "object" || result === null) return result;
    this.#room = MOST_ENTRIES[this.purpose];
    if (this.purpose === "context") {
      // A context value may be any object of the user's, which must stay that very object.
      if (!isNumbers(result)) return result;
      const copy = snapshot(result) as List;
      this.#lent = { original: result as List, copy, untouched: snapshot(result) };
      return copy;
    }
    if (isList(result) && this.#copyFlat(result)) return this.#flat;
    this.#path = [];
    return this.#copy(result, this.purpose === "uniform");
  }

  /** Passes on to a function's own list what the user has changed in its copy in the context. */
  writeBack(): void {
    if (!this.#lent) return;
    const { original, copy, untouched } = this.#lent;
    this.#lent = undefined;
    if (sameData(copy, untouched)) return;
    for (let i = 0; i < copy.length; i++) Reflect.set(original, i, copy[i]);
    if (Array.isArray(original)) Reflect.set(original, "length", copy.length);
  }

  #copyFlat(list: List): boolean {
    const { length } = list;
    if (length === 0 || length > this.#room) return false;
    if (!Array.isArray(list)) {
      const Type = typeOf(list);
      if (this.#flat.constructor !== Type || this.#flat.length !== length) {
        this.#flat = new Type(length);
      }
      (this.#flat as TypedArray).set(list as TypedArray);
      return true;
    }
    if (!Array.isArray(this.#flat) || this.#flat.length !== length) this.#flat = [];
    const flat = this.#flat;
    for (let i = 0; i < length; i++) {
      if (typeof list[i] !== "number") return false;
      flat[i] = list[i];
    }
    return true;
  }

  /** A struct may be an instance of a class. Instances inside that one are not copied. */
  #copy(value: unknown, takesInstances: boolean): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (this.#path.length > MAX_NESTING || this.#path.includes(value)) return value;
    const isInstance = takesInstances && !isPlain(value) && !(value instanceof Tracked) &&
      Object.prototype.toString.call(value) === "[object Object]";
    const keys = isInstance ? readableKeys(value) : isPlain(value) ? Object.keys(value) : undefined;
    const length = isList(value) ? value.length : keys?.length ?? 0;
    if (length === 0 || length > this.#room) return value;
    this.#room -= length;
    if (!keys && !Array.isArray(value)) return new (typeOf(value as List))(value as TypedArray);

    this.#path.push(value);
    const copy = keys
      ? this.#copyMembers(value as Fields, keys, takesInstances && !isInstance)
      : this.#copyEntries(value as List, takesInstances);
    this.#path.pop();
    return copy;
  }

  #copyEntries(list: List, takesInstances: boolean): unknown[] {
    const copy = [];
    for (let i = 0; i < list.length; i++) copy.push(this.#copy(list[i], takesInstances));
    return copy;
  }

  #copyMembers(source: Fields, keys: readonly string[], takesInstances: boolean): Fields {
    const copy: Fields = Object.create(null);
    for (const key of new Set(keys)) {
      try {
        copy[key] = this.#copy(source[key], takesInstances);
      } catch (error) {
        // A getter that throws is an error only for a shader that reads it.
        Object.defineProperty(copy, key, {
          enumerable: true,
          get(): never {
            throw error;
          },
        });
      }
    }
    return copy;
  }
}
