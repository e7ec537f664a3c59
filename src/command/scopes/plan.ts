import { MAX_SCOPE_DEPTH } from "../../diagnostics/bounds.ts";
import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Device } from "../../resources/device/device.ts";
import { targetOf } from "../../resources/framebuffers/framebuffer.ts";
import { type Target, WHOLE_TARGET } from "../../resources/device/target.ts";
import { keysOf } from "../../shader/uniform_values.ts";
import { BLOCKS, writeViewport } from "../../state/blocks.ts";
import { FlatState } from "../../state/flat_state.ts";
import { Call } from "./call.ts";
import type { Holdings } from "../holdings.ts";
import { Slot } from "../values/slot.ts";
import type { Spec } from "../spec.ts";

/** A value's slot, and the plan that it belongs to. */
export interface Source {
  slot: Slot;
  plan: Plan;
  /** Where the value is below the slot's. */
  path: readonly string[];
}

type Table = "uniforms" | "attributes" | "parameters";

/** The state outside all scopes. */
const DEFAULTS = new FlatState();

/**
 * A command as it is used inside one particular chain of scopes. What it inherits is the same at
 * every call there, so that is worked out once.
 */
export class Plan {
  readonly depth: number;
  readonly call: Call;
  readonly state: FlatState;
  readonly uniforms: Map<string, Slot>;
  readonly attributes: Map<string, Slot>;
  readonly parameters: Map<string, Slot>;
  /** Whether its context values, target, viewport and state are the same for all props. */
  readonly isFixed: boolean;
  /** From `enter` to `leave`. */
  active = false;
  readonly #context: Slot[];
  readonly #blocks: Slot[];
  readonly #framebuffer: Slot | undefined;
  readonly #viewport: Slot | undefined;
  readonly #box: Float64Array | undefined;
  /** Where new state is put together; only a plan with state of its own has it. */
  readonly #draft: Float64Array | undefined;
  #inheritedStamp = 0;
  #outerTarget: Target;
  #outerViewport: Float64Array = WHOLE_TARGET;
  readonly #outerContext: unknown[] = [];

  constructor(
    readonly device: Device,
    readonly spec: Spec,
    readonly holdings: Holdings,
    readonly parent: Plan | undefined,
  ) {
    const depth = this.depth = parent ? parent.depth + 1 : 0;
    if (depth > MAX_SCOPE_DEPTH) fail("limit", `more than ${MAX_SCOPE_DEPTH} scopes are open`);
    const table = (entries: Spec["uniforms"], kind?: string): Map<string, Slot> => {
      const slots = new Map<string, Slot>();
      for (const [name, value] of entries) {
        slots.set(name, new Slot(value, kind ? `${kind} "${name}"` : name, depth));
      }
      return slots;
    };
    this.call = new Call(device.context, parent?.call);
    this.uniforms = table(spec.uniforms, "uniform");
    this.attributes = table(spec.attributes, "attribute");
    this.parameters = table(spec.parameters);
    this.#context = spec.context.map(([name, value]) => new Slot(value, `context.${name}`, depth));
    this.#blocks = spec.dynamicState.map(([name, value]) => new Slot(value, name, depth));
    if (spec.framebuffer !== undefined) {
      this.#framebuffer = new Slot(spec.framebuffer, "framebuffer", depth);
    }
    if (spec.viewport !== undefined) {
      this.#viewport = new Slot(spec.viewport, "viewport", depth);
      this.#box = new Float64Array(4);
    }
    const hasState = spec.fixedState.length > 0 || this.#blocks.length > 0;
    this.state = hasState ? new FlatState() : parent?.state ?? DEFAULTS;
    if (hasState) this.#draft = this.state.values.slice();
    this.#outerTarget = device.target;
    this.isFixed = ![...this.#context, ...this.#blocks, this.#framebuffer, this.#viewport].some((
      slot,
    ) => slot?.dynamic);
  }

  /** The nearest command's value for a key of the spec. */
  inherited<Key extends "vert" | "frag" | "merge" | "deriveShaders">(key: Key): Spec[Key] {
    return this.spec[key] ?? this.parent?.inherited(key) as Spec[Key];
  }

  find(table: Table, name: string): Source | undefined {
    const slot = this[table].get(name);
    return slot ? { slot, plan: this, path: [] } : this.parent?.find(table, name);
  }

  /** Finds `"a[0].b"` under that name, or inside `"a[0]"` or `"a"`. */
  findUniform(name: string, keys = keysOf(name)): Source | undefined {
    for (const [key, path] of keys) {
      const slot = this.uniforms.get(key);
      if (slot?.provides(path)) return { slot, plan: this, path };
    }
    return this.parent?.findUniform(name, keys);
  }

  /** Puts its context values, target, viewport and state into effect. `leave` must follow. */
  enter(props: Fields | undefined, batchId: number): void {
    const { device, call } = this;
    this.active = true;
    call.begin(props, batchId);
    this.#outerTarget = device.target;
    this.#outerViewport = device.viewport;
    if (this.#context.length > 0) this.#extendContext();
    else this.#aim();
    if (this.#draft) this.#updateState(this.#draft);
  }

  /** Evaluates the rest, for the commands inside a scope. */
  evaluateAll(): void {
    this.uniforms.forEach(evaluateSlot, this.call);
    this.attributes.forEach(evaluateSlot, this.call);
    this.parameters.forEach(evaluateSlot, this.call);
  }

  leave(): void {
    const { device, spec } = this;
    for (let i = 0; i < this.#context.length; i++) {
      device.context[spec.context[i][0]] = this.#outerContext[i];
    }
    device.target = this.#outerTarget;
    device.viewport = this.#outerViewport;
    this.call.begin(undefined, 0);
    this.active = false;
  }

  #extendContext(): void {
    const { context } = this.device;
    const names = this.spec.context;
    for (let i = 0; i < names.length; i++) this.#outerContext[i] = context[names[i][0]];
    // Context values see the command's own target, unless the target may depend on them.
    const aimLast = this.#framebuffer?.readsContext || this.#viewport?.readsContext;
    if (!aimLast) this.#aim();
    for (let i = 0; i < names.length; i++) {
      context[names[i][0]] = this.#context[i].evaluate(this.call);
    }
    if (aimLast) this.#aim();
  }

  #aim(): void {
    const { device } = this;
    if (this.#framebuffer) {
      device.target = targetOf(this.#framebuffer.evaluate(this.call), device);
      device.viewport = WHOLE_TARGET;
    }
    if (this.#viewport && this.#box) {
      const value = this.#viewport.evaluate(this.call);
      this.#box.set(device.viewport);
      if (value !== undefined) writeViewport(value, this.#box, "viewport");
      device.viewport = this.#box;
    }
  }

  #updateState(draft: Float64Array): void {
    const inherited = this.parent?.state ?? DEFAULTS;
    const blocks = this.#blocks;
    if (blocks.length === 0 && inherited.stamp === this.#inheritedStamp) return;
    draft.set(inherited.values);
    const { fixedState } = this.spec;
    for (let i = 0; i < fixedState.length; i += 2) draft[fixedState[i]] = fixedState[i + 1];
    for (let i = 0; i < blocks.length; i++) {
      const value = blocks[i].evaluate(this.call);
      if (value !== undefined) BLOCKS[blocks[i].what](value, draft, blocks[i].what);
    }
    this.state.assign(draft);
    this.#inheritedStamp = inherited.stamp;
  }
}

function evaluateSlot(this: Call, slot: Slot): void {
  if (slot.dynamic && !(slot.deferred = slot.lacksInput(this))) slot.evaluate(this);
}
