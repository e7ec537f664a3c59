// What the device can do, in GL's words.

import * as C from "../../gl/constants.ts";
import * as X from "../../gl/extensions.ts";
import type { GL } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import type { Limits } from "../device/request.ts";
import { MOST_ATTRIBUTES, mostVaryings } from "../programs/link.ts";
import { LARGEST_POINT } from "../programs/vertex_entry.ts";
import { SAMPLES } from "./framebuffers.ts";

/** The feature behind each extension, or "" for one that every device has. */
const EXTENSIONS = {
  [X.FLOAT_TARGETS]: "",
  [X.HALF_FLOAT_TARGETS]: "",
  [X.ANISOTROPY]: "",
  [X.FLOAT_BLENDING]: "float32-blendable",
  [X.FLOAT_FILTERING]: "float32-filterable",
  [X.TIMER]: "timestamp-query",
  [X.S3TC]: "texture-compression-bc",
  [X.S3TC_SRGB]: "texture-compression-bc",
  [X.RGTC]: "texture-compression-bc",
  [X.BPTC]: "texture-compression-bc",
  [X.ETC2]: "texture-compression-etc2",
  [X.ASTC]: "texture-compression-astc",
};

/** For each stage. Both share one block of 4,096, with room to spare for degl's own. */
const UNIFORM_VECTORS = 2000;

function mostTextures(limits: Limits): number {
  return Math.min(32, limits.maxSampledTexturesPerShaderStage, limits.maxSamplersPerShaderStage);
}

/** The constants that GLSL gives every shader. */
export function shaderConstants(limits: Limits): Record<string, number> {
  return {
    gl_MaxVertexAttribs: MOST_ATTRIBUTES,
    gl_MaxVertexUniformVectors: UNIFORM_VECTORS,
    gl_MaxFragmentUniformVectors: UNIFORM_VECTORS,
    gl_MaxVertexOutputVectors: mostVaryings(limits),
    gl_MaxFragmentInputVectors: mostVaryings(limits),
    gl_MaxVertexTextureImageUnits: mostTextures(limits),
    gl_MaxTextureImageUnits: mostTextures(limits),
    gl_MaxCombinedTextureImageUnits: 2 * mostTextures(limits),
    gl_MaxDrawBuffers: limits.maxColorAttachments,
    gl_MinProgramTexelOffset: -8,
    gl_MaxProgramTexelOffset: 7,
  };
}

function parametersOf({ timeline: { limits }, device, screen }: Backend): Record<number, unknown> {
  const size = limits.maxTextureDimension2D;
  const info: Partial<GPUAdapterInfo> = device.adapterInfo ?? {};
  return {
    [C.MAX_TEXTURE_SIZE]: size,
    [C.MAX_CUBE_MAP_TEXTURE_SIZE]: size,
    [C.MAX_RENDERBUFFER_SIZE]: size,
    [C.MAX_3D_TEXTURE_SIZE]: limits.maxTextureDimension3D,
    [C.MAX_ARRAY_TEXTURE_LAYERS]: limits.maxTextureArrayLayers,
    [C.MAX_SAMPLES]: SAMPLES,
    [C.MAX_COLOR_ATTACHMENTS]: limits.maxColorAttachments,
    [C.MAX_DRAW_BUFFERS]: limits.maxColorAttachments,
    [C.MAX_VERTEX_ATTRIBS]: MOST_ATTRIBUTES,
    [C.MAX_TEXTURE_IMAGE_UNITS]: mostTextures(limits),
    [C.MAX_VERTEX_TEXTURE_IMAGE_UNITS]: mostTextures(limits),
    [C.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: 2 * mostTextures(limits),
    [C.MAX_VERTEX_UNIFORM_VECTORS]: UNIFORM_VECTORS,
    [C.MAX_FRAGMENT_UNIFORM_VECTORS]: UNIFORM_VECTORS,
    [C.MAX_VARYING_VECTORS]: mostVaryings(limits),
    [C.MAX_UNIFORM_BLOCK_SIZE]: limits.maxUniformBufferBindingSize,
    [C.MAX_VIEWPORT_DIMS]: [size, size],
    [C.ALIASED_POINT_SIZE_RANGE]: [1, LARGEST_POINT],
    [C.ALIASED_LINE_WIDTH_RANGE]: [1, 1],
    [X.MAX_TEXTURE_MAX_ANISOTROPY]: 16,
    [X.GPU_DISJOINT]: false,
    [C.ALPHA_BITS]: screen.options.alpha ? 8 : 0,
    [C.DEPTH_BITS]: 24,
    [C.STENCIL_BITS]: 8,
    [C.RENDERER]: info.description || info.architecture || "unknown",
    [C.VENDOR]: info.vendor || "unknown",
    [C.VERSION]: "WebGPU",
    [C.SHADING_LANGUAGE_VERSION]: "GLSL ES 3.00",
  };
}

export function parameterCalls(backend: Backend): Partial<GL> {
  const { state, timeline } = backend;
  const parameters = parametersOf(backend);
  const extensions = Object.entries(EXTENSIONS).flatMap(([name, feature]) =>
    !feature || timeline.has(feature) ? name : []
  );
  return {
    getParameter: (name) =>
      name === C.CURRENT_PROGRAM
        ? state.programHandle
        : parameters[name] ?? state.flag(C.INVALID_ENUM) ?? null,
    getExtension: (name) => extensions.includes(name) ? {} : null,
    getSupportedExtensions: () => [...extensions],
    getError(): number {
      const { error } = state;
      state.error = C.NO_ERROR;
      return error;
    },
    isContextLost: () => false,
    flush: () => timeline.submit(),
    // Nothing can wait for a device at once.
    finish: () => timeline.submit(),
  };
}
