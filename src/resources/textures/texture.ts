import { boolean, type Fields, optional } from "../../diagnostics/checks.ts";
import { DeglError, fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import { confirmAllocation } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import type { Format } from "../data/formats.ts";
import type { Upload } from "./pixels.ts";
import { Tracked } from "../resource.ts";
import { sendSampling } from "./sampling.ts";
import type { Subimage, Texture } from "./texture_api.ts";
import { TextureBackup } from "./texture_backup.ts";
import {
  isLayered,
  readLayout,
  readSubimage,
  type TextureLayout,
  textureOptions,
} from "./texture_layout.ts";

/** A 2D texture, cube map, 3D texture or texture array, as `target` says. */
export class GpuTexture extends Tracked implements Texture<unknown> {
  declare readonly kind: "texture";
  handle: GLObject | null = null;
  layout!: TextureLayout;
  /** A multisampled framebuffer that holds newer contents. */
  unresolved: { resolve(): void } | undefined = undefined;
  /** Whether level 0 has changed since the smaller levels were made. */
  #staleLevels = false;
  /** Once the user has drawn to a smaller level, the levels are not made from level 0 again. */
  #levelsAreDrawn = false;
  #backup: TextureBackup | undefined;
  readonly #keepsData: boolean;

  constructor(device: Device, readonly target: number, source: unknown) {
    const options = textureOptions(source, target);
    super(device, "texture", options);
    this.#keepsData = (optional(options.restore, boolean, "restore") ?? true) &&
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
      () => this.#write([readSubimage(this.device, this.target, part, this.layout)]),
    );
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

  /** Goes before a draw into one of its levels. */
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
    const [layout, uploads] = readLayout(this.device, this.target, options, before);
    const { width, height, depth, format, sampling } = layout;
    if (
      width === before?.width && height === before.height && depth === before.depth &&
      format === before.format
    ) {
      this.#write(uploads);
      this.device.cache.editTexture(this.target, this.handle);
      sendSampling(this.device.gl, this.target, sampling, before.sampling);
      const { mipmap, compare } = before.sampling;
      if (sampling.mipmap !== mipmap) this.#outdateLevels();
      if (sampling.mipmap !== mipmap || sampling.compare !== compare) {
        this.device.registry.invalidate();
      }
      this.layout = layout;
      return;
    }
    this.unresolved?.resolve();
    // New storage is a new object, so that the old one is whole if the device refuses.
    const [handle, backup] = [this.handle, this.#backup];
    const levels = [this.#staleLevels, this.#levelsAreDrawn];
    try {
      this.layout = layout;
      this.#backup = this.#keepsData ? new TextureBackup() : undefined;
      this.#allocate();
      this.#write(uploads);
    } catch (error) {
      this.device.gl.deleteTexture(this.handle);
      [this.handle, this.#backup, this.layout] = [handle, backup, before];
      [this.#staleLevels, this.#levelsAreDrawn] = levels;
      throw error;
    }
    if (handle) {
      this.device.gl.deleteTexture(handle);
      this.device.registry.invalidate();
    }
  }

  #allocate(): void {
    const { device: { gl, cache }, target } = this;
    const { width, height, depth, format: { internal, layout, type }, sampling, bytes } =
      this.layout;
    cache.packTightly();
    cache.editTexture(target, this.handle = gl.createTexture());
    if (isLayered(target)) {
      gl.texImage3D(target, 0, internal, width, height, depth, 0, layout, type, null);
    } else {
      for (let z = 0; z < depth; z++) {
        gl.texImage2D(this.imageTarget(z), 0, internal, width, height, 0, layout, type, null);
      }
    }
    confirmAllocation(this.device.gl, bytes);
    sendSampling(gl, target, sampling);
    this.#staleLevels = true;
    this.#levelsAreDrawn = false;
  }

  /** GL's name for a face of a cube, or for the whole of any other texture. */
  imageTarget(face: number): number {
    return this.target === C.TEXTURE_CUBE_MAP ? C.TEXTURE_CUBE_MAP_POSITIVE_X + face : this.target;
  }

  #write(uploads: readonly Upload[]): void {
    this.unresolved?.resolve();
    const { width, height, depth, format } = this.layout;
    const layered = isLayered(this.target);
    for (const upload of uploads) {
      this.#send(upload);
      const whole = {
        x: 0,
        y: 0,
        z: layered ? 0 : upload.z,
        width,
        height,
        depth: layered ? depth : 1,
      };
      this.#backup?.record(upload, whole, format);
    }
  }

  #send({ x, y, z, width, height, depth, flipY, premultiplyAlpha, pixels }: Upload): void {
    const { gl, cache } = this.device;
    const { layout, type } = this.format;
    const source = pixels as ArrayBufferView;
    cache.packTightly();
    cache.editTexture(this.target, this.handle);
    if (flipY) gl.pixelStorei(C.UNPACK_FLIP_Y_WEBGL, true);
    if (premultiplyAlpha) gl.pixelStorei(C.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    try {
      if (isLayered(this.target)) {
        gl.texSubImage3D(this.target, 0, x, y, z, width, height, depth, layout, type, source);
      } else gl.texSubImage2D(this.imageTarget(z), 0, x, y, width, height, layout, type, source);
    } catch (error) {
      // A browser throws for an image from another origin, and for one that is closed.
      if (error instanceof DeglError || ArrayBuffer.isView(pixels)) throw error;
      fail("image", `the browser refuses the image: ${(error as Error).message}`);
    } finally {
      if (flipY) gl.pixelStorei(C.UNPACK_FLIP_Y_WEBGL, false);
      if (premultiplyAlpha) gl.pixelStorei(C.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    }
    this.#outdateLevels();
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
    this.device.gl.deleteTexture(this.handle);
    this.#backup = undefined;
  }
}
