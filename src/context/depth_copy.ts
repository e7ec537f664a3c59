import { fail } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { Device } from "../resources/device/device.ts";
import { GpuFramebuffer } from "../resources/framebuffers/framebuffer.ts";
import { own } from "../resources/resource.ts";
import { GpuTexture } from "../resources/textures/texture.ts";
import type { Texture } from "../resources/textures/texture_api.ts";
import { DEFAULT_STATE, DISCARD, SCISSOR_TEST } from "../state/table.ts";

/** A blit needs the source's exact format, and a browser does not say which its canvas has. */
const SCREEN_FORMATS = [
  "depth24 stencil8",
  "depth component24",
  "depth component16",
  "depth32f stencil8",
  "depth component32f",
];

/** Copies a target's depth buffer into a texture, so that a shader which draws there can read it. */
export class DepthCopy {
  /** A framebuffer around a depth texture, for each format that has been copied. */
  readonly #copies = new Map<string, GpuFramebuffer>();
  #screenFormat: string | undefined;

  constructor(readonly device: Device, readonly label: string) {}

  /** The current target's depths, at the same pixels. The texture may be larger than the target. */
  take(): Texture {
    const { device } = this;
    device.operations.interrupt();
    const format = device.targets.current instanceof GpuFramebuffer
      ? device.targets.current.depthAttachment!.format.name
      : this.#screenFormat ??= this.#findScreenFormat();
    return this.#blit(format).depthAttachment as Texture;
  }

  #findScreenFormat(): string {
    const { gl } = this.device;
    // An error that other code left behind must not count against a format.
    for (let flags = 0; flags < 8 && gl.getError() !== C.NO_ERROR; flags++);
    for (const format of SCREEN_FORMATS) {
      this.#blit(format);
      if (gl.getError() !== C.INVALID_OPERATION) return format;
      this.#free(format);
    }
    fail("unsupported", "this canvas's depths cannot be copied; draw to a framebuffer instead");
  }

  #blit(format: string): GpuFramebuffer {
    const { gl, cache, targets: { current: target } } = this.device;
    const { width, height } = target;
    const copy = this.#copies.get(format) ?? this.#make(format);
    if (copy.width < width || copy.height < height) {
      copy.resize(Math.max(copy.width, width), Math.max(copy.height, height));
    }
    // Checking a framebuffer may bind it, so the source is checked before the copy is bound.
    if (target instanceof GpuFramebuffer) target.bindToCopy();
    copy.bindToDraw(0, false);
    if (target instanceof GpuFramebuffer) target.bindToCopy();
    else cache.bindReadFramebuffer(null);
    cache.applyRow(SCISSOR_TEST, DEFAULT_STATE);
    cache.applyRow(DISCARD, DEFAULT_STATE);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, C.DEPTH_BUFFER_BIT, C.NEAREST);
    return copy;
  }

  #make(format: string): GpuFramebuffer {
    const { device, label } = this;
    const texture = own(new GpuTexture(device, C.TEXTURE_2D, { format, label, restore: false }));
    const point = texture.format.stencil ? "depthStencil" : "depth";
    const copy = own(new GpuFramebuffer(device, { color: false, [point]: texture, label }));
    this.#copies.set(format, copy);
    return copy;
  }

  #free(format: string): void {
    const copy = this.#copies.get(format)!;
    this.#copies.delete(format);
    copy.destroy();
    copy.depthAttachment!.destroy();
  }

  destroy(): void {
    for (const format of this.#copies.keys()) this.#free(format);
  }
}
