import type { Device } from "../../resources/device/device.ts";
import { GroupCache } from "../device/group_cache.ts";
import type { Timeline } from "../device/timeline.ts";
import { Trial } from "../device/trial.ts";
import { STAGE } from "../device/usage.ts";
import type { Complaint } from "../device/validator.ts";
import { BufferObject } from "../resources/buffer.ts";
import { bind, type Binding, checkFilters, checkOverlaps, noteWrites } from "./binding.ts";
import { compileError, type Kernel } from "./kernel.ts";

interface Pipeline {
  trial: Trial<GPUComputePipeline>;
  /** One for each group, up to the last that the shader uses. */
  groups: GroupCache[];
}

/** Both browsers and Deno write the place of an error as ":line:column". */
function complaintOf(log: string): Complaint {
  const line = Number(/:(\d+):\d+/.exec(log)?.[1]) || undefined;
  return { reason: `WebGPU refuses it: ${log.trim().split("\n")[0]}`, line, log };
}

/** Runs one compute shader on one device. */
export class Dispatcher {
  /** By the layouts of the bindings, which depend a little on the textures. */
  readonly #pipelines = new Map<string, Pipeline>();
  /** The buffer of each variable that has been given a plain value, and the bytes in it. */
  readonly #held: { buffer: BufferObject; bytes?: Uint8Array }[] = [];

  constructor(readonly timeline: Timeline, readonly kernel: Kernel, readonly name: string) {}

  /** `values` has one entry for each of the kernel's variables. */
  run(device: Device, values: readonly unknown[], [x, y, z]: readonly number[]): void {
    const bindings = this.kernel.variables.map((variable, i) =>
      bind({ variable, value: values[i], device, hold: (bytes) => this.#hold(i, bytes) })
    );
    checkOverlaps(bindings);
    checkFilters(bindings, this.kernel.samplings);
    const key = JSON.stringify(bindings.map(({ layout }) => layout));
    if (!this.#pipelines.has(key)) this.#pipelines.set(key, this.#make(bindings));
    const { trial, groups } = this.#pipelines.get(key)!;
    if (trial.refusal !== undefined) {
      throw compileError(this.kernel.wgsl, complaintOf(trial.refusal));
    }
    if (x * y * z === 0) return;
    const bound = groups.map((cache, group) => {
      const own = this.#inGroup(bindings, group);
      const key = `${own.map((each) => each.key)}`;
      return cache.find(key) ??
        cache.add(
          key,
          own.map(({ binding, resource }) => ({ binding, resource })),
          own.flatMap(({ memory }) => memory ?? []),
        );
    });
    const pass = this.timeline.encoder(trial).beginComputePass();
    pass.setPipeline(trial.pipeline);
    bound.forEach((each, group) => pass.setBindGroup(group, each));
    pass.dispatchWorkgroups(x, y, z);
    pass.end();
    for (const { memory } of bindings) memory?.use();
    noteWrites(bindings);
  }

  #inGroup(bindings: readonly Binding[], wanted: number): (Binding & { binding: number })[] {
    return this.kernel.variables.flatMap(({ group, binding }, i) =>
      group === wanted ? { ...bindings[i], binding } : []
    );
  }

  #hold(index: number, bytes: Uint8Array): BufferObject {
    const held = this.#held[index] ??= { buffer: new BufferObject(this.timeline) };
    const isSame = held.bytes?.length === bytes.length &&
      held.bytes.every((byte, i) => byte === bytes[i]);
    if (!isSame) held.buffer.replace(bytes);
    held.bytes = bytes;
    return held.buffer;
  }

  #make(bindings: readonly Binding[]): Pipeline {
    const { timeline: { device }, kernel: { wgsl, entry, variables } } = this;
    const groups: GroupCache[] = [];
    const make = (): GPUComputePipeline => {
      while (variables.some(({ group }) => group >= groups.length)) {
        const entries = this.#inGroup(bindings, groups.length)
          .map(({ binding, layout }) => ({ ...layout, binding, visibility: STAGE.COMPUTE }));
        groups.push(new GroupCache(device, device.createBindGroupLayout({ entries })));
      }
      return device.createComputePipeline({
        layout: device.createPipelineLayout({
          bindGroupLayouts: groups.map(({ layout }) => layout),
        }),
        compute: { module: device.createShaderModule({ code: wgsl }), entryPoint: entry },
      });
    };
    const report = (log: string): void =>
      console.error(
        `degl: ${this.name} has not run: ${compileError(wgsl, complaintOf(log)).message}`,
      );
    return { trial: new Trial(device, make, report), groups };
  }

  destroy(): void {
    for (const { groups } of this.#pipelines.values()) for (const cache of groups) cache.clear();
    this.#held.forEach(({ buffer }) => buffer.destroy());
  }
}
