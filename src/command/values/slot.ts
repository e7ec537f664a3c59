import { type Fields, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { follow } from "../../shader/uniform_values.ts";
import type { Call } from "../scopes/call.ts";
import { Lookup } from "./dynamic.ts";

type Compute = (context: Fields, props: Fields, batchId: number) => unknown;

export function isDynamic(value: unknown): boolean {
  return typeof value === "function" || value instanceof Lookup;
}

export function hasDynamic(value: unknown): boolean {
  if (typeof value === "number") return false;
  if (Array.isArray(value)) return value.some(hasDynamic);
  return isPlain(value) ? Object.values(value).some(hasDynamic) : isDynamic(value);
}

/** The parts of a value that can be checked before any draw. The others are `undefined`. */
export function staticParts(value: unknown): unknown {
  if (!isPlain(value)) return hasDynamic(value) ? undefined : value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, staticParts(part)]));
}

function lookUp({ source, path }: Lookup<string, string>, call: Call): unknown {
  return source === "context" ? follow(call.context, path) : call.find(path);
}

/** One value of a spec, and the way to bring it up to date. */
export class Slot {
  /** The result of the last `evaluate`. */
  value: unknown = undefined;
  /** Set in a scope that lacks what it looks up. Each draw inside then evaluates it for itself. */
  deferred = false;
  readonly dynamic: boolean;
  /** Whether evaluating it may read the frame context. */
  readonly readsContext: boolean;
  /** Set for the commonest kind, a prop with no dots. */
  readonly key: string | undefined = undefined;
  readonly #lookup: Lookup<string, string> | undefined = undefined;
  readonly #compute: Compute | undefined = undefined;
  /** The dynamic parts of an array or an object, which are written into one copy of it. */
  readonly #parts: { key: string; slot: Slot }[] = [];

  /** `depth` counts the scopes around the command that it belongs to. */
  constructor(readonly template: unknown, readonly what: string, readonly depth: number) {
    this.dynamic = hasDynamic(template);
    if (!this.dynamic) this.value = template;
    else if (typeof template === "function") this.#compute = template as Compute;
    else if (template instanceof Lookup) {
      this.#lookup = template;
      if (template.source !== "context" && template.path.length === 1) this.key = template.path[0];
    } else {
      this.value = Array.isArray(template) ? [...template] : { ...template as Fields };
      for (const [key, part] of Object.entries(template as Fields)) {
        if (hasDynamic(part)) this.#parts.push({ key, slot: new Slot(part, what, depth) });
      }
    }
    this.readsContext = this.#compute !== undefined || this.#lookup?.source === "context" ||
      this.#parts.some(({ slot }) => slot.readsContext);
  }

  /** Whether it has, or may turn out to have, something at a path below it. */
  provides(path: readonly string[]): boolean {
    let value = this.template;
    for (const key of path) {
      if (isDynamic(value)) return true;
      value = follow(value, [key]);
    }
    return value !== undefined;
  }

  /** Whether a prop or a context value that it names is absent. */
  lacksInput(call: Call): boolean {
    if (this.#lookup) return lookUp(this.#lookup, call) === undefined;
    for (let i = 0; i < this.#parts.length; i++) {
      if (this.#parts[i].slot.lacksInput(call)) return true;
    }
    return false;
  }

  evaluate(call: Call): unknown {
    if (this.key !== undefined && call.props !== undefined) {
      const value = call.props[this.key];
      if (value !== undefined) return this.value = value;
    }
    const compute = this.#compute;
    if (compute) return this.value = compute(call.context, call.merged, call.batchId);
    if (this.#lookup) return this.value = this.#find(this.#lookup, call);
    const parts = this.#parts;
    for (let i = 0; i < parts.length; i++) {
      (this.value as Fields)[parts[i].key] = parts[i].slot.evaluate(call);
    }
    return this.value;
  }

  #find(lookup: Lookup<string, string>, call: Call): unknown {
    const { source, key } = lookup;
    const value = lookUp(lookup, call);
    if (value !== undefined) return value;
    fail(
      "missing-prop",
      `${
        source === "context" ? "context value" : "prop"
      } "${key}" is missing; ${this.what} needs it`,
    );
  }
}
