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

const isDeferred = (slot: Slot): boolean => slot.deferred;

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
  /** Whether its items may be merged. */
  readonly merges: boolean;
  /** Whether the command's own dynamic values are all uniforms that are given by `prop("key")`. */
  readonly #hasOnlyProps: boolean;
  /** The dynamic slots of its resources that are the command's own, and those that are a scope's. */
  readonly #own: Slot[];
  readonly #inherited: Slot[];
  /** The scopes' dynamic slots that its uniforms read. */
  readonly #inheritedUniforms: Slot[];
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
    const resources = [...new Set(bindings.slots.concat(geometry.slots, feedback?.slots ?? []))]
      .filter((slot) => slot.dynamic);
    const others = resources.filter((slot) => !uniforms.slots.includes(slot));
    this.#own = others.filter((slot) => call.owns(slot));
    this.#inherited = others.filter((slot) => !call.owns(slot));
    this.#inheritedUniforms = uniforms.slots.filter((slot) => !call.owns(slot));
    this.hasFixedResources = resources.length === 0;
    this.#hasOnlyProps = this.hasFixedResources && call.hasFixedSettings &&
      uniforms.slots.every((slot) => slot.key !== undefined || !call.owns(slot));
  }

  /** Whether, in the scopes that are open now, a call's props matter only as such uniforms. */
  get readsOnlyProps(): boolean {
    return this.#hasOnlyProps && !this.#inheritedUniforms.some(isDeferred);
  }

  /** Works out the dynamic values that the shaders read, for the call that the plan has entered. */
  evaluate(): void {
    const { inputs } = this.plan.call;
    for (let i = 0; i < this.#inherited.length; i++) {
      if (this.#inherited[i].deferred) this.#inherited[i].keep(inputs);
    }
    this.uniforms.read(inputs);
    for (let i = 0; i < this.#own.length; i++) this.#own[i].keep(inputs);
  }

  /** Checks the resources against the shaders and the target, and tells whether any is new. */
  check(): boolean {
    // The user's functions have just run, and may have destroyed anything.
    this.device.operations.checkAlive();
    if (this.plan.call.holdings.destroyed) fail("destroyed", "the command is destroyed");
    const hasNewGeometry = this.geometry.resolve();
    const hasNewBindings = this.bindings.resolve();
    this.feedback?.resolve(this.geometry);
    return hasNewGeometry || hasNewBindings;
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
