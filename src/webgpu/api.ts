import type { Dynamic, Untyped } from "../command/command_api.ts";
import type { Degl } from "../context/context_api.ts";
import type { CreateOptions } from "../context/options.ts";
import type { Buffer } from "../resources/buffers/buffer.ts";
import type { Elements } from "../resources/buffers/elements.ts";
import type { Framebuffer } from "../resources/framebuffers/framebuffer_api.ts";
import type { AnyTexture } from "../resources/textures/texture_api.ts";

/** One of WebGPU's own types, where the project has those. */
export type WebGPUObject<Name extends string> = typeof globalThis extends
  Record<Name, { prototype: infer Instance }> ? Instance
  : object;

/** The options of `createWebGPU`: those of `create`, but for `gl`. */
export interface WebGPUOptions extends Omit<CreateOptions, "gl" | "autoInit"> {
  /** Your own device, which stays yours to destroy. If it is lost, degl does not ask for another. */
  device?: WebGPUObject<"GPUDevice">;
}

/** Numbers for a WGSL variable: a scalar, a list for a vector, a matrix or an array, or an object for a struct. */
export type PlainValue =
  | number
  | boolean
  | ArrayLike<number>
  | readonly PlainValue[]
  | { readonly [member: string]: PlainValue };

/** What a binding can be given, dynamic at any depth. */
export type BindingSpec<P, C> =
  | Dynamic<Buffer | AnyTexture | Framebuffer | PlainValue, P, C>
  | readonly BindingSpec<P, C>[]
  | { readonly [member: string]: BindingSpec<P, C> };

/** A compute shader's dispatch as data. `P` is the type of its props, and `C` of any extra context values. */
export interface ComputeSpec<P = Untyped, C = Untyped> {
  /** The shader's source. */
  wgsl: string;
  /** The `@compute` function to run. It may be left out if there is only one. */
  entry?: string;
  /** Values by the names of the shader's variables. A sampler takes a texture, and filters as that does. */
  bindings?: Record<string, BindingSpec<P, C>>;
  /** How many workgroups to run: a number, or up to three for x, y and z. */
  workgroups: Dynamic<number | readonly number[], P, C> | readonly Dynamic<number, P, C>[];
  /** Its name in messages. */
  label?: string;
}

/** A compiled `ComputeSpec`. */
export interface ComputeCommand<P = Untyped> extends Disposable {
  /** Runs the shader once, or once for each item of a batch, in order with the draws around it. */
  (props?: P | readonly P[]): void;
  /** Frees what it made. Doing so twice is harmless. */
  destroy(): void;
}

/** A context that draws with WebGPU. Its `read` is an error, since WebGPU has only `readAsync`. */
export interface WebGPUDegl extends Degl {
  /** The device in use. After a lost one has been replaced, it is the new one. */
  readonly device: WebGPUObject<"GPUDevice">;
  /** The device's buffer behind one of degl's. It may be larger, and is replaced when that changes size. */
  gpuBuffer(buffer: Buffer | Elements): WebGPUObject<"GPUBuffer">;
  /** The device's texture behind one of degl's, with the bottom row first. An `update` or a `resize` may replace it. */
  gpuTexture(texture: AnyTexture | Framebuffer): WebGPUObject<"GPUTexture">;
  /** Compiles a compute shader. */
  compute<P extends object = Untyped, C extends object = Untyped>(
    spec: ComputeSpec<NoInfer<P>, NoInfer<C>>,
  ): ComputeCommand<P>;
  /** Submits all that has been drawn or computed so far. Call it before other code uses the device or the canvas. */
  flush(): void;
}
