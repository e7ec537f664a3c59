// GLSL leaves the logarithm of 0 or less undefined, and some drivers answer with an ordinary
// number. A camera with a log scale must break its line there on all of them.

import { print, type Token } from "../../internals.ts";
import { glsl } from "../../drawing/glsl.ts";
import type { Section } from "../style/shape.ts";

export const LOGARITHMS = ["log", "log2"];

/** Defines `degl_log` or `degl_log2`, which are minus infinity from 0 down. */
export function definedLogarithm(name: string): string {
  const ofVector = (type: string): string =>
    glsl`
${type} degl_${name}(${type} x) {
  return mix(${name}(x), ${type}(uintBitsToFloat(0xff800000u)), lessThanEqual(x, ${type}(0.0)));
}`;
  return glsl`${["vec2", "vec3", "vec4"].map(ofVector).join("")}
float degl_${name}(float x) {
  return degl_${name}(vec2(x)).x;
}`;
}

/** Makes a section call those, given its preprocessed tokens. A constant keeps the built-in. */
export function withDefinedLogarithms(
  section: Section,
  tokens: readonly Token[],
  names: readonly string[],
): Section {
  let inConstant = false;
  const renamed = tokens.map((token, at) => {
    if (token.text === "const") inConstant = true;
    else if (token.text === ";" || token.text === "{") inConstant = false;
    const isCall = !inConstant && names.includes(token.text) && tokens[at + 1]?.text === "(";
    return isCall ? { ...token, text: `degl_${token.text}` } : token;
  });
  return { ...section, compiled: print(renamed) };
}
