// What `createREGL` takes and gives.

import type { ExtendedGL } from "../../core.ts";
import type { DrawCommand, DrawConfig, DynamicVariable } from "./command_types.ts";
import type {
  AttributeState,
  Buffer,
  BufferData,
  BufferOptions,
  Elements,
  ElementsData,
  ElementsOptions,
  Framebuffer,
  Framebuffer2D,
  FramebufferCube,
  FramebufferCubeOptions,
  FramebufferOptions,
  NDArrayLike,
  Renderbuffer,
  RenderbufferOptions,
  SixFaces,
  Texture2D,
  Texture2DOptions,
  TextureCube,
  TextureCubeOptions,
  TextureFormatType,
  TextureImageData,
  VertexArrayObject,
  VertexArrayOptions,
} from "./resource_types.ts";
import type { BoundingBox, DefaultContext, Defined, Vec4 } from "./value_types.ts";

/** The DOM's type of a WebGL context, or where there is no DOM, the desktop's. */
export type RawGL = typeof globalThis extends
  { WebGLRenderingContext: { prototype: infer Context } } ? Context : ExtendedGL;

/** The attributes of a WebGL context. */
export type ContextAttributes =
  & { powerPreference?: "default" | "low-power" | "high-performance" }
  & {
    [
      Key in
        | "alpha"
        | "antialias"
        | "depth"
        | "stencil"
        | "premultipliedAlpha"
        | "preserveDrawingBuffer"
        | "desynchronized"
        | "failIfMajorPerformanceCaveat"
        | "xrCompatible"
    ]?: boolean;
  };

/** An element of a page, an `OffscreenCanvas`, or a selector. */
export type Place = string | { readonly nodeName: string } | { getContext: unknown };

/** A WebGL2 context, or a GL from `createHeadlessGL`. */
export type GivenGL = { drawArrays: unknown };

/** The options of `createREGL`. `headless`, `title` and the size are for Deno. */
export type InitializationOptions = {
  gl?: GivenGL;
  canvas?: Place;
  container?: Place;
  attributes?: ContextAttributes;
  pixelRatio?: number;
  extensions?: string | string[];
  optionalExtensions?: string | string[];
  profile?: boolean;
  onDone?(error: Error | null, regl?: Regl): void;
  headless?: boolean;
  title?: string;
  width?: number;
  height?: number;
};

/** What to clear, and to which values. */
export type ClearOptions = {
  color?: Vec4;
  depth?: number;
  stencil?: number;
  framebuffer?: Framebuffer | null;
};

/** Which pixels to read, and into what. */
export type ReadOptions<Data = Uint8Array> = BoundingBox & {
  data?: Data | null;
  framebuffer?: Framebuffer | null;
};

/** What is called for each frame. */
export type FrameCallback = (context: DefaultContext) => void;

/** Removes a callback. */
export type Cancellable = { cancel(): void };

/** What the device can do. */
export type Limits =
  & Record<
    | `${"depth" | "stencil" | "subpixel"}Bits`
    | `max${"Anisotropic" | "Drawbuffers" | "ColorAttachments" | "Attributes" | "VaryingVectors"}`
    | `max${"Texture" | "CubeMap" | "Renderbuffer"}Size`
    | `max${"" | "Vertex" | "Combined"}TextureUnits`
    | `max${"Vertex" | "Fragment"}Uniforms`,
    number
  >
  & Record<"glsl" | "renderer" | "vendor" | "version", string>
  & Record<"readFloat" | "npotTextureCube", boolean>
  & Record<"pointSizeDims" | "lineWidthDims", Float32Array>
  & {
    maxViewportDims: Int32Array;
    colorBits: Vec4;
    extensions: string[];
    textureFormats: TextureFormatType[];
  };

/** What is alive now. */
export type Stats =
  & Record<
    `${
      | "buffer"
      | "elements"
      | "vao"
      | "texture"
      | "cube"
      | "renderbuffer"
      | "framebuffer"
      | "shader"}Count` | "maxTextureUnits",
    number
  >
  & Record<
    | `getTotal${"Texture" | "Buffer" | "Renderbuffer"}Size`
    | `getMax${"Uniforms" | "Attributes"}Count`,
    () => number
  >;

/** An instance. Calling it makes a command. */
export type Regl = {
  <
    Uniforms extends Defined = Defined,
    Attributes extends Defined = Defined,
    Props extends Defined = Defined,
    OwnContext extends Defined = Defined,
    ParentContext extends DefaultContext = DefaultContext,
  >(
    config: DrawConfig<Uniforms, Attributes, Props, OwnContext, ParentContext>,
  ): DrawCommand<ParentContext & OwnContext, Props>;
  draw: DrawCommand;
  prop<Props extends Defined, Key extends keyof Props>(key: Key): DynamicVariable<Props[Key]>;
  context<Context extends DefaultContext, Key extends keyof Context>(
    key: Key,
  ): DynamicVariable<Context[Key]>;
  this<Self extends Defined, Key extends keyof Self>(key: Key): DynamicVariable<Self[Key]>;

  buffer(source?: number | BufferData | BufferOptions | NDArrayLike | ArrayBuffer): Buffer;
  elements(source?: number | ElementsData | ElementsOptions | NDArrayLike): Elements;
  vao(source: AttributeState[] | VertexArrayOptions): VertexArrayObject;
  texture(width: number, height: number): Texture2D;
  texture(source?: number | TextureImageData | Texture2DOptions): Texture2D;
  cube(...faces: SixFaces<TextureImageData | Texture2DOptions>): TextureCube;
  cube(source?: number | TextureCubeOptions): TextureCube;
  renderbuffer(width: number, height: number): Renderbuffer;
  renderbuffer(source?: number | RenderbufferOptions): Renderbuffer;
  framebuffer(width: number, height: number): Framebuffer2D;
  framebuffer(source?: number | FramebufferOptions): Framebuffer2D;
  framebufferCube(source?: number | FramebufferCubeOptions): FramebufferCube;

  clear(options: ClearOptions): void;
  read<Data extends Uint8Array | Float32Array = Uint8Array>(into?: Data | ReadOptions<Data>): Data;
  frame(callback: FrameCallback): Cancellable;
  on(type: "frame", callback: FrameCallback): Cancellable;
  on(type: "lost" | "restore" | "destroy", callback: () => void): Cancellable;
  poll(): void;
  now(): number;
  hasExtension(name: string): boolean;
  destroy(): void;

  readonly attributes: ContextAttributes;
  readonly limits: Limits;
  readonly stats: Stats;
  readonly _gl: RawGL;
  _refresh(): void;
};

/** Makes an instance, on what it is given or else on a new canvas or window. */
export type CreateREGL = {
  (source?: Place | GivenGL | InitializationOptions): Regl;
  /** Makes a page's later `getContext("webgl")` give WebGL2. It returns the function that undoes that. */
  upgradeWebGL1(): () => void;
};
