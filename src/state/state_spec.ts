/** A test of a new value against a stored one. */
export type Comparison =
  | "never"
  | "always"
  | "less"
  | "<"
  | "lequal"
  | "<="
  | "greater"
  | ">"
  | "gequal"
  | ">="
  | "equal"
  | "="
  | "=="
  | "==="
  | "notequal"
  | "!="
  | "!==";

/** What a colour is multiplied by before blending. */
export type BlendFactor =
  | 0
  | 1
  | "zero"
  | "one"
  | "src alpha saturate"
  | `${"" | "one minus "}${"src" | "dst" | "constant"} ${"color" | "alpha"}`;

/** How the two products are combined. */
export type BlendEquation = "add" | "subtract" | "reverse subtract" | "min" | "max";

/** What happens to a stencil value. */
export type StencilOperation =
  | "zero"
  | "keep"
  | "replace"
  | "invert"
  | "increment"
  | "decrement"
  | "increment wrap"
  | "decrement wrap";

/** The operation for each outcome of the stencil and depth tests. All are `"keep"` by default. */
export type StencilOperations = {
  fail?: StencilOperation;
  zfail?: StencilOperation;
  zpass?: StencilOperation;
};

/** A rectangle in pixels from the bottom left. With no size it reaches the target's edge. */
export type Box = { x?: number; y?: number; width?: number; height?: number };

/** The fixed-function state of a draw. A field that is left out is inherited, or has its default. */
export interface State {
  /** The depth test: on, `"less"`, writing, with the range `[0, 1]`. */
  depth?: { enable?: boolean; mask?: boolean; func?: Comparison; range?: readonly number[] };
  /** Blending: off. */
  blend?: {
    enable?: boolean;
    func?: {
      src?: BlendFactor;
      dst?: BlendFactor;
      srcRGB?: BlendFactor;
      dstRGB?: BlendFactor;
      srcAlpha?: BlendFactor;
      dstAlpha?: BlendFactor;
    };
    equation?: BlendEquation | { rgb?: BlendEquation; alpha?: BlendEquation };
    color?: readonly number[];
  };
  /**
   * The stencil test: off. `func.cmpBack` replaces `func.cmp` for back faces. `attach` gives a
   * framebuffer that was made without a stencil buffer one, filled with zeros.
   */
  stencil?: {
    enable?: boolean;
    mask?: number;
    func?: { cmp?: Comparison; cmpBack?: Comparison; ref?: number; mask?: number };
    op?: StencilOperations;
    opFront?: StencilOperations;
    opBack?: StencilOperations;
    attach?: boolean;
  };
  /** The scissor test: off. */
  scissor?: { enable?: boolean; box?: Box };
  /** Face culling: off, `"back"`. */
  cull?: { enable?: boolean; face?: "front" | "back" };
  /** A depth offset for triangles: off. */
  polygonOffset?: { enable?: boolean; offset?: { factor?: number; units?: number } };
  /** Which of red, green, blue and alpha are written: all. */
  colorMask?: readonly boolean[];
  /** The winding of a front face: `"ccw"`. */
  frontFace?: "cw" | "ccw";
  /** The width of line primitives: 1. Most devices have no other; `createLines` has any. */
  lineWidth?: number;
  /** Dithering: off. */
  dither?: boolean;
  /** `false` draws no pixels, for a command that is run for its `feedback`. It then needs no `frag`. */
  rasterize?: boolean;
  /** Multisample coverage: off. `alpha` turns alpha into coverage. */
  sample?: { enable?: boolean; alpha?: boolean; coverage?: { value?: number; invert?: boolean } };
  /** Where clip space lands: the whole target. */
  viewport?: Box;
}
