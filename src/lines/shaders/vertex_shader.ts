// Puts the vertex shader together. Our own functions come before the hooks, out of reach of their
// macros, and the code after the hooks uses only our own prefix and the names that hooks are given.

import type { Token } from "../../internals.ts";
import { defines, glsl } from "../glsl.ts";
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

/** Where slots come from. */
export interface SlotSource {
  /**
   * Defines `bool degl_load(int slot, inout vec3 p0, ...p3)`, which fills in `degl_slot` and the
   * points as far as it knows them, or returns false for an empty slot.
   */
  glsl: string;
  /** The varyings for users that it has values for, beyond those of every stroker. */
  varyings: readonly string[];
}

const VARYINGS = ["vPos", "vUv", "vLineColor"];
const BATCH_VARYINGS = ["distanceAlongPath", "vLineIndex"];

/** The varyings that change along a line's path. */
export const PATH_VARYINGS = ["vUv", "vPos", "distanceAlongPath"];

const USER_VARYINGS = glsl`
#if degl_SETS_vPos
out vec3 vPos;
#endif
#if degl_SETS_vUv
out vec2 vUv;
#endif
#if degl_SETS_vLineColor
out vec4 vLineColor;
#endif
#if degl_SETS_distanceAlongPath
out vec3 distanceAlongPath;
#endif
#if degl_SETS_vLineIndex
flat out float vLineIndex;
#endif

void degl_setVaryings(vec3 p1, vec3 p2) {
  float along = degl_vertex.along;
#if degl_SETS_vPos
  vPos = along == 0.0 ? p1 : along == 1.0 ? p2 : mix(p1, p2, along);
#if degl_VIEWED
  vPos.xy = vec2(degl_inData(vPos.x, degl_viewX), degl_inData(vPos.y, degl_viewY));
#endif
#endif
#if degl_SETS_vLineIndex
  vLineIndex = float(degl_lineTexel(degl_slot.line, 3).x);
#endif
#if degl_SETS_vUv
  bool isCap = degl_slot.part != degl_SEGMENT;
  vUv = vec2(isCap ? float(degl_slot.part == degl_END_CAP) : along, 0.5 + 0.5 * degl_vertex.across);
#endif
#if degl_SETS_vLineColor
  vLineColor = degl_slot.startColor + (degl_slot.endColor - degl_slot.startColor) * along;
#endif
#if degl_SETS_distanceAlongPath
  distanceAlongPath = degl_pathAt(along);
#endif
}`;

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
  degl_setResolution();
  return true;
}

// A hook may change a point in clip space or on screen. "was" is its place on screen before the hook.
vec4 degl_moved(vec4 clip, vec2 onScreen, vec2 was) {
  if (onScreen != was && clip.w != 0.0) clip.xy = onScreen / degl_halfViewport * clip.w;
  return clip;
}

// A point that is NaN or infinite stays so, even if the camera ignores that coordinate.
vec4 degl_spoiled(vec4 clip, vec3 p) {
#if degl_MOVES_POINTS
  if (!degl_isFinite(p.xyzz)) return p.xyzz;
#endif
  return clip;
}`;

const EACH_POINT = [0, 1, 2, 3];

/** A line of GLSL for each of the four points, with its number in place of "@". */
function forEachPoint(line: string): string {
  return EACH_POINT.map((i) => `  ${line.replaceAll("@", `${i}`)}`).join("\n");
}

function placing({ hooks }: Style): Section[] {
  const { defineVertices, postprocessVertices, mainEnd } = hooks;
  return [
    {
      text: glsl`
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
  {`,
    },
    defineVertices,
    {
      text: glsl`
  bvec2 degl_joined = bvec2(p0 != p1, p3 != p2);
  if (p1 == p2 && any(degl_joined)) return;
${forEachPoint("vec4 clip@ = degl_camera(p@);")}
${forEachPoint("vec2 ssp@ = degl_project(clip@), degl_ssp@ = ssp@;")}`,
    },
    postprocessVertices,
    {
      text: postprocessVertices.text && forEachPoint("clip@ = degl_moved(clip@, ssp@, degl_ssp@);"),
    },
    { text: defineVertices.text && forEachPoint("clip@ = degl_spoiled(clip@, p@);") },
    {
      text: glsl`
  if (skip != 0.0) return;
  if (!degl_stroke(degl_Points(clip0, clip1, clip2, clip3, degl_joined, p1 == p2, vec2(0.0, 1.0)))) return;
  degl_setVaryings(p1, p2);`,
    },
    mainEnd,
    {
      text: glsl`
  }
}

void main() {
  degl_place();
  degl_finishVertex();
}`,
    },
  ];
}

/** A varying that a hook declares is the hook's to set. */
export function setsVarying({ hooks }: Style, source: SlotSource, name: string): boolean {
  return [...VARYINGS, ...source.varyings].includes(name) && !hooks.varyings.includes(name);
}

/**
 * `header` is the constants of both shaders, `read` the words of the fragment shader, and `stroker`
 * the GLSL that defines `degl_stroke`, unless every slot is a tile.
 */
export function vertexSections(
  style: Style,
  source: SlotSource,
  header: string,
  read: ReadonlySet<string>,
  stroker: string | undefined,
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
    ...placing(style),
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

  const sets = (name: string): boolean =>
    (read.has(name) || hooks.mainEndWords.has(name)) && setsVarying(style, source, name);
  const defined = namesIn(tokensOf([...hooks.topLevel, ...join.sections]));
  const logarithms = LOGARITHMS.filter((name) => used.has(name) && !definesFunction(defined, name));

  const ours = [
    header,
    defines(Object.fromEntries(
      [...VARYINGS, ...BATCH_VARYINGS].map((name) => [`SETS_${name}`, sets(name)]),
    )),
    SHARED,
    ownVaryings("out"),
    SLOT_TYPES,
    STROKE_TYPES,
    source.glsl,
    TILE_PLACE,
    ...stroker
      ? [SEGMENT, DASH_ENDS, stroker]
      : ["bool degl_stroke(degl_Points points) { return false; }"],
    FINISH,
    USER_VARYINGS,
    hookHelpers(defined, used),
    ...logarithms.map(definedLogarithm),
    STEPS,
    ...outlines.filter((sections) => stroker && !isCustom(sections)).flat().map(({ text }) => text),
  ];
  const first = { text: ours.join("\n") };
  if (!code || logarithms.length === 0) return [first, ...rest];
  return [
    { text: code.directives + first.text },
    ...rest.map((section, i) => withDefinedLogarithms(section, code.sections[i + 1], logarithms)),
  ];
}
