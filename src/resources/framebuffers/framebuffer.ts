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
import { Tracked, usable } from "../resource.ts";
import { Check } from "../device/registry.ts";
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

const ADVICE = {
  colorType: 'did you mean "colorFormat"? It names the type too, as in "rgba32f"',
  antialias: 'did you mean "samples"?',
};

const BLIT_MASKS: Record<number, number> = {
  [C.DEPTH_ATTACHMENT]: C.DEPTH_BUFFER_BIT,
  [C.STENCIL_ATTACHMENT]: C.STENCIL_BUFFER_BIT,
  [C.DEPTH_STENCIL_ATTACHMENT]: C.DEPTH_BUFFER_BIT | C.STENCIL_BUFFER_BIT,
};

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
  /** What is attached now: each texture's version, and each renderbuffer's GL object. */
  #attached: unknown[] = [];
  readonly #check = new Check(this.device.registry);
  #outputMask = -1;
  #hasStencil = false;
  #unresolved = false;

  constructor(device: Device, source: unknown = {}) {
    const options = fields(source, KEYS, "the options", ADVICE);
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
    const { targets, context } = this.device;
    this.change("use", () => callable(body, "the body"));
    targets.openScope();
    targets.push(this, WHOLE_TARGET);
    try {
      targets.checkDepth();
      const result = body(context);
      synchronous(result);
      return result;
    } catch (error) {
      throw explain(error, `use ${this.name}`);
    } finally {
      targets.closeScope();
    }
  }

  bind(): void {
    this.change("bind", () => this.device.targets.bind(this));
  }

  unbind(): void {
    this.device.targets.unbind(this);
  }

  writesTo(texture: object, image?: { z: number; level: number }): boolean {
    if (!image) return this.#textures.includes(texture as GpuTexture);
    return this.#set.given.some(({ resource, z, level }) =>
      resource === texture && z === image.z && level === image.level
    );
  }

  bindToDraw(outputMask: number, needsStencil: boolean): void {
    this.#validate();
    if (needsStencil && !this.#hasStencil) {
      this.resolve();
      this.#set.addStencil();
      // Chromium goes on ignoring the stencil test if a buffer in use is only attached anew.
      this.device.cache.bindDrawFramebuffer(null);
      this.device.gl.deleteFramebuffer(this.#drawHandle);
      this.#drawHandle = null;
      this.forget();
      this.#validate();
    }
    const { given } = this.#set;
    for (let i = 0; i < given.length; i++) {
      const { resource, level } = given[i];
      if (resource.unresolved !== this) resource.unresolved?.resolve();
      if (resource instanceof GpuTexture) resource.willDraw(level);
    }
    if (this.#resolveHandle && !this.#unresolved) this.#markUnresolved(true);
    this.device.cache.bindDrawFramebuffer(this.#drawHandle);
    if (outputMask !== this.#outputMask) this.#selectOutputs(this.#outputMask = outputMask);
  }

  bindToRead(attachment: number): void {
    this.#validate();
    this.resolve();
    for (const texture of this.#textures) texture.settle();
    // A multisampled renderbuffer may have been drawn to through another framebuffer.
    const isRenderbuffer = !(this.colorAttachments[attachment] instanceof GpuTexture);
    if (this.#resolveHandle && isRenderbuffer) this.#average([this.#set.resolved[attachment]]);
    this.device.cache.bindReadFramebuffer(this.#resolveHandle ?? this.#drawHandle);
    this.device.gl.readBuffer(C.COLOR_ATTACHMENT0 + attachment);
  }

  /** Binds what draws go to, with all its samples, as the source of a blit. */
  bindToCopy(): void {
    this.#validate();
    if (!this.#resolveHandle) this.depthAttachment?.unresolved?.resolve();
    this.device.cache.bindReadFramebuffer(this.#drawHandle);
  }

  #selectOutputs(mask: number): void {
    const points = this.colors.map((_, i) => mask >> i & 1 ? C.COLOR_ATTACHMENT0 + i : C.NONE);
    this.device.gl.drawBuffers(points.length > 0 ? points : [C.NONE]);
  }

  /** Each attachment is marked too, so that it can have this resolve before it changes or goes. */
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
    this.#average(this.#set.resolved);
  }

  #average(attachments: readonly Attachment[]): void {
    if (this.device.gl.isContextLost()) return;
    const { gl, cache } = this.device;
    const { width, height } = this.#set.drawn[0];
    cache.applyRow(SCISSOR_TEST, DEFAULT_STATE);
    cache.applyRow(DISCARD, DEFAULT_STATE);
    cache.bindDrawFramebuffer(this.#resolveHandle);
    cache.bindReadFramebuffer(this.#drawHandle);
    // A blit has one source, so each attachment takes its own.
    for (const { point, resource } of attachments) {
      const color = isColor(resource.format);
      if (color) {
        gl.readBuffer(point);
        this.#selectOutputs(1 << point - C.COLOR_ATTACHMENT0);
      }
      const mask = color ? C.COLOR_BUFFER_BIT : BLIT_MASKS[point];
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, C.NEAREST);
    }
    cache.bindReadFramebuffer(this.#resolveHandle);
  }

  /** Follows whatever has happened to the attachments since the last use. */
  #validate(): void {
    const { device } = this;
    if (!this.#check.stale) return;
    usable(this, device, "the target");
    const set = this.#set;
    set.check();
    this.colors = set.given.map(({ resource }) => resource.format).filter(isColor);
    this.#hasStencil = this.stencilAttachment !== undefined;
    const wanted = set.all.map(({ resource }) =>
      resource instanceof GpuTexture ? resource.version : resource.handle
    );
    if (wanted.some((each, i) => each !== this.#attached[i])) {
      // A texture's smaller levels get their memory when they are first made. Mesa then moves the
      // whole texture, and a framebuffer that had attached it would go on drawing to the old place.
      for (const { resource } of set.given) if (resource instanceof GpuTexture) resource.settle();
      this.#outputMask = -1;
      this.#assemble(this.#drawHandle ??= device.gl.createFramebuffer(), set.drawn);
      if (set.resolved.length > 0) {
        this.#assemble(this.#resolveHandle ??= device.gl.createFramebuffer(), set.resolved);
      }
      this.#attached = wanted;
    }
    this.#check.pass();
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
    this.#check.reset();
  }

  restore(): void {
    this.#drawHandle = this.#resolveHandle = null;
    this.#unresolved = false;
  }

  protected release(): void {
    // A borrowed texture outlives it, and must have what was drawn.
    this.resolve();
    while (this.device.targets.unbind(this));
    this.device.gl.deleteFramebuffer(this.#drawHandle);
    this.device.gl.deleteFramebuffer(this.#resolveHandle);
    this.#set.destroy();
  }
}
