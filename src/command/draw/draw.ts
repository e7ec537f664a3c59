import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { FLOAT_BLENDING } from "../../gl/extensions.ts";
import type { VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Format } from "../../resources/data/formats.ts";
import type { Device } from "../../resources/device/device.ts";
import type { Program } from "../../shader/program.ts";
import { BLEND, STENCIL_ATTACH, STENCIL_TEST } from "../../state/table.ts";
import type { Plan } from "../scopes/plan.ts";
import type { Slot } from "../values/slot.ts";
import { Bindings } from "./bindings.ts";
import { Feedback } from "./feedback.ts";
import { Geometry } from "./geometry.ts";
import { programOf } from "./shaders.ts";
import { UniformValues } from "./uniforms.ts";

/**
 * A plan joined to its program. `evaluate` runs the user's functions, `check` makes sure of the
 * resources, and `bind` sets GL up. A `Run` decides which of the last two an item needs.
 */
export class Draw {
  readonly device: Device;
  readonly program: Program;
  readonly uniforms: UniformValues;
  readonly bindings: Bindings;
  readonly geometry: Geometry;
  readonly feedback: Feedback | undefined;
  /** Whether its textures, uniform buffers and geometry are all given by values that are fixed. */
  readonly hasFixedResources: boolean;
  /** Whether those resources differ from what the last `bind` set up. */
  changed = true;
  /** Whether its items may be merged. */
  readonly merges: boolean;
  /** Whether, at its last `evaluate`, its props mattered only as uniforms given by `prop("key")`. */
  readsOnlyProps = false;
  readonly #couldReadOnlyProps: boolean;
  /** The command's own dynamic slots, but for those that `uniforms` evaluates. */
  readonly #own: Slot[] = [];
  /** Its own slots that are props with no dots. */
  readonly #props: Slot[] = [];
  readonly #inherited: Slot[] = [];
  #checkedColors: readonly Format[] | undefined;
  #blendsFloats = false;

  constructor(readonly plan: Plan) {
    this.device = plan.device;
    const program = this.program = programOf(plan);
    const feedback = this.feedback = program.captured.length > 0
      ? new Feedback(plan, program)
      : undefined;
    this.merges = plan.inherited("merge") !== false && !feedback;
    const bindings = this.bindings = new Bindings(plan, program);
    const uniforms = this.uniforms = new UniformValues(plan, program, bindings.slots);
    const geometry = this.geometry = new Geometry(plan, program);
    const { call } = plan;
    const seen = uniforms.slots.slice();
    let hasFixedResources = true;
    for (const slot of bindings.slots.concat(geometry.slots, feedback?.slots ?? [])) {
      if (!slot.dynamic) continue;
      hasFixedResources = false;
      if (seen.includes(slot)) continue;
      seen.push(slot);
      if (call.owns(slot)) this.#own.push(slot);
    }
    for (const slot of seen) {
      if (!call.owns(slot)) this.#inherited.push(slot);
      else if (slot.key !== undefined) this.#props.push(slot);
    }
    this.hasFixedResources = hasFixedResources;
    this.#couldReadOnlyProps = hasFixedResources && call.hasFixedSettings &&
      this.#props.length + this.#inherited.length === seen.length;
  }

  /** Works out the dynamic values that the shaders read, for the call that the plan has entered. */
  evaluate(): void {
    const { inputs } = this.plan.call;
    this.readsOnlyProps = this.#couldReadOnlyProps;
    for (let i = 0; i < this.#inherited.length; i++) {
      if (!this.#inherited[i].deferred) continue;
      this.#inherited[i].keep(inputs);
      this.readsOnlyProps = false;
    }
    this.uniforms.read(inputs);
    for (let i = 0; i < this.#own.length; i++) this.#own[i].keep(inputs);
    if (this.bindings.convert()) this.changed = true;
  }

  /** Does `evaluate`'s work for a draw that `readsOnlyProps`, as far as loading the props. */
  loadProps(props: Fields): void {
    const slots = this.#props;
    const { length } = slots;
    // V8 makes a lookup fast at a place in the code that sees only one key, so the first few each
    // have their own.
    if (length > 0) slots[0].value = props[slots[0].key!];
    if (length > 1) slots[1].value = props[slots[1].key!];
    if (length > 2) slots[2].value = props[slots[2].key!];
    for (let i = 3; i < length; i++) slots[i].value = props[slots[i].key!];
  }

  /** Checks the resources against the shaders and the target, and notes whether they `changed`. */
  check(): void {
    // The user's functions have just run, and may have destroyed anything.
    this.device.operations.checkAlive();
    if (this.plan.call.holdings.destroyed) fail("destroyed", "the command is destroyed");
    // If a check throws halfway, what it has taken up by then must count as a change.
    const before = this.changed;
    this.changed = true;
    const geometryChanged = this.geometry.resolve();
    this.changed = this.bindings.resolve() || geometryChanged || before;
    this.feedback?.resolve(this.geometry);
  }

  /** Sends what GL lacks for this draw, but for the viewport. Returns the bound vertex array. */
  bind(): VertexArray {
    const { device, program, plan: { state } } = this;
    const { gl, cache, targets: { current: target } } = device;
    const { values } = state;
    this.bindings.settle();
    target.bindToDraw(
      program.outputMask,
      values[STENCIL_TEST.at] + values[STENCIL_ATTACH.at] === 2,
    );
    if (target.colors !== this.#checkedColors) this.#checkOutputs(target.colors);
    if (this.#blendsFloats && values[BLEND.at] === 1) {
      device.capabilities.require(FLOAT_BLENDING, "blending into 32-bit floats");
    }
    cache.apply(state);
    cache.useProgram(program.handle);
    this.uniforms.send(gl);
    this.bindings.bind();
    this.changed = false;
    return this.geometry.bind(this.feedback !== undefined);
  }

  #checkOutputs(colors: readonly Format[]): void {
    colors.forEach(({ kind, name }, location) => {
      const written = this.program.outputs[location] ?? kind;
      if (written === kind) return;
      fail(
        "invalid-value",
        `the fragment shader writes ${written}s to colour attachment ${location}, whose format is "${name}"`,
      );
    });
    this.#blendsFloats = colors.some(({ floatBits }) => floatBits === 32);
    this.#checkedColors = colors;
  }
}
