import { choice, fields, withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import { checkSize, confirmAllocation } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import { requireRenderable, sampleCount } from "../device/format_support.ts";
import {
  type ColorFormat,
  type DepthFormat,
  type Format,
  RENDERBUFFER_FORMATS,
} from "../data/formats.ts";
import { type Resource, Tracked } from "../resource.ts";

/** The options of a renderbuffer. */
export interface RenderbufferOptions {
  /** Default 1. */
  width?: number;
  /** Default 1. */
  height?: number;
  /** Default `"rgba"`. */
  format?: ColorFormat | DepthFormat | "stencil index8";
  /** Samples per pixel. Default: no multisampling. */
  samples?: number;
  /** Its name in messages. */
  label?: string;
}

/** Pixels that can be drawn to and read, but not sampled. */
export interface Renderbuffer extends Resource {
  /** Tells it from other resources. */
  readonly kind: "renderbuffer";
  /** Pixels in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Samples per pixel, or 0. */
  readonly samples: number;
  /** Gives it a new size, and empties it. The same size changes nothing. */
  resize(width: number, height?: number): this;
}

export class GpuRenderbuffer extends Tracked implements Renderbuffer {
  declare readonly kind: "renderbuffer";
  handle: GLObject | null = null;
  /** A multisampled framebuffer that has yet to resolve with it. */
  unresolved: { resolve(): void } | undefined = undefined;
  width = 0;
  height = 0;
  readonly format: Format;
  readonly samples: number;

  constructor(device: Device, source: unknown = {}) {
    const options = fields(
      source,
      ["width", "height", "format", "samples", "label"],
      "the options",
    );
    super(device, "renderbuffer", options);
    this.format = choice(options.format ?? "rgba", RENDERBUFFER_FORMATS, "format");
    this.samples = sampleCount(device.capabilities, options.samples);
    requireRenderable(device.capabilities, this.format);
    if (this.samples && this.format.kind !== "float") {
      fail("unsupported", `the integer format "${this.format.name}" cannot be multisampled`);
    }
    this.create(() => this.setSize(options.width ?? 1, options.height ?? 1));
  }

  get bytes(): number {
    return this.#bytesAt(this.width, this.height);
  }

  #bytesAt(width: number, height: number): number {
    return width * height * this.format.bytes * (this.samples || 1);
  }

  resize(width: number, height: number = width): this {
    return this.change("resize", () => this.setSize(width, height));
  }

  checkSize(width: unknown, height: unknown): [number, number] {
    const side = (size: unknown, what: string): number =>
      withinLimit(
        size,
        what,
        1,
        this.device.capabilities.limits.maxRenderbufferSize,
        "maxRenderbufferSize",
      );
    const size: [number, number] = [side(width, "width"), side(height, "height")];
    checkSize(this.#bytesAt(...size));
    return size;
  }

  setSize(wantedWidth: unknown, wantedHeight: unknown): void {
    const [width, height] = this.checkSize(wantedWidth, wantedHeight);
    if (width === this.width && height === this.height) return;
    const handle = this.#allocate(width, height);
    if (this.handle) {
      this.release();
      this.device.registry.invalidate();
    }
    [this.handle, this.width, this.height] = [handle, width, height];
  }

  #allocate(width: number, height: number): GLObject | null {
    const { gl } = this.device;
    const handle = gl.createRenderbuffer();
    gl.bindRenderbuffer(C.RENDERBUFFER, handle);
    gl.renderbufferStorageMultisample(
      C.RENDERBUFFER,
      this.samples,
      this.format.internal,
      width,
      height,
    );
    try {
      confirmAllocation(this.device.gl, this.#bytesAt(width, height));
    } catch (error) {
      gl.deleteRenderbuffer(handle);
      throw error;
    }
    return handle;
  }

  restore(): void {
    this.unresolved = undefined;
    this.handle = this.#allocate(this.width, this.height);
  }

  protected release(): void {
    this.unresolved?.resolve();
    this.device.cache.deleteImage("Renderbuffer", this.handle);
  }
}
