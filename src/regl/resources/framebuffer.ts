import type { AnyTexture, AttachmentSource, Framebuffer, Renderbuffer } from "../../core.ts";
import { record, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { DrawTarget, Instance } from "../instance.ts";
import { newSides, sizeOrOptions } from "./arrays.ts";
import {
  allOf,
  type Attachable,
  type Attachments,
  type DepthPoint,
  readAttachments,
} from "./attachments.ts";
import { behind, Held } from "./held.ts";
import { HeldTexture } from "./texture.ts";

function resourceOf(held: Attachable): AnyTexture | Renderbuffer {
  return held instanceof HeldTexture ? held.texture : held.renderbuffer;
}

/** What framebuffers of both shapes have: attachments, and the properties that tell of them. */
export abstract class HeldTarget extends Held {
  attachments: Attachments = { colors: [], faces: [], other: undefined };

  constructor(instance: Instance, kind: string) {
    super(instance, kind);
    this.handle.resize = (width: unknown, height: unknown) =>
      this.change("resize", () => {
        const sides = newSides(width, kind === "framebuffer" && height);
        for (const held of allOf(this.attachments)) held.resize(...sides);
      });
    const other = (point: DepthPoint) => (): unknown =>
      this.attachments.other?.point === point ? this.attachments.other.held.handle : null;
    this.expose({
      width: () => allOf(this.attachments)[0]?.width,
      height: () => allOf(this.attachments)[0]?.height,
      color: () => this.attachments.colors.map(({ handle }) => handle),
      depth: other("depth"),
      stencil: other("stencil"),
      depthStencil: other("depthStencil"),
    });
  }

  /** Takes attachments that are held for it, and lets go of those before. */
  protected adopt(attachments: Attachments): void {
    for (const held of allOf(this.attachments)) held.release();
    this.attachments = attachments;
  }

  protected free(): void {
    for (const held of allOf(this.attachments)) held.release();
  }
}

/** A 2D framebuffer, or one face of a cube's. */
export class HeldFramebuffer extends HeldTarget implements DrawTarget {
  emulated: HeldTexture[] = [];
  #framebuffer: Framebuffer | undefined;
  /** What degl's framebuffer is made of. */
  #resources: (AnyTexture | Renderbuffer)[] = [];
  #all: Attachable[] = [];

  /** `use` opens a scope whose target is a framebuffer. */
  constructor(
    instance: Instance,
    use: (framebuffer: unknown, body: unknown) => void,
    readonly face?: number,
  ) {
    super(instance, "framebuffer");
    this.handle._framebuffer = this.withLiveness("framebuffer", {});
    this.handle.use = (body: unknown): void => use(this.handle, body);
  }

  /** degl's framebuffer. It is made again once a renderbuffer of it has been filled anew. */
  get framebuffer(): Framebuffer {
    const all = this.#all;
    for (let i = 0; i < all.length; i++) {
      if (resourceOf(all[i]) !== this.#resources[i]) this.#assemble(this.attachments);
    }
    return this.#framebuffer!;
  }

  get readType(): string | undefined {
    const [color] = this.attachments.colors;
    return color instanceof HeldTexture ? color.pixelKind.type : undefined;
  }

  #assemble(attachments: Attachments): void {
    const { colors, faces, other } = attachments;
    const image = (held: Attachable, face = this.face): AttachmentSource =>
      held instanceof HeldTexture && held.isCube
        ? { texture: held.texture, face }
        : resourceOf(held);
    const made = this.instance.degl.framebuffer({
      color: colors.map((held, i) => image(held, faces[i])),
      depth: false,
      ...other && { [other.point]: image(other.held) },
    });
    this.#framebuffer?.destroy();
    this.#framebuffer = made;
    this.#all = allOf(attachments);
    this.#resources = this.#all.map(resourceOf);
    this.emulated = this.#all.filter((held) => held instanceof HeldTexture).filter((held) =>
      held.isEmulated
    );
  }

  /** Draws to the attachments of a cube's framebuffer. */
  share(attachments: Attachments): void {
    for (const held of allOf(attachments)) held.hold();
    this.#take(attachments);
  }

  #take(attachments: Attachments): void {
    try {
      this.#assemble(attachments);
    } catch (error) {
      for (const held of allOf(attachments)) held.release();
      throw error;
    }
    this.adopt(attachments);
  }

  protected fill(first: unknown, second: unknown): void {
    if (this.instance.target === this) fail("invalid-value", "it is the current target");
    this.#take(
      readAttachments(this.instance, record(sizeOrOptions(first, second), "the options"), false),
    );
  }

  protected override free(): void {
    this.#framebuffer?.destroy();
    this.#all = [];
    super.free();
  }
}

/** Six framebuffers that draw to the faces of the same cubes, and share a depth buffer. */
export class HeldFramebufferCube extends HeldTarget {
  readonly #faces: HeldFramebuffer[];

  constructor(instance: Instance, use: (framebuffer: unknown, body: unknown) => void) {
    super(instance, "framebufferCube");
    this.#faces = [0, 1, 2, 3, 4, 5].map((face) => new HeldFramebuffer(instance, use, face));
    this.handle.faces = this.#faces.map(({ handle }) => handle);
  }

  protected fill(source: unknown): void {
    this.adopt(
      readAttachments(this.instance, record(sizeOrOptions(source, source), "the options"), true),
    );
    for (const face of this.#faces) {
      face.share(this.attachments);
      this.instance.resources.add(face);
    }
  }

  protected override free(): void {
    for (const face of this.#faces) face.release();
    super.free();
  }
}

/** The target that a `framebuffer` value names; `null` is the screen. */
export function drawTarget(value: unknown): HeldFramebuffer | null {
  const held = behind(value);
  return held instanceof HeldFramebuffer
    ? held
    : value
    ? reject("framebuffer", "a framebuffer, a face of one, or null", value)
    : null;
}
