import type { Renderbuffer, RenderbufferOptions } from "../../core.ts";
import { choice, record } from "../../diagnostics/checks.ts";
import type { Instance } from "../instance.ts";
import { newSides, sidesOf, sizeOrOptions } from "./arrays.ts";
import { Held } from "./held.ts";

/** Each with degl's name, and the bytes of a pixel. */
export const RENDERBUFFER_FORMATS: Readonly<
  Record<string, [NonNullable<RenderbufferOptions["format"]>, number]>
> = {
  "rgba4": ["rgba4", 2],
  "rgb5 a1": ["rgb5 a1", 2],
  "rgb565": ["rgb565", 2],
  "srgba": ["srgb8 alpha8", 4],
  "rgb16f": ["rgba16f", 6],
  "rgba16f": ["rgba16f", 8],
  "rgba32f": ["rgba32f", 16],
  "depth": ["depth component16", 2],
  "stencil": ["stencil index8", 1],
  "depth stencil": ["depth24 stencil8", 4],
};

export class HeldRenderbuffer extends Held {
  /** Another one each time that it is filled. */
  renderbuffer!: Renderbuffer;
  format = "";

  constructor(instance: Instance) {
    super(instance, "renderbuffer");
    this.handle._renderbuffer = this.withLiveness("renderbuffer", {});
    this.handle.resize = (width: unknown, height: unknown) =>
      this.change("resize", () => this.resize(...newSides(width, height)));
    this.expose({
      width: () => this.width,
      height: () => this.height,
      format: () => this.format,
      stats: () => ({ size: this.size }),
    });
  }

  get width(): number {
    return this.renderbuffer.width;
  }

  get height(): number {
    return this.renderbuffer.height;
  }

  override get size(): number {
    return this.width * this.height * RENDERBUFFER_FORMATS[this.format][1];
  }

  resize(width: number, height: number): void {
    this.renderbuffer.resize(width, height);
  }

  protected fill(first: unknown, second: unknown): void {
    const options = record(sizeOrOptions(first, second), "the options");
    const { format = "rgba4" } = options;
    const made = this.instance.degl.renderbuffer({
      ...sidesOf(options),
      format: choice(format, RENDERBUFFER_FORMATS, "format")[0],
    });
    this.free();
    this.renderbuffer = made;
    this.format = format as string;
  }

  protected free(): void {
    this.renderbuffer?.destroy();
  }
}
