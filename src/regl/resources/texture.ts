import type {
  AnyTexture,
  Box,
  Texture,
  TextureData,
  TextureOptions,
  TextureSettings,
} from "../../core.ts";
import { type Fields, reject } from "../../diagnostics/checks.ts";
import { DeglError } from "../../diagnostics/error.ts";
import type { Instance } from "../instance.ts";
import { newSides, sizeOrOptions, whole } from "./arrays.ts";
import { DepthView } from "./depth_view.ts";
import { Held } from "./held.ts";
import { makeOpaque } from "./opaque.ts";
import { isUnstorable, type PixelKind, pixelKind } from "./texture_formats.ts";
import {
  copiedArea,
  imageOptions,
  isHostImage,
  pixelsOf,
  readImage,
  type TextureImage,
} from "./texture_image.ts";
import { checkLevels, levelCount } from "./texture_levels.ts";
import {
  checkPowerOfTwo,
  readSampling,
  type Sampling,
  samplingSettings,
} from "./texture_sampling.ts";

/** Where an image goes. */
interface Place {
  x: number;
  y: number;
  level: number;
  face?: number;
}

/** A 2D texture or a cube map. */
export class HeldTexture extends Held {
  readonly texture: Texture<TextureOptions>;
  pixelKind: PixelKind = pixelKind("rgba", "uint8", false);
  /** If it `isEmulated`, whether it has been drawn to since it was last sampled. */
  isChanged = true;
  #sampling = readSampling({});
  /** The options of its first image, which a part of it inherits. */
  #options: Fields = {};
  /** What degl's texture is set to do to the data that it is given. */
  #unpacking = "";
  #view: DepthView | undefined;

  constructor(instance: Instance, readonly isCube: boolean) {
    super(instance, isCube ? "textureCube" : "texture2d");
    // regl's textures come back empty after a lost context, so no copy of each upload is needed.
    this.texture = instance.degl[isCube ? "cube" : "texture"]({ restore: false }) as Texture<
      TextureOptions
    >;
    // Libraries bind a texture by hand to mend GL's state. degl binds it at each draw that needs it.
    this.handle._texture = this.withLiveness("texture", { bind: () => 0, unbind(): void {} });
    this.handle.resize = (width: unknown, height: unknown) =>
      this.change("resize", () => this.resize(...newSides(width, !isCube && height)));
    this.handle.subimage = (...args: unknown[]) =>
      this.change("write to", () => {
        const face = isCube ? whole(args.shift()) : undefined;
        const [x, y, level] = [args[1], args[2], args[3]].map(whole);
        const { format, type } = this.pixelKind;
        const image = readImage(args[0], { ...this.#options, format, type }, instance.live);
        this.#write(image, { x, y, level, face }, true);
      });
    this.expose({
      width: () => this.width,
      height: () => this.height,
      format: () => this.pixelKind.format,
      type: () => this.pixelKind.type,
      stats: () => ({ size: this.size }),
      ...Object.fromEntries(
        (["min", "mag", "wrapS", "wrapT"] as const).map((key) => [key, () => this.#sampling[key]]),
      ),
    });
  }

  get width(): number {
    return this.texture.width;
  }

  get height(): number {
    return this.texture.height;
  }

  get isDepth(): boolean {
    return this.pixelKind.format.startsWith("depth");
  }

  override get size(): number {
    let pixels = 0;
    for (
      let level = 0;
      level < (this.#sampling.hasLevels ? levelCount(this.width, this.height) : 1);
      level++
    ) {
      pixels += Math.max(1, this.width >> level) * Math.max(1, this.height >> level);
    }
    return pixels * this.texture.depth * this.pixelKind.bits / 8;
  }

  /** Whether what is drawn to it needs more work before it is read. */
  get isEmulated(): boolean {
    return this.isDepth || this.pixelKind.spread !== undefined;
  }

  /** Undoes what draws have written to an alpha channel that its format does not have. */
  restoreAlpha(): void {
    if (!this.isChanged || !this.pixelKind.spread) return;
    this.isChanged = false;
    makeOpaque(this.instance.degl, this.texture, this.isCube);
  }

  /** What a shader is to read. */
  sampled(): AnyTexture {
    if (this.instance.target?.emulated.includes(this)) return this.texture;
    this.restoreAlpha();
    if (!this.isDepth || this.isCube) return this.texture;
    const { degl } = this.instance;
    if (!this.#view && !DepthView.isPossible(degl)) return this.texture;
    this.#view ??= new DepthView(degl, this.texture, samplingSettings(this.#sampling));
    if (this.isChanged) this.#view.update();
    this.isChanged = false;
    return this.#view.texture;
  }

  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    const blank = readImage({ width, height }, this.#options, this.instance.live);
    this.#define(
      Array(this.texture.depth).fill([blank]),
      this.#sampling,
      this.pixelKind,
      width,
      height,
    );
  }

  protected fill(...args: unknown[]): void {
    const { live, warnings } = this.instance;
    const isSixFaces = this.isCube && args.length === 6;
    const options = isSixFaces ? {} : imageOptions(sizeOrOptions(args[0], !this.isCube && args[1]));
    const faces = isSixFaces ? args : this.isCube ? options.faces : undefined;
    if (faces !== undefined && (!Array.isArray(faces) || faces.length !== 6)) {
      reject("faces", "a list of six", faces);
    }
    const whole = readImage(options, {}, live);
    const levelsOf = (source: unknown, image: TextureImage): TextureImage[] => {
      const { mipmap } = imageOptions(source);
      return Array.isArray(mipmap)
        ? Array.from(mipmap, (level) => readImage(level, image.options, live))
        : [image];
    };
    const images = faces
      ? Array.from(faces, (face) => levelsOf(face, readImage(face, whole.options, live)))
      : Array<TextureImage[]>(this.texture.depth).fill(levelsOf(options, whole));
    const [[first = whole]] = images;
    const width = first.width ?? whole.width ?? (this.isCube ? whole.height : undefined) ?? 1;
    const height = first.height ?? whole.height ?? (this.isCube ? width : 1);
    if (first.data && isUnstorable(first.format, first.type)) {
      warnings.say(`a texture cannot hold colours of the type "${first.type}", so it is black`);
      return this.fill({ width, height, format: "rgb" });
    }
    const sampling = readSampling(options);
    sampling.hasLevels ||= images[0].length > 1;
    const kind = pixelKind(first.format, first.type, sampling.hasLevels);
    const needsAll = !this.isCube && Array.isArray(options.mipmap) &&
      (images[0].length > 1 || sampling.min.includes("mipmap"));
    for (const levels of images) checkLevels(levels, kind, width, height, needsAll);
    if (!this.isCube) checkPowerOfTwo(sampling, width, height);
    this.#define(images, sampling, kind, width, height);
    this.#options = first.options;
  }

  /** Gives it storage, and writes each level of each face. */
  #define(
    images: TextureImage[][],
    sampling: Sampling,
    kind: PixelKind,
    width: number,
    height: number,
  ): void {
    const isSame = width === this.width && height === this.height &&
      kind.stored === this.pixelKind.stored;
    const ownsLevels = images[0].length > 1;
    const isDepth = kind.format.startsWith("depth");
    this.texture.update({
      ...samplingSettings(isDepth ? readSampling({}) : sampling),
      width,
      height,
      format: kind.stored,
      ...ownsLevels
        ? { levels: images[0].map(() => null) }
        : { mipmap: sampling.hasLevels && !isDepth },
      ...kind.isCompressed ? unpackingOf({}) : {},
    });
    if (kind.isCompressed) this.#unpacking = "";
    this.pixelKind = kind;
    this.#sampling = sampling;
    this.#dropView();
    images.forEach((levels, face) =>
      levels.forEach((image, level) => {
        // New storage is zeros already.
        const isBlank = image.data === undefined && !image.copy &&
          (isDepth || (!isSame && !kind.spread));
        if (!isBlank) {
          this.#write(image, { x: 0, y: 0, level, face: this.isCube ? face : undefined });
        }
      })
    );
  }

  /** regl leaves the data of a part to WebGL, which skips what it cannot take. */
  #write(image: TextureImage, { face, ...corner }: Place, isPart = false): void {
    const place = face === undefined ? corner : { ...corner, face };
    const width = image.width ?? Math.max(1, this.width >> place.level) - place.x;
    const height = image.height ?? Math.max(1, this.height >> place.level) - place.y;
    if (image.copy) return this.#copy({ ...image.copy, width, height }, place);
    // An image or a video that has no picture yet leaves the texture as it is.
    if (isHostImage(image.data) && (!width || !height || (image.data.readyState as number) < 2)) {
      return;
    }
    let data: TextureData;
    try {
      data = pixelsOf(image, this.pixelKind, width, height);
    } catch (error) {
      if (!isPart || !(error instanceof DeglError)) throw error;
      return this.instance.warnings.say(`a subimage is skipped: ${error.message}`);
    }
    // WebGL takes a bitmap as it is.
    const isBitmap = Object.prototype.toString.call(data) === "[object ImageBitmap]";
    this.#unpackAs(this.pixelKind.isCompressed || isBitmap ? {} : image.options);
    this.texture.subimage({ ...place, width, height, data });
  }

  #copy(wanted: Required<Box>, to: Place): void {
    const { degl, warnings, live } = this.instance;
    const area = copiedArea(wanted, live);
    const { width, height } = area;
    if (width <= 0 || height <= 0) return;
    const channels =
      { "alpha": [3], "luminance": [0], "luminance alpha": [0, 3] }[this.pixelKind.format];
    try {
      if (!channels) {
        this.texture.copyFrom({ ...area, to });
        this.isChanged = true;
        return;
      }
      // The device cannot copy into these formats everywhere.
      const data = degl.read(area).filter((_, i) => channels.includes(i & 3));
      this.#unpackAs({});
      this.texture.subimage({
        ...to,
        width,
        height,
        data: pixelsOf({ data, options: {} }, this.pixelKind, width, height),
      });
    } catch (error) {
      warnings.skipOrThrow(error);
    }
  }

  #unpackAs(options: Fields): void {
    const unpacking = unpackingOf(options);
    const key = JSON.stringify(unpacking);
    if (key !== this.#unpacking) this.texture.update(unpacking);
    this.#unpacking = key;
  }

  #dropView(): void {
    this.#view?.destroy();
    this.#view = undefined;
    this.isChanged = this.isDepth;
  }

  protected free(): void {
    this.#dropView();
    this.texture.destroy();
  }
}

function unpackingOf({ flipY, premultiplyAlpha, colorSpace }: Fields): TextureSettings {
  return {
    flipY: Boolean(flipY),
    premultiplyAlpha: Boolean(premultiplyAlpha),
    colorSpace: (colorSpace ?? "browser") as "browser",
  };
}
