import * as C from "../../gl/constants.ts";
import { type Scalar, SCALARS } from "../../resources/data/numbers.ts";
import type { Box } from "../device/pass.ts";
import type { Destination } from "../passes/framebuffer.ts";
import type { Unpacking } from "../passes/uploads.ts";
import { MOST_ATTRIBUTES } from "../programs/link.ts";
import type { Program } from "../programs/program.ts";
import type { BufferObject } from "../resources/buffer.ts";
import type { TextureObject } from "../resources/texture.ts";

/** Where an attribute location reads from. */
export class Pointer {
  enabled = false;
  buffer: BufferObject | null = null;
  size = 4;
  scalar: Scalar = SCALARS.float;
  normalized = false;
  /** In bytes, and never 0. */
  stride = 16;
  offset = 0;
  divisor = 0;
}

export class VertexArrayObject {
  readonly pointers: Pointer[] = Array.from({ length: MOST_ATTRIBUTES }, () => new Pointer());
  elements: BufferObject | null = null;
}

/** The comparison of one face's stencil test, and its operations for fail, depth fail and pass. */
export type StencilFace = [compare: number, fail: number, depthFail: number, pass: number];

/** The state that WebGPU builds into a pipeline, in GL's constants. */
export class Raster {
  /** GL's switches that are on. */
  readonly on: Record<number, boolean> = {
    [C.BLEND]: false,
    [C.CULL_FACE]: false,
    [C.DEPTH_TEST]: false,
    [C.POLYGON_OFFSET_FILL]: false,
    [C.SAMPLE_ALPHA_TO_COVERAGE]: false,
    [C.SAMPLE_COVERAGE]: false,
    [C.STENCIL_TEST]: false,
  };
  /** For colour and then for alpha. */
  blendEquations: number[] = [C.FUNC_ADD, C.FUNC_ADD];
  blendFactors: number[] = [C.ONE, C.ZERO, C.ONE, C.ZERO];
  colorMask = 0b1111;
  cullFace: number = C.BACK;
  frontFace: number = C.CCW;
  depthFunc: number = C.LESS;
  depthMask = true;
  /** The factor and the units. */
  polygonOffset: number[] = [0, 0];
  /** A bit for each of four samples. */
  sampleMask = 0b1111;
  readonly stencilFront: StencilFace = [C.ALWAYS, C.KEEP, C.KEEP, C.KEEP];
  readonly stencilBack: StencilFace = [C.ALWAYS, C.KEEP, C.KEEP, C.KEEP];
  stencilReadMask = 0xff;
  stencilWriteMask = 0xff;

  /** Equal for states that make the same pipeline. What is switched off does not count. */
  get key(): string {
    const { on } = this;
    return `${this.colorMask} ${this.frontFace} ${on[C.CULL_FACE] && this.cullFace} ${
      on[C.DEPTH_TEST] && this.depthFunc + Number(this.depthMask) / 2
    } ${on[C.BLEND] && [this.blendEquations, this.blendFactors]} ${
      on[C.POLYGON_OFFSET_FILL] && this.polygonOffset
    } ${on[C.SAMPLE_ALPHA_TO_COVERAGE]} ${on[C.SAMPLE_COVERAGE] && this.sampleMask} ${
      on[C.STENCIL_TEST] &&
      [this.stencilFront, this.stencilBack, this.stencilReadMask, this.stencilWriteMask]
    }`;
  }
}

/** All that GL's calls have set. */
export class State {
  /** Whether anything but a uniform's value has changed since the last draw. */
  changed = true;
  error: number = C.NO_ERROR;

  readonly raster: Raster = new Raster();
  /** `raster.key`, or "" after a change. */
  rasterKey = "";
  /** The switches that no pipeline depends on. */
  readonly on: Record<number, boolean> = {
    [C.DITHER]: true,
    [C.RASTERIZER_DISCARD]: false,
    [C.SCISSOR_TEST]: false,
  };
  viewport: Box = [0, 0, 0, 0];
  scissor: Box = [0, 0, 0, 0];
  depthRange: number[] = [0, 1];
  blendColor: number[] = [0, 0, 0, 0];
  stencilReference = 0;
  lineWidth = 1;
  clearColor: number[] = [0, 0, 0, 0];
  clearDepth = 1;
  clearStencil = 0;

  program: Program | undefined = undefined;
  /** The object by which GL's caller knows that program. */
  programHandle: object | null = null;
  vertexArray: VertexArrayObject = new VertexArrayObject();
  /** The bits of each attribute location's value while it has no array. */
  readonly constants: Uint32Array[] = Array.from(
    { length: MOST_ATTRIBUTES },
    () => Uint32Array.of(0, 0, 0, 0x3f800000),
  );
  /** By GL's target. */
  readonly buffers: Map<number, BufferObject | null> = new Map();
  readonly uniformBuffers: (BufferObject | null)[] = [];
  /** By unit, and then by GL's target. */
  readonly textures: Map<number, TextureObject | null>[] = [];
  unit = 0;
  readonly unpacking: Unpacking = { flipY: false, premultipliedAlpha: false, rawColors: false };
  drawn: Destination;
  read: Destination;

  constructor(screen: Destination) {
    this.drawn = this.read = screen;
  }

  /** Sets GL's error flag, for a call that then does nothing. */
  flag(error: number): undefined {
    this.error ||= error;
  }
}
