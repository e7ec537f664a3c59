import * as C from "../../gl/constants.ts";
import type { Box } from "../device/pass.ts";
import { DEVICE_FORMATS } from "../resources/formats.ts";
import { flat, type Image, Store } from "../resources/store.ts";
import type { Blitter } from "./blitter.ts";
import type { Destination } from "./framebuffer.ts";
import { initialize, Target } from "./target.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface ScreenOptions {
  /** In pixels. It is read afresh, since anyone may resize a canvas. */
  size?: Size;
  /** 1 or 4. */
  samples: number;
  alpha: boolean;
}

/** The drawing buffer. It is off screen, so that it keeps its picture from one frame to the next. */
export class Screen implements Destination {
  drawMask = 1;
  readonly readIndex = 0;
  /** Whether it may have changed since it was last shown. */
  isNew = true;
  #target: Target | undefined;
  /** Where its samples are averaged. */
  #resolved: Store | undefined;

  constructor(readonly blitter: Blitter, readonly options: ScreenOptions) {}

  get width(): number {
    return this.#limited(this.options.size?.width);
  }

  get height(): number {
    return this.#limited(this.options.size?.height);
  }

  #limited(size = 1): number {
    return Math.max(1, Math.min(size, this.blitter.cover.timeline.limits.maxTextureDimension2D));
  }

  /** Lets go of its picture if the size has changed. */
  followSize(): void {
    if (this.#target?.width !== this.width || this.#target.height !== this.height) this.destroy();
  }

  /** It is made, and empty, when it is first needed at a size. */
  get target(): Target {
    this.followSize();
    if (this.#target) return this.#target;
    const { width, height } = this;
    const { alpha, samples } = this.options;
    const [color, depthStencil] = [alpha ? C.RGBA8 : C.RGB8, C.DEPTH24_STENCIL8].map((format) =>
      new Store(
        this.blitter.cover.timeline,
        DEVICE_FORMATS.get(format)!,
        flat(width, height, samples),
      ).imagesOf(0)[0]
    );
    initialize(color);
    initialize(depthStencil);
    this.isNew = true;
    return this.#target = new Target([color], depthStencil);
  }

  /** Its colours, with one sample for each pixel. */
  picture(): Image {
    const { colors, whole, samples, width, height } = this.target;
    const source = colors[0]!;
    if (samples === 1) return source;
    const { timeline, format } = source.store;
    const [target] = (this.#resolved ??= new Store(timeline, format, flat(width, height))).imagesOf(
      0,
    );
    this.blitter.copy({ source, from: whole, target, to: whole });
    return target;
  }

  /** Copies its picture to the texture of a window or a canvas, whose first row is the top one. */
  showOn(texture: GPUTexture, name: GPUTextureFormat, size: Size): void {
    const { width, height } = this;
    const format = { ...DEVICE_FORMATS.get(C.RGBA8)!, name };
    const [target] = new Store(
      this.blitter.cover.timeline,
      format,
      flat(size.width, size.height),
      texture,
    ).imagesOf(0);
    const to: Box = [0, 0, size.width, size.height];
    const linear = width !== size.width || height !== size.height;
    this.blitter.copy({
      source: this.picture(),
      from: [0, height, width, -height],
      target,
      to,
      linear,
    });
    this.isNew = false;
  }

  destroy(): void {
    for (const { store } of this.#target?.images ?? []) store.destroy();
    this.#resolved?.destroy();
    this.#target = this.#resolved = undefined;
  }
}
