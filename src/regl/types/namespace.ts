import type * as types from "./mod.ts";

/**
 * The types again, for programs that write `REGL.Regl` after importing the function.
 *
 * @ignore
 */
export declare namespace REGL {
  export type Attribute = types.Attribute;
  export type AttributeConfig = types.AttributeConfig;
  export type AttributeState = types.AttributeState;
  export type Attributes = types.Attributes;
  export type BVec2 = types.BVec2;
  export type BVec3 = types.BVec3;
  export type BVec4 = types.BVec4;
  export type BlendingEquation = types.BlendingEquation;
  export type BlendingEquationSeparate = types.BlendingEquationSeparate;
  export type BlendingFunction = types.BlendingFunction;
  export type BlendingFunctionCombined = types.BlendingFunctionCombined;
  export type BlendingFunctionSeparate = types.BlendingFunctionSeparate;
  export type BlendingOptions = types.BlendingOptions;
  export type BoundingBox = types.BoundingBox;
  export type Buffer = types.Buffer;
  export type BufferData = types.BufferData;
  export type BufferDataType = types.BufferDataType;
  export type BufferOptions = types.BufferOptions;
  export type BufferUsageHint = types.BufferUsageHint;
  export type Cancellable = types.Cancellable;
  export type ClearOptions = types.ClearOptions;
  export type CommandBodyFn<
    Context extends DefaultContext = DefaultContext,
    Props extends types.Defined = types.Defined,
  > = types.CommandBodyFn<Context, Props>;
  export type CommandStats = types.CommandStats;
  export type ComparisonOperatorType = types.ComparisonOperatorType;
  export type ConstantAttribute = types.ConstantAttribute;
  export type CullingOptions = types.CullingOptions;
  export type DefaultContext = types.DefaultContext;
  export type DepthTestOptions = types.DepthTestOptions;
  export type DrawCommand<
    Context extends DefaultContext = DefaultContext,
    Props extends types.Defined = types.Defined,
  > = types.DrawCommand<Context, Props>;
  export type DrawConfig<
    Uniforms extends types.Defined = types.Defined,
    Attributes extends types.Defined = types.Defined,
    Props extends types.Defined = types.Defined,
    OwnContext extends types.Defined = types.Defined,
    ParentContext extends DefaultContext = DefaultContext,
  > = types.DrawConfig<Uniforms, Attributes, Props, OwnContext, ParentContext>;
  export type DynamicVariable<Value> = types.DynamicVariable<Value>;
  export type DynamicVariableFn<
    Value,
    Context extends DefaultContext = DefaultContext,
    Props extends types.Defined = types.Defined,
  > = types.DynamicVariableFn<Value, Context, Props>;
  export type Elements = types.Elements;
  export type ElementsData = types.ElementsData;
  export type ElementsDataType = types.ElementsDataType;
  export type ElementsOptions = types.ElementsOptions;
  export type FaceOrientationType = types.FaceOrientationType;
  export type FaceWindingType = types.FaceWindingType;
  export type FrameCallback = types.FrameCallback;
  export type Framebuffer = types.Framebuffer;
  export type Framebuffer2D = types.Framebuffer2D;
  export type Framebuffer2DAttachment = types.Framebuffer2DAttachment;
  export type FramebufferColorDataType = types.FramebufferColorDataType;
  export type FramebufferCube = types.FramebufferCube;
  export type FramebufferCubeOptions = types.FramebufferCubeOptions;
  export type FramebufferOptions = types.FramebufferOptions;
  export type FramebufferTextureColorFormat = types.FramebufferTextureColorFormat;
  export type InitializationOptions = types.InitializationOptions;
  export type Limits = types.Limits;
  export type Mat2 = types.Mat2;
  export type Mat3 = types.Mat3;
  export type Mat4 = types.Mat4;
  export type MaybeDynamic<Value, Context extends DefaultContext, Props extends types.Defined> =
    types.MaybeDynamic<Value, Context, Props>;
  export type MaybeDynamicAttributes<
    Values,
    Context extends DefaultContext,
    Props extends types.Defined,
  > = types.MaybeDynamicAttributes<Values, Context, Props>;
  export type MaybeDynamicUniforms<
    Values,
    Context extends DefaultContext,
    Props extends types.Defined,
  > = types.MaybeDynamicUniforms<Values, Context, Props>;
  export type MaybeNestedDynamic<
    Values,
    Context extends DefaultContext,
    Props extends types.Defined,
  > = types.MaybeNestedDynamic<Values, Context, Props>;
  export type NDArrayLike = types.NDArrayLike;
  export type PolygonOffset = types.PolygonOffset;
  export type PolygonOffsetOptions = types.PolygonOffsetOptions;
  export type PrimitiveType = types.PrimitiveType;
  export type ReadOptions<Data = Uint8Array> = types.ReadOptions<Data>;
  export type Regl = types.Regl;
  export type Renderbuffer = types.Renderbuffer;
  export type RenderbufferColorFormat = types.RenderbufferColorFormat;
  export type RenderbufferFormat = types.RenderbufferFormat;
  export type RenderbufferOptions = types.RenderbufferOptions;
  export type Resource = types.Resource;
  export type SampleCoverage = types.SampleCoverage;
  export type SamplingOptions = types.SamplingOptions;
  export type ScissorOptions = types.ScissorOptions;
  export type Stats = types.Stats;
  export type StencilFunction = types.StencilFunction;
  export type StencilOperation = types.StencilOperation;
  export type StencilOperationType = types.StencilOperationType;
  export type StencilOptions = types.StencilOptions;
  export type Texture = types.Texture;
  export type Texture2D = types.Texture2D;
  export type Texture2DOptions = types.Texture2DOptions;
  export type TextureChannelsType = types.TextureChannelsType;
  export type TextureColorSpaceType = types.TextureColorSpaceType;
  export type TextureCube = types.TextureCube;
  export type TextureCubeFaceIndex = types.TextureCubeFaceIndex;
  export type TextureCubeOptions = types.TextureCubeOptions;
  export type TextureDataType = types.TextureDataType;
  export type TextureFormatType = types.TextureFormatType;
  export type TextureImageData = types.TextureImageData;
  export type TextureMagFilterType = types.TextureMagFilterType;
  export type TextureMinFilterType = types.TextureMinFilterType;
  export type TextureMipmapHintType = types.TextureMipmapHintType;
  export type TextureUnpackAlignmentType = types.TextureUnpackAlignmentType;
  export type TextureWrapModeType = types.TextureWrapModeType;
  export type Uniform = types.Uniform;
  export type Uniforms = types.Uniforms;
  export type UserContext<
    ParentContext extends DefaultContext,
    OwnContext extends types.Defined,
    Props extends types.Defined,
  > = types.UserContext<ParentContext, OwnContext, Props>;
  export type Vec2 = types.Vec2;
  export type Vec3 = types.Vec3;
  export type Vec4 = types.Vec4;
  export type VertexArrayObject = types.VertexArrayObject;
  export type VertexArrayOptions = types.VertexArrayOptions;
}
