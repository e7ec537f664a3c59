// Puts the vertex shader together. Our own functions come before the hooks, out of reach of their
// macros, and the code after the hooks uses only our own prefix and the names that hooks are given.

import type { Token } from "../../internals.ts";
import { glsl } from "../../drawing/glsl.ts";
import type { Hooks } from "../style/hooks.ts";
import type { Section } from "../style/shape.ts";
import { definesFunction, namesIn, preprocess, wordsOf } from "../style/source_names.ts";
import type { Style } from "../style/style.ts";
import { DASH_ENDS } from "./dash_glsl.ts";
import { hookHelpers } from "./hook_helpers.ts";
import { definedLogarithm, LOGARITHMS, withDefinedLogarithms } from "./logarithms.ts";
import { SEGMENT, SLOT_TYPES } from "./segment_glsl.ts";
import { ownVaryings, SHARED } from "./shared_glsl.ts";
import { FINISH, STROKE_TYPES } from "./stroke_glsl.ts";
import { TILE_PLACE } from "./tile_glsl.ts";

/** What the shaders are made from. */
export interface Recipe {
  style: Style;
  /**
   * Defines `bool degl_load(int slot, inout vec3 p0, ...p3)`, which fills in `degl_slot` and the
   * points as far as it knows them, or returns false for an empty slot.
   */
  source: string;
  /** The constants of both shaders. */
  header: string;
}

/** The varyings that change along a line's path. */
export const PATH_VARYINGS = ["vUv", "vPos", "distanceAlongPath"];

/** The varyings for users, each with its declaration and its value. Only a batch has the last two. */
const VARYINGS = {
  vPos: ["out vec3", "along == 0.0 ? p1 : along == 1.0 ? p2 : mix(p1, p2, along)"],
  vUv: [
    "out vec2",
    "vec2(degl_slot.part == degl_SEGMENT ? along : float(degl_slot.part - 1), 0.5 + 0.5 * degl_vertex.across)",
  ],
  vLineColor: [
    "out vec4",
    "degl_slot.startColor + (degl_slot.endColor - degl_slot.startColor) * along",
  ],
  distanceAlongPath: ["out vec3", "degl_pathAt(along)"],
  vLineIndex: ["flat out float", "float(degl_lineTexel(degl_slot.line, 3).x)"],
};

/** A varying that a hook declares is the hook's to set. */
export function setsVarying({ hooks, isBatch }: Style, name: string): boolean {
  return (isBatch || Object.keys(VARYINGS).indexOf(name) < 3) && !hooks.varyings.includes(name);
}

function userVaryings(style: Style, read: ReadonlySet<string>): string {
  const set = Object.entries(VARYINGS).filter(([name]) =>
    (read.has(name) || style.hooks.mainEndWords.has(name)) && setsVarying(style, name)
  );
  const isInData = style.hasView && set[0]?.[0] === "vPos";
  return glsl`
${set.map(([name, [type]]) => `${type} ${name};`).join("\n")}
void degl_setVaryings(vec3 p1, vec3 p2) {
  float along = degl_vertex.along;
  ${set.map(([name, [, value]]) => `${name} = ${value};`).join("\n")}
  ${
    isInData
      ? "vPos.xy = vec2(degl_inData(vPos.x, degl_viewX), degl_inData(vPos.y, degl_viewY));"
      : ""
  }
}`;
}

const NO_STROKER = "bool degl_stroke(degl_Points points) { return false; }";

const STEPS = glsl`
uniform float degl_width, degl_widthScale;
uniform vec4 degl_color;

bool degl_begin(out vec3 p0, out vec3 p1, out vec3 p2, out vec3 p3) {
  // Outside the clip volume, for the slots that draw nothing.
  gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  gl_PointSize = 1.0;
  p0 = p1 = p2 = p3 = vec3(0.0);
  int slot = gl_VertexID / degl_VERTICES;
  int vertex = gl_VertexID - slot * degl_VERTICES;
  degl_slot = degl_Slot(degl_SEGMENT, vertex, 0, 0, 0, vec2(degl_width), degl_color, degl_color);
  degl_runsBackwards = false;
  if (!degl_load(slot, p0, p1, p2, p3)) return false;
  degl_slot.widths *= degl_widthScale;
  degl_setRadius(0.5 * degl_slot.widths.x);
  return true;
}

// A hook may change a point in clip space or on screen. "was" is its place on screen before the hook.
vec4 degl_moved(vec4 clip, vec2 onScreen, vec2 was) {
  if (onScreen != was && clip.w != 0.0) clip.xy = onScreen / degl_halfViewport * clip.w;
  return clip;
}`;

/** A line of GLSL for each of the four points, with its number in place of "@". */
function forEachPoint(line: string): string {
  return [0, 1, 2, 3].map((i) => `  ${line.replaceAll("@", `${i}`)}`).join("\n");
}

const BEGIN = glsl`
void degl_place() {
  vec3 p0, p1, p2, p3;
  float skip = 0.0;
  if (!degl_begin(p0, p1, p2, p3)) return;
#if degl_TILES
  if (degl_placeTile()) {
    degl_setVaryings(vec3(0.0), vec3(0.0));
    return;
  }
#endif
  // In this block a hook may declare those names again, as well as set them.
  {`;

const PROJECT = glsl`
  bvec2 degl_joined = bvec2(p0 != p1, p3 != p2);
  if (p1 == p2 && any(degl_joined)) return;
${forEachPoint("vec4 clip@ = degl_camera(p@);")}
${forEachPoint("vec2 ssp@ = degl_project(clip@), degl_ssp@ = ssp@;")}`;

const STROKE = glsl`
  if (skip != 0.0) return;
  if (!degl_stroke(degl_Points(clip0, clip1, clip2, clip3, degl_joined, p1 == p2, vec2(0.0, 1.0)))) return;
  degl_setVaryings(p1, p2);`;

function placing({ defineVertices, postprocessVertices, mainEnd }: Hooks): Section[] {
  const moved = postprocessVertices.text &&
    forEachPoint("clip@ = degl_moved(clip@, ssp@, degl_ssp@);");
  // A point that is NaN or infinite stays so, even if the camera ignores that coordinate.
  const spoiled = defineVertices.text &&
    forEachPoint("if (!degl_isFinite(p@.xyzz)) clip@ = p@.xyzz;");
  const end = "} }\nvoid main() { degl_place(); degl_finishVertex(); }";
  return [
    BEGIN,
    defineVertices,
    PROJECT,
    postprocessVertices,
    moved + spoiled + STROKE,
    mainEnd,
    end,
  ]
    .map((part) => typeof part === "string" ? { text: part } : part);
}

/**
 * `read` is the words of the fragment shader, and `stroker` the GLSL that defines `degl_stroke`,
 * unless every slot is a tile.
 */
export function vertexSections(
  { style, source, header }: Recipe,
  read: ReadonlySet<string>,
  stroker?: string,
): Section[] {
  const { hooks, caps, join } = style;
  const outlines = [...caps, join].map(({ sections }) => sections);
  const isCustom = (sections: Section[]): boolean => sections.some(({ hook }) => hook);
  // The call fails if a hook lacks its function, so it stands right after the hooks, to blame them.
  const camera = hooks.hasCamera ? "cameraTransform(vec4(p, 1.0))" : "vec4(p, 1.0)";
  const rest: Section[] = [
    ...hooks.topLevel,
    { text: `vec4 degl_camera(vec3 p) { return ${camera}; }` },
    ...outlines.filter(isCustom).flat(),
    ...placing(hooks),
  ].filter(({ text }) => text);
  const code = preprocess([{ text: header }, ...rest], style.compiler);
  // A hook's macro brings its words to wherever it is used.
  const tokensOf = (sections: Section[]): Token[] =>
    rest.flatMap((section, i) =>
      sections.includes(section)
        ? code?.sections[i + 1].filter(({ indirect }) => section.hook || indirect) ?? []
        : []
    );
  const used = wordsOf(tokensOf(rest));

  const defined = namesIn(tokensOf([...hooks.topLevel, ...join.sections]));
  const logarithms = LOGARITHMS.filter((name) => used.has(name) && !definesFunction(defined, name));

  const builtIn = outlines.filter((sections) => !isCustom(sections)).flat().map(({ text }) => text);
  const strokes = stroker ? [SEGMENT, DASH_ENDS, stroker, ...builtIn] : [NO_STROKER];
  const helpers = [hookHelpers(defined, used), ...logarithms.map(definedLogarithm)];
  const types = [header, SHARED, ownVaryings("out"), SLOT_TYPES, STROKE_TYPES];
  const slots = [source, TILE_PLACE, ...strokes, FINISH, userVaryings(style, read)];
  const first = { text: [...types, ...slots, ...helpers, STEPS].join("\n") };
  if (!code || logarithms.length === 0) return [first, ...rest];
  return [
    { text: code.directives + first.text },
    ...rest.map((section, i) => withDefinedLogarithms(section, code.sections[i + 1], logarithms)),
  ];
}
