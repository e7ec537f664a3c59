/**
 * Image files to and from pixels, with rows from bottom to top as in GL.
 *
 * @module
 */

import { loadWith } from "../image/load_image.ts";
import type { Image } from "../resources/textures/texture_api.ts";
import { decodeInBrowser } from "./photo_decoder.ts";

export { encodePng, type PngOptions } from "../image/encode_png.ts";

/**
 * Decodes a PNG, a JPEG or a WebP, whatever its name, into RGBA bytes with the bottom row first. So
 * a texture made from it is upright. EXIF orientation is applied; colour profiles are not.
 */
export function loadImage(
  source: string | URL | ArrayBufferView | ArrayBuffer | Blob,
): Promise<Image & { data: Uint8Array }> {
  return loadWith(decodeInBrowser, source);
}
