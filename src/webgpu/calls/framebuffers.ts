// Framebuffers and renderbuffers, and the clears and blits on them.

import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GL, GLObject } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import type { Box } from "../device/pass.ts";
import { clear, type Clearing } from "../passes/clear.ts";
import { type Destination, FramebufferObject, type Holder } from "../passes/framebuffer.ts";
import { initialize } from "../passes/target.ts";
import { DEVICE_FORMATS } from "../resources/formats.ts";
import { canDrawTo, flat, Store } from "../resources/store.ts";
import { faceOf } from "./textures.ts";

/** WebGPU has one sample for each pixel, or four. */
export const SAMPLES = 4;

export function framebufferCalls({ state, timeline, screen, blitter }: Backend): Partial<GL> {
  let renderbuffer: Holder | null = null;
  const bound = (target: number): Destination =>
    target === C.READ_FRAMEBUFFER ? state.read : state.drawn;

  const attach = (
    target: number,
    point: number,
    holder: GLObject | null,
    level?: number,
    layer?: number,
  ): void => {
    const framebuffer = bound(target);
    if (!(framebuffer instanceof FramebufferObject)) return state.flag(C.INVALID_OPERATION);
    framebuffer.attach(point, holder as Holder | null, level, layer);
    state.changed = true;
  };

  const free = (holder: Holder | null): void => {
    holder?.store?.destroy();
    if (holder) holder.store = undefined;
    state.changed = true;
  };

  const allocate = (
    samples: number,
    internalFormat: number,
    width: number,
    height: number,
  ): void => {
    const format = DEVICE_FORMATS.get(internalFormat);
    if (!renderbuffer || !format) return state.flag(C.INVALID_OPERATION);
    if (!canDrawTo(timeline, format)) {
      fail("unsupported", `this device cannot draw to "${format.gl.name}"; use "rgba16f"`);
    }
    const store = new Store(timeline, format, flat(width, height, samples > 1 ? SAMPLES : 1));
    free(renderbuffer);
    renderbuffer.store = store;
    store.imagesOf(0).forEach(initialize);
  };

  /** `attachments` has a bit for each colour attachment to clear. */
  const clearSome = (
    attachments: number,
    values: Pick<Clearing, "color" | "depth" | "stencil">,
  ): void => {
    const { drawn, raster, on } = state;
    const { target } = drawn;
    if (!target) return state.flag(C.INVALID_FRAMEBUFFER_OPERATION);
    if (on[C.RASTERIZER_DISCARD]) return;
    clear(blitter.cover, target, {
      ...values,
      colorMasks: target.colors.map((_, i) =>
        (attachments & drawn.drawMask) >> i & 1 ? raster.colorMask : 0
      ),
      stencilMask: raster.stencilWriteMask,
      box: on[C.SCISSOR_TEST] ? state.scissor : target.whole,
    });
    if (drawn === screen) screen.isNew = true;
  };
  const clearColorBuffer = (buffer: number, index: number, color: ArrayLike<number>): void =>
    buffer === C.COLOR
      ? clearSome(1 << index, { color: Array.from(color), depth: undefined, stencil: undefined })
      : state.flag(C.INVALID_ENUM);

  return {
    createRenderbuffer: (): Holder => ({ store: undefined }),
    deleteRenderbuffer: (holder) => free(holder as Holder | null),
    bindRenderbuffer: (_, holder) => void (renderbuffer = holder as Holder | null),
    renderbufferStorage: (_, format, width, height) => allocate(0, format, width, height),
    renderbufferStorageMultisample: (_, samples, format, width, height) =>
      allocate(samples, format, width, height),

    createFramebuffer: () => new FramebufferObject(),
    deleteFramebuffer(framebuffer): void {
      if (state.drawn === framebuffer) state.drawn = screen;
      if (state.read === framebuffer) state.read = screen;
      state.changed = true;
    },
    bindFramebuffer(target, framebuffer): void {
      const destination = framebuffer as Destination | null ?? screen;
      if (target !== C.READ_FRAMEBUFFER) state.drawn = destination;
      if (target !== C.DRAW_FRAMEBUFFER) state.read = destination;
      state.changed = true;
    },
    checkFramebufferStatus: (target) =>
      bound(target).target ? C.FRAMEBUFFER_COMPLETE : C.FRAMEBUFFER_UNSUPPORTED,
    framebufferRenderbuffer: (target, point, _, holder) => attach(target, point, holder),
    framebufferTexture2D: (target, point, image, texture, level) =>
      attach(target, point, texture, level, faceOf(image)),
    framebufferTextureLayer: attach,
    drawBuffers(points): void {
      state.drawn.drawMask = points.reduce(
        (mask, point, i) => point === C.NONE ? mask : mask | 1 << i,
        0,
      );
      state.changed = true;
    },
    readBuffer(point): void {
      if (state.read !== screen) state.read.readIndex = point - C.COLOR_ATTACHMENT0;
    },

    clearColor: (...color) => void (state.clearColor = color),
    clearDepth: (depth) => void (state.clearDepth = Math.max(0, Math.min(depth || 0, 1))),
    clearStencil: (value) => void (state.clearStencil = value & 0xff),
    clear: (mask) =>
      clearSome(mask & C.COLOR_BUFFER_BIT ? -1 : 0, {
        color: state.clearColor,
        depth: mask & C.DEPTH_BUFFER_BIT && state.raster.depthMask ? state.clearDepth : undefined,
        stencil: mask & C.STENCIL_BUFFER_BIT ? state.clearStencil : undefined,
      }),
    clearBufferfv: clearColorBuffer,
    clearBufferiv: clearColorBuffer,
    clearBufferuiv: clearColorBuffer,

    blitFramebuffer(
      fromX,
      fromY,
      fromEndX,
      fromEndY,
      toX,
      toY,
      toEndX,
      toEndY,
      mask,
      filter,
    ): void {
      const [read, drawn] = [state.read.target, state.drawn.target];
      if (!read || !drawn) return state.flag(C.INVALID_FRAMEBUFFER_OPERATION);
      const from: Box = [fromX, fromY, fromEndX - fromX, fromEndY - fromY];
      const to: Box = [toX, toY, toEndX - toX, toEndY - toY];
      const source = read.colors[state.read.readIndex];
      drawn.colors.forEach((target, i) => {
        if (!(mask & C.COLOR_BUFFER_BIT && state.drawn.drawMask >> i & 1) || !source || !target) {
          return;
        }
        blitter.copy({ source, from, target, to, linear: filter === C.LINEAR });
      });
      const depths = { source: read.depthStencil!, from, target: drawn.depthStencil!, to };
      if (mask & C.DEPTH_BUFFER_BIT && read.hasDepth && drawn.hasDepth) {
        blitter.copy({ ...depths, aspect: "depth" });
      }
      if (mask & C.STENCIL_BUFFER_BIT && read.hasStencil && drawn.hasStencil) {
        blitter.copy({ ...depths, aspect: "stencil" });
      }
      if (state.drawn === screen) screen.isNew = true;
    },
  };
}
