// WebGPU's words for GL's constants.

import * as C from "../gl/constants.ts";

type Table<Word> = Readonly<Record<number, Word>>;

export const COMPARISONS: Table<GPUCompareFunction> = {
  [C.NEVER]: "never",
  [C.LESS]: "less",
  [C.EQUAL]: "equal",
  [C.LEQUAL]: "less-equal",
  [C.GREATER]: "greater",
  [C.NOTEQUAL]: "not-equal",
  [C.GEQUAL]: "greater-equal",
  [C.ALWAYS]: "always",
};

export const STENCIL_OPERATIONS: Table<GPUStencilOperation> = {
  [C.KEEP]: "keep",
  [C.ZERO]: "zero",
  [C.REPLACE]: "replace",
  [C.INCR]: "increment-clamp",
  [C.DECR]: "decrement-clamp",
  [C.INCR_WRAP]: "increment-wrap",
  [C.DECR_WRAP]: "decrement-wrap",
  [C.INVERT]: "invert",
};

export const BLEND_OPERATIONS: Table<GPUBlendOperation> = {
  [C.FUNC_ADD]: "add",
  [C.FUNC_SUBTRACT]: "subtract",
  [C.FUNC_REVERSE_SUBTRACT]: "reverse-subtract",
  [C.MIN]: "min",
  [C.MAX]: "max",
};

/** WebGPU has no factor for the constant's alpha, so for that the constant is made grey. */
export const BLEND_FACTORS: Table<GPUBlendFactor> = {
  [C.ZERO]: "zero",
  [C.ONE]: "one",
  [C.SRC_COLOR]: "src",
  [C.ONE_MINUS_SRC_COLOR]: "one-minus-src",
  [C.SRC_ALPHA]: "src-alpha",
  [C.ONE_MINUS_SRC_ALPHA]: "one-minus-src-alpha",
  [C.DST_COLOR]: "dst",
  [C.ONE_MINUS_DST_COLOR]: "one-minus-dst",
  [C.DST_ALPHA]: "dst-alpha",
  [C.ONE_MINUS_DST_ALPHA]: "one-minus-dst-alpha",
  [C.SRC_ALPHA_SATURATE]: "src-alpha-saturated",
  [C.CONSTANT_COLOR]: "constant",
  [C.ONE_MINUS_CONSTANT_COLOR]: "one-minus-constant",
  [C.CONSTANT_ALPHA]: "constant",
  [C.ONE_MINUS_CONSTANT_ALPHA]: "one-minus-constant",
};
