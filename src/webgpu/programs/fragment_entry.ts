// The entry point of a fragment shader.

import { numeric } from "../glsl/type.ts";
import { RANGE_SLOT } from "../glsl/uniform_layout.ts";
import type { Linked } from "./link.ts";
import { receiveRepeat } from "./repeats.ts";
import { receiveVaryings } from "./varyings.ts";
import { passedStruct } from "./vertex_entry.ts";

export interface FragmentVariant {
  /** A bit for each output that goes to an attachment. */
  outputMask: number;
  hasDepth: boolean;
  /** Whether it draws triangles. In GL, lines and points always face the front. */
  hasFaces: boolean;
  /** Whether it turns its first output's alpha into samples itself, which WebGPU does only for some formats. */
  coversByAlpha?: boolean;
}

/**
 * WebGPU keeps a depth that a shader writes within the depth range, and GL does not. So such a shader
 * is drawn with the whole range, and applies the real one to `gl_FragCoord` itself.
 */
const APPLY_RANGE = `let range = bitcast<vec2f>(degl_u[${RANGE_SLOT}].xy);
gl_FragCoord.z = mix(range.x, range.y, gl_FragCoord.z);
gl_FragDepth = gl_FragCoord.z;`;

export function setsDepth({ frag }: Linked): boolean {
  return frag.mentions.has("gl_FragDepth");
}

export function fragmentEntry(
  linked: Linked,
  { outputMask, hasDepth, hasFaces, coversByAlpha }: FragmentVariant,
  repeats = false,
): string {
  const { frag: { mentions }, varyings } = linked;
  const results = linked.outputs.filter(({ location }) => outputMask >> location & 1).map(
    ({ location, code, kind, rows }) => {
      const { wgsl } = numeric(kind, 4);
      const value = `${wgsl}(${[code, ...[0, 0, 0, 1].slice(rows)]})`;
      return [`@location(${location}) color${location}: ${wgsl}`, value];
    },
  );
  if (hasDepth && setsDepth(linked)) {
    results.push(["@builtin(frag_depth) depth: f32", "gl_FragDepth"]);
  }
  const first = linked.outputs.find(({ location, rows, kind }) =>
    location === 0 && rows === 4 && kind === "float"
  );
  if (coversByAlpha && first) {
    results.push([
      "@builtin(sample_mask) samples: u32",
      `(1u << u32(4f * saturate(${first.code}.w) + 0.5)) - 1u`,
    ]);
  }
  const readsFace = hasFaces && mentions.has("gl_FrontFacing");
  const parameters = `passed: degl_Passed${
    readsFace ? ", @builtin(front_facing) isFront: bool" : ""
  }`;
  return [
    passedStruct(linked, repeats),
    results.length > 0
      ? `struct degl_Result { ${results.map(([member]) => member).join(", ")} }`
      : "",
    `@fragment fn main(${parameters})${results.length > 0 ? " -> degl_Result" : ""} {`,
    ...repeats ? receiveRepeat(linked) : [],
    setsDepth(linked) || mentions.has("gl_FragCoord") ? "gl_FragCoord = passed.position;" : "",
    setsDepth(linked) ? APPLY_RANGE : "",
    `gl_FrontFacing = ${readsFace ? "isFront" : "true"};`,
    mentions.has("gl_PointCoord") ? "gl_PointCoord = passed.point;" : "",
    ...receiveVaryings(varyings),
    "degl_main();",
    results.length > 0
      ? `return degl_Result(${results.map(([, value]) => value).join(", ")});`
      : "",
    "}",
  ].join("\n");
}
