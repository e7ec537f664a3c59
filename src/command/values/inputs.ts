import type { Fields } from "../../diagnostics/checks.ts";
import { joinProps, propAt } from "./props.ts";

const NO_PROPS: Fields = Object.freeze({});

/** What dynamic values are worked out from: a call's arguments, and those of the scopes around it. */
export class Inputs {
  props: Fields | undefined = undefined;
  batchId = 0;
  #outer: Inputs | undefined = undefined;
  #joined: Fields | undefined = undefined;

  constructor(readonly context: Fields) {}

  take(outer: Inputs | undefined, props: Fields | undefined, batchId: number): void {
    this.#outer = outer;
    this.props = props;
    this.batchId = batchId;
    this.#joined = undefined;
  }

  /** A prop of the call, or else of the nearest scope that has it. */
  find(path: readonly string[]): unknown {
    const value = propAt(this.props, path);
    return value !== undefined ? value : this.#outer?.find(path);
  }

  /** Its own props over those of the scopes. A new object is made only if there are both. */
  get allProps(): Fields {
    if (this.#joined) return this.#joined;
    const { props } = this;
    const outer = this.#outer?.allProps ?? NO_PROPS;
    if (!props || outer === NO_PROPS || props === outer) return props ?? outer;
    return this.#joined = joinProps(props, outer);
  }
}
