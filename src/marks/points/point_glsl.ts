// The shaders of points. Each marker is one triangle, from which the fragment shader cuts its shape.

import { glsl } from "../../drawing/glsl.ts";
import { fadingGlsl } from "../../drawing/state.ts";
import { type Placing, placingGlsl } from "../camera.ts";
import type { Tint } from "./cloud.ts";
import { NO_TINT } from "./selection.ts";

/** What the shaders are made from. */
export interface Recipe extends Placing {
  shape: Shape;
  hasStroke: boolean;
  hasSizes: boolean;
  tint: Tint | undefined;
  /** Whether no marker is so small as to be drawn as a square. */
  areLarge?: boolean;
  /** Whether only the pixels are kept that hide what is behind them. */
  onlyOpaque?: boolean;
  /** Whether the pixel at the centre is wholly covered, so that even the smallest marker hides others. */
  hasCore?: boolean;
  /** See `fadingFor`. */
  fading?: string;
}

/** Each is GLSL of a marker's radius `r`, and of how far its edges are moved out, `g`. */
interface Shape {
  /** The share of the pixel at `p` that it covers. */
  covers: string;
  area: string;
  /** How far from its centre it can cover a part of a pixel. */
  reach: string;
}

const PLUS_AREA = "4.0 * max(r / 3.0 + g, 0.0) * (5.0 * r / 3.0 + g)";
const PLUS_REACH = "length(vec2(r, r / 3.0) + g + 0.5)";

export const SHAPES: Record<string, Shape> = {
  circle: {
    // A ramp round a circle adds more ink outside than it takes inside, so the circle is a little smaller.
    covers: "clamp(sqrt(abs((r + g) * (r + g) - 1.0 / 12.0)) + 0.5 - length(p), 0.0, 1.0)",
    area: "3.1416 * max(r + g, 0.0) * (r + g)",
    reach: "r + g + 0.5",
  },
  square: {
    covers: "degl_box(p, vec2(r + g))",
    area: "4.0 * max(r + g, 0.0) * (r + g)",
    reach: "1.42 * (r + g + 0.5)",
  },
  diamond: {
    covers: "degl_box(degl_turned(p), vec2(0.7071 * r + g))",
    area: "4.0 * max(0.7071 * r + g, 0.0) * (0.7071 * r + g)",
    reach: "r + 1.42 * (g + 0.5)",
  },
  triangle: {
    covers: "area > 0.0 ? degl_triangle(p, 0.5 * r + g) : 0.0",
    area: "5.196 * max(0.5 * r + g, 0.0) * (0.5 * r + g)",
    reach: "r + 2.0 * g + 1.0",
  },
  cross: {
    covers: "degl_plus(degl_turned(p), r + g, r / 3.0 + g)",
    area: PLUS_AREA,
    reach: PLUS_REACH,
  },
  plus: { covers: "degl_plus(p, r + g, r / 3.0 + g)", area: PLUS_AREA, reach: PLUS_REACH },
};

/** A marker this small is drawn as a square with its area, which has that much ink wherever it is. */
export const SMALL_RADIUS = 1.4;
const IS_SMALL = `area < 2.25 && r + g < ${SMALL_RADIUS}`;

const TINTS: Record<Tint, string> = {
  colors: "return degl_floats(degl_colors, slot);",
  classes: glsl`
  if (tint > ${NO_TINT / 2}) return degl_color;
  return degl_floats(degl_palette, int(tint) % degl_paletteSize);`,
  values: glsl`
  if (tint > ${NO_TINT / 2}) return degl_color;
  float at = clamp(tint * degl_values.x + degl_values.y, 0.0, 1.0) * float(degl_paletteSize - 1);
  vec4 after = degl_floats(degl_palette, min(int(at) + 1, degl_paletteSize - 1));
  return mix(degl_floats(degl_palette, int(at)), after, fract(at));`,
};

/** As on a canvas, the outline is painted over the edge of the fill. */
const OUTLINE = glsl`
  float filled = min(degl_covers(0.0), coverage), bare = min(degl_covers(-degl_radii.y), filled);
  float ofEdge = degl_edge.a * (coverage - bare), ofFill = color.a * mix(filled, bare, degl_edge.a);
  color.rgb = (ofEdge * degl_edge.rgb + ofFill * color.rgb) / max(ofEdge + ofFill, 1e-9);
  color.a = degl_fader * (ofEdge + ofFill) / max(coverage, 1e-9);`;

export function pointShaders(recipe: Recipe): { vert: string; frag: string } {
  const { shape, hasStroke, hasSizes, tint, areLarge = false, onlyOpaque = false } = recipe;
  const shared = (direction: string): string =>
    glsl`
// Pixels from the marker's centre. The rest are varyings too, since software renderers read a uniform
// anew for each pixel.
${direction} vec2 degl_inMarker;
flat ${direction} vec2 degl_radii;
flat ${direction} vec4 degl_tint;
${hasStroke ? `flat ${direction} vec4 degl_edge; flat ${direction} float degl_fader;` : ""}

float degl_area(float r, float g) {
  return ${shape.area};
}`;
  const vert = placingGlsl(recipe) + shared("out") + glsl`
uniform highp usampler2D degl_colors, degl_tints, degl_palette;
uniform int degl_paletteSize;
uniform vec4 degl_color, degl_stroke;
uniform vec2 degl_values;
uniform float degl_size, degl_pixelRatio, degl_halfStroke, degl_opacity;

vec4 degl_colorOf(int slot) {
  ${tint && tint !== "colors" ? "float tint = degl_floats(degl_tints, slot).x;" : ""}
  ${tint ? TINTS[tint] : "return degl_color;"}
}

void main() {
  int slot = gl_VertexID / 3, corner = gl_VertexID - 3 * slot;
  slot += degl_first;
  vec4 place = degl_floats(degl_places, slot);
  vec3 centre = degl_project(place, slot);
  float r = 0.5 * degl_pixelRatio * ${hasSizes ? "place.w" : "degl_size"}, g = degl_halfStroke;
  float reach = ${shape.reach}, area = degl_area(r, g);
  ${areLarge ? "" : `if (${IS_SMALL}) reach = 0.71 * (sqrt(area) + 1.0);`}
  vec2 way = corner == 0 ? vec2(2.0, 0.0) : vec2(-1.0, corner == 1 ? -1.7321 : 1.7321), offset = reach * way;
  // A marker that is larger than the viewport has a triangle round that, whose corners stay precise.
  float widest = length(degl_halfViewport);
  if (reach > widest) offset = widest * way - centre.xy * degl_halfViewport;
  degl_inMarker = offset;
  degl_radii = vec2(r, g);
  degl_tint = degl_colorOf(slot) * vec4(1.0, 1.0, 1.0, ${hasStroke ? "1.0" : "degl_opacity"});
  ${hasStroke ? "degl_edge = degl_stroke; degl_fader = degl_opacity;" : ""}
  gl_Position = vec4(centre.xy + offset / degl_halfViewport, r > 0.0 ? centre.z : 2.0, 1.0);
}`;
  const frag = fadingGlsl(recipe.fading) + shared("in") + glsl`
float degl_box(vec2 p, vec2 halves) {
  vec2 shares = max(min(p + 0.5, halves) - max(p - 0.5, -halves), 0.0);
  return shares.x * shares.y;
}

float degl_plus(vec2 p, float arm, float thick) {
  return degl_box(p, vec2(arm, thick)) + degl_box(p, vec2(thick, arm)) - degl_box(p, vec2(thick));
}

float degl_triangle(vec2 p, float inner) {
  // The product of three ramps has a little too much ink in the corners.
  inner = sqrt(max(inner * abs(inner) - 0.028, 0.0));
  vec3 shares = clamp(inner + 0.5 + vec3(p.y, vec2(0.866, -0.866) * p.x - 0.5 * p.y), 0.0, 1.0);
  return shares.x * shares.y * shares.z;
}

vec2 degl_turned(vec2 p) {
  return 0.7071 * vec2(p.x + p.y, p.y - p.x);
}

float degl_covers(float g) {
  vec2 p = degl_inMarker;
  float r = degl_radii.x, area = degl_area(r, g);
  ${areLarge ? "" : `if (${IS_SMALL}) return degl_box(p, vec2(0.5 * sqrt(max(area, 0.0))));`}
  return ${shape.covers};
}

void main() {
  vec4 color = degl_tint;
  float coverage = degl_covers(${hasStroke ? "degl_radii.y" : "0.0"});
  ${hasStroke ? OUTLINE : ""}
  ${recipe.hasCore ? "if (all(lessThan(abs(degl_inMarker), vec2(0.51)))) coverage = 1.0;" : ""}
  if (${onlyOpaque ? "coverage < 0.99 || color.a < 0.75" : "coverage < 0.002"}) discard;
  gl_FragColor = degl_fade(color, coverage);
}`;
  return { vert, frag };
}
