import type { Degl } from "../context/context_api.ts";
import { fail } from "../diagnostics/error.ts";
import type { Image } from "../resources/textures/texture_api.ts";

/** Divides colours by their alpha, in place. A colour that is brighter than its alpha becomes 255. */
function unpremultiply(pixels: Uint8Array): void {
  for (let last = 3; last < pixels.length; last += 4) {
    const alpha = pixels[last];
    for (let i = last - 3; alpha < 255 && i < last; i++) {
      pixels[i] = alpha && Math.min(255, pixels[i] * 255 / alpha + 0.5);
    }
  }
}

/** The whole drawing buffer with straight alpha. On WebGPU it is a promise. */
export function readScreen(degl: Degl): Image | Promise<Image> {
  const { width, height } = degl;
  const gl: Degl["gl"] & { getContextAttributes?(): { premultipliedAlpha?: boolean } } = degl.gl;
  if (gl.isContextLost()) fail("context-lost", "the context is lost");
  // A page takes a canvas's colours to be multiplied by alpha, unless its owner has said otherwise.
  const isStraight = gl.getContextAttributes?.().premultipliedAlpha === false;
  const finish = (data: Uint8Array): Image => {
    if (!isStraight) unpremultiply(data);
    return { width, height, data };
  };
  const screen = { framebuffer: null };
  return "device" in degl ? degl.readAsync(screen).then(finish) : finish(degl.read(screen));
}
