import type { Comparison } from "../../state/state_spec.ts";
import type { CompressedFormat } from "../data/compressed_formats.ts";
import type { ColorFormat, DepthFormat, GreyFormat } from "../data/formats.ts";
import type { NumberData } from "../data/numbers.ts";
import type { Resource } from "../resource.ts";

/** Pixels with their size, as `loadImage` gives them. Rows run bottom to top. */
export interface Image {
  /** Pixels in a row. */
  width: number;
  /** Rows. */
  height: number;
  /** Four bytes for each pixel: red, green, blue and alpha. */
  data: Uint8Array | Uint8ClampedArray;
}

/** A browser's image, video, canvas, bitmap, `ImageData` or video frame. Its top row comes first. */
export type BrowserImage =
  | { readonly nodeName: string; readonly width: number }
  | { readonly width: number; getContext: unknown }
  | { readonly width: number; close(): void }
  | { readonly displayWidth: number; close(): void };

/** What fills a texture. Plain numbers are on the format's own scale: 0 to 255 for bytes. */
export type TextureData = NumberData | ArrayBuffer | DataView | Image | BrowserImage;

/** How texels are picked. */
export type Filter = "nearest" | "linear";

/** What lies outside 0..1. */
export type Wrap = "clamp to edge" | "repeat" | "mirrored repeat";

/** The options that every shape of texture has. */
export interface TextureSettings {
  /** Default: that of the data, else 1. */
  width?: number;
  /** Default: that of the data, else 1. */
  height?: number;
  /** Default `"rgba"`. */
  format?: ColorFormat | DepthFormat | GreyFormat | CompressedFormat;
  /** Default `"nearest"`, or `"nearest mipmap nearest"` with `mipmap`. */
  minFilter?: Filter | `${Filter} mipmap ${Filter}`;
  /** Default `"nearest"`. */
  magFilter?: Filter;
  /** Along x. Default `"clamp to edge"`. */
  wrapS?: Wrap;
  /** Along y. Default `"clamp to edge"`. */
  wrapT?: Wrap;
  /** Along z. Default `"clamp to edge"`. */
  wrapR?: Wrap;
  /** Keeps smaller levels up to date. Default: whether `minFilter` reads them. */
  mipmap?: boolean;
  /** Reverses the rows of the data. */
  flipY?: boolean;
  /** Multiplies the data's colours by its alpha. */
  premultiplyAlpha?: boolean;
  /** `"none"` has a browser ignore an image's colour profile. Default `"browser"`. */
  colorSpace?: "browser" | "none";
  /** Samples along a slant, up to what the device has. */
  anisotropy?: number;
  /** Makes a depth texture one for shadow samplers. `true` is `"lequal"`. */
  compare?: boolean | Comparison;
  /** `false`, when it is made: keep no copy of its data for a lost context. */
  restore?: boolean;
  /** Its name in messages. */
  label?: string;
}

/** The options of a 2D texture. */
export interface TextureOptions extends TextureSettings {
  /** Default: zeros. */
  data?: TextureData | null;
  /** Your own mipmap levels in place of `data`, the largest first. The smallest may be left out. */
  levels?: readonly (TextureData | null)[];
}

/** The options of a cube map. Its faces are square, so one of `width` and `height` is enough. */
export interface CubeOptions extends TextureSettings {
  /** The faces +x, -x, +y, -y, +z and -z. */
  faces?: readonly TextureData[];
  /** Your own mipmap levels in place of `faces`, the largest first, each with its six faces. */
  levels?: readonly (readonly TextureData[] | null)[];
}

/** The options of a 3D texture or a texture array. */
export interface LayeredOptions extends TextureSettings {
  /** Layers. Default: those of the data, else 1. */
  depth?: number;
  /** All layers one after another, or a list of images. */
  data?: TextureData | readonly (Image | BrowserImage)[] | null;
  /** Your own mipmap levels in place of `data`, the largest first. */
  levels?: readonly (TextureData | readonly (Image | BrowserImage)[] | null)[];
}

/** New contents for a part of a texture. */
export interface Subimage {
  /** The left edge. Default 0. */
  x?: number;
  /** The first row. Default 0. */
  y?: number;
  /** The first layer of a 3D texture or an array. Default 0. */
  z?: number;
  /** The face of a cube, 0 to 5. Default 0. */
  face?: number;
  /** Default: that of the data, else up to the edge. */
  width?: number;
  /** Default: that of the data, else up to the edge. */
  height?: number;
  /** Layers. Default: those of the data, else up to the last. */
  depth?: number;
  /** The mipmap level. Default 0. */
  level?: number;
  /** The pixels. */
  data: TextureData;
}

/** Which pixels to copy into a texture, and where to. */
export interface CopyOptions {
  /** Default: the current target. `null` is the screen. */
  framebuffer?: (Resource & { readonly kind: "framebuffer" }) | null;
  /** The index of a colour attachment. Default 0. */
  attachment?: number;
  /** The left edge in the source. Default 0. */
  x?: number;
  /** The bottom edge in the source. Default 0. */
  y?: number;
  /** Default: as much as both the source and the texture have. */
  width?: number;
  /** Default: as much as both the source and the texture have. */
  height?: number;
  /** The place in the texture, or only its x and y as a list. Default: 0 for each. */
  to?: Pick<Subimage, "x" | "y" | "z" | "face" | "level"> | readonly number[];
}

/** A texture of any shape. */
export interface Texture<Source = TextureOptions | TextureData> extends Resource {
  /** Tells it from other resources. */
  readonly kind: "texture";
  /** Texels in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Layers: 1 for a 2D texture and 6 for a cube. */
  readonly depth: number;
  /** Changes what is named and keeps the rest. A new size or format with no data gives zeros. */
  update(source: Source): this;
  /** Overwrites a part. */
  subimage(part: Subimage): this;
  /** Overwrites a part with pixels of the screen or a framebuffer, which stay on the device. */
  copyFrom(options?: CopyOptions): this;
  /** Gives it a new size, filled with zeros. The same size changes nothing. */
  resize(width: number, height?: number, depth?: number): this;
}

/** A texture of six faces. */
export type CubeTexture = Texture<CubeOptions>;

/** A 3D texture or a texture array. */
export type LayeredTexture = Texture<LayeredOptions>;

/** A texture of any shape, where the shape does not matter. */
export type AnyTexture = Texture<never>;
