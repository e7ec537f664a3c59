import { boolean, type Fields, optional } from "../../diagnostics/checks.ts";
import type { GLObject } from "../../gl/gl.ts";
import { confirmAllocation } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import type { Format } from "../data/formats.ts";
import { copyPixels, readCopy } from "./copy.ts";
import { fillDepths } from "./depth_fill.ts";
import type { Upload } from "./pixels.ts";
import { Tracked } from "../resource.ts";
import { sendSampling } from "./sampling.ts";
import { readSubimage } from "./subimage.ts";
import type { CopyOptions, Subimage, Texture } from "./texture_api.ts";
import { TextureBackup } from "./texture_backup.ts";
import { readLayout, type TextureLayout, textureOptions } from "./texture_layout.ts";
import { allocateLevel, sendUpload } from "./transfers.ts";

/** A 2D texture, cube map, 3D texture or texture array, as `target` says. */
export class GpuTexture extends Tracked implements Texture<unknown> {
  declare readonly kind: "texture";
  handle: GLObject | null = null;
  layout!: TextureLayout;
  /** Counts the changes of its GL object and its levels. A framebuffer then attaches it again. */
  version = 0;
  /** A multisampled framebuffer that holds newer contents. */
  unresolved: { resolve(): void } | undefined = undefined;
  /** Whether level 0 has changed since the smaller levels were made. */
  #staleLevels = false;
  /** Once the user has filled a smaller level, the levels are not made from level 0 again. */
  #levelsAreDrawn = false;
  #backup: TextureBackup | undefined;
  readonly keepsData: boolean;

  constructor(device: Device, readonly target: number, source: unknown) {
    const options = textureOptions(source, target);
    super(device, "texture", options);
    this.keepsData = (optional(options.restore, boolean, "restore") ?? true) &&
      device.options.restore;
    this.create(() => this.load(options));
  }

  get width(): number {
    return this.layout.width;
  }

  get height(): number {
    return this.layout.height;
  }

  get depth(): number {
    return this.layout.depth;
  }

  get format(): Format {
    return this.layout.format;
  }

  get bytes(): number {
    return this.layout.bytes;
  }

  update(source: unknown): this {
    return this.change("update", () => this.load(textureOptions(source, this.target)));
  }

  resize(width: number, height: number = width, depth?: number): this {
    return this.change("resize", () => this.load({ width: width ?? NaN, height, depth }));
  }

  subimage(part: Subimage): this {
    return this.change(
      "write to",
      () => this.#write([readSubimage(this, part)]),
    );
  }

  copyFrom(options?: CopyOptions): this {
    return this.change("copy to", () => {
      const copy = readCopy(this, options);
      copyPixels(this, copy, () => {
        this.unresolved?.resolve();
        if (copy.to.level > 0) this.willDraw(copy.to.level);
      });
      this.willDraw(copy.to.level);
    });
  }

  /** Brings its contents up to date with the draws that went to it. */
  settle(): void {
    this.unresolved?.resolve();
    if (!this.#staleLevels) return;
    this.#staleLevels = false;
    if (!this.layout.sampling.mipmap) return;
    this.device.cache.editTexture(this.target, this.handle);
    this.device.gl.generateMipmap(this.target);
  }

  /** Goes before a draw, an upload or a copy into one of its levels. */
  willDraw(level: number): void {
    if (level === 0) return this.#outdateLevels();
    if (this.#staleLevels) this.settle();
    this.#levelsAreDrawn = true;
  }

  #outdateLevels(): void {
    if (!this.#levelsAreDrawn) this.#staleLevels = true;
  }

  load(options: Fields): void {
    const before: TextureLayout | undefined = this.layout;
    const [layout, uploads] = readLayout(this, options);
    const { width, height, depth, format, sampling } = layout;
    if (
      width === before?.width && height === before.height && depth === before.depth &&
      format === before.format && !options.levels &&
      (!layout.ownsLevels || layout.levels === before.levels)
    ) {
      this.#write(uploads);
      if (before.ownsLevels && !layout.ownsLevels) {
        this.#levelsAreDrawn = false;
        this.#outdateLevels();
        this.#backup?.dropSmallerLevels();
      }
      this.device.cache.editTexture(this.target, this.handle);
      sendSampling(this.device.gl, this.target, sampling, before.sampling);
      this.layout = layout;
      if (layout.levels !== before.levels) {
        this.#outdateLevels();
        this.version++;
      } else if (sampling.compare === before.sampling.compare) return;
      return this.device.registry.invalidate();
    }
    this.unresolved?.resolve();
    // New storage is a new object, so that the old one is whole if the device refuses.
    const [handle, backup] = [this.handle, this.#backup];
    const levels = [this.#staleLevels, this.#levelsAreDrawn];
    try {
      this.layout = layout;
      this.#backup = this.keepsData ? new TextureBackup() : undefined;
      this.#allocate();
      this.#write(uploads);
    } catch (error) {
      this.device.cache.deleteImage("Texture", this.handle);
      [this.handle, this.#backup, this.layout] = [handle, backup, before];
      [this.#staleLevels, this.#levelsAreDrawn] = levels;
      throw error;
    }
    if (handle) {
      this.device.cache.deleteImage("Texture", handle);
      this.device.registry.invalidate();
    }
  }

  #allocate(): void {
    const { device: { gl, cache }, target, layout } = this;
    const { ownsLevels } = layout;
    cache.packTightly();
    cache.editTexture(target, this.handle = gl.createTexture());
    this.version++;
    // Mesa plans the memory for all levels from these, and cannot draw to a texture that outgrew it.
    sendSampling(gl, target, layout.sampling);
    const levels = ownsLevels ? layout.levels : 1;
    for (let level = 0; level < levels; level++) allocateLevel(gl, target, layout, level);
    confirmAllocation(gl, layout.bytes);
    if (layout.format.depth && this.device.options.isBrowser) fillDepths(this.device, this);
    this.#staleLevels = !ownsLevels;
    this.#levelsAreDrawn = ownsLevels;
  }

  #write(uploads: readonly Upload[]): void {
    this.unresolved?.resolve();
    for (const upload of uploads) {
      this.#send(upload);
      this.#backup?.record(upload, this.target, this.layout);
    }
  }

  #send(upload: Upload): void {
    const { gl, cache } = this.device;
    this.willDraw(upload.level);
    cache.packTightly();
    cache.editTexture(this.target, this.handle);
    sendUpload(gl, this.target, this.format, upload);
  }

  restore(): void {
    this.unresolved = undefined;
    this.#allocate();
    for (const upload of this.#backup?.uploads ?? []) {
      try {
        this.#send(upload);
      } catch (error) {
        // An image that has become unreadable since must not keep the other resources away.
        console.warn(`degl: ${this.name} comes back empty: ${(error as Error).message}`);
      }
    }
  }

  protected release(): void {
    this.unresolved?.resolve();
    this.device.cache.deleteImage("Texture", this.handle);
    this.#backup = undefined;
  }
}
