// GL's fixed-function state as one flat list of numbers, and the call that sets each stretch of it.

import * as C from "../gl/constants.ts";
import type { GL } from "../gl/gl.ts";

export interface Row {
  /** Where its numbers start. */
  at: number;
  length: number;
  /** The switch without which it has no effect and is not sent; -1 if there is none. */
  gate: number;
  send(gl: GL, values: Float64Array, at: number): void;
}

export const ROWS: Row[] = [];
const defaults: number[] = [];

function row(initial: number[], send: Row["send"], gate?: Row): Row {
  const added = { at: defaults.length, length: initial.length, gate: gate?.at ?? -1, send };
  defaults.push(...initial);
  ROWS.push(added);
  return added;
}

function toggle(capability: number, on = 0): Row {
  return row([on], (gl, v, i) => v[i] ? gl.enable(capability) : gl.disable(capability));
}

function stencilOps(face: number): Row {
  return row(
    [C.KEEP, C.KEEP, C.KEEP],
    (gl, v, i) => gl.stencilOpSeparate(face, v[i], v[i + 1], v[i + 2]),
    STENCIL_TEST,
  );
}

/** Wider than any target, so a scissor box with no size reaches the edge. */
const UNBOUNDED = 2 ** 30;
/** No target is larger. Mesa keeps a scissor box's far edges in 16 bits, so they stop here. */
const FARTHEST = 2 ** 15;
const reach = (start: number, size: number) => Math.max(0, Math.min(size, FARTHEST - start));

export const DEPTH_TEST: Row = toggle(C.DEPTH_TEST, 1);
export const DEPTH_FUNC: Row = row([C.LESS], (gl, v, i) => gl.depthFunc(v[i]), DEPTH_TEST);
export const DEPTH_MASK: Row = row([1], (gl, v, i) => gl.depthMask(v[i] === 1), DEPTH_TEST);
export const DEPTH_RANGE: Row = row([0, 1], (gl, v, i) => gl.depthRange(v[i], v[i + 1]));

export const BLEND: Row = toggle(C.BLEND);
export const BLEND_FUNC: Row = row(
  [C.ONE, C.ZERO, C.ONE, C.ZERO],
  (gl, v, i) => gl.blendFuncSeparate(v[i], v[i + 1], v[i + 2], v[i + 3]),
  BLEND,
);
export const BLEND_EQUATION: Row = row(
  [C.FUNC_ADD, C.FUNC_ADD],
  (gl, v, i) => gl.blendEquationSeparate(v[i], v[i + 1]),
  BLEND,
);
export const BLEND_COLOR: Row = row(
  [0, 0, 0, 0],
  (gl, v, i) => gl.blendColor(v[i], v[i + 1], v[i + 2], v[i + 3]),
  BLEND,
);

export const STENCIL_TEST: Row = toggle(C.STENCIL_TEST);
export const STENCIL_MASK: Row = row([0xff], (gl, v, i) => gl.stencilMask(v[i]), STENCIL_TEST);
/** Comparison, reference, mask, and the comparison for back faces or 0 for the same. */
export const STENCIL_FUNC: Row = row([C.ALWAYS, 0, 0xff, 0], (gl, v, i) => {
  gl.stencilFunc(v[i], v[i + 1], v[i + 2]);
  if (v[i + 3]) gl.stencilFuncSeparate(C.BACK, v[i + 3], v[i + 1], v[i + 2]);
}, STENCIL_TEST);
export const STENCIL_FRONT: Row = stencilOps(C.FRONT);
export const STENCIL_BACK: Row = stencilOps(C.BACK);
/** Asks the target for a stencil buffer, so there is nothing to send. */
export const STENCIL_ATTACH: Row = row([0], () => {}, STENCIL_TEST);

export const SCISSOR_TEST: Row = toggle(C.SCISSOR_TEST);
export const SCISSOR_BOX: Row = row(
  [0, 0, UNBOUNDED, UNBOUNDED],
  (gl, v, i) => gl.scissor(v[i], v[i + 1], reach(v[i], v[i + 2]), reach(v[i + 1], v[i + 3])),
  SCISSOR_TEST,
);

export const CULL: Row = toggle(C.CULL_FACE);
export const CULL_FACE: Row = row([C.BACK], (gl, v, i) => gl.cullFace(v[i]), CULL);
export const FRONT_FACE: Row = row([C.CCW], (gl, v, i) => gl.frontFace(v[i]));

export const OFFSET_FILL: Row = toggle(C.POLYGON_OFFSET_FILL);
export const OFFSET: Row = row([0, 0], (gl, v, i) => gl.polygonOffset(v[i], v[i + 1]), OFFSET_FILL);

export const SAMPLE_ALPHA: Row = toggle(C.SAMPLE_ALPHA_TO_COVERAGE);
export const SAMPLE: Row = toggle(C.SAMPLE_COVERAGE);
export const SAMPLE_COVERAGE: Row = row(
  [1, 0],
  (gl, v, i) => gl.sampleCoverage(v[i], v[i + 1] === 1),
  SAMPLE,
);

export const COLOR_MASK: Row = row(
  [1, 1, 1, 1],
  (gl, v, i) => gl.colorMask(v[i] === 1, v[i + 1] === 1, v[i + 2] === 1, v[i + 3] === 1),
);
export const LINE_WIDTH: Row = row([1], (gl, v, i) => gl.lineWidth(v[i]));
export const DITHER: Row = toggle(C.DITHER);
export const DISCARD: Row = toggle(C.RASTERIZER_DISCARD);

export const DEFAULT_STATE: Float64Array = new Float64Array(defaults);
