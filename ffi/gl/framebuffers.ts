import * as C from "../../src/gl/constants.ts";
import type { ExtendedGL } from "../../src/gl/extended_gl.ts";
import { readCString } from "../signature.ts";
import { amount, lengthOf, listOf, oneOf, partOf, pixels, refuse, uint } from "./arguments.ts";
import type { DrawingBuffer } from "./drawing_buffer.ts";
import type { Driver } from "./driver.ts";
import type { GLRecord } from "./objects.ts";
import type { PixelStore } from "./pixel_store.ts";
import { FLAT_IMAGES, LAYERED, MAX_LEVEL, MAX_SIDE } from "./textures.ts";

const TARGETS = [C.FRAMEBUFFER, C.DRAW_FRAMEBUFFER, C.READ_FRAMEBUFFER];
const READ_FORMATS = [C.RED, C.RG, C.RGB, C.RGBA, C.RED_INTEGER, C.RG_INTEGER, C.RGBA_INTEGER];

export function framebufferCalls(
  driver: Driver,
  screen: DrawingBuffer,
  store: PixelStore,
): Partial<ExtendedGL> {
  // Mesa's software renderer draws on other threads. If a queued draw samples a texture and a later
  // one draws to it, a read of that texture waits for neither, unless it is still the draw target.
  const mustFinish = readCString(driver.native.glGetString(C.RENDERER)).startsWith("llvmpipe");

  function bind(target: number, framebuffer: GLRecord | undefined): void {
    if (mustFinish && target !== C.READ_FRAMEBUFFER) driver.native.glFinish();
    driver.native.glBindFramebuffer(target, framebuffer?.name ?? screen.framebuffer);
    if (target !== C.READ_FRAMEBUFFER) driver.drawFramebuffer = framebuffer;
    if (target !== C.DRAW_FRAMEBUFFER) driver.readFramebuffer = framebuffer;
  }

  /** The name of an object that is about to be attached to a framebuffer of the caller's own. */
  function attaching(call: string, target: number, kind: string, handle: unknown): number {
    const reads = oneOf(call, "the target", target, TARGETS) === C.READ_FRAMEBUFFER;
    if (!(reads ? driver.readFramebuffer : driver.drawFramebuffer)) {
      refuse(call, "no framebuffer is bound");
    }
    return driver.openOrNull(call, kind, handle)?.name ?? 0;
  }

  /** The drawing buffer's colour is BACK to callers, and an attachment to the driver. */
  function screenBuffer(call: string, buffer: number): number {
    return oneOf(call, "the drawing buffer's colour", buffer, [C.BACK, C.NONE]) === C.BACK
      ? C.COLOR_ATTACHMENT0
      : C.NONE;
  }

  function reading(read: () => void): void {
    if (driver.readFramebuffer) read();
    else screen.reading(read);
  }

  return {
    createFramebuffer: () => driver.create("framebuffer", "glGenFramebuffers"),
    deleteFramebuffer(handle): void {
      const framebuffer = driver.retire("deleteFramebuffer", "framebuffer", handle);
      if (!framebuffer) return;
      if (framebuffer === driver.drawFramebuffer) bind(C.DRAW_FRAMEBUFFER, undefined);
      if (framebuffer === driver.readFramebuffer) bind(C.READ_FRAMEBUFFER, undefined);
      driver.native.glDeleteFramebuffers(1, new Uint32Array([framebuffer.name]));
    },
    bindFramebuffer: (target, handle) =>
      bind(
        oneOf("bindFramebuffer", "the target", target, TARGETS),
        driver.openOrNull("bindFramebuffer", "framebuffer", handle),
      ),
    checkFramebufferStatus: (target) => driver.native.glCheckFramebufferStatus(uint(target)),

    framebufferRenderbuffer(target, point, kind, handle): void {
      const name = attaching("framebufferRenderbuffer", target, "renderbuffer", handle);
      driver.native.glFramebufferRenderbuffer(target, uint(point), uint(kind), name);
    },
    framebufferTexture2D(target, point, image, handle, level): void {
      const call = "framebufferTexture2D";
      const name = attaching(call, target, "texture", handle);
      oneOf(call, "the texture's target", image, FLAT_IMAGES);
      driver.native.glFramebufferTexture2D(
        target,
        uint(point),
        image,
        name,
        amount(call, "the level", level, 16),
      );
    },
    framebufferTextureLayer(target, point, handle, level, layer): void {
      const call = "framebufferTextureLayer";
      const name = attaching(call, target, "texture", handle);
      driver.native.glFramebufferTextureLayer(
        target,
        uint(point),
        name,
        amount(call, "the level", level, 16),
        amount(call, "the layer", layer, 1 << 16),
      );
    },

    drawBuffers(buffers): void {
      const list = listOf("drawBuffers", buffers, Uint32Array);
      if (driver.drawFramebuffer) return driver.native.glDrawBuffers(lengthOf(list), list);
      if (lengthOf(list) !== 1) refuse("drawBuffers", "the drawing buffer has one colour buffer");
      driver.native.glDrawBuffers(1, new Uint32Array([screenBuffer("drawBuffers", list[0])]));
    },
    readBuffer: (buffer) =>
      driver.native.glReadBuffer(
        driver.readFramebuffer ? uint(buffer) : screenBuffer("readBuffer", buffer),
      ),

    blitFramebuffer: (srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1, mask, filter) =>
      driver.native.glBlitFramebuffer(
        pixels(srcX0),
        pixels(srcY0),
        pixels(srcX1),
        pixels(srcY1),
        pixels(dstX0),
        pixels(dstY0),
        pixels(dstX1),
        pixels(dstY1),
        uint(mask),
        uint(filter),
      ),

    readPixels(
      x: number,
      y: number,
      columns: number,
      rows: number,
      format: number,
      type: number,
      into: unknown,
      ...offset: []
    ): void {
      const call = "readPixels";
      const [left, bottom] = [pixels(x), pixels(y)];
      const [width, height] = [columns, rows].map((side) => amount(call, "a size", side, 1 << 16));
      const block = {
        call,
        width,
        height,
        format: oneOf(call, "the format", format, READ_FORMATS),
        type,
      };
      const buffer = driver.buffers.get(C.PIXEL_PACK_BUFFER);
      let bytes: Uint8Array | null = null;
      if (!buffer || buffer.deleted) {
        bytes = store.destination(block, partOf(call, into, ...offset));
      } else if (into !== 0) refuse(call, "with a PIXEL_PACK_BUFFER bound, it takes the offset 0");
      else if (store.packedSize(block) > buffer.byteLength) {
        refuse(call, "the pixels do not fit in the buffer");
      }
      reading(() => driver.native.glReadPixels(left, bottom, width, height, format, type, bytes));
    },

    copyTexSubImage2D(to, level, ...numbers): void {
      const call = "copyTexSubImage2D";
      const [mip, toX, toY, x, y, width, height] = copyArguments(call, level, numbers, 6);
      oneOf(call, "the target", to, FLAT_IMAGES);
      reading(() => driver.native.glCopyTexSubImage2D(to, mip, toX, toY, x, y, width, height));
    },

    copyTexSubImage3D(to, level, ...numbers): void {
      const call = "copyTexSubImage3D";
      const [mip, toX, toY, toZ, x, y, width, height] = copyArguments(call, level, numbers, 7);
      oneOf(call, "the target", to, LAYERED);
      reading(() => driver.native.glCopyTexSubImage3D(to, mip, toX, toY, toZ, x, y, width, height));
    },
  };
}

/** A copy's level, and then its `length` offsets and sizes. */
function copyArguments(call: string, level: number, numbers: number[], length: number): number[] {
  return [
    amount(call, "the level", level, MAX_LEVEL),
    ...Array.from({ length }, (_, i) => amount(call, "an offset or a size", numbers[i], MAX_SIDE)),
  ];
}
