// The GL calls that give the bound texture its storage and its pixels.

import { DeglError, fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { ExtendedGL } from "../../gl/extended_gl.ts";
import type { GLObject } from "../../gl/gl.ts";
import { blankBlocks } from "../data/compressed_formats.ts";
import { type Format, imageBytes } from "../data/formats.ts";
import type { Upload } from "./pixels.ts";
import { isLayered, levelSize, type TextureLayout } from "./texture_layout.ts";

/** GL's name for a face of a cube, or for the whole of any other texture. */
export function imageTarget(target: number, face: number): number {
  return target === C.TEXTURE_CUBE_MAP ? C.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;
}

/** Firefox lacks two uses of compressed formats, and only its error flag tells. */
function confirmSupport(gl: ExtendedGL, what: string): void {
  if (gl.getError() === C.INVALID_OPERATION) {
    fail("unsupported", `this driver does not support ${what}`);
  }
}

/** Gives one level storage, filled with zeros. */
export function allocateLevel(
  gl: ExtendedGL,
  target: number,
  texture: TextureLayout,
  level: number,
): void {
  const { width, height, depth } = levelSize(texture, target, level);
  const { format } = texture;
  const { internal, layout, type } = format;
  const layered = isLayered(target);
  const zeros = format.block &&
    blankBlocks(format, imageBytes(format, width, height) * (layered ? depth : 1));
  if (layered) {
    if (zeros) gl.compressedTexImage3D(target, level, internal, width, height, depth, 0, zeros);
    else gl.texImage3D(target, level, internal, width, height, depth, 0, layout, type, null);
    if (format.name.includes("rgtc")) confirmSupport(gl, `arrays of "${format.name}"`);
    return;
  }
  for (let face = 0; face < depth; face++) {
    const image = imageTarget(target, face);
    if (zeros) gl.compressedTexImage2D(image, level, internal, width, height, 0, zeros);
    else gl.texImage2D(image, level, internal, width, height, 0, layout, type, null);
  }
}

function sendPixels(gl: ExtendedGL, target: number, format: Format, upload: Upload): void {
  const { level, x, y, z, width, height, depth } = upload;
  const { block, internal, layout, type } = format;
  const pixels = upload.pixels as ArrayBufferView;
  const image = imageTarget(target, z);
  if (!isLayered(target)) {
    if (block) gl.compressedTexSubImage2D(image, level, x, y, width, height, internal, pixels);
    else gl.texSubImage2D(image, level, x, y, width, height, layout, type, pixels);
  } else if (block) {
    gl.compressedTexSubImage3D(image, level, x, y, z, width, height, depth, internal, pixels);
  } else gl.texSubImage3D(image, level, x, y, z, width, height, depth, layout, type, pixels);
}

export function sendUpload(gl: ExtendedGL, target: number, format: Format, upload: Upload): void {
  const unpack = (on: boolean): void => {
    if (upload.flipY) gl.pixelStorei(C.UNPACK_FLIP_Y_WEBGL, on);
    if (upload.premultiplyAlpha) gl.pixelStorei(C.UNPACK_PREMULTIPLY_ALPHA_WEBGL, on);
    if (upload.rawColors) {
      gl.pixelStorei(C.UNPACK_COLORSPACE_CONVERSION_WEBGL, on ? C.NONE : C.BROWSER_DEFAULT_WEBGL);
    }
  };
  unpack(true);
  try {
    sendPixels(gl, target, format, upload);
    if (format.name.includes("astc")) confirmSupport(gl, `writing a part of "${format.name}"`);
  } catch (error) {
    // A browser throws for an image from another origin, and for one that is closed.
    if (error instanceof DeglError || ArrayBuffer.isView(upload.pixels)) throw error;
    fail("image", `the browser refuses the image: ${(error as Error).message}`);
  } finally {
    unpack(false);
  }
}

/** Attaches one image of a texture to the bound framebuffer. */
export function attachImage(
  gl: ExtendedGL,
  point: number,
  { target, handle }: { target: number; handle: GLObject | null },
  z: number,
  level: number,
): void {
  if (isLayered(target)) gl.framebufferTextureLayer(C.FRAMEBUFFER, point, handle, level, z);
  else gl.framebufferTexture2D(C.FRAMEBUFFER, point, imageTarget(target, z), handle, level);
}
