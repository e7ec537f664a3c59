// The public API that needs no platform. Each entry adds its own `create`.

export { context, prop, scoped } from "./command/values/dynamic.ts";
export { DeglError, ShaderError } from "./diagnostics/error.ts";

export type * from "./command/command_api.ts";
export type { Reference } from "./command/values/dynamic.ts";
export type { ClearOptions } from "./context/clear.ts";
export type { Degl } from "./context/context_api.ts";
export type { Cursor } from "./context/cursors.ts";
export type {
  DoubleClick,
  Events,
  KeyInput,
  Modifiers,
  PointerCrossing,
  PointerInput,
  PointerPosition,
  Subscribe,
  WheelInput,
} from "./context/events.ts";
export type { FrameOptions, Frames } from "./context/frame_loop.ts";
export type { CreateOptions, SurfaceOptions } from "./context/options.ts";
export type { Pixels, ReadOptions } from "./context/read.ts";
export type { Stats } from "./context/stats.ts";
export type { Canvas, Surface } from "./context/surface.ts";
export type { WindowControls } from "./context/window_controls.ts";
export type { ErrorCode } from "./diagnostics/error.ts";
export type { ExtendedGL } from "./gl/extended_gl.ts";
export type * from "./gl/gl.ts";
export type { Buffer, BufferOptions, BufferSource } from "./resources/buffers/buffer.ts";
export type {
  Elements,
  ElementsOptions,
  ElementsSource,
  Primitive,
} from "./resources/buffers/elements.ts";
export type { CompressedFormat } from "./resources/data/compressed_formats.ts";
export type { ColorFormat, DepthFormat, GreyFormat } from "./resources/data/formats.ts";
export type * from "./resources/framebuffers/framebuffer_api.ts";
export type { Limits } from "./resources/device/limits.ts";
export type { NumberData, NumberType } from "./resources/data/numbers.ts";
export type { Renderbuffer, RenderbufferOptions } from "./resources/framebuffers/renderbuffer.ts";
export type { Resource } from "./resources/resource.ts";
export type { Usage } from "./resources/buffers/storage.ts";
export type * from "./resources/textures/texture_api.ts";
export type { BlockValues, UniformBuffer } from "./resources/buffers/uniform_buffer.ts";
export type { Shaders } from "./shader/compile.ts";
export type { ShaderInput, ShaderInputs, UniformConverter } from "./shader/shader_input.ts";
export type { FrameContext } from "./state/frame_context.ts";
export type * from "./state/state_spec.ts";
