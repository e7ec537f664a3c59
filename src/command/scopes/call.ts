import type { Fields } from "../../diagnostics/checks.ts";
import { follow } from "../../shader/uniform_values.ts";

const NO_PROPS: Fields = Object.freeze({});

/** The arguments of the call that a command is in, linked to those of the enclosing scopes. */
export class Call {
  props: Fields | undefined = undefined;
  batchId = 0;
  #merged: Fields | undefined = undefined;

  constructor(readonly context: Fields, readonly parent?: Call) {}

  begin(props: Fields | undefined, batchId: number): void {
    this.props = props;
    this.batchId = batchId;
    this.#merged = undefined;
  }

  find(path: readonly string[]): unknown {
    const value = follow(this.props, path);
    return value !== undefined ? value : this.parent?.find(path);
  }

  /** Its own props over those of the scopes. A new object is made only if there are both. */
  get merged(): Fields {
    if (this.#merged) return this.#merged;
    const { props } = this;
    const outer = this.parent?.merged ?? NO_PROPS;
    if (!props || outer === NO_PROPS) return props ?? outer;
    const merged = { ...outer, ...props };
    for (const key in outer) if (merged[key] === undefined) merged[key] = outer[key];
    // An instance of a class keeps its getters and methods.
    const prototype = Object.getPrototypeOf(props);
    if (prototype !== Object.prototype) Object.setPrototypeOf(merged, prototype);
    return this.#merged = merged;
  }
}
