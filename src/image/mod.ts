/**
 * PNG and JPEG files to and from pixels, with rows from bottom to top as in GL.
 *
 * @module
 */

export { encodePng } from "./encode_png.ts";
export { loadImage } from "./load_image.ts";
