import { type Fields, isList } from "../../diagnostics/checks.ts";
import type { Device } from "../../resources/device/device.ts";
import { arraysAround, follow, isWithin, keysOf } from "../../shader/uniform_values.ts";
import { FlatState } from "../../state/flat_state.ts";
import type { Spec } from "../spec.ts";
import type { Inputs } from "../values/inputs.ts";
import type { Slot } from "../values/slot.ts";
import type { Call } from "./call.ts";

/** A value's slot, and the plan of the command that gives it. */
export interface Source {
  slot: Slot;
  plan: Plan;
  /** Where the value is below the slot's. */
  path: readonly string[];
}

type Table = "uniforms" | "attributes" | "parameters";
type InheritedKey = "vert" | "frag" | "merge" | "deriveShaders" | "feedback" | "trim";

/** The state outside all scopes. */
const DEFAULTS = new FlatState();

/**
 * A command in one particular chain of scopes. It knows where each inherited value comes from,
 * which is the same at every call there. The values themselves are in the `Call`s.
 */
export class Plan {
  readonly device: Device;
  /** The scopes around it. */
  readonly depth: number;
  /** Its own state over the inherited state, as of its last call. */
  readonly state: FlatState;
  readonly #outerInputs: Inputs | undefined;
  readonly #inheritedState: FlatState;
  /** The version of the inherited state that `state` was made from. */
  #inheritedVersion = 0;

  /** `fingerprint` is a hash of the chain, by which `PlanBudget` knows it again. */
  constructor(
    readonly call: Call,
    readonly parent: Plan | undefined,
    readonly fingerprint: number,
  ) {
    this.device = call.holdings.device;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#outerInputs = parent?.call.inputs;
    this.#inheritedState = parent?.state ?? DEFAULTS;
    this.state = call.hasState ? new FlatState() : this.#inheritedState;
  }

  /** Begins its call, and brings `state` up to date. The call's `end` must follow, even a throw. */
  enter(props: Fields | undefined, batchId: number): void {
    const { call } = this;
    call.begin(this.#outerInputs, props, batchId);
    const { version, values } = this.#inheritedState;
    if (!call.hasState || (!call.hasDynamicState && version === this.#inheritedVersion)) return;
    this.state.assign(call.stateOver(values));
    this.#inheritedVersion = version;
  }

  /** Its call's inputs with other props, for a draw that needs no more of `enter`. */
  inputsWith(props: Fields): Inputs {
    this.call.inputs.take(this.#outerInputs, props, 0);
    return this.call.inputs;
  }

  /** The nearest plan, this one included, whose spec has a key. */
  giverOf(key: InheritedKey): Plan | undefined {
    return this.call.spec[key] !== undefined ? this : this.parent?.giverOf(key);
  }

  inherited<Key extends InheritedKey>(key: Key): Spec[Key] | undefined {
    return this.giverOf(key)?.call.spec[key];
  }

  find(table: Table, name: string): Source | undefined {
    const slot = this.call[table].get(name);
    return slot ? { slot, plan: this, path: [] } : this.parent?.find(table, name);
  }

  /** Finds `"a[0].b"` under that name, or inside `"a[0]"` or `"a"`. */
  findUniform(name: string, keys = keysOf(name)): Source | undefined {
    for (const [key, path] of keys) {
      const slot = this.call.uniforms.get(key);
      if (slot?.provides(path)) return { slot, plan: this, path };
    }
    return this.parent?.findUniform(name, keys);
  }

  /** Whether a uniform is given, whole or in part. */
  gives(name: string): boolean {
    return this.findUniform(name) !== undefined || this.#hasKeyWithin(name);
  }

  /** Whether a uniform is, or is inside, an element that is absent from an array which is given. */
  leavesOut(name: string): boolean {
    return arraysAround(name).some(([array, element]) => {
      const whole = this.findUniform(array);
      const isGiven = whole
        ? isList(follow(whole.slot.template, whole.path))
        : this.#hasKeyWithin(array);
      return isGiven && !this.gives(element);
    });
  }

  #hasKeyWithin(name: string): boolean {
    for (const key of this.call.uniforms.keys()) if (isWithin(key, name)) return true;
    return this.parent !== undefined && this.parent.#hasKeyWithin(name);
  }
}
