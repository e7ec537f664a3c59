import { fail } from "../../diagnostics/error.ts";
import { checkSize } from "../../resources/device/allocation.ts";
import { Memory } from "../device/memory.ts";
import type { Timeline } from "../device/timeline.ts";
import { TEXTURE } from "../device/usage.ts";
import type { DeviceFormat } from "./formats.ts";

export interface Shape {
  width: number;
  height: number;
  /** Layers, faces or slices. */
  depth: number;
  is3D: boolean;
  levels: number;
  samples: number;
}

/** One layer, face or slice of one level. */
export interface Image {
  store: Store;
  level: number;
  layer: number;
}

export function flat(width: number, height: number, samples = 1): Shape {
  return { width, height, depth: 1, is3D: false, levels: 1, samples };
}

export function canDrawTo(timeline: Timeline, { name, gl }: DeviceFormat): boolean {
  return !gl.block && (name !== "rg11b10ufloat" || timeline.has("rg11b10ufloat-renderable"));
}

function checkSupport(timeline: Timeline, { name, gl, bytes }: DeviceFormat, shape: Shape): void {
  // It may be stored with more channels than the core has counted.
  if (!gl.block) checkSize(shape.width * shape.height * shape.depth * bytes);
  const refuse = (reason: string): never =>
    fail("unsupported", `on WebGPU, "${gl.name}" ${reason}`);
  if (name === "depth32float-stencil8" && !timeline.has(name)) {
    refuse('needs a feature that this device lacks; use "depth24 stencil8"');
  }
  if (shape.samples > 1 && /^(rg|rgba)32float/.test(name)) {
    refuse(`cannot be multisampled; use "${gl.name.replace("32", "16")}"`);
  }
  if (gl.block && shape.is3D) refuse("cannot fill a 3D texture; use a texture array");
  if (timeline.has("texture-compression-unaligned")) return;
  if (gl.block && (shape.width % gl.block.width || shape.height % gl.block.height)) {
    refuse(`needs a size in whole blocks of ${gl.block.width} x ${gl.block.height}; pad the image`);
  }
}

/** A texture of the device, which holds one of GL's textures or renderbuffers. */
export class Store extends Memory {
  readonly texture: GPUTexture;
  readonly #views = new Map<string, GPUTextureView>();

  /** `given` is a texture that something else owns, such as a canvas. */
  constructor(
    timeline: Timeline,
    readonly format: DeviceFormat,
    readonly shape: Shape,
    given?: GPUTexture,
  ) {
    super(timeline);
    checkSupport(timeline, format, shape);
    const { width, height, depth, is3D, levels, samples } = shape;
    this.texture = given ?? timeline.device.createTexture({
      format: format.name,
      size: [width, height, depth],
      dimension: is3D ? "3d" : "2d",
      mipLevelCount: levels,
      sampleCount: samples,
      usage: TEXTURE.COPY_SRC | TEXTURE.COPY_DST | TEXTURE.BINDING |
        (canDrawTo(timeline, format) ? TEXTURE.ATTACHMENT : 0) |
        (format.storable && samples === 1 ? TEXTURE.STORAGE : 0),
    });
  }

  /** The width, height and depth of a level. */
  sizeOf(level: number): [number, number, number] {
    const { width, height, depth, is3D } = this.shape;
    const shrunk = (size: number): number => Math.max(1, size >> level);
    return [shrunk(width), shrunk(height), is3D ? shrunk(depth) : depth];
  }

  view(descriptor: GPUTextureViewDescriptor): GPUTextureView {
    const key = JSON.stringify(descriptor);
    if (!this.#views.has(key)) this.#views.set(key, this.texture.createView(descriptor));
    return this.#views.get(key)!;
  }

  /** A view of one image; or of one level of a 3D texture, whose slices have no views of their own. */
  viewOf(level: number, layer: number, aspect: GPUTextureAspect = "all"): GPUTextureView {
    const layers = this.shape.is3D
      ? {}
      : { dimension: "2d", baseArrayLayer: layer, arrayLayerCount: 1 } as const;
    return this.view({ baseMipLevel: level, mipLevelCount: 1, aspect, ...layers });
  }

  /** The images of a level. */
  imagesOf(level: number): Image[] {
    return Array.from(
      { length: this.sizeOf(level)[2] },
      (_, layer) => ({ store: this, level, layer }),
    );
  }

  destroy(): void {
    this.release(this.texture);
  }
}
