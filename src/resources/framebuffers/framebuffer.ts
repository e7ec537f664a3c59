import { callable, fields, synchronous } from "../../diagnostics/checks.ts";
import { explain } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { FrameContext } from "../../state/frame_context.ts";
import { DEFAULT_STATE, DISCARD, SCISSOR_TEST } from "../../state/table.ts";
import { type Attachable, type Attachment, incomplete } from "./attachment.ts";
import { AttachmentSet } from "./attachment_set.ts";
import type { Device } from "../device/device.ts";
import { type Format, isColor } from "../data/formats.ts";
import type { Framebuffer } from "./framebuffer_api.ts";
import { Tracked, usable, wrongResource } from "../resource.ts";
import { type Target, WHOLE_TARGET } from "../device/target.ts";
import { GpuTexture } from "../textures/texture.ts";

const KEYS = [
  "width",
  "height",
  "color",
  "depth",
  "stencil",
  "depthStencil",
  "colorFormat",
  "samples",
  "label",
];

/** The target that a `framebuffer` value names. */
export function targetOf(value: unknown, device: Device): Target {
  if (value === null) return device.screen;
  if (!(value instanceof GpuFramebuffer)) {
    wrongResource("framebuffer", "a framebuffer or null", value);
  }
  return usable(value, device, "framebuffer");
}

export class GpuFramebuffer extends Tracked implements Framebuffer, Target {
  declare readonly kind: "framebuffer";
  readonly colorAttachments: readonly Attachable[];
  readonly bytes = 0;
  colors: readonly Format[] = [];
  readonly #set: AttachmentSet;
  /** The textures that draws end up in. */
  readonly #textures: readonly GpuTexture[];
  #drawHandle: GLObject | null = null;
  #resolveHandle: GLObject | null = null;
  /** The GL objects that are attached now. */
  #attached: (GLObject | null)[] = [];
  #epoch = -1;
  #outputMask = -1;
  #hasStencil = false;
  #unresolved = false;
  #beforeBind: [Target, Float64Array] | undefined;

  constructor(device: Device, source: unknown = {}) {
    const options = fields(source, KEYS, "the options");
    super(device, "framebuffer", options);
    this.#set = new AttachmentSet(device, this.label);
    this.create(() => {
      this.#set.fill(options);
      this.#validate();
    });
    const resources = this.#set.given.map(({ resource }) => resource);
    this.colorAttachments = Object.freeze(resources.filter(({ format }) => isColor(format)));
    this.#textures = resources.filter((resource) => resource instanceof GpuTexture);
  }

  get width(): number {
    return this.#set.given[0].width;
  }

  get height(): number {
    return this.#set.given[0].height;
  }

  get colorAttachment(): Attachable | undefined {
    return this.colorAttachments[0];
  }

  get depthAttachment(): Attachable | undefined {
    return this.#set.at(C.DEPTH_ATTACHMENT, C.DEPTH_STENCIL_ATTACHMENT);
  }

  get stencilAttachment(): Attachable | undefined {
    return this.#set.at(C.STENCIL_ATTACHMENT, C.DEPTH_STENCIL_ATTACHMENT);
  }

  get depthStencilAttachment(): Attachable | undefined {
    return this.#set.at(C.DEPTH_STENCIL_ATTACHMENT);
  }

  resize(width: number, height: number = width): this {
    return this.change("resize", () => this.#set.resize(width, height));
  }

  use<T>(body: (context: FrameContext) => T): T {
    const { device } = this;
    const { target, viewport } = device;
    this.change("use", () => callable(body, "the body"));
    device.target = this;
    device.viewport = WHOLE_TARGET;
    try {
      const result = body(device.context);
      synchronous(result);
      return result;
    } catch (error) {
      throw explain(error, `use ${this.name}`);
    } finally {
      device.target = target;
      device.viewport = viewport;
    }
  }

  bind(): void {
    const { device } = this;
    this.change("bind", () => {
      if (device.target !== this) this.#beforeBind = [device.target, device.viewport];
      device.target = this;
      device.viewport = WHOLE_TARGET;
    });
  }

  unbind(): void {
    const { device } = this;
    if (device.target === this && this.#beforeBind) {
      const [target, viewport] = this.#beforeBind;
      const gone = target instanceof Tracked && target.destroyed;
      [device.target, device.viewport] = gone ? [device.screen, WHOLE_TARGET] : [target, viewport];
    }
    this.#beforeBind = undefined;
  }

  writesTo(texture: Tracked): boolean {
    return this.#textures.includes(texture as GpuTexture);
  }

  bindToDraw(outputMask: number, needsStencil: boolean): void {
    this.#validate();
    if (needsStencil && !this.#hasStencil) {
      this.#set.addStencil();
      // Chromium goes on ignoring the stencil test if a buffer in use is only attached anew.
      this.device.cache.bindDrawFramebuffer(null);
      this.device.gl.deleteFramebuffer(this.#drawHandle);
      this.#drawHandle = null;
      this.forget();
      this.#validate();
    }
    for (let i = 0; i < this.#textures.length; i++) {
      const texture = this.#textures[i];
      if (texture.unresolved !== this) texture.unresolved?.resolve();
      if (!texture.levelsAreDrawn) texture.staleLevels = true;
      else if (texture.staleLevels) texture.settle();
    }
    if (this.#resolveHandle && !this.#unresolved) this.#markUnresolved(true);
    this.device.cache.bindDrawFramebuffer(this.#drawHandle);
    if (outputMask !== this.#outputMask) this.#selectOutputs(this.#outputMask = outputMask);
  }

  bindToRead(attachment: number): void {
    this.#validate();
    this.resolve();
    for (const texture of this.#textures) texture.settle();
    this.device.cache.bindReadFramebuffer(this.#resolveHandle ?? this.#drawHandle);
    this.device.gl.readBuffer(C.COLOR_ATTACHMENT0 + attachment);
  }

  /** Binds what draws go to, with all its samples, as the source of a blit. */
  bindToCopy(): void {
    this.#validate();
    this.device.cache.bindReadFramebuffer(this.#drawHandle);
  }

  #selectOutputs(mask: number): void {
    const points = this.colors.map((_, i) => mask >> i & 1 ? C.COLOR_ATTACHMENT0 + i : C.NONE);
    this.device.gl.drawBuffers(points.length > 0 ? points : [C.NONE]);
  }

  /** Every attachment is told, since each must have it resolve before being changed or deleted. */
  #markUnresolved(unresolved: boolean): void {
    this.#unresolved = unresolved;
    for (const { resource } of this.#set.all) {
      if (resource.unresolved !== this) resource.unresolved?.resolve();
      resource.unresolved = unresolved ? this : undefined;
    }
  }

  /** Averages the samples into the textures. */
  resolve(): void {
    if (!this.#unresolved) return;
    this.#markUnresolved(false);
    if (this.device.gl.isContextLost()) return;
    const { gl, cache } = this.device;
    const { width, height } = this.#set.drawn[0];
    cache.applyRow(SCISSOR_TEST, DEFAULT_STATE);
    cache.applyRow(DISCARD, DEFAULT_STATE);
    cache.bindDrawFramebuffer(this.#resolveHandle);
    cache.bindReadFramebuffer(this.#drawHandle);
    // A blit has one source, so each attachment takes its own.
    for (const { point, resource } of this.#set.resolved) {
      const color = isColor(resource.format);
      if (color) {
        gl.readBuffer(point);
        this.#selectOutputs(1 << point - C.COLOR_ATTACHMENT0);
      }
      const mask = color ? C.COLOR_BUFFER_BIT : C.DEPTH_BUFFER_BIT;
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, C.NEAREST);
    }
    cache.bindReadFramebuffer(this.#resolveHandle);
  }

  /** Follows whatever has happened to the attachments since the last use. */
  #validate(): void {
    const { device } = this;
    if (this.#epoch === device.epoch) return;
    usable(this, device, "the target");
    const set = this.#set;
    set.check();
    this.colors = set.given.map(({ resource }) => resource.format).filter(isColor);
    this.#hasStencil = this.stencilAttachment !== undefined;
    for (const { resource, level } of set.given) {
      if (level === 0 || !(resource instanceof GpuTexture)) continue;
      resource.levelsAreDrawn = true;
      resource.settle();
    }
    const handles = set.all.map(({ resource }) => resource.handle);
    if (handles.some((handle, i) => handle !== this.#attached[i])) {
      this.#outputMask = -1;
      this.#assemble(this.#drawHandle ??= device.gl.createFramebuffer(), set.drawn);
      if (set.resolved.length > 0) {
        this.#assemble(this.#resolveHandle ??= device.gl.createFramebuffer(), set.resolved);
      }
      this.#attached = handles;
    }
    this.#epoch = device.epoch;
  }

  #assemble(handle: GLObject | null, attachments: readonly Attachment[]): void {
    const { gl, cache } = this.device;
    cache.bindDrawFramebuffer(handle);
    for (const attachment of attachments) attachment.attach();
    // Before GL 4.1, naming a colour buffer that is not there makes a framebuffer incomplete.
    if (this.colors.length === 0) {
      cache.bindReadFramebuffer(handle);
      gl.drawBuffers([C.NONE]);
      gl.readBuffer(C.NONE);
    }
    const status = gl.checkFramebufferStatus(C.FRAMEBUFFER);
    if (status !== C.FRAMEBUFFER_COMPLETE && !gl.isContextLost()) {
      const formats = attachments.map(({ what, resource }) => `${what} "${resource.format.name}"`);
      incomplete(`the device refuses ${formats.join(" with ")} (status 0x${status.toString(16)})`);
    }
  }

  override forget(): void {
    this.#attached = [];
    this.#epoch = -1;
  }

  restore(): void {
    this.#drawHandle = this.#resolveHandle = null;
    this.#unresolved = false;
  }

  protected release(): void {
    // A borrowed texture outlives it, and must have what was drawn.
    this.resolve();
    this.unbind();
    this.device.gl.deleteFramebuffer(this.#drawHandle);
    this.device.gl.deleteFramebuffer(this.#resolveHandle);
    this.#set.destroy();
  }
}
