import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";

/** What the device can do. */
export interface Limits {
  /** Texels along a side of a 2D texture. */
  readonly maxTextureSize: number;
  /** Texels along a side of a cube map. */
  readonly maxCubeMapSize: number;
  /** Texels along a side of a 3D texture. */
  readonly max3DTextureSize: number;
  /** Layers of a texture array. */
  readonly maxArrayTextureLayers: number;
  /** Pixels along a side of a renderbuffer. */
  readonly maxRenderbufferSize: number;
  /** Samples per pixel. */
  readonly maxSamples: number;
  /** Colour attachments of a framebuffer. */
  readonly maxColorAttachments: number;
  /** Colour attachments that one draw can write. */
  readonly maxDrawBuffers: number;
  /** Attribute locations. */
  readonly maxAttributes: number;
  /** Textures that a fragment shader can read. */
  readonly maxTextureUnits: number;
  /** Textures that a vertex shader can read. */
  readonly maxVertexTextureUnits: number;
  /** Textures that both shaders together can read. */
  readonly maxCombinedTextureUnits: number;
  /** Four-component uniforms of a vertex shader. */
  readonly maxVertexUniforms: number;
  /** Four-component uniforms of a fragment shader. */
  readonly maxFragmentUniforms: number;
  /** Four-component varyings. */
  readonly maxVaryingVectors: number;
  /** Bytes in a uniform block. */
  readonly maxUniformBlockSize: number;
  /** The largest viewport's width and height. */
  readonly maxViewportDims: readonly number[];
  /** The smallest and the largest `gl_PointSize`. */
  readonly pointSizeDims: readonly number[];
  /** The smallest and the largest `lineWidth`. */
  readonly lineWidthDims: readonly number[];
  /** The driver's name for the device. */
  readonly renderer: string;
  /** Who made the driver. */
  readonly vendor: string;
  /** The driver's GL version. */
  readonly version: string;
}

const PARAMETERS: Record<keyof Limits, number> = {
  maxTextureSize: C.MAX_TEXTURE_SIZE,
  maxCubeMapSize: C.MAX_CUBE_MAP_TEXTURE_SIZE,
  max3DTextureSize: C.MAX_3D_TEXTURE_SIZE,
  maxArrayTextureLayers: C.MAX_ARRAY_TEXTURE_LAYERS,
  maxRenderbufferSize: C.MAX_RENDERBUFFER_SIZE,
  maxSamples: C.MAX_SAMPLES,
  maxColorAttachments: C.MAX_COLOR_ATTACHMENTS,
  maxDrawBuffers: C.MAX_DRAW_BUFFERS,
  maxAttributes: C.MAX_VERTEX_ATTRIBS,
  maxTextureUnits: C.MAX_TEXTURE_IMAGE_UNITS,
  maxVertexTextureUnits: C.MAX_VERTEX_TEXTURE_IMAGE_UNITS,
  maxCombinedTextureUnits: C.MAX_COMBINED_TEXTURE_IMAGE_UNITS,
  maxVertexUniforms: C.MAX_VERTEX_UNIFORM_VECTORS,
  maxFragmentUniforms: C.MAX_FRAGMENT_UNIFORM_VECTORS,
  maxVaryingVectors: C.MAX_VARYING_VECTORS,
  maxUniformBlockSize: C.MAX_UNIFORM_BLOCK_SIZE,
  maxViewportDims: C.MAX_VIEWPORT_DIMS,
  pointSizeDims: C.ALIASED_POINT_SIZE_RANGE,
  lineWidthDims: C.ALIASED_LINE_WIDTH_RANGE,
  renderer: C.RENDERER,
  vendor: C.VENDOR,
  version: C.VERSION,
};

/** What stands in for a limit while the context is lost. It is high, so that little is refused meanwhile. */
function placeholder(name: string): unknown {
  if (name.endsWith("Dims")) return [name.startsWith("max") ? 16384 : 1, 16384];
  return !name.startsWith("max") ? "" : /Size|Layers|Uniforms/.test(name) ? 16384 : 16;
}

export function queryLimits(gl: GL): Limits {
  const entries = Object.entries(PARAMETERS).map(([name, parameter]) => {
    const value = gl.getParameter(parameter) ?? placeholder(name);
    return [name, ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : value];
  });
  return Object.freeze(Object.fromEntries(entries));
}
