import type { Fields } from "../../diagnostics/checks.ts";
import type { Device } from "../../resources/device/device.ts";
import { WHOLE_TARGET } from "../../resources/device/target.ts";
import { targetOf } from "../../resources/framebuffers/target_choice.ts";
import { BLOCKS, writeViewport } from "../../state/blocks.ts";
import type { Holdings } from "../holdings.ts";
import type { Entries, Spec } from "../spec.ts";
import { Inputs } from "../values/inputs.ts";
import type { Purpose } from "../values/result_copy.ts";
import { Slot } from "../values/slot.ts";

/**
 * A command's call that is under way: its props, the values worked out from them, and its effect on
 * the target and the frame context. The object serves one call after another. A command that is
 * called inside its own scope has one for each `level`, so the inner call leaves the outer's alone.
 */
export class Call {
  readonly inputs: Inputs;
  readonly uniforms: ReadonlyMap<string, Slot>;
  readonly attributes: ReadonlyMap<string, Slot>;
  readonly parameters: ReadonlyMap<string, Slot>;
  readonly feedback: ReadonlyMap<string, Slot> | undefined;
  /** Whether it has state of its own, and whether any of that is dynamic. */
  readonly hasState: boolean;
  readonly hasDynamicState: boolean;
  /** Whether its context values, target, viewport and state are the same for all props. */
  readonly hasFixedSettings: boolean;
  readonly #device: Device;
  /** Its dynamic uniforms, attributes and parameters. */
  readonly #values: Slot[] = [];
  readonly #context: Slot[];
  readonly #blocks: Slot[];
  readonly #framebuffer: Slot | undefined;
  readonly #viewport: Slot | undefined;
  readonly #box: Float64Array | undefined;
  #state: Float64Array | undefined = undefined;
  /** What its context values have replaced. */
  readonly #outerContext: unknown[] = [];

  constructor(readonly spec: Spec, readonly holdings: Holdings, readonly level: number) {
    this.#device = holdings.device;
    this.inputs = new Inputs(holdings.device.context);
    this.uniforms = this.#slotsOf(spec.uniforms, "uniform", "uniform");
    this.attributes = this.#slotsOf(spec.attributes, "geometry", "attribute");
    this.parameters = this.#slotsOf(spec.parameters, "geometry");
    this.feedback = spec.feedback && this.#slotsOf(spec.feedback, "setting", "feedback");
    this.#context = spec.context.map(([name, value]) =>
      new Slot(value, `context.${name}`, "context")
    );
    this.#blocks = spec.dynamicState.map(([name, value]) => new Slot(value, name, "setting"));
    if (spec.framebuffer !== undefined) {
      this.#framebuffer = new Slot(spec.framebuffer, "framebuffer", "setting");
    }
    if (spec.viewport !== undefined) {
      this.#viewport = new Slot(spec.viewport, "viewport", "setting");
      this.#box = new Float64Array(4);
    }
    this.hasDynamicState = this.#blocks.length > 0;
    this.hasState = this.hasDynamicState || spec.fixedState.length > 0;
    this.hasFixedSettings = !this.hasDynamicState && !this.#framebuffer?.dynamic &&
      !this.#viewport?.dynamic && !this.#context.some((slot) => slot.dynamic);
  }

  #slotsOf(entries: Entries, purpose: Purpose, kind?: string): ReadonlyMap<string, Slot> {
    const slots = new Map<string, Slot>();
    for (const [name, value] of entries) {
      const slot = new Slot(value, kind ? `${kind} "${name}"` : name, purpose);
      slots.set(name, slot);
      if (slot.dynamic) this.#values.push(slot);
    }
    return slots;
  }

  /** Whether a dynamic uniform, attribute or parameter is its own. */
  owns(slot: Slot): boolean {
    return this.#values.includes(slot);
  }

  /** Puts its context values, target and viewport into effect. `end` must follow, even a throw. */
  begin(outer: Inputs | undefined, props: Fields | undefined, batchId: number): void {
    this.inputs.take(outer, props, batchId);
    this.#device.targets.openScope();
    if (this.#context.length > 0) this.#extendContext();
    else if (this.#framebuffer || this.#viewport) this.#aim();
  }

  end(): void {
    const { context, targets } = this.#device;
    for (let i = 0; i < this.#context.length; i++) {
      context[this.spec.context[i][0]] = this.#outerContext[i];
      this.#context[i].writeBack();
    }
    targets.closeScope();
    this.inputs.take(undefined, undefined, 0);
  }

  /** Its own state written over the inherited state. The array is used again by the next call. */
  stateOver(inherited: Float64Array): Float64Array {
    const values = this.#state ??= new Float64Array(inherited.length);
    values.set(inherited);
    const { fixedState } = this.spec;
    for (let i = 0; i < fixedState.length; i += 2) values[fixedState[i]] = fixedState[i + 1];
    for (let i = 0; i < this.#blocks.length; i++) {
      const block = this.#blocks[i];
      const value = block.evaluate(this.inputs);
      if (value !== undefined) BLOCKS[block.what](value, values, block.what);
    }
    return values;
  }

  /** Works out its uniforms, attributes and parameters, for the commands inside a scope. */
  keepValues(): void {
    for (let i = 0; i < this.#values.length; i++) {
      const slot = this.#values[i];
      slot.deferred = slot.lacksInput(this.inputs);
      if (!slot.deferred) slot.keep(this.inputs);
    }
  }

  #extendContext(): void {
    const { context } = this.#device;
    const names = this.spec.context;
    for (let i = 0; i < names.length; i++) this.#outerContext[i] = context[names[i][0]];
    // Context values see the command's own target, unless the target may depend on them.
    const aimsLast = this.#framebuffer?.readsContext || this.#viewport?.readsContext;
    if (!aimsLast) this.#aim();
    for (let i = 0; i < names.length; i++) {
      context[names[i][0]] = this.#context[i].keep(this.inputs);
    }
    if (aimsLast) this.#aim();
  }

  /** Chooses the target and the viewport. */
  #aim(): void {
    const { targets } = this.#device;
    if (this.#framebuffer) {
      targets.push(targetOf(this.#framebuffer.evaluate(this.inputs), this.#device), WHOLE_TARGET);
    }
    if (this.#viewport && this.#box) {
      const value = this.#viewport.evaluate(this.inputs);
      this.#box.set(targets.viewport);
      if (value !== undefined) writeViewport(value, this.#box, "viewport");
      targets.push(undefined, this.#box);
    }
  }
}
