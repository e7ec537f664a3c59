import { MAX_RESOURCE_BYTES } from "../../src/diagnostics/bounds.ts";
import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { type Format, isColor, RENDERBUFFER_FORMATS } from "../../src/resources/data/formats.ts";
import { amount, oneOf, refuse, unknownEnum } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import type { Native } from "./native.ts";

const BY_CODE = new Map(
  Object.values(RENDERBUFFER_FORMATS).map((format) => [format.internal, format]),
);
BY_CODE.set(C.RGB10_A2, { ...RENDERBUFFER_FORMATS.rgba8, internal: C.RGB10_A2 });
BY_CODE.set(C.DEPTH_STENCIL, RENDERBUFFER_FORMATS["depth24 stencil8"]);

/** Runs clears or blits of our own, untouched by the caller's state and leaving no trace in it. */
export function unmasked(driver: Driver, work: (native: Native) => void): void {
  const { native } = driver;
  const switches = [C.SCISSOR_TEST, C.RASTERIZER_DISCARD].filter((name) =>
    native.glIsEnabled(name)
  );
  const [red, green, blue, alpha] = driver.integers(C.COLOR_WRITEMASK);
  const [depth, stencil, draw, read] = [
    C.DEPTH_WRITEMASK,
    C.STENCIL_WRITEMASK,
    C.DRAW_FRAMEBUFFER_BINDING,
    C.READ_FRAMEBUFFER_BINDING,
  ]
    .map((name) => driver.integers(name)[0] >>> 0);
  for (const name of switches) native.glDisable(name);
  native.glColorMask(1, 1, 1, 1);
  native.glDepthMask(1);
  native.glStencilMask(0xff);
  work(native);
  for (const name of switches) native.glEnable(name);
  native.glColorMask(red, green, blue, alpha);
  native.glDepthMask(depth);
  native.glStencilMask(stencil);
  native.glBindFramebuffer(C.DRAW_FRAMEBUFFER, draw);
  native.glBindFramebuffer(C.READ_FRAMEBUFFER, read);
}

export function attachmentPoint({ depth, stencil }: Format): number {
  if (depth) return stencil ? C.DEPTH_STENCIL_ATTACHMENT : C.DEPTH_ATTACHMENT;
  return stencil ? C.STENCIL_ATTACHMENT : C.COLOR_ATTACHMENT0;
}

/** Gives a renderbuffer storage, filled as WebGL fills it. Tells whether the driver had room. */
export function allocateRenderbuffer(
  driver: Driver,
  name: number,
  format: Format,
  samples: number,
  width: number,
  height: number,
): boolean {
  const allocated = driver.succeeds((native) => {
    native.glBindRenderbuffer(C.RENDERBUFFER, name);
    native.glRenderbufferStorageMultisample(
      C.RENDERBUFFER,
      samples,
      format.internal,
      width,
      height,
    );
    native.glBindRenderbuffer(C.RENDERBUFFER, driver.renderbuffer?.name ?? 0);
  });
  if (!allocated || width === 0 || height === 0) return allocated;
  const scratch = driver.generate("glGenFramebuffers");
  unmasked(driver, (native) => {
    const zeros = new Int32Array(4);
    native.glBindFramebuffer(C.FRAMEBUFFER, scratch);
    native.glFramebufferRenderbuffer(C.FRAMEBUFFER, attachmentPoint(format), C.RENDERBUFFER, name);
    if (isColor(format)) {
      const clear =
        ({ float: "glClearBufferfv", int: "glClearBufferiv", uint: "glClearBufferuiv" } as const)[
          format.kind
        ];
      return native[clear](C.COLOR, 0, zeros);
    }
    native.glDrawBuffers(1, zeros);
    native.glReadBuffer(C.NONE);
    if (format.depth) native.glClearBufferfv(C.DEPTH, 0, new Float32Array([1]));
    if (format.stencil) native.glClearBufferiv(C.STENCIL, 0, zeros);
  });
  driver.native.glDeleteFramebuffers(1, new Uint32Array([scratch]));
  return true;
}

export function renderbufferCalls(driver: Driver): Partial<GL> {
  function storage(
    call: string,
    target: number,
    samples: number,
    code: number,
    width: number,
    height: number,
  ): void {
    oneOf(call, "the target", target, [C.RENDERBUFFER]);
    const format = BY_CODE.get(code);
    if (!format?.renderable) unknownEnum(call, "the format", code);
    const [count, columns, rows] = [samples, width, height].map((value) =>
      amount(call, "a size", value, 1 << 16)
    );
    if (columns * rows * (count || 1) * format.bytes > MAX_RESOURCE_BYTES) {
      refuse(call, `it would take more than ${MAX_RESOURCE_BYTES} bytes`);
    }
    const { name } = driver.renderbuffer ?? refuse(call, "no renderbuffer is bound");
    allocateRenderbuffer(driver, name, format, count, columns, rows);
  }

  return {
    createRenderbuffer: () => driver.create("renderbuffer", "glGenRenderbuffers"),
    deleteRenderbuffer(handle): void {
      const renderbuffer = driver.retire("deleteRenderbuffer", "renderbuffer", handle);
      if (!renderbuffer) return;
      if (renderbuffer === driver.renderbuffer) driver.renderbuffer = undefined;
      driver.native.glDeleteRenderbuffers(1, new Uint32Array([renderbuffer.name]));
    },
    bindRenderbuffer(target, handle): void {
      oneOf("bindRenderbuffer", "the target", target, [C.RENDERBUFFER]);
      driver.renderbuffer = driver.openOrNull("bindRenderbuffer", "renderbuffer", handle);
      driver.native.glBindRenderbuffer(target, driver.renderbuffer?.name ?? 0);
    },
    renderbufferStorage: (target, format, width, height) =>
      storage("renderbufferStorage", target, 0, format, width, height),
    renderbufferStorageMultisample: (target, samples, format, width, height) =>
      storage("renderbufferStorageMultisample", target, samples, format, width, height),
  };
}
