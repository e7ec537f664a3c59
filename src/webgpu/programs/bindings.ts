// Bind group 1 of a program, in WGSL and as a layout. It has each sampler's texture and sampler, then
// the uniform blocks, and then the buffers that the vertex shader reads for itself.

import { STAGE } from "../device/usage.ts";
import { SLOT } from "../glsl/std140.ts";
import type { Translated } from "../glsl/translate.ts";
import { type Access, boundDimension } from "../resources/texture.ts";
import type { Linked } from "./link.ts";
import { CUBE_FACE, lookupFunction } from "./lookup_functions.ts";
import { repeatBindings } from "./repeats.ts";

/** `accesses` has one entry for each sampler, and `pulled` counts the vertex shader's buffers. */
export function layoutEntries(
  { samplers, blocks }: Linked,
  accesses: readonly Access[],
  pulled: number,
): GPUBindGroupLayoutEntry[] {
  const entries: Omit<GPUBindGroupLayoutEntry, "binding">[] = [
    ...samplers.flatMap(({ visibility, type }, i) => {
      const { sampleType, samplerType } = accesses[i];
      const viewDimension = boundDimension(type.gl!.target, type.gl!.kind);
      return [{ visibility, texture: { sampleType, viewDimension } }, {
        visibility,
        sampler: { type: samplerType },
      }];
    }),
    ...blocks.map(({ visibility }) => ({ visibility, buffer: { type: "uniform" } as const })),
    ...Array(pulled).fill({ visibility: STAGE.VERTEX, buffer: { type: "read-only-storage" } }),
  ];
  return entries.map((entry, binding) => ({ ...entry, binding }));
}

/** A stage's code with all that it reads declared, but for its inputs. */
export function withBindings(
  linked: Linked,
  stage: Translated,
  accesses: readonly Access[],
  pulled: number,
  repeats = false,
): string {
  const { samplers, blocks, slots } = linked;
  const variables = [
    ...samplers.flatMap(({ index, type }) => {
      const { target, kind, shadow } = type.gl!;
      const shape = boundDimension(target, kind).replace("-", "_");
      return [
        `var degl_t${index}: ${
          shadow ? `texture_depth_${shape}` : `texture_${shape}<${kind[0]}32>`
        }`,
        `var degl_s${index}: ${shadow ? "sampler_comparison" : "sampler"}`,
      ];
    }),
    ...blocks.map(({ code, byteLength }) =>
      `var<uniform> ${code}: array<vec4u, ${byteLength / SLOT}>`
    ),
    ...Array.from({ length: pulled }, (_, i) => `var<storage> degl_pulled${i}: array<u32>`),
  ];
  const sources = samplers.flatMap(({ index, type, visibility }, i) =>
    visibility & (stage.vertex ? STAGE.VERTEX : STAGE.FRAGMENT)
      ? { index, type: type.gl!, access: accesses[i] }
      : []
  );
  return [
    // GLSL lets a shader sample under any condition.
    "diagnostic(off, derivative_uniformity);",
    repeats
      ? repeatBindings(linked)
      : `@group(0) @binding(0) var<uniform> degl_u: array<vec4u, ${slots}>;`,
    ...variables.map((variable, i) => `@group(1) @binding(${i}) ${variable};`),
    ...sources.some(({ type }) => /^[iu]samplerCube/.test(type.name)) ? [CUBE_FACE] : [],
    ...stage.lookups.map((lookup) => lookupFunction(lookup, sources, stage.vertex)),
    stage.wgsl,
  ].join("\n");
}
