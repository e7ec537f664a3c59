// Reads the state blocks of a spec into flat state. A field that is left out is not written.

import {
  boolean,
  choice,
  fields,
  finite,
  integer,
  isList,
  MAX_INT,
  reject,
  vector,
} from "../diagnostics/checks.ts";
import * as C from "../gl/constants.ts";
import * as T from "./table.ts";

export type Writer = (value: unknown, out: Float64Array, what: string) => void;
type Rule = (value: unknown, what: string) => number;

export const COMPARISONS: Readonly<Record<string, number>> = {
  "never": C.NEVER,
  "always": C.ALWAYS,
  "less": C.LESS,
  "<": C.LESS,
  "lequal": C.LEQUAL,
  "<=": C.LEQUAL,
  "greater": C.GREATER,
  ">": C.GREATER,
  "gequal": C.GEQUAL,
  ">=": C.GEQUAL,
  "equal": C.EQUAL,
  "=": C.EQUAL,
  "==": C.EQUAL,
  "===": C.EQUAL,
  "notequal": C.NOTEQUAL,
  "!=": C.NOTEQUAL,
  "!==": C.NOTEQUAL,
};

const oneOf = (table: Readonly<Record<string, number>>): Rule => (value, what) =>
  choice(value, table, what);

const comparison = oneOf(COMPARISONS);
const factor = oneOf({
  "0": C.ZERO,
  "1": C.ONE,
  "zero": C.ZERO,
  "one": C.ONE,
  "src color": C.SRC_COLOR,
  "one minus src color": C.ONE_MINUS_SRC_COLOR,
  "src alpha": C.SRC_ALPHA,
  "one minus src alpha": C.ONE_MINUS_SRC_ALPHA,
  "dst color": C.DST_COLOR,
  "one minus dst color": C.ONE_MINUS_DST_COLOR,
  "dst alpha": C.DST_ALPHA,
  "one minus dst alpha": C.ONE_MINUS_DST_ALPHA,
  "constant color": C.CONSTANT_COLOR,
  "one minus constant color": C.ONE_MINUS_CONSTANT_COLOR,
  "constant alpha": C.CONSTANT_ALPHA,
  "one minus constant alpha": C.ONE_MINUS_CONSTANT_ALPHA,
  "src alpha saturate": C.SRC_ALPHA_SATURATE,
});
const equation = oneOf({
  "add": C.FUNC_ADD,
  "subtract": C.FUNC_SUBTRACT,
  "reverse subtract": C.FUNC_REVERSE_SUBTRACT,
  "min": C.MIN,
  "max": C.MAX,
});
const operation = oneOf({
  "0": C.ZERO,
  "zero": C.ZERO,
  "keep": C.KEEP,
  "replace": C.REPLACE,
  "invert": C.INVERT,
  "increment": C.INCR,
  "decrement": C.DECR,
  "increment wrap": C.INCR_WRAP,
  "decrement wrap": C.DECR_WRAP,
});

const flag: Rule = (value, what) => boolean(value, what) ? 1 : 0;
const bits: Rule = (value, what) => integer(value, what, -MAX_INT - 1, 0xffffffff) & 0xff;
const positive: Rule = (value, what) =>
  finite(value, what) > 0 ? value as number : reject(what, "more than 0", value);

/** Pixels. Fractions are cut off, as GL would, so that `width / 2` needs no rounding. */
const pixels = (min: number): Rule => (value, what) =>
  integer(Math.trunc(finite(value, what)), what, min, 2 ** 24);

/** A value that goes to one or more places. */
const leaf = (rule: Rule, ...places: number[]): Writer => (value, out, what) => {
  const number = rule(value, what);
  for (let i = 0; i < places.length; i++) out[places[i]] = number;
};

const numbers = ({ at, length }: T.Row): Writer => (value, out, what) => {
  const list = vector(value, length, what);
  for (let i = 0; i < length; i++) out[at + i] = list[i];
};

/** An object of fields. Later fields win where two write the same place. */
function group(writers: Record<string, Writer>): Writer {
  const keys = Object.keys(writers);
  let paths: string[] | undefined;
  return (value, out, what) => {
    const given = fields(value, keys, what);
    paths ??= keys.map((key) => `${what}.${key}`);
    for (let i = 0; i < keys.length; i++) {
      const field = given[keys[i]];
      if (field !== undefined) writers[keys[i]](field, out, paths[i]);
    }
  };
}

const box = (at: number): Writer =>
  group({
    x: leaf(pixels(-(2 ** 24)), at),
    y: leaf(pixels(-(2 ** 24)), at + 1),
    width: leaf(pixels(0), at + 2),
    height: leaf(pixels(0), at + 3),
  });

const operations = (...rows: T.Row[]): Writer =>
  group(Object.fromEntries(
    ["fail", "zfail", "zpass"].map((key, i) => [
      key,
      leaf(operation, ...rows.map(({ at }) => at + i)),
    ]),
  ));

const FUNC = T.BLEND_FUNC.at;
const bothEquations = leaf(equation, T.BLEND_EQUATION.at, T.BLEND_EQUATION.at + 1);
const eachEquation = group({
  rgb: leaf(equation, T.BLEND_EQUATION.at),
  alpha: leaf(equation, T.BLEND_EQUATION.at + 1),
});
const depthRange = numbers(T.DEPTH_RANGE);

/** Writes x, y, width and height. The viewport is kept apart because it follows the target. */
export const writeViewport: Writer = box(0);

export const BLOCKS: Readonly<Record<string, Writer>> = {
  depth: group({
    enable: leaf(flag, T.DEPTH_TEST.at),
    mask: leaf(flag, T.DEPTH_MASK.at),
    func: leaf(comparison, T.DEPTH_FUNC.at),
    range(value, out, what) {
      depthRange(value, out, what);
      if (out[T.DEPTH_RANGE.at] > out[T.DEPTH_RANGE.at + 1]) reject(what, "in rising order", value);
    },
  }),
  blend: group({
    enable: leaf(flag, T.BLEND.at),
    func: group({
      src: leaf(factor, FUNC, FUNC + 2),
      dst: leaf(factor, FUNC + 1, FUNC + 3),
      srcRGB: leaf(factor, FUNC),
      dstRGB: leaf(factor, FUNC + 1),
      srcAlpha: leaf(factor, FUNC + 2),
      dstAlpha: leaf(factor, FUNC + 3),
    }),
    equation: (value, out, what) =>
      (typeof value === "object" ? eachEquation : bothEquations)(value, out, what),
    color: numbers(T.BLEND_COLOR),
  }),
  stencil: group({
    enable: leaf(flag, T.STENCIL_TEST.at),
    mask: leaf(bits, T.STENCIL_MASK.at),
    func: group({
      cmp: leaf(comparison, T.STENCIL_FUNC.at),
      ref: leaf((value, what) => integer(value, what, 0, 255), T.STENCIL_FUNC.at + 1),
      mask: leaf(bits, T.STENCIL_FUNC.at + 2),
      cmpBack: leaf(comparison, T.STENCIL_FUNC.at + 3),
    }),
    op: operations(T.STENCIL_FRONT, T.STENCIL_BACK),
    opFront: operations(T.STENCIL_FRONT),
    opBack: operations(T.STENCIL_BACK),
    attach: leaf(flag, T.STENCIL_ATTACH.at),
  }),
  scissor: group({ enable: leaf(flag, T.SCISSOR_TEST.at), box: box(T.SCISSOR_BOX.at) }),
  cull: group({
    enable: leaf(flag, T.CULL.at),
    face: leaf(oneOf({ front: C.FRONT, back: C.BACK }), T.CULL_FACE.at),
  }),
  polygonOffset: group({
    enable: leaf(flag, T.OFFSET_FILL.at),
    offset: group({ factor: leaf(finite, T.OFFSET.at), units: leaf(finite, T.OFFSET.at + 1) }),
  }),
  sample: group({
    enable: leaf(flag, T.SAMPLE.at),
    alpha: leaf(flag, T.SAMPLE_ALPHA.at),
    coverage: group({
      value: leaf(finite, T.SAMPLE_COVERAGE.at),
      invert: leaf(flag, T.SAMPLE_COVERAGE.at + 1),
    }),
  }),
  colorMask(value, out, what) {
    if (!isList(value) || value.length !== 4) reject(what, "four booleans", value);
    for (let i = 0; i < 4; i++) out[T.COLOR_MASK.at + i] = flag(value[i], what);
  },
  frontFace: leaf(oneOf({ cw: C.CW, ccw: C.CCW }), T.FRONT_FACE.at),
  lineWidth: leaf(positive, T.LINE_WIDTH.at),
  dither: leaf(flag, T.DITHER.at),
  rasterize: leaf((value, what) => 1 - flag(value, what), T.DISCARD.at),
};
