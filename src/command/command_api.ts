import type { Buffer } from "../resources/buffers/buffer.ts";
import type { Elements, ElementsOptions, Primitive } from "../resources/buffers/elements.ts";
import type { Framebuffer } from "../resources/framebuffers/framebuffer_api.ts";
import type { NumberData, NumberType } from "../resources/data/numbers.ts";
import type { AnyTexture } from "../resources/textures/texture_api.ts";
import type { UniformBuffer } from "../resources/buffers/uniform_buffer.ts";
import type { Shaders } from "../shader/compile.ts";
import type { FrameContext } from "../state/frame_context.ts";
import type { State } from "../state/state_spec.ts";
import type { Reference } from "./values/dynamic.ts";

/** Props or context values whose type is not stated. */
export type Untyped = Record<string, unknown>;

/** The keys of `P`, and the dotted paths below them to a depth of five. */
export type PropPath<P, Depth extends unknown[] = []> = Depth["length"] extends 5 ? string
  : P extends ArrayLike<infer Item>
    ? `${number}` | "length" | `${number}.${PropPath<NonNullable<Item>, [...Depth, 0]>}`
  : P extends object ? {
      [K in keyof P & string]-?: K | `${K}.${PropPath<NonNullable<P[K]>, [...Depth, 0]>}`;
    }[keyof P & string]
  : never;

/**
 * A value, or one of the four ways to find it at each draw. Where the props have no type, neither
 * has what a function makes of them.
 */
export type Dynamic<T, P = Untyped, C = Untyped> =
  | T
  | Reference<"prop", PropPath<P>>
  | Reference<"scoped">
  | Reference<"context">
  | ((
    context: FrameContext & C,
    props: P,
    batchId: number,
  ) => string extends keyof P ? unknown : T);

/** `T`, in which any field or entry at any depth may be dynamic. */
export type DynamicParts<T, P, C> = T extends readonly (infer Item)[]
  ? readonly Dynamic<Item, P, C>[]
  : T extends { destroy(): void } | ArrayLike<unknown> ? T
  : T extends object ? { [K in keyof T]: Dynamic<T[K], P, C> | DynamicParts<T[K], P, C> }
  : T;

/** What a uniform can be given. */
export type UniformValue =
  | number
  | boolean
  | ArrayLike<number>
  | AnyTexture
  | Framebuffer
  | UniformBuffer
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue };

/** A uniform's value, dynamic at any depth. */
export type UniformSpec<P, C> =
  | Dynamic<UniformValue, P, C>
  | readonly UniformSpec<P, C>[]
  | { readonly [member: string]: UniformSpec<P, C> };

/** Where an attribute's values are. */
export interface AttributeOptions {
  /** A buffer, or data to make one from. */
  buffer?: Buffer | NumberData;
  /** Numbers for each vertex. Default: those of the shader's type. */
  size?: number;
  /** Default: the buffer's. */
  type?: NumberType;
  /** Bytes before the first vertex. */
  offset?: number;
  /** Bytes from one vertex to the next, at most 255. Default: no gaps. */
  stride?: number;
  /** Maps integers to 0..1, or to -1..1 if they are signed. */
  normalized?: boolean;
  /** Moves on once for this many instances, instead of for each vertex. */
  divisor?: number;
  /** One value for all vertices, in place of a buffer. */
  constant?: number | readonly number[] | ArrayLike<number>;
}

/** What an attribute can be given. */
export type AttributeValue = Buffer | NumberData | AttributeOptions;

/** State, in which any part may be dynamic. */
export type StateSpec<P, C> = {
  [K in keyof State]: Dynamic<State[K], P, C> | DynamicParts<State[K], P, C>;
};

/** A draw call as data. `P` is the type of its props, and `C` of any extra context values. */
export interface CommandSpec<P = Untyped, C = Untyped> extends StateSpec<P, C> {
  /** The vertex shader, in GLSL ES 1.00, `300 es`, `330` or `410 core`. */
  vert?: string;
  /** The fragment shader, in any of the same. */
  frag?: string;
  /**
   * Makes the shaders from those that this command has or inherits, for libraries that wrap their
   * users' shaders. It runs when the command is made, and for each place where it is used.
   */
  deriveShaders?: (given: Partial<Shaders>) => Shaders;
  /** Vertex inputs by name. */
  attributes?: Record<string, Dynamic<AttributeValue, P, C> | DynamicParts<AttributeOptions, P, C>>;
  /** Uniforms, textures and uniform blocks by name. */
  uniforms?: Record<string, UniformSpec<P, C>>;
  /** Indices. `null` undoes those of an enclosing scope. */
  elements?: Dynamic<Elements | NumberData | ElementsOptions | null, P, C>;
  /** Vertices or indices to draw. Default: all after `offset`. */
  count?: Dynamic<number, P, C>;
  /** Vertices or indices to skip. */
  offset?: Dynamic<number, P, C>;
  /** Copies to draw. */
  instances?: Dynamic<number, P, C>;
  /** Default: that of `elements`, else `"triangles"`. */
  primitive?: Dynamic<Primitive, P, C>;
  /** The target; `null` is the screen. The viewport follows it. */
  framebuffer?: Dynamic<Framebuffer | null, P, C>;
  /** Extra context values, for this command and those inside it. */
  context?: Record<string, Dynamic<string | number | boolean | null | object, P, C>>;
  /** Buffers by the names of the vertex shader's outputs, which each draw writes from their start. */
  feedback?: Record<string, Dynamic<Buffer, P, C>>;
  /** `true` leaves out what lies past the end of a buffer, which is otherwise an error. */
  trim?: boolean;
  /** `false` keeps a batch as separate draws. */
  merge?: boolean;
  /** Its name in messages. */
  label?: string;
}

/** The inside of a scope. It must not be async: the scope ends when it returns. */
export type ScopeBody<P = Untyped, C = Untyped> = (
  context: FrameContext & C,
  props: P,
  batchId: number,
) => void;

/** A compiled spec. */
export interface Command<P = Untyped, C = Untyped> extends Disposable {
  /** Opens a scope and draws nothing: commands in `body` inherit from this one. */
  (body: ScopeBody<P, C>): void;
  /** Draws once, or once for each item of a batch. With `body`, opens a scope instead. */
  (props?: P | readonly P[], body?: ScopeBody<P, C>): void;
  /** Frees what it made. Doing so twice is harmless. */
  destroy(): void;
}
