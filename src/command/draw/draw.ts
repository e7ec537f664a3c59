import { fields, text } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { FLOAT_BLENDING } from "../../gl/extensions.ts";
import type { Device } from "../../resources/device/device.ts";
import type { Format } from "../../resources/data/formats.ts";
import { extent, type Target } from "../../resources/device/target.ts";
import type { Shaders } from "../../shader/compile.ts";
import type { Program } from "../../shader/program.ts";
import { rootOf } from "../../shader/reflection.ts";
import type { Uniform } from "../../shader/uniform.ts";
import { BLEND, STENCIL_ATTACH, STENCIL_TEST } from "../../state/table.ts";
import { Bindings } from "./bindings.ts";
import { Geometry } from "./geometry.ts";
import type { Holdings } from "../holdings.ts";
import type { Plan } from "../scopes/plan.ts";
import type { Slot } from "../values/slot.ts";
import type { Spec } from "../spec.ts";
import { UniformValues } from "./uniforms.ts";

export function programFor(
  holdings: Holdings,
  given: Partial<Shaders>,
  derive: Spec["deriveShaders"],
): Program {
  const { vert, frag } = derive
    ? fields(derive(given), ["vert", "frag"], "the result of deriveShaders")
    : given;
  if (vert === undefined || frag === undefined) {
    fail(
      "invalid-value",
      `${vert === undefined ? "vert" : "frag"} is missing, here and in the enclosing scopes`,
    );
  }
  return holdings.program(text(vert, "vert"), text(frag, "frag"));
}

/** The program in which the uniforms that a plan gives nothing keep their initial values. */
function withDefaults(plan: Plan, program: Program): Program {
  const defaulted = program.defaults.filter((root) => {
    const parts = program.uniforms.filter(({ variable }) => rootOf(variable) === root);
    const isGiven = ({ variable: { name, size } }: Uniform): unknown =>
      plan.findUniform(name) ??
        Array.from({ length: size }, (_, i) => plan.find("uniforms", `${name}[${i}]`)).find(
          Boolean,
        );
    return parts.length > 0 && !parts.some(isGiven);
  });
  const { vert, frag } = program.shaders;
  return defaulted.length > 0 ? plan.holdings.program(vert, frag, defaulted) : program;
}

/**
 * A plan joined to its program. A draw has three steps: `prepare` runs the user's functions and
 * checks the results, `bind` sends what changed, and the geometry's range draws.
 */
export class Draw {
  readonly device: Device;
  readonly program: Program;
  readonly uniforms: UniformValues;
  readonly bindings: Bindings;
  readonly geometry: Geometry;
  /** The life of the context in which it was made. */
  readonly life: number;
  /** Whether all that it had to evaluate, when last prepared, was uniforms that are plain props. */
  readsOnlyProps = false;
  /** The draw's own dynamic slots, but for those that `uniforms` evaluates. */
  readonly #slots: Slot[];
  readonly #inherited: Slot[];
  readonly #couldReadOnlyProps: boolean;
  /** Whether uniform values are all that can differ from call to call. */
  readonly #isFixed: boolean;
  // What the last `bind` was for.
  #target: Target | undefined = undefined;
  #stateStamp = 0;
  #changed = true;
  #checkedColors: readonly Format[] | undefined;
  #blendsFloats = false;

  constructor(readonly plan: Plan) {
    this.device = plan.device;
    this.life = plan.device.life;
    const shaders = { vert: plan.inherited("vert"), frag: plan.inherited("frag") };
    // A command that has both shaders of its own does not draw through a scope's derivation.
    const derive = plan.spec.vert && plan.spec.frag
      ? plan.spec.deriveShaders
      : plan.inherited("deriveShaders");
    const program = this.program = withDefaults(plan, programFor(plan.holdings, shaders, derive));
    const uniformSlots = new Set<Slot>();
    this.uniforms = new UniformValues(plan, program, uniformSlots);
    this.bindings = new Bindings(plan, program);
    this.geometry = new Geometry(plan, program);
    const all = [...new Set([...uniformSlots, ...this.bindings.slots, ...this.geometry.slots])]
      .filter((slot) => slot.dynamic);
    this.#slots = all.filter((slot) => slot.depth === plan.depth && !uniformSlots.has(slot));
    this.#inherited = all.filter((slot) => slot.depth < plan.depth);
    this.#isFixed = !this.geometry.dynamic && !this.bindings.slots.some((slot) => slot.dynamic);
    this.#couldReadOnlyProps = this.#isFixed && plan.isFixed && this.uniforms.readsOnlyProps;
  }

  /** Tells whether the textures, uniform buffers or geometry differ from the last draw's. */
  prepare(): boolean {
    const { device, plan: { call, holdings } } = this;
    this.readsOnlyProps = this.#couldReadOnlyProps;
    for (let i = 0; i < this.#inherited.length; i++) {
      if (!this.#inherited[i].deferred) continue;
      this.#inherited[i].evaluate(call);
      this.readsOnlyProps = false;
    }
    this.uniforms.evaluate(call);
    if (this.#isFixed && device.bound === this && device.target === this.#target) return false;
    for (let i = 0; i < this.#slots.length; i++) this.#slots[i].evaluate(call);
    // The user's functions have had their turn, and may have destroyed anything.
    device.checkAlive();
    if (holdings.destroyed) fail("destroyed", "the command is destroyed");
    // A change is owed to `bind` until that runs, and one that a throw cuts short counts too.
    const before = this.#changed;
    this.#changed = true;
    const geometryChanged = this.geometry.resolve();
    const changed = this.bindings.resolve() || geometryChanged;
    this.#changed = before || changed;
    return changed;
  }

  bind(): void {
    const { device } = this;
    const { target, viewport } = device;
    const repeats = device.bound === this && !this.#changed && target === this.#target &&
      this.plan.state.stamp === this.#stateStamp;
    if (repeats) this.uniforms.sendDynamic(device.gl);
    else this.#bindAll();
    device.cache.viewport(
      viewport[0],
      viewport[1],
      extent(viewport, 0, target.width),
      extent(viewport, 1, target.height),
    );
  }

  #bindAll(): void {
    const { device, program, plan: { state } } = this;
    const { gl, cache, target } = device;
    device.bound = undefined;
    const { values } = state;
    this.bindings.settle();
    target.bindToDraw(
      program.outputMask,
      values[STENCIL_TEST.at] + values[STENCIL_ATTACH.at] === 2,
    );
    if (target.colors !== this.#checkedColors) this.#checkOutputs(target.colors);
    if (this.#blendsFloats && values[BLEND.at] === 1) {
      device.require(FLOAT_BLENDING, "blending into 32-bit floats");
    }
    cache.apply(state);
    cache.useProgram(program.handle);
    this.uniforms.send(gl);
    this.bindings.bind();
    this.geometry.bind();
    this.#target = target;
    this.#stateStamp = state.stamp;
    this.#changed = false;
    device.bound = this;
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
