// Wraps a fragment shader in what dashes, antialiasing, `overlap: "once"` and `depthBias` need.

import { fail } from "../../diagnostics/error.ts";
import {
  declarations,
  hasQualifier,
  locationOf,
  print,
  type Token,
  tokenize,
} from "../../internals.ts";
import { defines, glsl } from "../glsl.ts";
import type { Style } from "../style/style.ts";
import { COVERAGE } from "./coverage_glsl.ts";
import { DEPTH } from "./depth_glsl.ts";
import type { Features } from "./features.ts";
import { ownVaryings, SHARED } from "./shared_glsl.ts";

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
  degl_shade();
  if (degl_covered < 0.004) discard;
#if degl_ANTIALIAS
  highp vec4 degl_faded = degl_fade(degl_OUTPUT, degl_covered);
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

/** The colours that a shader writes: the variable of the first, and whether there are more. */
export function outputsOf(tokens: readonly Token[]): { first?: string; several: boolean } {
  const outputs = declarations(tokens).filter((each) => hasQualifier(each, "out"));
  const colors = outputs.filter(({ type, declarators }) => type === "vec4" && declarators[0]);
  const declared = (colors.find((each) => locationOf(each) === "0") ?? colors[0])?.declarators[0];
  if (declared) {
    const names = new Set(
      outputs.flatMap(({ declarators }) => declarators.map(({ name }) => name.text)),
    );
    const first = declared.name.text + (declared.size ? "[0]" : "");
    return { first, several: names.size > 1 || (declared.size?.[0]?.text ?? "1") !== "1" };
  }
  const indices = tokens.flatMap(({ text }, at) =>
    text === "gl_FragData" ? [tokens[at + 2]?.text] : []
  );
  if (indices.length > 0) {
    return {
      first: "gl_FragData[0]",
      several: indices.some((i) => i !== "0"),
    };
  }
  const first = tokens.find(({ text }) => text === "gl_FragColor")?.text;
  return { first, several: false };
}

/** `header` is the constants of both shaders. */
export function fragmentShader(style: Style, features: Features, header: string): string {
  const frag = features.frag ?? BUILT_IN_FRAG;
  const tokens = tokenize(frag);
  const has = (word: RegExp): boolean => tokens.some(({ text }) => word.test(text));
  const wraps = style.antialias || features.dashed || features.biased || features.once !== "no";
  if (!wraps && !has(/^gl_FrontFacing$/)) return frag;

  // Triangles face either way, by how the line turns, but to the user a line has no back.
  const renames = new Map([["gl_FrontFacing", "true"]]);
  if (wraps) renames.set("main", "degl_shade");
  if (features.once === "in a layer") renames.set("gl_FragCoord", "degl_fragCoord()");
  const { first } = outputsOf(tokens);
  if (style.antialias && !first) {
    fail("invalid-value", "antialias needs a fragment shader that writes a vec4 colour");
  }
  const theirs = print(
    tokens.map((token) => ({ ...token, text: renames.get(token.text) ?? token.text })),
  );
  if (!wraps) return theirs;
  const ownDepth = has(/^gl_FragDepth(EXT)?$/) ? "gl_FragDepth" : "degl_fragCoord().z";
  return [
    header,
    SHARED,
    ownVaryings("in"),
    COVERAGE,
    DEPTH,
    theirs,
    defines({ OUTPUT: first ?? "", OWN_DEPTH: ownDepth }),
    MAIN,
  ].join("\n");
}
