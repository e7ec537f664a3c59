import type { Box, Pass } from "../device/pass.ts";
import type { Image } from "../resources/store.ts";

/** Values to fill whole attachments with as a pass begins. What is left out is kept. */
export interface Fill {
  colors?: readonly (readonly number[] | undefined)[];
  depth?: number;
  stencil?: number;
}

/** The images that a render pass draws to. Row 0 of each is the bottom one, as in GL. */
export class Target {
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** Equal for targets that can share pipelines. */
  readonly key: string;
  readonly images: readonly Image[];

  /** An image with both depths and stencil values may be attached for only one of them. */
  constructor(
    readonly colors: readonly (Image | undefined)[],
    readonly depthStencil?: Image,
    readonly hasDepth: boolean = depthStencil?.store.format.gl.depth ?? false,
    readonly hasStencil: boolean = depthStencil?.store.format.gl.stencil ?? false,
  ) {
    const all = [...colors, depthStencil];
    this.images = all.filter((image) => image !== undefined);
    const { store, level } = this.images[0];
    [this.width, this.height] = store.sizeOf(level);
    this.samples = store.shape.samples;
    const formats = all.map((image) =>
      image && `${image.store.format.name} ${image.store.format.opaque}`
    );
    this.key = `${[...formats, hasDepth, hasStencil, this.samples]}`;
  }

  static of(image: Image): Target {
    const { depth, stencil } = image.store.format.gl;
    return depth || stencil ? new Target([], image) : new Target([image]);
  }

  get whole(): Box {
    return [0, 0, this.width, this.height];
  }

  /** The part of a box that is on it. */
  clip([x, y, width, height]: Box): Box {
    const within = (at: number, size: number): number => Math.max(0, Math.min(at, size));
    const [left, bottom] = [within(x, this.width), within(y, this.height)];
    return [
      left,
      bottom,
      within(x + width, this.width) - left,
      within(y + height, this.height) - bottom,
    ];
  }

  /** The pass on it, which is the open one if that will do. The timeline's `isolate` goes first. */
  pass(fill?: Fill, resolveTarget?: GPUTextureView): Pass {
    const { timeline } = this.images[0].store;
    timeline.pass?.settle();
    if (!fill && timeline.pass?.target === this) return timeline.pass;
    for (const { store } of this.images) store.use();
    return timeline.beginPass(this, {
      colorAttachments: Array.from(this.colors, (image, i) =>
        !image ? null : {
          view: image.store.viewOf(image.level, image.layer),
          depthSlice: image.store.shape.is3D ? image.layer : undefined,
          resolveTarget,
          loadOp: fill?.colors?.[i] ? "clear" : "load",
          clearValue: fill?.colors?.[i] as number[] | undefined,
          storeOp: "store",
        }),
      depthStencilAttachment: this.depthStencil && depthStencilAttachment(this.depthStencil, fill),
    });
  }
}

function depthStencilAttachment(
  { store, level, layer }: Image,
  { depth, stencil }: Fill = {},
): GPURenderPassDepthStencilAttachment {
  const attachment: GPURenderPassDepthStencilAttachment = { view: store.viewOf(level, layer) };
  if (store.format.gl.depth) {
    attachment.depthLoadOp = depth === undefined ? "load" : "clear";
    attachment.depthClearValue = depth ?? 0;
    attachment.depthStoreOp = "store";
  }
  if (store.format.gl.stencil) {
    attachment.stencilLoadOp = stencil === undefined ? "load" : "clear";
    attachment.stencilClearValue = stencil ?? 0;
    attachment.stencilStoreOp = "store";
  }
  return attachment;
}

/** The bits of a write mask that a format allows: all but an alpha that must stay 1. */
export function writableChannels({ store }: Image): number {
  return store.format.opaque ? 0b0111 : 0b1111;
}

/** Gives a new image what it starts with in WebGL, if that is not zeros: an alpha or a depth of 1. */
export function initialize(image: Image): void {
  const { timeline, format: { opaque, gl } } = image.store;
  if (gl.block || !(opaque || gl.depth)) return;
  timeline.isolate();
  Target.of(image).pass({ colors: [[0, 0, 0, 1]], depth: 1, stencil: 0 });
}
