// Fixed-function state. No pointer is involved, so the driver's own checks are enough.

import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { flag, int, lengthOf, listOf, oneOf, pixels, real, refuse, uint } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { lineWidthRange } from "./limits.ts";

/** WebGL2's. Desktop GL has others, such as primitive restart, on which the checks of draws rest. */
export const CAPABILITIES: readonly number[] = [
  C.BLEND,
  C.CULL_FACE,
  C.DEPTH_TEST,
  C.DITHER,
  C.POLYGON_OFFSET_FILL,
  C.RASTERIZER_DISCARD,
  C.SAMPLE_ALPHA_TO_COVERAGE,
  C.SAMPLE_COVERAGE,
  C.SCISSOR_TEST,
  C.STENCIL_TEST,
];

export function stateCalls(driver: Driver): Partial<GL> {
  const capability = (call: string, value: number): number =>
    oneOf(call, "the capability", value, CAPABILITIES);
  const lineWidths = lineWidthRange(driver);

  const clearBuffer = (
    call: "clearBufferfv" | "clearBufferiv" | "clearBufferuiv",
    Type: Parameters<typeof listOf>[2],
  ) => {
    const name = `glC${call.slice(1)}` as "glClearBufferfv";
    return (buffer: number, index: number, values: unknown): void => {
      const list = listOf(call, values, Type);
      const needed = oneOf(call, "the buffer", buffer, [C.COLOR, C.DEPTH, C.STENCIL]) === C.COLOR
        ? 4
        : 1;
      if (lengthOf(list) < needed) {
        refuse(call, `it needs ${needed} values, but is given ${lengthOf(list)}`);
      }
      driver.native[name](buffer, int(index), list);
    };
  };

  return {
    enable: (name) => driver.native.glEnable(capability("enable", name)),
    disable: (name) => driver.native.glDisable(capability("disable", name)),
    isEnabled: (name) => driver.native.glIsEnabled(capability("isEnabled", name)) !== 0,
    blendColor: (r, g, b, a) => driver.native.glBlendColor(real(r), real(g), real(b), real(a)),
    blendEquation: (mode) => driver.native.glBlendEquationSeparate(uint(mode), uint(mode)),
    blendEquationSeparate: (rgb, alpha) =>
      driver.native.glBlendEquationSeparate(uint(rgb), uint(alpha)),
    blendFunc: (src, dst) =>
      driver.native.glBlendFuncSeparate(uint(src), uint(dst), uint(src), uint(dst)),
    blendFuncSeparate: (srcRGB, dstRGB, srcAlpha, dstAlpha) =>
      driver.native.glBlendFuncSeparate(uint(srcRGB), uint(dstRGB), uint(srcAlpha), uint(dstAlpha)),
    colorMask: (r, g, b, a) => driver.native.glColorMask(flag(r), flag(g), flag(b), flag(a)),
    cullFace: (face) => driver.native.glCullFace(uint(face)),
    depthFunc: (func) => driver.native.glDepthFunc(uint(func)),
    depthMask: (write) => driver.native.glDepthMask(flag(write)),
    depthRange: (near, far) => driver.native.glDepthRange(real(near), real(far)),
    frontFace: (winding) => driver.native.glFrontFace(uint(winding)),
    // WebGL clamps a width that a forward-compatible context would refuse.
    lineWidth: (width) => driver.native.glLineWidth(Math.min(real(width) || 0, lineWidths[1])),
    polygonOffset: (factor, units) => driver.native.glPolygonOffset(real(factor), real(units)),
    sampleCoverage: (value, invert) => driver.native.glSampleCoverage(real(value), flag(invert)),
    scissor: (x, y, width, height) =>
      driver.native.glScissor(pixels(x), pixels(y), pixels(width), pixels(height)),
    stencilFunc: (func, ref, mask) =>
      driver.native.glStencilFuncSeparate(C.FRONT_AND_BACK, uint(func), int(ref), uint(mask)),
    stencilFuncSeparate: (face, func, ref, mask) =>
      driver.native.glStencilFuncSeparate(uint(face), uint(func), int(ref), uint(mask)),
    stencilMask: (mask) => driver.native.glStencilMask(uint(mask)),
    stencilOp: (fail, zfail, zpass) =>
      driver.native.glStencilOpSeparate(C.FRONT_AND_BACK, uint(fail), uint(zfail), uint(zpass)),
    stencilOpSeparate: (face, fail, zfail, zpass) =>
      driver.native.glStencilOpSeparate(uint(face), uint(fail), uint(zfail), uint(zpass)),
    viewport: (x, y, width, height) =>
      driver.native.glViewport(pixels(x), pixels(y), pixels(width), pixels(height)),

    clear: (mask) => driver.native.glClear(uint(mask)),
    clearColor: (r, g, b, a) => driver.native.glClearColor(real(r), real(g), real(b), real(a)),
    clearDepth: (depth) => driver.native.glClearDepth(real(depth)),
    clearStencil: (value) => driver.native.glClearStencil(int(value)),
    clearBufferfv: clearBuffer("clearBufferfv", Float32Array),
    clearBufferiv: clearBuffer("clearBufferiv", Int32Array),
    clearBufferuiv: clearBuffer("clearBufferuiv", Uint32Array),
    finish: () => driver.native.glFinish(),
    flush: () => driver.native.glFlush(),
  };
}
