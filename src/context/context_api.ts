import type { Command, CommandSpec, Untyped } from "../command/command_api.ts";
import type { GL } from "../gl/gl.ts";
import type { Buffer, BufferSource } from "../resources/buffers/buffer.ts";
import type { Elements, ElementsSource } from "../resources/buffers/elements.ts";
import type { Framebuffer, FramebufferOptions } from "../resources/framebuffers/framebuffer_api.ts";
import type { Limits } from "../resources/device/limits.ts";
import type { Renderbuffer, RenderbufferOptions } from "../resources/framebuffers/renderbuffer.ts";
import type {
  CubeOptions,
  CubeTexture,
  LayeredOptions,
  LayeredTexture,
  Texture,
  TextureData,
  TextureOptions,
} from "../resources/textures/texture_api.ts";
import type { BlockValues, UniformBuffer } from "../resources/buffers/uniform_buffer.ts";
import type { ShaderInputs } from "../shader/shader_input.ts";
import type { FrameContext } from "../state/frame_context.ts";
import type { ClearOptions } from "./clear.ts";
import type { Subscribe } from "./events.ts";
import type { FrameOptions, Frames } from "./frame_loop.ts";
import type { Pixels, ReadOptions } from "./read.ts";
import type { Stats } from "./stats.ts";
import type { Canvas } from "./surface.ts";
import type { WindowControls } from "./window_controls.ts";

/** A drawing buffer and everything made for it. Its functions work when taken off it, too. */
export interface Degl extends Disposable, WindowControls {
  /** Compiles a draw call. `P` is the type of its props, and `C` of any extra context values. */
  command<P extends object = Untyped, C extends object = Untyped>(
    spec: CommandSpec<NoInfer<P>, NoInfer<C>>,
  ): Command<P, C>;
  /** As `command`, but the program goes on while the shaders compile, where the driver allows it. */
  commandAsync<P extends object = Untyped, C extends object = Untyped>(
    spec: CommandSpec<NoInfer<P>, NoInfer<C>>,
  ): Promise<Command<P, C>>;
  /** What a command's shaders read; `undefined` if it inherits one of them. */
  inputsOf<P, C>(command: Command<P, C>): ShaderInputs | undefined;
  /** Calls back for each frame. If the callback returns a promise, the frame lasts until it settles. */
  frame(callback: (context: FrameContext) => unknown, options?: FrameOptions): Frames;
  /** Clears the current target, within the enclosing scope's scissor. */
  clear(options: ClearOptions): void;
  /** Reads RGBA pixels, bottom row first. Name the type for a target that does not hold bytes. */
  read<Data extends Pixels = Uint8Array>(options?: ReadOptions<Data>): Data;

  /** As `read`, but with no wait for the device: a promise of the pixels as they are now. */
  readAsync<Data extends Pixels = Uint8Array>(options?: ReadOptions<Data>): Promise<Data>;
  /** Runs `body`, and promises the device's milliseconds for it; `undefined` if it has no timer. */
  time(body: () => unknown): Promise<number | undefined>;
  /** Gives the window, the canvas or a headless drawing buffer a new size, in window units. */
  resize(width: number, height: number): void;
  /** Makes a vertex buffer. */
  buffer(source?: BufferSource): Buffer;
  /** Makes an index buffer. */
  elements(source?: ElementsSource): Elements;
  /** Makes a 2D texture. */
  texture(source?: TextureOptions | TextureData): Texture;
  /** Makes a cube map. */
  cube(options?: CubeOptions): CubeTexture;
  /** Makes a 3D texture. */
  texture3D(options?: LayeredOptions): LayeredTexture;
  /** Makes an array of 2D textures. */
  textureArray(options?: LayeredOptions): LayeredTexture;
  /** Makes a renderbuffer. */
  renderbuffer(options?: RenderbufferOptions): Renderbuffer;
  /** Makes a framebuffer. */
  framebuffer(options?: FramebufferOptions): Framebuffer;
  /** Makes the values of a uniform block. Give it in `uniforms` under the block's name. */
  uniformBuffer(values?: BlockValues, options?: { label?: string }): UniformBuffer;

  /** The drawing buffer's width in pixels. */
  readonly width: number;
  /** The drawing buffer's height in pixels. */
  readonly height: number;
  /** Pixels per window unit. */
  readonly pixelRatio: number;
  /** The canvas in a browser, and `undefined` on desktop. */
  readonly canvas: Canvas | undefined;
  /** Adds an event handler, and returns the function that removes it. */
  readonly on: Subscribe;
  /** What the device can do. */
  readonly limits: Limits;
  /** Whether the device has an extension, named with or without `GL_`. It is turned on if so. */
  hasExtension(name: string): boolean;
  /** What is alive now. */
  readonly stats: Stats;
  /** The GL in use. Call `refresh` after changing its state. */
  readonly gl: GL;
  /** With `mergeCalls`, sends the draws that wait. Call it before other code uses the GL or canvas. */
  flush(): void;
  /** Forgets what degl remembers of GL's state. */
  refresh(): void;
  /** Frees everything, and warns of resources that were never destroyed. `using` does not warn. */
  destroy(): void;
}
