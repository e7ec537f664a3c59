import { ShaderError } from "../core.ts";
import { cause } from "../diagnostics/error.ts";
import { mentions } from "./glsl.ts";
import type { Section } from "./shape.ts";
import { STROKE_TYPES, strokeFunction } from "./stroke_glsl.ts";
import type { Style } from "./style.ts";

/** Where a slot's data comes from. */
export interface SlotSource {
  declarations: string;
  /** In `main`: sets `degl_slot`, `degl_colors` and whichever of `p0..p3` and `skip` it can. */
  load: string;
  /** A `vec3` for `distanceAlongPath`, which may use `degl_vertex`. */
  path?: string;
}

const EACH_POINT = [0, 1, 2, 3];
const LINE_END = /\r\n|\r|\n/;

function forEachPoint(line: (i: number) => string): string {
  return EACH_POINT.map((i) => `  ${line(i)}`).join("\n");
}

/** Lets a hook change a point in either of its two forms. */
function postprocessing(hook: Section): Section[] {
  const project = {
    text: forEachPoint((i) => `vec2 ssp${i} = degl_project(clip${i}), degl_ssp${i} = ssp${i};`),
  };
  if (!hook.text) return [project];
  const apply = forEachPoint((i) =>
    `if (ssp${i} != degl_ssp${i} && clip${i}.w != 0.0) clip${i}.xy = ssp${i} / degl_halfViewport * clip${i}.w;`
  );
  return [project, hook, { text: apply }];
}

/** The varyings that something reads, each with its value. */
function varyings(
  style: Style,
  source: SlotSource,
  readers: string,
): [declaration: string, value: string][] {
  const all: [string, string | undefined][] = [
    ["vec3 vPos", "mix(p1, p2, degl_vertex.along)"],
    ["vec2 vUv", "vec2(degl_vertex.along, 0.5 + 0.5 * degl_vertex.across)"],
    ["vec4 vLineColor", "degl_colors[0] + (degl_colors[1] - degl_colors[0]) * degl_vertex.along"],
    ["vec3 distanceAlongPath", source.path],
    ["float degl_distance", `${source.path}.y`],
    // Times w, which the fragment shader divides out again: pixels must not be foreshortened.
    ["vec4 degl_inset", "vec4(degl_vertex.inset * gl_Position.w, degl_vertex.fade)"],
    ["float degl_pass", "float(degl_passIndex)"],
  ];
  const { declarationsGLSL } = style.hooks;
  return all.filter((entry): entry is [string, string] => {
    const name = entry[0].split(" ")[1];
    const isTheirs = mentions(declarationsGLSL.text, `(out|varying)\\s[\\w\\s]*\\b${name}`);
    return entry[1] !== undefined && mentions(readers, name) && !isTheirs;
  });
}

export function vertexSections(style: Style, source: SlotSource, frag: string): Section[] {
  const { hooks, caps, join } = style;
  const outputs = varyings(style, source, `${frag}\n${hooks.mainEndGLSL.text}`);
  const cameras = [hooks.declarationsGLSL, hooks.cameraTransformGLSL, hooks.cameraTransform];
  const hasCamera = cameras.some(({ text }, i) => i > 0 ? text : mentions(text, "cameraTransform"));
  return [
    {
      text: `${STROKE_TYPES}\n${source.declarations}\n${
        outputs.map(([declaration]) => `out ${declaration};`).join("\n")
      }`,
    },
    ...cameras,
    // A call of ours fails if a hook lacks its function, so it stands right after that hook.
    {
      text: `vec4 degl_camera(vec3 p) { return ${
        hasCamera ? "cameraTransform" : ""
      }(vec4(p, 1.0)); }`,
    },
    ...caps.flatMap(({ sections }) => sections),
    ...join.sections,
    {
      text: `${strokeFunction(style)}

void main() {
  // Outside the clip volume, for the slots that draw nothing.
  gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  gl_PointSize = 1.0;
  vec3 p0 = vec3(0.0), p1 = p0, p2 = p0, p3 = p0;
  float skip = 0.0;
  degl_Slot degl_slot;
  vec4 degl_colors[2];
  int degl_passIndex = 0;
${source.load}
  // In this block a hook may declare those names again, as well as set them.
  {`,
    },
    hooks.defineVerticesGLSL,
    {
      text: `  bvec2 degl_joined = bvec2(p0 != p1 && !any(isnan(p0)), p3 != p2 && !any(isnan(p3)));
  if (skip != 0.0 || any(isnan(p1 + p2)) || (p1 == p2 && any(degl_joined))) return;
${forEachPoint((i) => `vec4 clip${i} = degl_camera(p${i});`)}`,
    },
    ...postprocessing(hooks.postprocessVerticesGLSL),
    {
      text: `  degl_Vertex degl_vertex;
  if (!degl_stroke(degl_slot, clip0, clip1, clip2, clip3, degl_joined, p1 == p2, degl_vertex)) return;
  gl_Position = degl_vertex.position;
${outputs.map(([declaration, value]) => `  ${declaration.split(" ")[1]} = ${value};`).join("\n")}`,
    },
    hooks.mainEndGLSL,
    { text: "  }\n}" },
  ].filter(({ text }) => text);
}

export function joinSections(sections: readonly Section[]): string {
  return sections.map(({ text }) => text.split(LINE_END).join("\n")).join("\n");
}

/** Restates an error of the whole vertex shader as one of the hook that caused it. */
export function blameHook(error: unknown, sections: readonly Section[]): unknown {
  if (!(error instanceof ShaderError) || error.stage !== "vert" || error.line === undefined) {
    return error;
  }
  let blamed: { hook: string; lines: string[]; line: number } | undefined;
  let first = 1;
  for (const { text, hook } of sections) {
    if (first > error.line) break;
    // Our own code compiles, so an error in it comes from how the hook before it ends.
    const lines = text.trimEnd().split(LINE_END);
    if (hook) blamed = { hook, lines, line: Math.min(error.line - first + 1, lines.length) };
    first += text.split(LINE_END).length;
  }
  if (!blamed) return error;
  const { hook, lines, line } = blamed;
  const reason = /^line \d+: (.*)/m.exec(error.message)?.[1];
  const message = `${hook} does not compile\nline ${line}: ${reason}\n  ${line} | ${
    lines[line - 1].trim()
  }`;
  return cause(new ShaderError(message, "vert", error.log, line));
}
