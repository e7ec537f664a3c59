import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { StateCache } from "../../state/cache.ts";
import { type Format, FORMATS } from "../data/formats.ts";

/** Something to draw to and read from: the screen or a framebuffer. */
export interface Target {
  readonly width: number;
  readonly height: number;
  /** The formats of its colour attachments. */
  readonly colors: readonly Format[];
  /** Readies it for a draw that writes the colour attachments whose bits are set. */
  bindToDraw(outputMask: number, needsStencil: boolean): void;
  bindToRead(attachment: number): void;
  /** Whether it draws to a texture, or with `image`, to that face or layer and level of it. */
  writesTo(texture: object, image?: { z: number; level: number }): boolean;
}

export interface ScreenSize {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio?: number;
  /** Whether it ends the run of draws before its size changes, so that they need not ask. */
  readonly announcesResizes?: boolean;
}

export const WHOLE_TARGET: Float64Array = new Float64Array([0, 0, -1, -1]);

/** A viewport's width (axis 0) or height (axis 1) on a target of the given size. */
export function extent(viewport: Float64Array, axis: number, targetSize: number): number {
  const size = viewport[2 + axis];
  return size < 0 ? Math.max(0, targetSize - viewport[axis]) : size;
}

export function checkAttachment({ colors }: Target, attachment: number): Format {
  return colors[attachment] ??
    fail(
      "out-of-range",
      `attachment is ${attachment}, but the target has ${colors.length} colour attachments`,
    );
}

/** The drawing buffer. */
export class Screen implements Target {
  readonly colors: readonly Format[] = [FORMATS.rgba8];
  #outputMask = 1;
  #format: Format | undefined = undefined;

  constructor(readonly cache: StateCache, readonly size: ScreenSize) {}

  get width(): number {
    return this.size.width;
  }

  get height(): number {
    return this.size.height;
  }

  /** How it really stores its colours: with no alpha, if it is opaque. */
  get format(): Format {
    if (this.#format) return this.#format;
    this.cache.bindDrawFramebuffer(null);
    const bits = this.cache.gl.getParameter(C.ALPHA_BITS);
    // A lost context answers null, and is asked again.
    return bits === null ? FORMATS.rgba8 : this.#format = bits ? FORMATS.rgba8 : FORMATS.rgb8;
  }

  bindToDraw(outputMask: number): void {
    this.cache.bindDrawFramebuffer(null);
    // WebGL refuses a draw whose shader leaves an enabled colour buffer unwritten.
    if ((outputMask & 1) === this.#outputMask) return;
    this.#outputMask = outputMask & 1;
    this.cache.gl.drawBuffers([outputMask & 1 ? C.BACK : C.NONE]);
  }

  bindToRead(): void {
    this.cache.bindReadFramebuffer(null);
    this.cache.gl.readBuffer(C.BACK);
  }

  writesTo(): boolean {
    return false;
  }

  forget(): void {
    this.#outputMask = -1;
  }
}
