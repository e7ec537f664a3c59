// The textures and buffers in bind group 1 of a draw.

import * as C from "../../gl/constants.ts";
import type { Memory } from "../device/memory.ts";
import type { Target } from "../passes/target.ts";
import type { Layout, Program } from "../programs/program.ts";
import { type BufferObject, inWords } from "../resources/buffer.ts";
import type { Access, Sampled } from "../resources/texture.ts";
import type { State } from "./state.ts";

export interface ResourceInputs {
  accesses: Access[];
  /** Equal for inputs that can share a pipeline. */
  key: string;
  layout: Layout;
  group: GPUBindGroup | undefined;
  used: Memory[];
}

/** Gives `undefined`, and sets GL's error flag, if a sampler or a block has nothing that fits it. */
export function planResources(
  program: Program,
  state: State,
  target: Target,
  storage: readonly BufferObject[],
): ResourceInputs | undefined {
  const { samplers, blocks } = program.linked;
  const [textures, buffers]: [Sampled[], [BufferObject, size: number][]] = [[], []];
  let [key, groupKey] = [`${storage.length}`, ""];
  for (let i = 0; i < samplers.length; i++) {
    const { target: shape, kind, shadow } = samplers[i].type.gl!;
    const texture = state.textures[program.units[i]]?.get(shape);
    const sampled = texture?.store && texture.sampled;
    const fits = sampled && sampled.store.format.gl.kind === kind &&
      (sampled.access.samplerType === "comparison") === shadow &&
      !target.images.some(({ store }) => store === sampled.store);
    if (!fits) return state.flag(C.INVALID_OPERATION);
    textures.push(sampled);
    key += `;${sampled.accessKey}`;
    groupKey += `;${sampled.key}`;
  }
  for (let i = 0; i < blocks.length; i++) {
    const buffer = state.uniformBuffers[program.blockPoints[i]];
    if (!buffer?.buffer || buffer.size < blocks[i].byteLength) {
      return state.flag(C.INVALID_OPERATION);
    }
    buffers.push([buffer, blocks[i].byteLength]);
  }
  for (const buffer of storage) {
    buffers.push([
      buffer,
      Math.min(buffer.buffer!.size, inWords(program.timeline.limits.maxStorageBufferBindingSize)),
    ]);
  }
  for (const [{ id }] of buffers) groupKey += `;${id}`;

  const accesses = textures.map(({ access }) => access);
  const layout = program.layout(key, accesses, storage.length);
  const used = [...textures.map(({ store }) => store), ...buffers.map(([buffer]) => buffer)];
  const entries = (): GPUBindGroupEntry[] =>
    [
      ...textures.flatMap(({ view, sampler }) => [view, sampler]),
      ...buffers.map(([{ buffer }, size]) => ({ buffer: buffer!, size })),
    ].map((resource, binding) => ({ resource, binding }));
  const group = layout.groups &&
    (layout.groups.find(groupKey) ?? layout.groups.add(groupKey, entries(), used));
  return { accesses, key, layout, group, used };
}
