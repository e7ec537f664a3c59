// Vectors, matrices and state, under the names that regl's types have.

/** Two numbers. */
export type Vec2 = [number, number];

/** Three numbers. */
export type Vec3 = [number, number, number];

/** Four numbers. */
export type Vec4 = [number, number, number, number];

/** Two booleans. */
export type BVec2 = [boolean, boolean];

/** Three booleans. */
export type BVec3 = [boolean, boolean, boolean];

/** Four booleans. */
export type BVec4 = [boolean, boolean, boolean, boolean];

/** A 2 x 2 matrix, flat or by columns. */
export type Mat2 = Vec4 | [Vec2, Vec2];

/** A 3 x 3 matrix, flat or by columns. */
export type Mat3 = [...Vec3, ...Vec3, ...Vec3] | [Vec3, Vec3, Vec3];

/** A 4 x 4 matrix, flat or by columns. */
export type Mat4 = [...Vec4, ...Vec4, ...Vec4, ...Vec4] | [Vec4, Vec4, Vec4, Vec4];

/** What the vertices of a draw form. */
export type PrimitiveType =
  | "points"
  | "lines"
  | "triangles"
  | `line ${"strip" | "loop"}`
  | `triangle ${"strip" | "fan"}`;

/** A test of a new value against a stored one. */
export type ComparisonOperatorType =
  | "never"
  | "always"
  | "less"
  | "greater"
  | `${"" | "l" | "g" | "not"}equal`
  | `${"<" | ">"}${"" | "="}`
  | "="
  | "!=";

/** The depth test. */
export type DepthTestOptions = {
  enable?: boolean;
  mask?: boolean;
  func?: ComparisonOperatorType;
  range?: Vec2;
};

/** What a colour is multiplied by before blending. */
export type BlendingFunction =
  | 0
  | 1
  | "zero"
  | "one"
  | "src alpha saturate"
  | `${"" | "one minus "}${"src" | "dst" | "constant"} ${"color" | "alpha"}`;

/** One pair of factors for all channels. */
export type BlendingFunctionCombined = Record<"src" | "dst", BlendingFunction>;

/** Factors for the colours, and others for alpha. */
export type BlendingFunctionSeparate = Record<
  `${"src" | "dst"}${"RGB" | "Alpha"}`,
  BlendingFunction
>;

/** How the two products are combined. */
export type BlendingEquation = "add" | `${"" | "reverse "}subtract` | "min" | "max";

/** An equation for the colours, and another for alpha. */
export type BlendingEquationSeparate = Record<"rgb" | "alpha", BlendingEquation>;

/** Blending. */
export type BlendingOptions = {
  enable?: boolean;
  func?: BlendingFunctionCombined | BlendingFunctionSeparate;
  equation?: BlendingEquation | BlendingEquationSeparate;
  color?: Vec4;
};

/** What happens to a stencil value. */
export type StencilOperationType =
  | "keep"
  | "zero"
  | "replace"
  | "invert"
  | `${"in" | "de"}crement${"" | " wrap"}`;

/** The operation for each outcome of the stencil and depth tests. */
export type StencilOperation = Record<"fail" | "zfail" | "zpass", StencilOperationType>;

/** What a stencil value is tested against. */
export type StencilFunction = { cmp: ComparisonOperatorType; ref: number; mask: number };

/** The stencil test. */
export type StencilOptions =
  & { enable?: boolean; mask?: number; func?: StencilFunction }
  & { [Key in "op" | "opFront" | "opBack"]?: StencilOperation };

/** A depth offset. */
export type PolygonOffset = Record<"factor" | "units", number>;

/** The depth offset of triangles. */
export type PolygonOffsetOptions = { enable?: boolean; offset?: PolygonOffset };

/** A side of a triangle. */
export type FaceOrientationType = "front" | "back";

/** The winding of a front face. */
export type FaceWindingType = "cw" | "ccw";

/** Face culling. */
export type CullingOptions = { enable?: boolean; face?: FaceOrientationType };

/** The share of samples that a draw covers. */
export type SampleCoverage = { value: number; invert: boolean };

/** Multisample coverage. */
export type SamplingOptions = { enable?: boolean; alpha?: boolean; coverage?: SampleCoverage };

/** A rectangle from the bottom left. With no size it reaches the target's edge. */
export type BoundingBox = { [Key in "x" | "y" | "width" | "height"]?: number };

/** The scissor test. */
export type ScissorOptions = { enable?: boolean; box?: BoundingBox };

/** What every callback is told. */
export type DefaultContext = Readonly<
  Record<
    "tick" | "time" | "pixelRatio" | `${"viewport" | "drawingBuffer"}${"Width" | "Height"}`,
    number
  >
>;

/** Any value but `null` and `undefined`. */
export type Defined = NonNullable<unknown>;

/** The inside of a scope. */
export type CommandBodyFn<
  Context extends DefaultContext = DefaultContext,
  Props extends Defined = Defined,
> = (context: Context, props: Props, batchId: number) => void;
