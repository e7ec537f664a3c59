// regl's state, as degl's. regl replaces a value such as `stencil.func` whole, where degl would
// inherit its missing fields, so each is filled out here.

import type { Box } from "../../core.ts";
import { type Fields, reject } from "../../diagnostics/checks.ts";
import { clamp, real, whole } from "../resources/arrays.ts";
import { type Call, specValue } from "./dynamic.ts";

/** Larger than any target. */
const UNBOUNDED = 2 ** 16;
const FAR = 2 ** 23;
export const WHOLE_SCISSOR = { x: 0, y: 0, width: UNBOUNDED, height: UNBOUNDED };

type Rule = (value: unknown, what: string) => unknown;

const same: Rule = (value, what) => value ?? reject(what, "given", value);
const object = (value: unknown, what: string): Fields =>
  typeof value === "object" && value ? value as Fields : reject(what, "an object", value);
const numbers = (length: number): Rule => (value, what) =>
  Array.from({ length }, (_, i) => real(object(value, what)[i]));

const operation = (name: unknown): unknown => name === 0 ? "zero" : name || "keep";
const stencilOperations: Rule = (value, what) => {
  const { fail, zfail, zpass } = object(value, what);
  return { fail: operation(fail), zfail: operation(zfail), zpass: operation(zpass) };
};

/** One axis of a box, cut to the lengths that degl takes. They reach far beyond any target. */
function span(start: number, length: number | undefined, edge: number): [number, number] {
  const from = clamp(start, -FAR, FAR);
  return [from, clamp(length === undefined ? edge : start + length, from, FAR) - from];
}

/** A size that is left out reaches from the corner to `across` or `down`. */
export function boxOf(
  value: unknown,
  what: string,
  across = UNBOUNDED,
  down = UNBOUNDED,
): Required<Box> {
  const box = object(value, what);
  const [x, width] = span(whole(box.x), "width" in box ? whole(box.width) : undefined, across);
  const [y, height] = span(whole(box.y), "height" in box ? whole(box.height) : undefined, down);
  return { x, y, width, height };
}

const RULES: Record<string, Rule> = {
  ...Object.fromEntries(
    ["depth", "blend", "stencil", "scissor", "cull", "polygonOffset", "sample"].map((
      block,
    ) => [`${block}.enable`, Boolean]),
  ),
  "depth.mask": Boolean,
  "depth.func": same,
  "depth.range": numbers(2),
  "blend.color": numbers(4),
  "blend.func"(value, what) {
    const { src, dst, srcRGB = src, dstRGB = dst, srcAlpha = src, dstAlpha = dst } = object(
      value,
      what,
    );
    const factors = { srcRGB, dstRGB, srcAlpha, dstAlpha };
    for (const [key, factor] of Object.entries(factors)) same(factor, `${what}.${key}`);
    return factors;
  },
  "blend.equation"(value, what) {
    if (typeof value === "string") return value;
    const { rgb, alpha } = object(value, what);
    return { rgb: same(rgb, `${what}.rgb`), alpha: same(alpha, `${what}.alpha`) };
  },
  "stencil.mask": whole,
  "stencil.func"(value, what) {
    const { cmp, ref, mask = -1 } = object(value, what);
    return { cmp: cmp ?? "always", ref: clamp(whole(ref), 0, 255), mask: whole(mask) };
  },
  "stencil.op": stencilOperations,
  "stencil.opFront": stencilOperations,
  "stencil.opBack": stencilOperations,
  "scissor.box": (value, what) => boxOf(value, what),
  "cull.face": same,
  // regl cuts the fractions off.
  "polygonOffset.offset": (value, what) => ({
    factor: whole(object(value, what).factor),
    units: whole((value as Fields).units),
  }),
  "sample.alpha": Boolean,
  "sample.coverage": (value, what) => ({
    value: real(object(value, what).value ?? 1),
    invert: Boolean((value as Fields).invert),
  }),
  "colorMask": (value, what) => [0, 1, 2, 3].map((i) => Boolean(object(value, what)[i])),
  "frontFace": same,
  "lineWidth": same,
  "dither": Boolean,
};

/** The keys of a config that are state. */
export const STATE_KEYS: readonly string[] = [
  ...new Set(Object.keys(RULES).flatMap((name) => [name, name.split(".")[0]])),
];

/** The state that a config gives, as a part of degl's spec. */
export function stateOf(config: Fields, call: Call): Fields {
  const state: Fields = {};
  for (const [name, rule] of Object.entries(RULES)) {
    const [key, field] = name.split(".");
    // A field may also be given by its dotted name.
    const value = (field && (config[key] as Fields | undefined)?.[field]) ?? config[name];
    if (value === undefined) continue;
    const converted = specValue(value, call, (given) => rule(given, name), true);
    if (field) (state[key] = state[key] as Fields ?? {})[field] = converted;
    else state[key] = converted;
  }
  const stencil = state.stencil as Fields | undefined;
  if (stencil?.op) stencil.opFront = stencil.opBack = undefined;
  if ("framebuffer" in config) {
    state.scissor = { box: WHOLE_SCISSOR, ...state.scissor as Fields };
  }
  return state;
}
