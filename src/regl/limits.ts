import type { Instance } from "./instance.ts";
import { formatNames } from "./resources/texture_formats.ts";
import type { Limits as ReglLimits } from "./types/instance_types.ts";
import type { TextureFormatType } from "./types/resource_types.ts";

const MAX_TEXTURE_MAX_ANISOTROPY = 0x84ff;

export function limitsOf({ degl, extensions }: Instance): ReglLimits {
  const { gl, limits } = degl;
  const number = (name: number): number => Number(gl.getParameter(name));
  const { maxDrawBuffers, maxViewportDims, pointSizeDims, lineWidthDims } = limits;
  const hasDrawBuffers = extensions.has("webgl_draw_buffers");
  return {
    ...limits,
    colorBits: [
      number(gl.RED_BITS),
      number(gl.GREEN_BITS),
      number(gl.BLUE_BITS),
      number(gl.ALPHA_BITS),
    ],
    depthBits: number(gl.DEPTH_BITS),
    stencilBits: number(gl.STENCIL_BITS),
    subpixelBits: number(gl.SUBPIXEL_BITS),
    extensions: [...extensions],
    maxAnisotropic: extensions.has("ext_texture_filter_anisotropic")
      ? number(MAX_TEXTURE_MAX_ANISOTROPY)
      : 1,
    maxDrawbuffers: hasDrawBuffers ? maxDrawBuffers : 1,
    maxColorAttachments: hasDrawBuffers ? limits.maxColorAttachments : 1,
    maxViewportDims: new Int32Array(maxViewportDims),
    pointSizeDims: new Float32Array(pointSizeDims),
    lineWidthDims: new Float32Array(lineWidthDims),
    glsl: String(gl.getParameter(gl.SHADING_LANGUAGE_VERSION)),
    textureFormats: formatNames(extensions) as TextureFormatType[],
    readFloat: extensions.has("oes_texture_float") && degl.hasExtension("EXT_color_buffer_float"),
    npotTextureCube: true,
  };
}
