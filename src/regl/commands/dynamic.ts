// regl's dynamic values, and the call that they are worked out from.

import { type Fields, isPlain, text } from "../../diagnostics/checks.ts";
import { behind } from "../resources/held.ts";

const SOURCES = ["prop", "context", "this"] as const;

let variables = 0;

/** What `regl.prop`, `regl.context` and `regl.this` return. It works in any instance. */
export class Variable {
  readonly id: number = variables++;
  readonly type: number;
  readonly data: string;
  readonly path: readonly string[];

  constructor(readonly source: typeof SOURCES[number], key: unknown) {
    this.type = SOURCES.indexOf(source) + 1;
    this.data = Object(key) === key ? text(key, "the key") : String(key);
    // A key is names between dots, and indices or quoted names between brackets.
    this.path = [...this.data.matchAll(/\[(["'])(.*?)\1\]|[^.[\]]+/g)].map(([name, , quoted]) =>
      quoted ?? name
    );
  }
}

/** A command's call that is under way. In a batch that degl runs, `items` has the props. */
export class Call {
  self: unknown = undefined;
  props: unknown = undefined;
  batchId = 0;
  items: readonly unknown[] | undefined = undefined;
  /** Differs from one call to the next. */
  serial = 0;
  /** The last of `items` that a value was worked out for. */
  reached = 0;

  constructor(readonly context: Fields) {}

  propsAt(index: number): unknown {
    return this.items ? this.items[index] ?? null : this.props;
  }
}

/** Works a value out. `index` is degl's count of the items in a batch. */
export type Reader = (index: number) => unknown;

function isFunction(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === "function" && behind(value) === value;
}

function follow(value: unknown, path: readonly string[]): unknown {
  for (let i = 0; i < path.length; i++) value = (value as Fields | undefined)?.[path[i]];
  return value;
}

/** Works a value out once in each call. */
export function once(call: Call, read: Reader): Reader {
  let [serial, value]: [number, unknown] = [-1, undefined];
  return (index) => {
    if (serial !== call.serial) value = read(index);
    serial = call.serial;
    return value;
  };
}

/**
 * The reader of a value, or `undefined` if it is not dynamic. The entries of an array may be, and
 * with `hasFields`, so may the fields of an object.
 */
export function readerOf(value: unknown, call: Call, hasFields = false): Reader | undefined {
  if (isFunction(value)) {
    const read: Reader = (index) =>
      value.call(call.self, call.context, call.propsAt(index), call.items ? index : call.batchId);
    // In a batch, regl calls a function only once unless it declares a parameter for the props.
    return value.length < 2 ? once(call, read) : (index) => read(call.reached = index);
  }
  if (value instanceof Variable) {
    const { source, path } = value;
    if (source === "prop") return (index) => follow(call.propsAt(call.reached = index), path);
    return () => follow(source === "this" ? call.self : call.context, path);
  }
  if (Array.isArray(value)) {
    if (!value.some((entry) => entry instanceof Variable || isFunction(entry))) return undefined;
    const entries = value.map((entry) => readerOf(entry, call) ?? (() => entry));
    return (index) => entries.map((read) => read(index));
  }
  if (!hasFields || !isPlain(value)) return undefined;
  const parts = Object.entries(value).flatMap(([key, field]) => {
    const read = readerOf(field, call);
    return read ? [{ key, read }] : [];
  });
  if (parts.length === 0) return undefined;
  const copy = { ...value };
  return (index) => {
    for (const { key, read } of parts) copy[key] = read(index);
    return copy;
  };
}

/** degl's value for a spec: `convert` of a fixed value, or a function that converts a dynamic one. */
export function specValue(
  value: unknown,
  call: Call,
  convert: (value: unknown) => unknown,
  hasFields = false,
): unknown {
  const read = readerOf(value, call, hasFields);
  return read
    ? (_context: unknown, _props: unknown, index: number) => convert(read(index))
    : convert(value);
}
