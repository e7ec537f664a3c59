import { type Fields, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { follow } from "../../shader/uniform_values.ts";
import { Lookup } from "./dynamic.ts";
import type { Inputs } from "./inputs.ts";
import { propNamed } from "./props.ts";
import { type Purpose, ResultCopy } from "./result_copy.ts";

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

function lookUp({ source, path }: Lookup<string, string>, inputs: Inputs): unknown {
  return source === "context" ? follow(inputs.context, path) : inputs.find(path);
}

/** One value of a spec, such as a uniform, and what it is in the current call. */
export class Slot {
  /** What `keep` last stored; for a value that is not dynamic, the value itself. */
  value: unknown = undefined;
  /** Counts the calls of `keep`, so that a reader can tell that `value` is one that it has seen. */
  version = 0;
  /** Set in a scope that lacks a prop which it names. Each draw inside then evaluates it. */
  deferred = false;
  readonly dynamic: boolean;
  /** Whether evaluating it may read the frame context. */
  readonly readsContext: boolean;
  /** Set for the commonest kind, a prop with no dots, which is tried as a plain property first. */
  readonly key: string | undefined = undefined;
  readonly #lookup: Lookup<string, string> | undefined = undefined;
  readonly #compute: Compute | undefined = undefined;
  #copy: ResultCopy | undefined = undefined;
  /** The dynamic parts of an array or an object, which are written into one copy of it. */
  readonly #parts: { key: string; slot: Slot }[] = [];

  /** `template` is the value as the spec has it, and `what` is its name in messages. */
  constructor(readonly template: unknown, readonly what: string, readonly purpose: Purpose) {
    this.dynamic = hasDynamic(template);
    if (!this.dynamic) this.value = template;
    else if (typeof template === "function") this.#compute = template as Compute;
    else if (template instanceof Lookup) {
      this.#lookup = template;
      const { source, path } = template;
      // On a Map, the property "size" would hide an entry of that name.
      if (source !== "context" && path.length === 1 && !(path[0] in Map.prototype)) {
        this.key = path[0];
      }
    } else {
      this.value = Array.isArray(template) ? [...template] : { ...template as Fields };
      for (const [key, part] of Object.entries(template as Fields)) {
        if (hasDynamic(part)) this.#parts.push({ key, slot: new Slot(part, what, purpose) });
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
  lacksInput(inputs: Inputs): boolean {
    if (this.#lookup) return lookUp(this.#lookup, inputs) === undefined;
    for (let i = 0; i < this.#parts.length; i++) {
      if (this.#parts[i].slot.lacksInput(inputs)) return true;
    }
    return false;
  }

  /**
   * Works the value out, for a caller that is done with it before any other function runs. `turn`
   * is for `propNamed`.
   */
  evaluate(inputs: Inputs, turn = -1): unknown {
    if (this.key !== undefined && inputs.props !== undefined) {
      const value = propNamed(inputs.props, this.key, turn);
      if (value !== undefined) return value;
    }
    return this.#evaluateAnyKind(inputs);
  }

  /** Works the value out and stores it in `value`, with a copy in place of a function's result. */
  keep(inputs: Inputs): unknown {
    const value = this.evaluate(inputs);
    this.version++;
    return this.value = this.#compute
      ? (this.#copy ??= new ResultCopy(this.purpose)).of(value)
      : value;
  }

  /** Goes after a context value's use; see `ResultCopy.writeBack`. */
  writeBack(): void {
    this.#copy?.writeBack();
    for (let i = 0; i < this.#parts.length; i++) this.#parts[i].slot.writeBack();
  }

  #evaluateAnyKind(inputs: Inputs): unknown {
    const compute = this.#compute;
    if (compute) return compute(inputs.context, inputs.allProps, inputs.batchId);
    if (this.#lookup) return this.#find(this.#lookup, inputs);
    const parts = this.#parts;
    for (let i = 0; i < parts.length; i++) {
      (this.value as Fields)[parts[i].key] = parts[i].slot.keep(inputs);
    }
    return this.value;
  }

  #find(lookup: Lookup<string, string>, inputs: Inputs): unknown {
    const value = lookUp(lookup, inputs);
    if (value !== undefined) return value;
    const kind = lookup.source === "context" ? "context value" : "prop";
    fail("missing-prop", `${kind} "${lookup.key}" is missing; ${this.what} needs it`);
  }
}
