// regl's commands. The type parameters are in regl's order, since programs name them.

import type {
  AttributeState,
  Elements,
  ElementsData,
  ElementsOptions,
  Framebuffer,
  Texture,
  VertexArrayObject,
  VertexArrayOptions,
} from "./resource_types.ts";
import type {
  BlendingOptions,
  BoundingBox,
  BVec4,
  CommandBodyFn,
  CullingOptions,
  DefaultContext,
  Defined,
  DepthTestOptions,
  FaceWindingType,
  PolygonOffsetOptions,
  PrimitiveType,
  SamplingOptions,
  ScissorOptions,
  StencilOptions,
} from "./value_types.ts";

/** What `prop`, `context` and `this` return. `Value` only documents it. */
export type DynamicVariable<Value> = {
  readonly id: number;
  readonly type: number;
  readonly data: string;
} & Partial<Record<never, Value>>;

/** A function that works a value out at each draw. */
export type DynamicVariableFn<
  Value,
  Context extends DefaultContext = DefaultContext,
  Props extends Defined = Defined,
> = (context: Context, props: Props, batchId: number) => Value;

/** A value, or a way to find it at each draw. */
export type MaybeDynamic<Value, Context extends DefaultContext, Props extends Defined> =
  | Value
  | DynamicVariable<Value>
  | DynamicVariableFn<Value, Context, Props>;

/** An object whose fields may be dynamic. */
export type MaybeNestedDynamic<Values, Context extends DefaultContext, Props extends Defined> = {
  [Key in keyof Values]: MaybeDynamic<Values[Key], Context, Props>;
};

/** A command's own context values. */
export type UserContext<
  ParentContext extends DefaultContext,
  OwnContext extends Defined,
  Props extends Defined,
> = MaybeNestedDynamic<OwnContext, ParentContext, Props>;

/** What a uniform can be given. */
export type Uniform = number | boolean | number[] | boolean[] | Float32Array | Int32Array | Texture;

/** Uniforms by name. */
export type Uniforms = Record<string, Uniform>;

/** Uniforms that may be dynamic, whole or by their entries. */
export type MaybeDynamicUniforms<Values, Context extends DefaultContext, Props extends Defined> = {
  [Key in keyof Values]: MaybeDynamic<Values[Key], Context, Props> | MaybeDynamic<
    Values[Key],
    Context,
    Props
  >[];
};

/** What an attribute can be given. A number is a place in the vertex array. */
export type Attribute = AttributeState | number;

/** Attributes by name. */
export type Attributes = Record<string, Attribute>;

/** Attributes that may be dynamic. */
export type MaybeDynamicAttributes<Values, Context extends DefaultContext, Props extends Defined> =
  MaybeNestedDynamic<Values, Context, Props>;

/** The settings of a draw that are single values. */
export type DrawSettings = {
  vert?: string;
  frag?: string;
  vao?: VertexArrayObject | AttributeState[] | VertexArrayOptions;
  elements?: Elements | ElementsData | ElementsOptions | null;
  primitive?: PrimitiveType;
  count?: number;
  offset?: number;
  instances?: number;
  framebuffer?: Framebuffer | null;
  profile?: boolean;
  colorMask?: BVec4;
  frontFace?: FaceWindingType;
  lineWidth?: number;
  dither?: boolean;
};

/** The settings of a draw that have fields. */
export type DrawBlocks = {
  viewport: BoundingBox;
  scissor: ScissorOptions;
  depth: DepthTestOptions;
  stencil: StencilOptions;
  blend: BlendingOptions;
  cull: CullingOptions;
  polygonOffset: PolygonOffsetOptions;
  sample: SamplingOptions;
};

/** A draw call as data. */
export type DrawConfig<
  Uniforms extends Defined = Defined,
  Attributes extends Defined = Defined,
  Props extends Defined = Defined,
  OwnContext extends Defined = Defined,
  ParentContext extends DefaultContext = DefaultContext,
> =
  & MaybeNestedDynamic<DrawSettings, ParentContext & OwnContext, Props>
  & {
    [Key in keyof DrawBlocks]?:
      | MaybeDynamic<DrawBlocks[Key], ParentContext & OwnContext, Props>
      | MaybeNestedDynamic<DrawBlocks[Key], ParentContext & OwnContext, Props>;
  }
  & {
    uniforms?: MaybeDynamicUniforms<Uniforms, ParentContext & OwnContext, Props>;
    attributes?: MaybeDynamicAttributes<Attributes, ParentContext & OwnContext, Props>;
    context?: UserContext<ParentContext, OwnContext, Props>;
  };

/** What `profile` has counted. Times are in milliseconds. */
export type CommandStats = Record<"count" | "cpuTime" | "gpuTime", number>;

/** Draws once, so many times, or once for each item. With a body, it opens a scope instead. */
export type DrawCommand<
  Context extends DefaultContext = DefaultContext,
  Props extends Defined = Defined,
> = {
  (body?: CommandBodyFn<Context, Props>): void;
  (props: number | Partial<Props> | Partial<Props>[], body?: CommandBodyFn<Context, Props>): void;
  readonly stats: CommandStats;
  destroy?(): void;
};
