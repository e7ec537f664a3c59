// Joins two translated stages, and lists what the pair reads and writes.

import type { ScalarKind } from "../../shader/glsl_types.ts";
import type { Limits } from "../device/request.ts";
import { MOST_UNIFORM_BYTES } from "../device/ring.ts";
import { STAGE } from "../device/usage.ts";
import { type Leaf, sizeOf, SLOT } from "../glsl/std140.ts";
import type { Translated } from "../glsl/translate.ts";
import { type Type, vectorsOf } from "../glsl/type.ts";
import { type Block, LinkFault, type UniformLayout } from "../glsl/uniform_layout.ts";
import type { Port } from "../glsl/unit.ts";
import { roundUp } from "../round_up.ts";
import { packVaryings, type Varying } from "./varyings.ts";

/** One location of an attribute or of an output: a scalar, a vector, or a column of a matrix. */
export interface Located {
  location: number;
  /** The WGSL variable, or the part of it. */
  code: string;
  kind: ScalarKind;
  rows: number;
}

/** `visibility` has WebGPU's bit for each stage that reads it. */
export interface Bound {
  visibility: number;
}

export interface Linked {
  vert: Translated;
  frag: Translated;
  /** The first location of each attribute and of each output. */
  locations: Map<Port, number>;
  attributes: Located[];
  outputs: Located[];
  varyings: Varying[];
  /** The uniforms outside blocks that are read. */
  uniforms: Leaf[];
  /** The samplers among them. `index` is the value by which the shaders know one. */
  samplers: (Bound & { index: number; offset: number; type: Type })[];
  blocks: (Bound & Block)[];
  /** The slots of the loose block: first those of uniforms, and then one for each attribute. */
  uniformSlots: number;
  slots: number;
  /** Whether it takes any value from just one vertex of a primitive. */
  isFlat: boolean;
}

export const MOST_ATTRIBUTES = 16;

/** A device counts some of its own inputs of a fragment shader among the varyings. */
export function mostVaryings({ maxInterStageShaderVariables }: Limits): number {
  return maxInterStageShaderVariables - 1;
}

function checkCount(count: number, what: string, limit: number): void {
  if (count > limit) {
    throw new LinkFault(`the shaders use ${count} ${what}, but the device's limit is ${limit}`);
  }
}

/** Gives each port its locations: those that are asked for, or else the first that are free. */
function locate(
  ports: readonly Port[],
  wanted: (port: Port) => number | undefined,
  found: Map<Port, number>,
): Located[] {
  const located: Located[] = [];
  const isAsked = (port: Port): number => Number(wanted(port) !== undefined);
  for (const port of ports.toSorted((a, b) => isAsked(b) - isAsked(a))) {
    const vectors = vectorsOf(port.type, port.code);
    const isTaken = (first: number): boolean =>
      located.some(({ location }) => location >= first && location < first + vectors.length);
    let first = wanted(port) ?? 0;
    if (first < 0 || (isAsked(port) && isTaken(first))) {
      throw new LinkFault(`"${port.name}" cannot have the location ${first}`);
    }
    while (isTaken(first)) first++;
    found.set(port, first);
    vectors.forEach(({ type: { kind, rows }, code }, i) =>
      located.push({ location: first + i, code, kind, rows })
    );
  }
  return located;
}

function endOf(located: readonly Located[]): number {
  return located.reduce((end, { location }) => Math.max(end, location + 1), 0);
}

/** The stages that read any of a block's bytes in a range. */
function readers(stages: readonly Translated[], block: Block, from: number, to: number): number {
  return stages.reduce((bits, { readings, vertex }) => {
    const reads = readings.some((each) => each.block === block && each.from < to && each.to > from);
    return bits | (!reads ? 0 : vertex ? STAGE.VERTEX : STAGE.FRAGMENT);
  }, 0);
}

/** `bound` has the locations that `bindAttribLocation` asked for. */
export function link(
  vert: Translated,
  frag: Translated,
  layout: UniformLayout,
  bound: ReadonlyMap<string, number>,
  limits: Limits,
): Linked {
  const { loose } = layout;
  const stages = [vert, frag];
  const locations = new Map<Port, number>();
  const attributes = locate(
    vert.inputs,
    (port) => port.location ?? bound.get(port.name),
    locations,
  );
  const outputs = locate(frag.outputs, (port) => port.location, locations);
  const varyings = packVaryings(vert, frag);
  const uniformSlots = roundUp(loose.byteLength, SLOT) / SLOT;
  const slots = uniformSlots + attributes.length;
  checkCount(
    slots,
    "vectors of uniforms",
    Math.min(MOST_UNIFORM_BYTES, limits.maxUniformBufferBindingSize) / SLOT,
  );

  const readersOf = ({ offset, size, arrayStride, type }: Leaf): number =>
    readers(stages, loose, offset, offset + (size * arrayStride || sizeOf(type, false)));
  const uniforms = loose.leaves.filter(readersOf);
  const samplers = layout.samplers.flatMap((sampler, index) => {
    const leaf = loose.leaves.findLast(({ offset }) => offset <= sampler.offset)!;
    return uniforms.includes(leaf) ? { ...sampler, index, visibility: readersOf(leaf) } : [];
  });
  const blocks = layout.blocks.map((block) => ({
    ...block,
    visibility: readers(stages, block, 0, Infinity),
  }))
    .filter(({ visibility }) => visibility);

  checkCount(endOf(attributes), "attribute locations", MOST_ATTRIBUTES);
  checkCount(endOf(outputs), "outputs", limits.maxColorAttachments);
  checkCount(varyings.length, "vectors of varyings", mostVaryings(limits));
  for (const stage of [STAGE.VERTEX, STAGE.FRAGMENT]) {
    const count = (all: readonly Bound[]): number =>
      all.filter(({ visibility }) => visibility & stage).length;
    const mostTextures = Math.min(
      limits.maxSampledTexturesPerShaderStage,
      limits.maxSamplersPerShaderStage,
    );
    checkCount(count(samplers), "textures in one stage", mostTextures);
    checkCount(
      count(blocks),
      "uniform blocks in one stage",
      limits.maxUniformBuffersPerShaderStage - 1,
    );
  }
  for (const { name, byteLength } of blocks) {
    checkCount(byteLength, `bytes in the block "${name}"`, limits.maxUniformBufferBindingSize);
  }
  const isFlat = varyings.some(({ interpolation }) => interpolation === "flat");
  return {
    vert,
    frag,
    locations,
    attributes,
    outputs,
    varyings,
    uniforms,
    samplers,
    blocks,
    uniformSlots,
    slots,
    isFlat,
  };
}
