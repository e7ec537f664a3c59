import type { Degl } from "../context/context_api.ts";
import { fail } from "../diagnostics/error.ts";
import type { Image } from "../resources/textures/texture_api.ts";

/** The part of a GL that tells of its drawing buffer. */
interface ScreenGL {
  readonly drawingBufferWidth?: number;
  readonly drawingBufferHeight?: number;
  isContextLost(): boolean;
  getContextAttributes?(): { premultipliedAlpha?: boolean } | null;
}

/** What `encodePng` needs of an instance of `/regl`. */
export interface ReglInstance {
  readonly _gl: ScreenGL;
  read(options: { framebuffer: null }): Uint8Array;
}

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
export function readScreen(source: Degl | ReglInstance): Image | Promise<Image> {
  const gl: ScreenGL = "_gl" in source ? source._gl : source.gl;
  const [width, height] = "_gl" in source
    ? [gl.drawingBufferWidth!, gl.drawingBufferHeight!]
    : [source.width, source.height];
  // A page takes a canvas's colours to be multiplied by alpha, unless its owner has said otherwise.
  const isStraight = gl.getContextAttributes?.()?.premultipliedAlpha === false;
  const finish = (data: Uint8Array): Image => {
    if (!isStraight) unpremultiply(data);
    return { width, height, data };
  };
  const screen = { framebuffer: null };
  if ("device" in source) return (source as Degl).readAsync(screen).then(finish);
  const data = (source as ReglInstance).read(screen);
  // A lost context reads as zeros, which is no picture to save.
  if (gl.isContextLost()) fail("context-lost", "the context is lost");
  return finish(data);
}
