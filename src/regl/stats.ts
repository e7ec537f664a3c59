import type { ShaderInput, ShaderInputs } from "../core.ts";
import type { Counted, Instance } from "./instance.ts";
import type { Stats } from "./types/instance_types.ts";

/** The figures are worked out when they are read. */
export function statsOf(instance: Instance): Stats {
  const live = (...kinds: string[]): Counted[] =>
    [...instance.resources].filter(({ kind }) => kinds.includes(kind));
  const bytes = (...kinds: string[]): number =>
    live(...kinds).reduce((sum, { size }) => sum + size, 0);
  const most = (count: (inputs: ShaderInputs) => number): number =>
    [...instance.programs].reduce((highest, command) => {
      const inputs = instance.isLost ? undefined : instance.degl.inputsOf(command);
      return Math.max(highest, inputs ? count(inputs) : 0);
    }, 0);
  const elements = (inputs: readonly ShaderInput[]): number =>
    inputs.reduce((sum, { length = 1 }) => sum + length, 0);
  const counts = {
    bufferCount: () => live("buffer", "elements").length,
    elementsCount: () => live("elements").length,
    vaoCount: () => live("vao").length,
    textureCount: () => live("texture2d").length,
    cubeCount: () => live("textureCube").length,
    renderbufferCount: () => live("renderbuffer").length,
    framebufferCount: () => live("framebuffer").length,
    shaderCount: () => instance.degl.stats.programs,
    maxTextureUnits: () =>
      most(({ uniforms }) => elements(uniforms.filter(({ type }) => type.includes("sampler")))),
  };
  const stats = {
    getTotalTextureSize: () => bytes("texture2d", "textureCube"),
    getTotalBufferSize: () => bytes("buffer", "elements"),
    getTotalRenderbufferSize: () => bytes("renderbuffer"),
    getMaxUniformsCount: () => most(({ uniforms }) => elements(uniforms)),
    getMaxAttributesCount: () => most(({ attributes }) => attributes.length),
  };
  for (const [key, get] of Object.entries(counts)) {
    Object.defineProperty(stats, key, { get, enumerable: true });
  }
  return stats as Stats;
}
