// GLSL leaves the logarithm of 0 or less undefined, and some drivers answer with an ordinary
// number. A camera with a log scale must break its line there on all of them.

import { print, tokenize } from "../../internals.ts";
import { glsl } from "../glsl.ts";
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

/** Makes a hook call those. A constant keeps the built-in, and so does a macro, which one may use. */
export function withDefinedLogarithms(section: Section, names: readonly string[]): Section {
  const tokens = tokenize(section.text);
  let inConstant = false;
  let changed = false;
  tokens.forEach((token, at) => {
    if (token.directive) return;
    if (token.text === "const") inConstant = true;
    else if (token.text === ";" || token.text === "{") inConstant = false;
    if (inConstant || !names.includes(token.text) || tokens[at + 1]?.text !== "(") return;
    token.text = `degl_${token.text}`;
    changed = true;
  });
  return changed ? { ...section, compiled: print(tokens) } : section;
}
