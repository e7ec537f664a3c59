import * as C from "../../gl/constants.ts";
import { attachmentCost } from "../resources/formats.ts";
import { canDrawTo, type Image, type Store } from "../resources/store.ts";
import { Target } from "./target.ts";

/** A texture or a renderbuffer of GL's. Its store may be replaced while it is attached. */
export interface Holder {
  store: Store | undefined;
}

/** What draws go to and reads come from: one of GL's framebuffers, or the screen. */
export interface Destination {
  /** A bit for each colour attachment that draws write to. */
  drawMask: number;
  /** The colour attachment that is read. */
  readIndex: number;
  /** `undefined` if it is incomplete. */
  readonly target: Target | undefined;
}

interface Attachment {
  holder: Holder;
  level: number;
  layer: number;
  /** The store that the holder had when the target was last made. */
  store?: Store;
}

/** One of GL's framebuffers. */
export class FramebufferObject implements Destination {
  drawMask = 1;
  readIndex = 0;
  readonly #attachments = new Map<number, Attachment>();
  #target: Target | undefined;

  attach(point: number, holder: Holder | null, level = 0, layer = 0): void {
    const isBoth = point === C.DEPTH_STENCIL_ATTACHMENT;
    for (const each of isBoth ? [C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT] : [point]) {
      if (holder) this.#attachments.set(each, { holder, level, layer });
      else this.#attachments.delete(each);
    }
    this.#target = undefined;
  }

  get target(): Target | undefined {
    for (const attachment of this.#attachments.values()) {
      if (attachment.store !== attachment.holder.store) this.#target = undefined;
      attachment.store = attachment.holder.store;
    }
    return this.#target ??= this.#assemble();
  }

  #assemble(): Target | undefined {
    const images = new Map<number, Image>();
    for (const [point, { store, level, layer }] of this.#attachments) {
      if (!store || level >= store.shape.levels || layer >= store.sizeOf(level)[2]) return;
      images.set(point, { store, level, layer });
    }
    const [depth, stencil] = [images.get(C.DEPTH_ATTACHMENT), images.get(C.STENCIL_ATTACHMENT)];
    const colors: Image[] = [];
    for (const [point, image] of images) {
      if (point < C.DEPTH_ATTACHMENT) colors[point - C.COLOR_ATTACHMENT0] = image;
    }
    if (images.size === 0 || (depth && stencil && !isSame(depth, stencil))) return;
    const target = new Target(colors, depth ?? stencil, Boolean(depth), Boolean(stencil));
    return isDrawable(target) ? target : undefined;
  }
}

function isSame(a: Image, b: Image): boolean {
  return a.store === b.store && a.level === b.level && a.layer === b.layer;
}

/** Whether WebGPU would begin a pass on it. */
function isDrawable({ images, colors, width, height, samples }: Target): boolean {
  const { timeline } = images[0].store;
  const cost = colors.reduce((sum, image) => sum + attachmentCost(image!.store.format), 0);
  return cost <= timeline.limits.maxColorAttachmentBytesPerSample &&
    images.every((image, i) => {
      const { store, level } = image;
      const [across, down] = store.sizeOf(level);
      return across === width && down === height && store.shape.samples === samples &&
        canDrawTo(timeline, store.format) && !images.slice(0, i).some((other) =>
          isSame(image, other)
        );
    });
}
