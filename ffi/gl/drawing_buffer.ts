import { MAX_RESOURCE_BYTES } from "../../src/diagnostics/bounds.ts";
import { withinLimit } from "../../src/diagnostics/checks.ts";
import { fail } from "../../src/diagnostics/error.ts";
import * as C from "../../src/gl/constants.ts";
import { type Format, FORMATS } from "../../src/resources/data/formats.ts";
import type { Driver } from "./driver.ts";
import { DESKTOP, type Native } from "./native.ts";
import { allocateRenderbuffer, attachmentPoint, unmasked } from "./renderbuffers.ts";

/**
 * What binding the `null` framebuffer binds. It is off screen even for a window, as a canvas's is:
 * it always has depth and stencil, starts out cleared, and keeps its pixels when shown or covered.
 */
export class DrawingBuffer {
  width = 0;
  height = 0;
  readonly framebuffer: number;
  /** The one with a single sample, which is another only with multisampling. */
  readonly #resolved: number;
  readonly #parts: { name: number; format: Format; samples: number }[] = [];

  constructor(
    readonly driver: Driver,
    wantedSamples: number,
    readonly hasAlpha: boolean,
    width: number,
    height: number,
  ) {
    const color = hasAlpha ? FORMATS.rgba8 : FORMATS.rgb8;
    const most = driver.integers(C.MAX_SAMPLES)[0];
    const samples = wantedSamples > 1 && most > 1 ? Math.min(wantedSamples, most) : 0;
    this.framebuffer = driver.generate("glGenFramebuffers");
    this.#resolved = samples ? driver.generate("glGenFramebuffers") : this.framebuffer;
    if (samples) this.#attach(this.#resolved, color, 0);
    this.#attach(this.framebuffer, color, samples);
    this.#attach(this.framebuffer, FORMATS["depth24 stencil8"], samples);
    this.resize(width, height);
    driver.native.glViewport(0, 0, width, height);
    driver.native.glScissor(0, 0, width, height);
  }

  #attach(framebuffer: number, format: Format, samples: number): void {
    const { native } = this.driver;
    const name = this.driver.generate("glGenRenderbuffers");
    native.glBindRenderbuffer(C.RENDERBUFFER, name);
    native.glBindFramebuffer(C.FRAMEBUFFER, framebuffer);
    native.glFramebufferRenderbuffer(C.FRAMEBUFFER, attachmentPoint(format), C.RENDERBUFFER, name);
    this.#parts.push({ name, format, samples });
  }

  resize(width: number, height: number): void {
    const { driver } = this;
    withinLimit(
      Math.max(width, height),
      "the drawing buffer's side",
      1,
      driver.integers(C.MAX_RENDERBUFFER_SIZE)[0],
      "maxRenderbufferSize",
    );
    withinLimit(
      4 * width * height * (this.#parts.at(-1)!.samples || 1),
      "the drawing buffer's size in bytes",
      1,
      MAX_RESOURCE_BYTES,
      "degl's own",
    );
    for (const { name, format, samples } of this.#parts) {
      if (allocateRenderbuffer(driver, name, format, samples, width, height)) continue;
      fail("limit", `the device has no room for a drawing buffer of ${width} x ${height}`);
    }
    this.width = width;
    this.height = height;
  }

  #copy(
    native: Native,
    from: number,
    to: number,
    size: { width: number; height: number } = this,
  ): void {
    const { width, height } = this;
    native.glBindFramebuffer(C.READ_FRAMEBUFFER, from);
    native.glBindFramebuffer(C.DRAW_FRAMEBUFFER, to);
    const [selected] = this.driver.integers(C.READ_BUFFER);
    native.glReadBuffer(C.COLOR_ATTACHMENT0);
    native.glBlitFramebuffer(
      0,
      0,
      width,
      height,
      0,
      0,
      size.width,
      size.height,
      C.COLOR_BUFFER_BIT,
      size.width === width && size.height === height ? C.NEAREST : C.LINEAR,
    );
    native.glReadBuffer(selected);
  }

  /** Runs a read of its pixels. A multisampled buffer cannot be read as it is. */
  reading(read: () => void): void {
    if (this.#resolved === this.framebuffer) return read();
    unmasked(this.driver, (native) => {
      this.#copy(native, this.framebuffer, this.#resolved);
      native.glBindFramebuffer(C.READ_FRAMEBUFFER, this.#resolved);
      read();
    });
  }

  /** Copies it to a window's back buffer of the given size, and calls `swap` while that is bound, as macOS needs. */
  show(size: { width: number; height: number }, swap: () => void): void {
    unmasked(this.driver, (native) => {
      if (this.#resolved !== this.framebuffer) this.#copy(native, this.framebuffer, this.#resolved);
      // The bytes must arrive as they are, even in a window that could encode sRGB.
      native.glDisable(DESKTOP.FRAMEBUFFER_SRGB);
      this.#copy(native, this.#resolved, 0, size);
      native.glEnable(DESKTOP.FRAMEBUFFER_SRGB);
      swap();
    });
  }
}
