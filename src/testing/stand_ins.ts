// What the recording GL answers to queries when there is no driver to ask.

import * as C from "../gl/constants.ts";
import * as X from "../gl/extensions.ts";
import type { GL } from "../gl/gl.ts";
import { type Interface, readInterface } from "./shader_interface.ts";

/** Those of a modest device. */
const PARAMETERS = new Map<number, unknown>([
  [C.MAX_TEXTURE_SIZE, 8192],
  [C.MAX_CUBE_MAP_TEXTURE_SIZE, 8192],
  [C.MAX_RENDERBUFFER_SIZE, 8192],
  [C.MAX_3D_TEXTURE_SIZE, 2048],
  [C.MAX_ARRAY_TEXTURE_LAYERS, 2048],
  [C.ALPHA_BITS, 8],
  [C.DEPTH_BITS, 24],
  [C.STENCIL_BITS, 8],
  [C.MAX_SAMPLES, 4],
  [C.MAX_COLOR_ATTACHMENTS, 8],
  [C.MAX_DRAW_BUFFERS, 8],
  [C.MAX_VERTEX_ATTRIBS, 16],
  [C.MAX_TEXTURE_IMAGE_UNITS, 16],
  [C.MAX_VERTEX_TEXTURE_IMAGE_UNITS, 16],
  [C.MAX_COMBINED_TEXTURE_IMAGE_UNITS, 32],
  [C.MAX_VERTEX_UNIFORM_VECTORS, 1024],
  [C.MAX_FRAGMENT_UNIFORM_VECTORS, 1024],
  [C.MAX_VARYING_VECTORS, 15],
  [C.MAX_UNIFORM_BLOCK_SIZE, 16384],
  [X.MAX_TEXTURE_MAX_ANISOTROPY, 16],
  [C.MAX_VIEWPORT_DIMS, [8192, 8192]],
  [C.ALIASED_POINT_SIZE_RANGE, [1, 64]],
  [C.ALIASED_LINE_WIDTH_RANGE, [1, 1]],
  [C.RENDERER, "degl recording GL"],
  [C.VENDOR, "degl"],
  [C.VERSION, "WebGL 2.0"],
  [C.SHADING_LANGUAGE_VERSION, "WebGL GLSL ES 3.00"],
]);
const EXTENSIONS = [
  X.FLOAT_TARGETS,
  X.FLOAT_BLENDING,
  X.FLOAT_FILTERING,
  X.ANISOTROPY,
  X.S3TC,
  X.S3TC_SRGB,
  X.RGTC,
  X.BPTC,
  X.ETC2,
  X.ASTC,
];

const MEMBER_FIELDS = new Map<number, "offset" | "arrayStride" | "matrixStride">([
  [C.UNIFORM_OFFSET, "offset"],
  [C.UNIFORM_ARRAY_STRIDE, "arrayStride"],
  [C.UNIFORM_MATRIX_STRIDE, "matrixStride"],
]);

export function standIns(): Partial<GL> {
  const sources = new WeakMap<object, string>();
  const attached = new WeakMap<object, object[]>();
  const linked = new WeakMap<object, Interface>();
  const of = (program: object): Interface => linked.get(program) ?? readInterface("", "");

  return {
    getError: () => C.NO_ERROR,
    isContextLost: () => false,
    getParameter: (name) => PARAMETERS.get(name) ?? null,
    getSupportedExtensions: () => [...EXTENSIONS],
    getExtension: (name) => EXTENSIONS.includes(name) ? {} : null,
    checkFramebufferStatus: () => C.FRAMEBUFFER_COMPLETE,
    shaderSource: (shader, source) => void sources.set(shader, source),
    attachShader: (program, shader) =>
      void attached.set(program, [...attached.get(program) ?? [], shader]),
    linkProgram(program): void {
      const [vert = "", frag = ""] = attached.get(program)?.map((shader) => sources.get(shader)) ??
        [];
      linked.set(program, readInterface(vert, frag));
    },
    getShaderParameter: () => true,
    getShaderInfoLog: () => "",
    getProgramInfoLog: () => "",
    getProgramParameter(program, name): unknown {
      const { attributes, uniforms, blocks } = of(program);
      return {
        [C.ACTIVE_ATTRIBUTES]: attributes,
        [C.ACTIVE_UNIFORMS]: uniforms,
        [C.ACTIVE_UNIFORM_BLOCKS]: blocks,
      }[name]?.length ?? true;
    },
    getActiveAttrib: (program, index) => of(program).attributes[index] ?? null,
    getAttribLocation: (program, name) =>
      of(program).attributes.find((entry) => entry.name === name)?.location ?? -1,
    getFragDataLocation: (program, name) => of(program).outputs.get(name) ?? -1,
    getActiveUniform: (program, index) => of(program).uniforms[index] ?? null,
    getUniformLocation: (program, name) =>
      of(program).uniforms.some((entry) => entry.name === name && entry.offset < 0)
        ? { name }
        : null,
    getActiveUniforms: (program, indices, name) =>
      indices.map((index) =>
        MEMBER_FIELDS.has(name) && of(program).uniforms[index][MEMBER_FIELDS.get(name)!]
      ),
    getActiveUniformBlockName: (program, index) => of(program).blocks[index].name,
    getActiveUniformBlockParameter: (program, index, name) =>
      of(program).blocks[index][name === C.UNIFORM_BLOCK_DATA_SIZE ? "byteLength" : "indices"],
  };
}
