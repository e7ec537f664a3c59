/**
 * Image files to and from pixels, with rows from bottom to top as in GL.
 *
 * @module
 */

import type { Image } from "../resources/textures/texture_api.ts";
import { loadWith } from "./load_image.ts";
import { decodeWithWasm } from "./wasm_decoder.ts";

export { encodePng, type PngOptions } from "./encode_png.ts";

/**
 * Decodes a PNG, a JPEG or a WebP, whatever its name, into RGBA bytes with the bottom row first. So
 * a texture made from it is upright. EXIF orientation is applied; colour profiles are not.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { encodePng, loadImage } from "@degl/degl/image";
 *
 * using degl = create({ headless: true, width: 8, height: 8 });
 * const image = await loadImage(encodePng(degl));
 * const texture = degl.texture({ ...image, mipmap: true });
 * ```
 */
export function loadImage(
  source: string | URL | ArrayBufferView | ArrayBuffer | Blob,
): Promise<Image & { data: Uint8Array }> {
  return loadWith(decodeWithWasm, source);
}
