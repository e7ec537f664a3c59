// Wraps a fragment shader in what dashes, antialiasing, `overlap: "once"` and `depthBias` need.

import { fail } from "../../diagnostics/error.ts";
import { declarations, print, type Token } from "../../internals.ts";
import { defines, glsl } from "../../drawing/glsl.ts";
import { fadingGlsl } from "../../drawing/state.ts";
import { COVERAGE } from "./coverage_glsl.ts";
import { DEPTH } from "./depth_glsl.ts";
import type { Features } from "./features.ts";
import type { FragFacts } from "./frag_facts.ts";
import { ownVaryings, SHARED } from "./shared_glsl.ts";
import { type Recipe, setsVarying } from "./vertex_shader.ts";

export const BUILT_IN_FRAG = glsl`precision highp float;
varying vec4 vLineColor;
void main() { gl_FragColor = vLineColor; }`;

const MAIN = glsl`
void main() {
#if degl_STENCILED
  bool degl_erases = degl_turn.y == degl_REPEATS - 1;
  // A sliver that rounding has turned over would act as the other kind of triangle.
  if (degl_erases == gl_FrontFacing) discard;
  if (degl_erases) return;
#endif
  highp float degl_covered = degl_coverage();
#ifdef degl_TINTS
  degl_lineColor = degl_tileColor(vLineColor);
#endif
  degl_shade();
  if (degl_covered < 0.004) discard;
#if degl_ANTIALIAS
  highp vec4 degl_faded = degl_fadeOrDiscard(degl_OUTPUT, degl_covered);
#endif
#if degl_BIASED || degl_LAYERED
  highp float degl_depth = degl_OWN_DEPTH;
#if degl_BIASED
  degl_depth = degl_onSurface(degl_depth);
#endif
#if degl_LAYERED
  degl_depth = degl_layerDepth(degl_depth, degl_covered, degl_faded);
#endif
  gl_FragDepth = degl_depth;
#endif
#if degl_ANTIALIAS
  degl_OUTPUT = degl_faded;
#endif
}`;

export function fragmentShader(
  { style, header }: Recipe,
  features: Features,
  facts: FragFacts,
): string {
  const { directives, words, output, setsDepth } = facts;
  const wraps = style.antialias || features.tiles || features.dashed || features.biased ||
    features.once || words.has("vLineIndex");
  if (!wraps && !words.has("gl_FrontFacing")) return features.frag ?? BUILT_IN_FRAG;

  // Triangles face either way, by how the line turns, but to the user a line has no back.
  const renames = new Map([["gl_FrontFacing", "true"]]);
  if (wraps) renames.set("main", "degl_shade");
  if (features.once === "in a layer") renames.set("gl_FragCoord", "degl_fragCoord()");
  if (style.antialias && !output) {
    fail("invalid-value", "antialias needs a fragment shader that writes a vec4 colour");
  }
  // Interpolating would make the index a little off, so a flat one of ours replaces the user's.
  const names = declarations(facts.tokens).flatMap(({ declarators }) => declarators);
  const declared = (wanted: string): Token | undefined =>
    names.find(({ name }) => name.text === wanted)?.name;
  const index = setsVarying(style, "vLineIndex") && declared("vLineIndex");
  // A tile may have a colour for each pixel, which the user's code then reads in place of the
  // varying.
  const color = features.colored && declared("vLineColor");
  if (color) renames.set("vLineColor", "degl_lineColor");
  const textOf = (token: Token): string =>
    token === index ? "degl_unusedIndex" : token !== color && renames.get(token.text) || token.text;
  const theirs = print(facts.tokens.map((token) => ({ ...token, text: textOf(token) })));
  if (!wraps) return directives + theirs;
  const ours = [
    directives,
    header,
    SHARED,
    ownVaryings("in"),
    fadingGlsl(features.fading),
    COVERAGE,
    DEPTH,
  ];
  if (index) ours.push("flat in float vLineIndex;");
  if (color) ours.push("#define degl_TINTS", "vec4 degl_lineColor;");
  const OWN_DEPTH = setsDepth ? "gl_FragDepth" : "degl_fragCoord().z";
  return [...ours, theirs, defines({ OUTPUT: output, OWN_DEPTH }), MAIN].join("\n");
}
