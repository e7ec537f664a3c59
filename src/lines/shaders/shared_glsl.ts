// What the vertex shader and the fragment shader both have.

import { MIRROR_GLSL } from "../../drawing/mirror.ts";
import { glsl } from "../../drawing/glsl.ts";
import { TILE_WORDS } from "./tile_glsl.ts";

export const SHARED = glsl`
// The side of a rendered pixel, in the target's pixels. It is less than 1 in a layer.
uniform float degl_pixel;

${MIRROR_GLSL}
#if degl_DASHED
uniform highp usampler2D degl_dashes;

struct degl_Pattern {
  int place;
  int count; // of dashes; 0 for a solid line
  float period;
  float drawn; // the total length of its dashes
  float offset;
};

degl_Pattern degl_patternAt(int place) {
  vec4 head = degl_floats(degl_dashes, place);
  return degl_Pattern(place, int(head.y), head.x, head.z, head.w);
}

// The same place in the pattern, within half a period of 0. That keeps the precision of small
// distances in a pattern with a vast gap.
float degl_wrapped(degl_Pattern pattern, float at) {
  return at - floor(at / pattern.period + 0.5) * pattern.period;
}

// The start and the end of a dash in the pattern's first period.
vec2 degl_dash(degl_Pattern pattern, int i) {
  return degl_floats(degl_dashes, pattern.place + 1 + i).xy;
}

// The last dash that starts at or before a distance, and then the dash after it.
vec4 degl_dashesAround(degl_Pattern pattern, float at) {
  float base = floor(at / pattern.period) * pattern.period;
  vec2 before = degl_dash(pattern, 0);
  vec2 after = before + pattern.period;
  for (int i = 1; i < pattern.count; i++) {
    vec2 dash = degl_dash(pattern, i);
    if (dash.x > at - base) {
      after = dash;
      break;
    }
    before = dash;
  }
  return vec4(before, after) + base;
}

// A pattern of dots takes the line's own cap.
int degl_dashCap(degl_Pattern pattern) {
  return pattern.drawn == 0.0 ? degl_DOT_CAP : degl_DASH_CAP;
}

// Whether a dash that starts before a segment's end is drawn by that segment, which begins at
// "start". The slack puts an end that falls on a corner on the same side of it for both segments.
bool degl_reaches(vec2 dash, float start, float slack) {
  return dash.y > start + slack || dash.x >= start - slack;
}
#endif
${TILE_WORDS}`;

/**
 * The varyings of our own. Those in pixels are multiplied by w, which the fragment shader divides
 * out again, because perspective must not foreshorten them.
 */
export const ownVaryings = (direction: "in" | "out"): string =>
  glsl`
#if degl_STROKES && (degl_ANTIALIAS || degl_DASHED)
// Pixels inside the outline, inside a butt start and inside a butt end; and the line's width.
${direction} vec4 degl_insets;
#endif
#if degl_DASHED
// Pixels along the segment, in the direction in which the distance along the path grows.
${direction} float degl_pixelsAlong;
// The segment's start in the pattern, its length there and in pixels, and its end's w over its
// start's.
flat ${direction} vec4 degl_stretch;
// The slack at its start and its end, then 1 for each of those that no dash runs through, or 2 if
// the body runs on there too.
flat ${direction} vec4 degl_corners;
// The place of its pattern, or -1 for none.
flat ${direction} int degl_patternPlace;
#endif
#if degl_BIASED
// Pixels from the point on the centre line that gives the fragment its depth; and half the width.
${direction} vec3 degl_offCentre;
#endif
#if degl_TILES
// A tile's size and first word, a ribbon's edges and kind, and the pixel in either with the line's
// width.
flat ${direction} ivec3 degl_tile;
flat ${direction} vec4 degl_ribbon;
${direction} vec3 degl_inTile;
#endif
#if degl_REPEATS > 1
// A number that grows from line to line, and how many times the line has been drawn before.
flat ${direction} ivec2 degl_turn;
#endif`;
