// regl's resources and their options. Calling a resource fills it anew, as making it does.

import type { CommandBodyFn, DefaultContext, Defined, PrimitiveType, Vec2 } from "./value_types.ts";

/** What all resources have. */
export type Resource = { destroy(): void };

/** A resource that tells its size in bytes. */
export type SizedResource = Resource & { readonly stats: { size: number } };

/** An ndarray, or anything like one. */
export type NDArrayLike = {
  data: number[] | ArrayBufferView;
  shape: number[];
  stride: number[];
  offset: number;
};

/** How often the contents change. */
export type BufferUsageHint = "static" | "dynamic" | "stream";

/** How indices are stored. */
export type ElementsDataType = `uint${8 | 16 | 32}`;

/** How a buffer stores each number. */
export type BufferDataType = ElementsDataType | `int${8 | 16 | 32}` | `float${"" | 32}`;

/** Indices, flat or in rows. */
export type ElementsData = number[] | number[][] | Uint8Array | Uint16Array | Uint32Array;

/** Numbers, flat or in rows. */
export type BufferData = ElementsData | Int8Array | Int16Array | Int32Array | Float32Array;

/** The long form of a buffer's contents. `length` is in bytes. */
export type BufferOptions = {
  data?: BufferData | null;
  type?: BufferDataType;
  length?: number;
  usage?: BufferUsageHint;
};

/** Vertex data on the device. */
export type Buffer = SizedResource & {
  (source?: number | BufferData | BufferOptions | NDArrayLike | ArrayBuffer): Buffer;
  subdata(data: BufferData | BufferOptions | NDArrayLike, byteOffset?: number): Buffer;
};

/** The long form of indices. `length` is in bytes. */
export type ElementsOptions = {
  data?: ElementsData | null;
  type?: ElementsDataType;
  length?: number;
  usage?: BufferUsageHint;
  primitive?: PrimitiveType;
  count?: number;
};

/** Vertex indices on the device. */
export type Elements = Resource & {
  (source?: number | ElementsData | ElementsOptions | NDArrayLike): Elements;
  subdata(data: ElementsData | ElementsOptions, byteOffset?: number): Elements;
};

/** One value for all vertices. */
export type ConstantAttribute = { constant: number | number[] };

/** Where an attribute's values are. */
export type AttributeConfig = {
  buffer?: Buffer | BufferData | false | null | undefined;
  type?: BufferDataType;
  normalized?: boolean;
} & { [Key in "size" | "offset" | "stride" | "divisor"]?: number | undefined };

/** What an attribute can read. */
export type AttributeState = Buffer | BufferData | AttributeConfig | ConstantAttribute;

/** A vertex array's attributes, and the arguments of its draws. */
export type VertexArrayOptions = {
  attributes: AttributeState[];
  elements?: Elements | ElementsData | ElementsOptions | null;
  primitive?: PrimitiveType;
} & { [Key in "count" | "offset" | "instances"]?: number };

/** Attributes by number. */
export type VertexArrayObject = Resource & {
  (source: AttributeState[] | VertexArrayOptions): VertexArrayObject;
};

/** The channels of a texture, or how it is compressed. */
export type TextureFormatType =
  | `${"" | "s"}rgb${"" | "a"}`
  | "alpha"
  | `luminance${"" | " alpha"}`
  | "rgba4"
  | "rgb5 a1"
  | "rgb565"
  | `depth${"" | " stencil"}`
  | `rgb ${"s3tc dxt1" | "atc" | "etc1"}`
  | `rgba s3tc dxt${1 | 3 | 5}`
  | `rgba atc ${"explicit" | "interpolated"} alpha`
  | `rgb${"" | "a"} pvrtc ${2 | 4}bppv1`;

/** How a channel is stored. */
export type TextureDataType = ElementsDataType | `float${"" | 16 | 32}` | "half float";

/** How texels are picked when they are larger than pixels. */
export type TextureMagFilterType = "nearest" | "linear";

/** How texels are picked when they are smaller than pixels. */
export type TextureMinFilterType =
  | TextureMagFilterType
  | "mipmap"
  | `${TextureMagFilterType} mipmap ${TextureMagFilterType}`;

/** What lies outside 0..1. */
export type TextureWrapModeType = "clamp" | "repeat" | "mirror";

/** Each of these asks for mipmaps. */
export type TextureMipmapHintType = "nice" | "fast" | `don${"" | "'"}t care`;

/** Whether a browser applies an image's colour profile. */
export type TextureColorSpaceType = "browser" | "none";

/** Numbers for each pixel. */
export type TextureChannelsType = 1 | 2 | 3 | 4;

/** The bytes that each row of data is padded to a multiple of. */
export type TextureUnpackAlignmentType = 1 | 2 | 4 | 8;

/** Numbers, or a browser's image, video, canvas or 2D context. */
export type TextureImageData =
  | number[]
  | number[][]
  | number[][][]
  | ArrayBufferView
  | NDArrayLike
  | { readonly nodeName: string; readonly width: number }
  | { readonly width: number; close(): void }
  | { readonly canvas: unknown; drawImage: unknown };

/** The ways to give a size. `radius` is both sides. */
export type SizeOptions = { shape?: Vec2 } & { [Key in "width" | "height" | "radius"]?: number };

/** The options of a 2D texture. */
export type Texture2DOptions = Omit<SizeOptions, "shape"> & {
  shape?: Vec2 | [...Vec2, TextureChannelsType];
  channels?: TextureChannelsType | null;
  format?: TextureFormatType;
  type?: TextureDataType;
  data?: TextureImageData | null;
  mipmap?: boolean | TextureMipmapHintType | (TextureImageData | Texture2DOptions)[];
  copy?: boolean;
  x?: number;
  y?: number;
  flipY?: boolean;
  premultiplyAlpha?: boolean;
  alignment?: TextureUnpackAlignmentType;
  colorSpace?: TextureColorSpaceType;
  min?: TextureMinFilterType;
  mag?: TextureMagFilterType;
  anisotropic?: number;
  /** Ignored, as it is by regl. */
  aniso?: number;
  wrap?: TextureWrapModeType | [TextureWrapModeType, TextureWrapModeType];
  wrapS?: TextureWrapModeType;
  wrapT?: TextureWrapModeType;
};

/** What textures of both shapes tell of themselves. */
export type Texture =
  & SizedResource
  & Readonly<
    {
      width: number;
      height: number;
      format: TextureFormatType;
      type: TextureDataType;
      min: TextureMinFilterType;
      mag: TextureMagFilterType;
      wrapS: TextureWrapModeType;
      wrapT: TextureWrapModeType;
    }
  >;

/** A 2D texture. */
export type Texture2D = Texture & {
  (width: number, height: number): Texture2D;
  (source?: number | TextureImageData | Texture2DOptions): Texture2D;
  subimage(
    source: TextureImageData | Texture2DOptions,
    x?: number,
    y?: number,
    level?: number,
  ): Texture2D;
  resize(width: number, height?: number): Texture2D;
};

/** The faces +x, -x, +y, -y, +z and -z. */
export type SixFaces<Face> = [Face, Face, Face, Face, Face, Face];

/** The number of a face. */
export type TextureCubeFaceIndex = 0 | 1 | 2 | 3 | 4 | 5;

/** The options of a cube map. */
export type TextureCubeOptions = Texture2DOptions & {
  faces?: SixFaces<TextureImageData | Texture2DOptions>;
};

/** A cube map. */
export type TextureCube = Texture & {
  (...faces: SixFaces<TextureImageData | Texture2DOptions>): TextureCube;
  (source?: number | TextureCubeOptions): TextureCube;
  subimage(
    face: TextureCubeFaceIndex,
    source: TextureImageData | Texture2DOptions,
    x?: number,
    y?: number,
    level?: number,
  ): TextureCube;
  resize(side: number): TextureCube;
};

/** The colour formats of a renderbuffer. */
export type RenderbufferColorFormat =
  | "rgba4"
  | "rgb5 a1"
  | "rgb565"
  | "srgba"
  | "rgb16f"
  | `rgba${16 | 32}f`;

/** The formats of a renderbuffer. */
export type RenderbufferFormat = RenderbufferColorFormat | "depth" | "stencil" | "depth stencil";

/** The options of a renderbuffer. */
export type RenderbufferOptions = SizeOptions & { format?: RenderbufferFormat };

/** Pixels that can be drawn to, but not sampled. `format` is a name, though regl's types call it a number. */
export type Renderbuffer =
  & SizedResource
  & Readonly<Record<"width" | "height" | "format", number>>
  & {
    (width: number, height: number): Renderbuffer;
    (source?: number | RenderbufferOptions): Renderbuffer;
    resize(width: number, height?: number): Renderbuffer;
  };

/** The format of the textures that a framebuffer makes. */
export type FramebufferTextureColorFormat = "rgba";

/** The type of the textures that a framebuffer makes. */
export type FramebufferColorDataType = "uint8" | "float" | "half float";

/** What a framebuffer draws to. */
export type Framebuffer2DAttachment = Texture2D | Renderbuffer;

/** The options of a framebuffer. */
export type FramebufferOptions = SizeOptions & {
  color?: Framebuffer2DAttachment | Framebuffer2DAttachment[];
  colors?: Framebuffer2DAttachment[];
  colorCount?: number;
  colorFormat?: FramebufferTextureColorFormat | RenderbufferColorFormat;
  colorType?: FramebufferColorDataType;
  depthTexture?: boolean;
  depthStencilTexture?: boolean;
} & { [Key in "depth" | "stencil" | "depthStencil"]?: boolean | Framebuffer2DAttachment };

/** A target for draws other than the screen. */
export type Framebuffer2D = Resource & {
  (width: number, height: number): Framebuffer2D;
  (source?: number | FramebufferOptions): Framebuffer2D;
  resize(width: number, height?: number): Framebuffer2D;
  use<Context extends DefaultContext = DefaultContext, Props extends Defined = Defined>(
    body: CommandBodyFn<Context, Props>,
  ): void;
};

/** The options of a framebuffer for each face of a cube. */
export type FramebufferCubeOptions =
  & SizeOptions
  & Pick<FramebufferOptions, "colorCount" | "colorType">
  & { color?: TextureCube; colors?: TextureCube[]; colorFormat?: FramebufferTextureColorFormat }
  & {
    [Key in "depth" | "stencil" | "depthStencil"]?: boolean | TextureCube | Framebuffer2DAttachment;
  };

/** A framebuffer for each face of a cube. */
export type FramebufferCube = Resource & {
  (source?: number | FramebufferCubeOptions): FramebufferCube;
  resize(side: number): FramebufferCube;
  faces: SixFaces<Framebuffer2D>;
};

/** A framebuffer of either shape. */
export type Framebuffer = Framebuffer2D | FramebufferCube;
