// A slot's segment, from its four points in clip space to its place on the screen.

import { glsl } from "../../drawing/glsl.ts";

export const SLOT_TYPES = glsl`
const int degl_SEGMENT = 0, degl_START_CAP = 1, degl_END_CAP = 2;

// What a slot's source fills in.
struct degl_Slot {
  int part;
  int vertex;
  int line; // its row in the table of lines
  int turn; // how many times its line has been drawn before
  int pattern;
  vec2 widths; // at the segment's start and end, in pixels
  vec4 startColor, endColor;
} degl_slot;

// The segment runs from c1 to c2.
struct degl_Points {
  vec4 c0, c1, c2, c3;
  bvec2 joined;
  bool isDot;
  vec2 span; // the part of the slot's own segment that this is, from 0 to 1
};

// Pairs are for the start and the end. Lengths are in pixels.
struct degl_Segment {
  vec4 c1, c2;
  vec2 s1, s2;
  vec2 before, after; // the neighbouring segments, or zero
  vec2 heading, dir;
  float len;
  float side; // of the outside of the corner at its end
  vec2 span;
  bvec2 joined, capped; // an end that the near plane cuts is neither
};

uniform vec2 degl_halfViewport;

// Shorter than this, in pixels, a segment's direction is rounding noise.
const float degl_TINY = 1e-4;

vec2 degl_project(vec4 clip) {
  return (degl_MOVES_POINTS == 1 ? clip.xy / clip.w : clip.xy) * degl_halfViewport;
}

vec2 degl_left(vec2 dir) {
  return vec2(-dir.y, dir.x);
}

// 1 if the outside of a corner is on the left, else -1.
float degl_outerSide(vec2 before, vec2 after) {
  return dot(degl_left(before), after) > 0.0 ? -1.0 : 1.0;
}`;

export const SEGMENT = glsl`
// Compilers may take every float to be finite and drop isnan(), so this looks at the bits.
bool degl_isFinite(vec4 value) {
  return all(notEqual(floatBitsToUint(value) & 0x7f800000u, uvec4(0x7f800000u)));
}

// Breaks the line at points that are NaN or infinite. Returns false if nothing is left to draw.
bool degl_break(inout degl_Points points) {
  bool hasStart = degl_isFinite(points.c1), hasEnd = degl_isFinite(points.c2);
  bvec2 joined = bvec2(points.joined.x && degl_isFinite(points.c0), points.joined.y && degl_isFinite(points.c3));
  points.joined = joined;
  if (hasStart && hasEnd) return true;
  if (degl_LENDS_SLOTS * degl_HAS_CAPS == 0) return false;
  // The segment is gone, so its slot draws the cap that the point which is left now needs.
  if (hasStart == hasEnd || degl_slot.part == (hasStart ? degl_END_CAP : degl_START_CAP)) return false;
  if (degl_slot.part == degl_SEGMENT) degl_slot.part = hasStart ? degl_END_CAP : degl_START_CAP;
  vec4 end = hasStart ? points.c1 : points.c2;
  points.c1 = hasStart && joined.x ? points.c0 : end;
  points.c2 = hasEnd && joined.y ? points.c3 : end;
  points.isDot = !(hasStart ? joined.x : joined.y);
  points.joined = bvec2(false);
  points.span = vec2(hasStart ? 0.0 : 1.0);
  return true;
}

bool degl_hidden(vec4 clip) {
  return degl_FLAT == 0 && (clip.w <= 0.0 || clip.z + clip.w < 0.0);
}

// The share of the way from a visible point to a hidden one that is in front of the camera.
float degl_visibleShare(vec4 from, vec4 to) {
  float near = from.z + from.w, beyond = to.z + to.w;
  return min(beyond < 0.0 ? near / (near - beyond) : 1.0, to.w <= 0.0 ? 0.9999 * from.w / (from.w - to.w) : 1.0);
}

vec4 degl_clipped(vec4 from, vec4 to) {
  return degl_hidden(to) ? mix(from, to, degl_visibleShare(from, to)) : to;
}

// Cuts the segment at the near plane and projects it. One of its ends must be visible.
degl_Segment degl_onScreen(degl_Points points, bvec2 cut) {
  degl_Segment s;
  s.c1 = points.c1;
  s.c2 = points.c2;
  s.span = points.span;
  if (cut.x) {
    float share = degl_visibleShare(s.c2, s.c1);
    s.c1 = mix(s.c2, s.c1, share);
    s.span.x = mix(s.span.y, s.span.x, share);
  } else if (cut.y) {
    float share = degl_visibleShare(s.c1, s.c2);
    s.c2 = mix(s.c1, s.c2, share);
    s.span.y = mix(s.span.x, s.span.y, share);
  }
  s.capped = bvec2(!points.joined.x && !cut.x, !points.joined.y && !cut.y);
  s.joined = bvec2(points.joined.x && !cut.x, points.joined.y && !cut.y);

  s.s1 = degl_project(s.c1);
  s.s2 = degl_project(s.c2);
  s.before = s.joined.x ? s.s1 - degl_project(degl_clipped(s.c1, points.c0)) : vec2(0.0);
  s.after = s.joined.y ? degl_project(degl_clipped(s.c2, points.c3)) - s.s2 : vec2(0.0);
  s.heading = s.s2 - s.s1;
  s.len = length(s.heading);
  // A segment that is a point on screen takes a neighbour's direction, and so joins the two.
  if (s.len <= degl_TINY) {
    s.heading = length(s.before) > degl_TINY ? s.before
      : length(s.after) > degl_TINY ? s.after
      : vec2(1.0, 0.0);
  }
  s.dir = s.heading / length(s.heading);
  s.side = degl_outerSide(s.heading, s.after);
  return s;
}`;
