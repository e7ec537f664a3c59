import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { Pass } from "../device/pass.ts";
import { DRAW_WEIGHT, heaviestPass } from "../device/software.ts";
import type { Timeline } from "../device/timeline.ts";
import { SLOT } from "../glsl/std140.ts";
import { RANGE_SLOT, VIEWPORT_SLOT } from "../glsl/uniform_layout.ts";
import type { Screen } from "../passes/screen.ts";
import type { Target } from "../passes/target.ts";
import { setsDepth } from "../programs/fragment_entry.ts";
import type { Program } from "../programs/program.ts";
import { REPEAT_SLOTS } from "../programs/repeats.ts";
import { pipelineFor } from "./pipelines.ts";
import { INDEXED_QUADS, type Primitive, QUADS } from "./primitives.ts";
import { planResources } from "./resource_inputs.ts";
import type { State } from "./state.ts";
import { planInputs } from "./vertex_inputs.ts";

/** The blend constant. WebGPU has one factor for it, so for its alpha it is made grey. */
function blendConstant({ blendColor, raster }: State): number[] {
  const isGrey = raster.blendFactors.slice(0, 2)
    .some((factor) => factor === C.CONSTANT_ALPHA || factor === C.ONE_MINUS_CONSTANT_ALPHA);
  return isGrey ? Array(4).fill(blendColor[3]) : blendColor;
}

/** Sets a render pass up for draws with GL's state, and leaves it be for as long as that stays the same. */
export class Setup {
  /** How many vertices and instances the attributes have data for. */
  vertices = 0;
  instances = 0;
  readonly heaviestPass: number;
  #primitive: Primitive | undefined;
  /** The words that each draw takes from its program, and the bind group through which it reads them. */
  #words: Uint32Array = new Uint32Array(0);
  #uniforms: GPUBindGroup | undefined;

  constructor(readonly timeline: Timeline, readonly state: State, readonly screen: Screen) {
    this.heaviestPass = heaviestPass(timeline.device);
  }

  /** The pass, ready for a draw with the program's uniforms as they are now; or `undefined` to draw nothing. */
  passFor(program: Program, primitive: Primitive): Pass | undefined {
    const { timeline } = this;
    const { ring } = timeline;
    if ((timeline.pass?.weight ?? 0) >= this.heaviestPass) timeline.endPass();
    let { pass } = timeline;
    if (this.state.changed || primitive !== this.#primitive || pass?.user !== this) {
      pass = this.#prepare(program, primitive);
    }
    if (!pass || !program.changed) return pass;
    if (!ring.hasRoom(this.#words)) {
      timeline.submit();
      return this.passFor(program, primitive);
    }
    pass.setUniforms(this.#uniforms!, ring.push(this.#words));
    pass.weight += DRAW_WEIGHT;
    program.changed = false;
    return pass;
  }

  /** Whether GL's state lets any pixel be drawn. It also keeps the viewport within what WebGPU takes. */
  #isVisible(target: Target, { hasFaces }: Primitive): boolean {
    const { on, raster, viewport } = this.state;
    const [, , width, height] = target.clip(viewport);
    const cullsAll = hasFaces && raster.on[C.CULL_FACE] && raster.cullFace === C.FRONT_AND_BACK;
    return width * height > 0 && !cullsAll && !on[C.RASTERIZER_DISCARD];
  }

  #prepare(program: Program, primitive: Primitive): Pass | undefined {
    const { timeline, state } = this;
    state.changed = true;
    const { target } = state.drawn;
    if (!target) return state.flag(C.INVALID_FRAMEBUFFER_OPERATION);
    if (!this.#isVisible(target, primitive)) return undefined;
    if (primitive.topology.startsWith("line") && Math.round(state.lineWidth) > 1) {
      fail(
        "unsupported",
        `lineWidth is ${state.lineWidth}, but WebGPU's own lines are one pixel wide; use createLines`,
      );
    }
    const indices = primitive === INDEXED_QUADS ? state.vertexArray.elements! : undefined;
    const inputs = planInputs(
      program,
      state,
      primitive === QUADS || indices !== undefined,
      indices,
    );
    this.vertices = inputs.vertices;
    this.instances = inputs.instances;
    if (inputs.vertices === 0 || inputs.instances === 0) return state.flag(C.INVALID_OPERATION);
    const resources = planResources(program, state, target, inputs.storage);
    if (!resources) return undefined;
    const trial = pipelineFor({ program, state, target, primitive, inputs, resources });
    if (trial.refusal !== undefined) {
      fail("unsupported", `WebGPU refuses its shaders\n${trial.refusal}`);
    }

    timeline.isolate(trial);
    const pass = target.pass();
    pass.user = this;
    pass.setPipeline(trial.pipeline);
    if (resources.group) pass.setResources(resources.group);
    for (const memory of resources.used) memory.use();
    inputs.fetched.forEach(({ buffer, offset }, slot) => {
      pass.setVertices(slot, buffer!.buffer!, offset);
      buffer!.use();
    });
    this.#setView(pass, program, target);
    if (state.raster.on[C.BLEND]) pass.setBlendColor(blendConstant(state));
    if (state.raster.on[C.STENCIL_TEST]) pass.setStencil(state.stencilReference);
    const needsAll = primitive.repeats || inputs.fetched.length < inputs.feeds.length;
    this.#words = needsAll ? program.words : program.uniformWords;
    this.#uniforms = timeline.ring.groupFor(
      primitive.repeats ? SLOT * REPEAT_SLOTS : program.words.byteLength,
    );
    this.#primitive = primitive;
    if (state.drawn === this.screen) this.screen.isNew = true;
    program.changed = true;
    state.changed = false;
    return pass;
  }

  #setView(pass: Pass, { linked, floats }: Program, target: Target): void {
    const { viewport, scissor, on, depthRange: [near, far] } = this.state;
    if (setsDepth(linked)) pass.setViewport(viewport, 0, 1);
    else pass.setViewport(viewport, near, far);
    pass.setScissor(on[C.SCISSOR_TEST] ? target.clip(scissor) : target.whole);
    floats.set([2 / viewport[2], 2 / viewport[3]], 4 * VIEWPORT_SLOT);
    floats.set([near, far, far - near], 4 * RANGE_SLOT);
  }
}
