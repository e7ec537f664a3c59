// The state that lines and marks are drawn with.

import { isPlain } from "../diagnostics/checks.ts";
import * as C from "../gl/constants.ts";
import type { BlendState } from "../internals.ts";

const ALPHA_BLENDING = {
  enable: true,
  func: { src: "src alpha", srcAlpha: "one", dst: "one minus src alpha" },
};

function over(defaults: object, given: unknown): unknown {
  return given === undefined || isPlain(given) ? { ...defaults, ...given } : given;
}

/**
 * The options `blend` and `depth` over their defaults. A flat plot is painted in order, with no depth
 * test. Elsewhere later items still go over earlier ones at the same depth.
 */
export function stateOf(blend: unknown, depth: unknown, isFlat: boolean): object {
  return {
    // Triangles may face either way.
    cull: { enable: false },
    blend: over(ALPHA_BLENDING, blend),
    depth: over(isFlat && depth === undefined ? { enable: false } : { func: "lequal" }, depth),
  };
}

/** Keys of a command that lines and marks do not take, each with advice. */
export function fromAScope(kind: string): Record<string, string> {
  const keys = [
    "viewport",
    "scissor",
    "framebuffer",
    "stencil",
    "colorMask",
    "polygonOffset",
    "context",
  ];
  const advice = (key: string): string =>
    `${kind} take it from a scope: degl.command({ ${key} })(() => ${kind}.render())`;
  return Object.fromEntries(keys.map((key) => [key, advice(key)]));
}

/**
 * How an edge fades so that it blends to less and less change, as the arguments of a `vec3`: 1 if the
 * colour fades as alpha does, and then the colour and the alpha that blend to no change. It is nothing
 * if only alpha fades. Shaders have it as a constant, since software renderers read a uniform anew
 * for each pixel.
 */
export function fadingFor(blend: BlendState | undefined): string | undefined {
  if (!blend) return;
  const { srcRGB, dstRGB, srcAlpha, dstAlpha, equation } = blend;
  const multiplies = (src: number, dst: number): boolean =>
    equation === C.MIN ||
    (dst === C.ZERO
      ? src === C.DST_COLOR || src === C.DST_ALPHA
      : src === C.ZERO && (dst === C.SRC_COLOR || dst === C.SRC_ALPHA));
  if (multiplies(srcRGB, dstRGB)) return `1, 1, ${+multiplies(srcAlpha, dstAlpha)}`;
  return srcRGB !== C.SRC_ALPHA || equation === C.MAX ? "1, 0, 0" : undefined;
}

/** Defines `degl_fade`, the colour for a pixel of which a share is covered. */
export function fadingGlsl(fading: string | undefined): string {
  const faded = fading
    ? `mix(color, vec3(${fading}).yyyz, (1.0 - coverage) * vec4(vec3(${fading}).xxx, 1.0))`
    : "vec4(color.rgb, color.a * coverage)";
  return `vec4 degl_fade(vec4 color, float coverage) { return ${faded}; }`;
}
