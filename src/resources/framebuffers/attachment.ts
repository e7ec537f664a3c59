import { fields, integer, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { Device } from "../device/device.ts";
import { requireRenderable } from "../device/format_support.ts";
import { isColor } from "../data/formats.ts";
import { attachImage } from "../textures/transfers.ts";
import { GpuRenderbuffer } from "./renderbuffer.ts";
import { usable, wrongResource } from "../resource.ts";
import { GpuTexture } from "../textures/texture.ts";
import { isLayered, readLayout } from "../textures/texture_layout.ts";

export type Attachable = GpuTexture | GpuRenderbuffer;

export function incomplete(reason: string): never {
  fail("incomplete-framebuffer", `the framebuffer is incomplete: ${reason}`);
}

/** One image of a resource, at one attachment point of a framebuffer. */
export class Attachment {
  constructor(
    /** The option that it came from, for messages. */
    readonly what: string,
    public point: number,
    readonly resource: Attachable,
    /** The face or the layer. */
    readonly z = 0,
    readonly level = 0,
  ) {}

  /** Reads a resource, or `{ texture, face, layer, level }`. */
  static borrow(device: Device, what: string, point: number, source: unknown): Attachment {
    const image = isPlain(source)
      ? fields(source, ["texture", "face", "layer", "level"], what)
      : { texture: source };
    const resource = image.texture;
    if (!(resource instanceof GpuTexture || resource instanceof GpuRenderbuffer)) {
      wrongResource(what, "a boolean, a texture or a renderbuffer", resource);
    }
    const target = resource instanceof GpuTexture ? resource.target : 0;
    if (image.face !== undefined && target !== C.TEXTURE_CUBE_MAP) {
      fail("invalid-value", `${what} names a face, but ${resource.name} is no cube`);
    }
    if (image.layer !== undefined && !isLayered(target)) {
      fail("invalid-value", `${what} names a layer, but ${resource.name} has none`);
    }
    const z = integer(image.face ?? image.layer ?? 0, `the face or layer of ${what}`);
    const level = integer(image.level ?? 0, `${what}.level`, 0, target ? 30 : 0);
    return new Attachment(what, point, usable(resource, device, what), z, level);
  }

  get width(): number {
    return Math.max(1, this.resource.width >> this.level);
  }

  get height(): number {
    return Math.max(1, this.resource.height >> this.level);
  }

  get samples(): number {
    return this.resource instanceof GpuRenderbuffer ? this.resource.samples : 0;
  }

  /** Its resource may have been updated, resized or destroyed since the last check. */
  check(width: number, height: number): void {
    const { what, point, resource, z, level } = this;
    const { device, format } = usable(resource, resource.device, what);
    const fits = point === C.DEPTH_STENCIL_ATTACHMENT
      ? format.depth && format.stencil
      : point === C.DEPTH_ATTACHMENT
      ? format.depth
      : point === C.STENCIL_ATTACHMENT
      ? format.stencil
      : isColor(format);
    if (!fits) incomplete(`${what} cannot have the format "${format.name}"`);
    requireRenderable(device.capabilities, format);
    if (resource instanceof GpuTexture) {
      const layers = resource.target === C.TEXTURE_3D
        ? Math.max(1, resource.depth >> level)
        : resource.depth;
      if (z >= layers) {
        incomplete(`${what} is face or layer ${z} of ${resource.name}, which has ${layers}`);
      }
      if (level >= resource.layout.levels) {
        incomplete(`${what} is level ${level} of ${resource.name}, which has no such mipmap`);
      }
    }
    if (this.width !== width || this.height !== height) {
      incomplete(
        `${what} is ${this.width} x ${this.height}, but the framebuffer is ${width} x ${height}`,
      );
    }
  }

  /** Checks a new size now, and returns the step that takes it. */
  planResize(width: number, height: number): () => void {
    const { resource } = this;
    const size = { width: width * 2 ** this.level, height: height * 2 ** this.level };
    usable(resource, resource.device, this.what);
    if (width === this.width && height === this.height) return () => {};
    if (resource instanceof GpuRenderbuffer) {
      resource.checkSize(width, height);
      return () => resource.setSize(width, height);
    }
    readLayout(resource, size);
    return () => resource.load(size);
  }

  /** Attaches it to the bound framebuffer. */
  attach(): void {
    const { point, resource, z, level } = this;
    const { gl } = resource.device;
    if (resource instanceof GpuRenderbuffer) {
      gl.framebufferRenderbuffer(C.FRAMEBUFFER, point, C.RENDERBUFFER, resource.handle);
    } else attachImage(gl, point, resource, z, level);
  }
}
