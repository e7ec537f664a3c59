// Dashes. As on a canvas, each segment draws the dashes that lie on it, in its own direction, and a
// corner has a join only if a dash runs through it.

import { glsl } from "../../drawing/glsl.ts";

/** For the vertex shader: how a segment's two ends are shaped by where the pattern stands. */
export const DASH_ENDS = glsl`
// Pairs are for the segment's start and its end.
struct degl_Ends {
  bvec2 open; // no dash runs through it, so it has no join
  vec2 room; // the pixels that its dash covers on both sides of it
  vec2 overrun; // the pixels that the body runs on, to hold a dash's cap or a fringe
  bvec2 butt; // the line ends here, with no cap and no dashes
};

#if degl_DASHED
// The pixels that one dash covers on both sides of a corner, or -1 if none runs through it. Each
// pair is for the segment that arrives and the one that leaves. Their distances at the corner differ
// only where a loop closes.
float degl_dashRoom(degl_Pattern pattern, vec2 distances, vec2 lengths, vec2 pixels, float slack) {
  vec2 at = vec2(
    degl_wrapped(pattern, distances.x + pattern.offset) - slack,
    degl_wrapped(pattern, distances.y + pattern.offset) + slack);
  vec2 arriving = degl_dashesAround(pattern, at.x).xy;
  vec2 leaving = degl_dashesAround(pattern, at.y).xy;
  if (at.x >= arriving.y || at.y >= leaving.y) return -1.0;
  vec2 room = vec2(at.x - arriving.x, leaving.y - at.y) / max(abs(lengths), slack) * pixels;
  return min(room.x, room.y);
}

// Sets the ends and the varyings. Returns false if the slot has nothing to draw.
bool degl_applyDashes(degl_Segment s, bool isDot, vec2 reach, float fringe, inout degl_Ends ends) {
  degl_Pattern pattern = degl_patternAt(degl_slot.pattern);
  degl_patternPlace = -1;
  if (pattern.count == 0 || isDot) return true;

  // A line's own cap is drawn whole, unless it has the dashes' shape and so is left to them.
  int cap = degl_dashCap(pattern);
  ivec2 kinds = degl_CAP_KINDS;
  bvec2 leftToDashes = bvec2(kinds.x == cap || kinds.x == degl_BUTT, kinds.y == cap || kinds.y == degl_BUTT);
  if (degl_slot.part != degl_SEGMENT) return !(degl_slot.part == degl_END_CAP ? leftToDashes.y : leftToDashes.x);

  vec4 far, near;
  degl_loadDistances(far, near);
  vec2 own = near.yz;
  vec2 slack = 1e-6 * (max(abs(near.xz), abs(near.yw)) + abs(pattern.offset)) + 1e-30;
  vec2 room = vec2(-1.0);
  if (s.joined.x) room.x = degl_dashRoom(pattern, near.xy, far.xy - near.xy, vec2(length(s.before), s.len), slack.x);
  if (s.joined.y) room.y = degl_dashRoom(pattern, near.zw, far.zw - near.zw, vec2(s.len, length(s.after)), slack.y);
  ends.room = room;
  ends.open = lessThan(room, vec2(0.0));
  ends.butt = bvec2(false);
  bvec2 runsOn = bvec2(
    s.capped.x ? leftToDashes.x : s.joined.x && ends.open.x,
    s.capped.y ? leftToDashes.y : s.joined.y && ends.open.y);
  ends.overrun = vec2(runsOn) * (cap == degl_BUTT ? vec2(0.5 * fringe) : reach);

  // The fragment shader works in the direction in which the distance grows.
  own += (own.y - own.x) * (s.span - vec2(0.0, 1.0));
  bool backwards = own.y < own.x;
  degl_corners = vec4(slack, vec2(ends.open) + vec2(runsOn));
  if (backwards) degl_corners = degl_corners.yxwz;
  float start = degl_wrapped(pattern, min(own.x, own.y) + pattern.offset);
  float size = own.x == own.y ? 4.0 * slack.x : abs(own.y - own.x);
  degl_stretch = vec4(start, size, max(s.len, degl_TINY), backwards ? s.c1.w / s.c2.w : s.c2.w / s.c1.w);
  degl_patternPlace = pattern.place;
  degl_runsBackwards = backwards;
  return !all(ends.open) ||
    degl_reaches(degl_dashesAround(pattern, start + size - degl_corners.y).xy, start, degl_corners.x);
}
#endif`;

/** For the fragment shader: how much of a pixel the dashes cover. */
export const DASH_COVERAGE = glsl`
#if degl_DASHED
// Turns a share of the way along the segment on screen into one in space, or with 1 / ratio back.
float degl_foreshorten(float share, float ratio) {
  return share / (share + (1.0 - share) * ratio);
}

// The share of a stretch of the path that is in dashes.
float degl_drawnShare(degl_Pattern pattern, float from, float size) {
  float periods = floor(size / pattern.period);
  float rest = size - periods * pattern.period;
  float drawn = periods * pattern.drawn;
  vec3 starts = vec3(-1.0, 0.0, 1.0) * pattern.period;
  from = degl_wrapped(pattern, from);
  for (int i = 0; i < pattern.count; i++) {
    vec2 dash = degl_dash(pattern, i);
    drawn += dot(clamp(starts + dash.y - from, 0.0, rest) - clamp(starts + dash.x - from, 0.0, rest), vec3(1.0));
  }
  return drawn / size;
}

// Pixels from the fragment to the part of a dash that is on this segment, along the segment.
float degl_pixelsTo(vec2 dash, float x) {
  vec2 shares = clamp((dash - degl_stretch.x) / degl_stretch.y, 0.0, 1.0);
  float from = degl_stretch.z * degl_foreshorten(shares.x, 1.0 / degl_stretch.w);
  float to = degl_stretch.z * degl_foreshorten(shares.y, 1.0 / degl_stretch.w);
  return max(max(from - x, x - to), 0.0);
}

// What the dashes leave of the solid line's coverage. The fragment is "inset" pixels inside its edge.
float degl_withDashes(float coverage, float halfWidth, float inset) {
  if (degl_patternPlace < 0) return coverage;
  float start = degl_stretch.x, size = degl_stretch.y, len = degl_stretch.z, ratio = degl_stretch.w;
  bvec2 open = notEqual(degl_corners.zw, vec2(0.0));
  float x = degl_pixelsAlong * gl_FragCoord.w;
  // All of a join is at the segment's end, and it is there only in a dash.
  if (!open.y && x >= len * 0.9999) return coverage;

  degl_Pattern pattern = degl_patternAt(degl_patternPlace);
  int cap = degl_dashCap(pattern);
  float share = clamp(x / len, 0.0, 1.0);
  float at = start + size * degl_foreshorten(share, ratio);
#if degl_ANTIALIAS
  if (cap == degl_BUTT) {
    vec2 window = x + vec2(-0.5, 0.5) * degl_pixel;
    if (open.x) window.x = max(window.x, 0.0);
    if (open.y) window.y = min(window.y, len);
    float seen = window.y - window.x;
    if (seen <= 0.0) return 0.0;
    float depthShare = share + (1.0 - share) * ratio;
    float perPixel = size / len * ratio / (depthShare * depthShare);
    float from = at + (window.x - share * len) * perPixel;
    // Where the body stops at a cap, that has the rest of the pixel.
    bool meetsCap = (x < 0.5 * len ? degl_corners.z : degl_corners.w) == 1.0;
    return coverage * degl_drawnShare(pattern, from, seen * perPixel) * (meetsCap ? 1.0 : seen / degl_pixel);
  }
#endif
  float last = start + size - degl_corners.y;
  at = min(max(at, start + degl_corners.x), last);
  vec4 dashes = degl_dashesAround(pattern, at);
  if (cap == degl_BUTT) return at < dashes.y ? coverage : 0.0;

  float away = min(
    degl_reaches(dashes.xy, start, degl_corners.x) ? degl_pixelsTo(dashes.xy, x) : 1e9,
    dashes.z < last ? degl_pixelsTo(dashes.zw, x) : 1e9);
  if (away == 0.0) return coverage;
  if (cap == degl_SQUARE) return coverage * degl_ramp(halfWidth - away);
  float radius = halfWidth;
#if degl_ANTIALIAS
  // A ramp round a circle adds more ink outside than it takes inside, which a small dot would show.
  radius = sqrt(max(radius * radius - degl_pixel * degl_pixel / 12.0, 0.0));
#endif
  return min(coverage, degl_ramp(radius - length(vec2(away, halfWidth - inset))));
}
#endif`;
