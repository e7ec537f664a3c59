import { GroupCache } from "../device/group_cache.ts";
import type { Timeline } from "../device/timeline.ts";
import type { Trial } from "../device/trial.ts";
import { SLOT } from "../glsl/std140.ts";
import type { Access } from "../resources/texture.ts";
import { layoutEntries } from "./bindings.ts";
import { type Linked, mostVaryings } from "./link.ts";
import { canRepeat, REPEAT_SLOTS } from "./repeats.ts";

/** A layout of bind group 1, with its bind groups and the pipeline layout that has it. */
export interface Layout {
  groups: GroupCache | undefined;
  pipelineLayout: GPUPipelineLayout;
}

/** A linked program: the values of its uniforms, and what has been made on the device for it. */
export class Program {
  /** The loose block, as the next draw is to see it. */
  readonly words: Uint32Array;
  readonly floats: Float32Array;
  /** The part of it without the attributes' slots, which most draws do not need. */
  readonly uniformWords: Uint32Array;
  /** Whether `words` has changed since a draw took it. */
  changed = true;
  /** The texture unit of each sampler, and the binding point of each block. */
  readonly units: number[];
  readonly blockPoints: number[];
  readonly pipelines: Map<string, Trial<GPURenderPipeline>> = new Map();
  /** Whether its points need more than WebGPU's own. */
  readonly sizesPoints: boolean;
  /** How many of its draws can be instances of one; 0 if none can. */
  readonly mostRepeats: number;
  readonly #layouts = new Map<string, Layout>();
  readonly #modules = new Map<string, GPUShaderModule>();

  constructor(readonly timeline: Timeline, readonly linked: Linked) {
    this.words = new Uint32Array(linked.slots * SLOT / 4);
    this.floats = new Float32Array(this.words.buffer);
    this.uniformWords = this.words.subarray(0, linked.uniformSlots * SLOT / 4);
    for (const { offset, index } of linked.samplers) this.words[offset / 4] = index;
    this.units = linked.samplers.map(() => 0);
    this.blockPoints = linked.blocks.map(() => 0);
    this.sizesPoints = linked.vert.mentions.has("gl_PointSize");
    this.mostRepeats = canRepeat(linked, mostVaryings(timeline.limits))
      ? Math.floor(REPEAT_SLOTS / linked.slots)
      : 0;
  }

  module(code: string): GPUShaderModule {
    if (!this.#modules.has(code)) {
      this.#modules.set(code, this.timeline.device.createShaderModule({ code }));
    }
    return this.#modules.get(code)!;
  }

  /** `key` tells apart the other two arguments. */
  layout(key: string, accesses: readonly Access[], pulled: number): Layout {
    let layout = this.#layouts.get(key);
    if (layout) return layout;
    const { device, ring } = this.timeline;
    const entries = layoutEntries(this.linked, accesses, pulled);
    const groups = entries.length > 0
      ? new GroupCache(device, device.createBindGroupLayout({ entries }))
      : undefined;
    const bindGroupLayouts = groups ? [ring.layout, groups.layout] : [ring.layout];
    this.#layouts.set(
      key,
      layout = { groups, pipelineLayout: device.createPipelineLayout({ bindGroupLayouts }) },
    );
    return layout;
  }

  destroy(): void {
    for (const { groups } of this.#layouts.values()) groups?.clear();
  }
}
