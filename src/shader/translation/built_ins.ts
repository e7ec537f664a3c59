// What GLSL ES has built in and GLSL 3.30 or 4.10 lacks.

import type { Compiler } from "../compiler.ts";
import { functions } from "../declarations.ts";
import type { Stage } from "./stage.ts";

const CONSTANTS = new Map([
  ["gl_MaxVertexUniformVectors", "gl_MaxVertexUniformComponents"],
  ["gl_MaxFragmentUniformVectors", "gl_MaxFragmentUniformComponents"],
  ["gl_MaxVertexOutputVectors", "gl_MaxVertexOutputComponents"],
  ["gl_MaxFragmentInputVectors", "gl_MaxFragmentInputComponents"],
]);

const PACKING = "GL_ARB_shading_language_packing";

/** The packing functions, for a driver without that extension, as macOS's is. */
const PACKERS = new Map([
  [
    "packUnorm2x16",
    `uint degl_r_packUnorm2x16(vec2 v) {
  uvec2 parts = uvec2(roundEven(clamp(v, 0.0, 1.0) * 65535.0));
  return parts.x | parts.y << 16;
}`,
  ],
  [
    "unpackUnorm2x16",
    `vec2 degl_r_unpackUnorm2x16(uint p) {
  return vec2(p & 0xffffu, p >> 16) / 65535.0;
}`,
  ],
  [
    "packSnorm2x16",
    `uint degl_r_packSnorm2x16(vec2 v) {
  uvec2 parts = uvec2(ivec2(roundEven(clamp(v, -1.0, 1.0) * 32767.0)) & 0xffff);
  return parts.x | parts.y << 16;
}`,
  ],
  [
    "unpackSnorm2x16",
    `vec2 degl_r_unpackSnorm2x16(uint p) {
  return max(vec2(ivec2(p << 16, p) >> 16) / 32767.0, -1.0);
}`,
  ],
  [
    // A half float has 10 bits after its leading 1, and below 2 ** -14 it counts in steps of 2 ** -24.
    "packHalf2x16",
    `uint degl_toHalf(float x) {
  uint bits = floatBitsToUint(x), size = bits & 0x7fffffffu;
  uint rounded = (size + 0xfffu + (size >> 13 & 1u) >> 13) - (112u << 10);
  uint tiny = uint(roundEven(min(abs(x), 1.0) * 16777216.0));
  return bits >> 16 & 0x8000u | (size > 0x7f800000u ? 0x7e00u : size < 113u << 23 ? tiny : min(rounded, 0x7c00u));
}
uint degl_r_packHalf2x16(vec2 v) {
  return degl_toHalf(v.x) | degl_toHalf(v.y) << 16;
}`,
  ],
  [
    "unpackHalf2x16",
    `float degl_fromHalf(uint h) {
  uint size = h & 0x7fffu;
  uint bits = size < 0x400u ? floatBitsToUint(float(size) / 16777216.0) : (size << 13) + ((size < 0x7c00u ? 112u : 224u) << 23);
  return uintBitsToFloat(bits | (h & 0x8000u) << 16);
}
vec2 degl_r_unpackHalf2x16(uint p) {
  return vec2(degl_fromHalf(p), degl_fromHalf(p >> 16));
}`,
  ],
]);

export function supplyBuiltIns(stage: Stage, compiler: Compiler): void {
  const { tokens, source } = stage;
  const wanted = new Set<string>();
  for (const token of tokens) {
    const components = CONSTANTS.get(token.text);
    if (components) token.text = `(${components} / 4)`;
    else if (PACKERS.has(token.text)) wanted.add(token.text);
  }
  if (wanted.size === 0) return;
  for (const { name } of functions(tokens)) wanted.delete(name);
  // The driver's own can be used in constants too.
  if (wanted.size > 0 && compiler.hasExtension(PACKING, source.vertex)) {
    stage.directives += `#extension ${PACKING} : enable\n`;
    return;
  }
  for (const name of wanted) stage.preamble += `${PACKERS.get(name)}\n`;
  for (const token of tokens) if (wanted.has(token.text)) token.text = `degl_r_${token.text}`;
}
