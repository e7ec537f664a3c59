// The stroker: where each vertex of a slot goes. docs/line-internals.md explains the geometry.

import { glsl } from "../../drawing/glsl.ts";

export const STROKE_TYPES = glsl`
// What the stroker works out for a vertex.
struct degl_Vertex {
  float along; // from 0 at p1 to 1 at p2, in proportion to distance in space
  float across; // in half-widths, positive to the left
  float width;
  vec3 insets; // pixels inside the outline, and inside a butt start and a butt end
  float pixelsAlong;
  vec2 offCentre;
} degl_vertex;

// A vertex's place beside the end of the segment that it belongs to.
struct degl_Corner {
  vec2 offset; // in pixels
  float across;
  float setback; // pixels back along the segment, where an inner corner is cut
  bool onOutline;
};

bool degl_runsBackwards;

// These come after the hooks, whose functions they may call.
vec2 degl_startCap(vec2 dir, vec2 norm, int step);
vec2 degl_endCap(vec2 dir, vec2 norm, int step);
vec2 degl_join(vec2 a, vec2 b, vec2 dirA, vec2 dirB, float halfWidth, int step);
void degl_setRadius(float value);

// A corner of a round join, which takes no more of its steps than its angle and its size need.
vec2 degl_roundJoin(vec2 a, vec2 b, vec2 dirA, vec2 dirB, float halfWidth, int step, int steps) {
  const float TOLERANCE = 0.03; // pixels by which it may fall short of its circle
  float angle = atan(abs(dot(a, dirB)), dot(dirA, dirB));
  float needed = ceil(angle * sqrt(halfWidth / (8.0 * TOLERANCE)));
  float share = float(step) / clamp(needed, 1.0, float(steps));
  return share >= 1.0 ? b : a * cos(angle * share) + dirA * sin(angle * share);
}

vec2 degl_miterPoint(vec2 a, vec2 b) {
  return (a + b) / max(1.0 + dot(a, b), 1e-6);
}`;

export const STROKER = glsl`
degl_Corner degl_capCorner(degl_Segment s, int vertex, bool atEnd, float halfWidth, float fringe) {
  vec2 outward = atEnd ? s.dir : -s.dir;
  // With no spine, a hub on the centre would sit on the body's edge and let pixels slip between.
  vec2 hub = degl_SPINED == 1 ? outward * (atEnd ? degl_CAP_HUBS.y : degl_CAP_HUBS.x) : degl_left(outward);
  int step = vertex - 2 + degl_SPINED;
  if (step < 0) return degl_Corner(hub * halfWidth, 0.0, 0.0, false);

  int steps = atEnd ? degl_CAP_STEPS.y : degl_CAP_STEPS.x;
  int buried = atEnd ? degl_CAP_BURIED.y : degl_CAP_BURIED.x;
  step = min(step, steps);
  vec2 norm = degl_left(outward), corner = atEnd ? degl_endCap(outward, norm, step) : degl_startCap(outward, norm, step);
  int fromEnds = min(step, steps - step);
  bool onOutline = fromEnds >= buried;
  // The whole outline counts as one side of the line, but for an arrow's base, which is inside it.
  float across = buried > 0 && fromEnds == 0 ? 0.0 : atEnd ? -1.0 : 1.0;
  vec2 offset = corner * halfWidth + (onOutline ? (corner - hub) * fringe : vec2(0.0));
  return degl_Corner(offset, across, 0.0, onOutline);
}

// After the hub, a slot's vertices go round the body, from the inside of the corner at its end to
// the outside. The join's follow.
const int degl_START_CENTRE = degl_SPINED == 1 ? 3 : -1, degl_OUTER_START = 3 + degl_SPINED, degl_OUTER_END = 4 + degl_SPINED;

#if degl_SHOULDERS > 0
// Each side of a brush's body has more vertices between its corners. This makes a vertex the corner
// that it starts from, which is at the wide end, and returns its share of the way round that end's
// disc.
float degl_shoulder(inout int vertex, bool widens) {
  const int MORE = degl_SHOULDERS;
  bool isOuter = vertex > degl_OUTER_START + MORE;
  int corner = isOuter ? degl_OUTER_START : 1, step = vertex - corner - (isOuter ? MORE : 0);
  if (step < 1 || step > MORE) {
    vertex -= (isOuter ? MORE : 0) + (step > MORE ? MORE : 0);
    return 0.0;
  }
  bool leavesWideEnd = widens != isOuter;
  vertex = leavesWideEnd ? corner : corner + 1;
  return float(leavesWideEnd ? step : MORE + 1 - step) / float(MORE);
}
#endif

// A vertex of a segment's body, or of the join at its end. "reach" is the half-width and the fringe.
degl_Corner degl_bodyCorner(degl_Segment s, degl_Ends ends, int vertex, bool atEnd, float halfWidth, float reach) {
  vec2 neighbour = atEnd ? s.after : s.before;
  float neighbourLength = length(neighbour);
  bool turns = !(atEnd ? ends.open.y : ends.open.x) && neighbourLength > degl_TINY;
  vec2 other = turns ? neighbour / neighbourLength : s.dir;
  vec2 dirA = atEnd ? s.dir : other;
  vec2 dirB = atEnd ? other : s.dir;
  float outer = atEnd ? s.side : degl_outerSide(s.before, s.heading);
  vec2 a = degl_left(dirA) * outer;
  vec2 b = degl_left(dirB) * outer;
  float cosine = dot(dirA, dirB);
  float overlap = reach * abs(dot(a, dirB));
  // Both segments are cut back to where their inner edges cross, if each has room for the cut
  // and is long enough to cover what the other gives up.
  float room = min(s.len, neighbourLength);
  bool fits = turns && cosine > -0.9999 &&
    overlap <= room * min(1.0, degl_REVERSE_MITER_LIMIT * (1.0 + cosine));
#if degl_DASHED
  fits = fits && overlap <= (atEnd ? ends.room.y : ends.room.x) * min(1.0, 1.0 + cosine);
#endif
  vec2 inner = -degl_miterPoint(a, b) * reach;

  degl_Corner corner = degl_Corner(vec2(0.0), 0.0, 0.0, false);
  if (vertex == 0) {
#if !degl_SPINED
    // With no spine, the hub is moved a little into both segments, to let no pixel slip between.
    if (fits) corner = degl_Corner(inner, -s.side, 0.0, true);
    else if (turns) {
      corner.offset = (dirB - dirA) * min(0.1 / (1.0 - cosine + 1e-9), reach / (length(dirB - dirA) + 1e-9));
    }
#endif
  } else if (vertex > degl_OUTER_END) {
    int step = vertex - degl_OUTER_END;
    vec2 offset = turns && step < degl_JOIN_STEPS ? degl_join(a, b, dirA, dirB, halfWidth, step) : b;
    corner = degl_Corner(reach * offset, s.side, 0.0, true);
  } else if (vertex != degl_START_CENTRE) {
    float across = vertex <= 2 ? -s.side : s.side;
    bool isCut = fits && across != outer;
    vec2 offset = isCut ? inner : degl_left(s.dir) * (across * reach);
    corner = degl_Corner(offset, across, isCut ? overlap / (1.0 + cosine) : 0.0, true);
  }
  return corner;
}

// Whether the cap that this slot is a part of is there.
bool degl_hasCap(degl_Segment s, bool atEnd, bool isDot) {
  int kind = atEnd ? degl_CAP_KINDS.y : degl_CAP_KINDS.x;
  bool makesDot = kind == degl_SQUARE || kind == degl_ROUND;
  return (atEnd ? s.capped.y : s.capped.x) && kind != degl_BUTT && (makesDot || !isDot);
}

// Sets gl_Position and degl_vertex. Returns false for a slot that draws nothing.
bool degl_stroke(degl_Points points) {
  if (degl_MOVES_POINTS == 1 && !degl_break(points)) return false;
  bvec2 cut = bvec2(degl_hidden(points.c1), degl_hidden(points.c2));
  if (all(cut)) return false;
  degl_Segment s = degl_onScreen(points, cut);

  bool isCap = degl_HAS_CAPS == 1 && degl_slot.part != degl_SEGMENT;
  int vertex = degl_slot.vertex;
#if degl_STENCILED
  // Fans that paint run clockwise, and those that erase run the other way.
  bool erases = degl_slot.turn == degl_REPEATS - 1;
  if (vertex > 0 && (!isCap && s.side < 0.0) != erases) vertex = degl_VERTICES - vertex;
#endif
  vec2 halfWidths = 0.5 * (degl_slot.widths.x + (degl_slot.widths.y - degl_slot.widths.x) * s.span);
#if degl_SHOULDERS > 0
  float shoulder = isCap ? 0.0 : degl_shoulder(vertex, halfWidths.y > halfWidths.x);
#endif
  bool atEnd = isCap ? degl_slot.part == degl_END_CAP : vertex < 2 || vertex > degl_OUTER_START;
  if (isCap ? !degl_hasCap(s, atEnd, points.isDot) : points.isDot) return false;

  float halfWidth = atEnd ? halfWidths.y : halfWidths.x;
  degl_setRadius(halfWidth);
  degl_vertex.width = 2.0 * halfWidth;
  degl_Ends ends = degl_Ends(bvec2(false), vec2(1e9), vec2(0.0), bvec2(false));
  float fringe = degl_ANTIALIAS == 1 ? degl_pixel : 0.0;
  if (degl_ANTIALIAS == 1 && !isCap) {
    // A butt end has no cap to hold its fringe, so the body runs on for half a pixel.
    ends.butt = bvec2(s.capped.x && degl_CAP_KINDS.x == degl_BUTT, s.capped.y && degl_CAP_KINDS.y == degl_BUTT);
    ends.overrun = 0.5 * fringe * vec2(ends.butt);
  }
#if degl_DASHED
  if (!degl_applyDashes(s, points.isDot, halfWidths + fringe, fringe, ends)) return false;
#endif

  degl_Corner corner;
  if (isCap) corner = degl_capCorner(s, vertex, atEnd, halfWidth, fringe);
  else corner = degl_bodyCorner(s, ends, vertex, atEnd, halfWidth, halfWidth + fringe);
#if degl_SHOULDERS > 0
  // The outline follows the wide end's disc, up to where the straight side touches that.
  float lean = asin(min(abs(halfWidths.y - halfWidths.x) / max(s.len, degl_TINY), 1.0));
  float angle = shoulder * lean;
  float back = (halfWidth + fringe) * sin(angle);
  if (back > corner.setback) {
    corner.offset = degl_left(s.dir) * (corner.across * (halfWidth + fringe) * cos(angle)) + s.dir * (atEnd ? -back : back);
    corner.setback = min(back, s.len);
  }
#endif
  float overrun = atEnd ? ends.overrun.y : -ends.overrun.x;
  vec2 offset = corner.offset + s.dir * overrun;

  // Shares of the way along, on screen and then in space.
  float t = corner.setback / max(s.len, degl_TINY);
  if (atEnd) t = 1.0 - t;
  float u = degl_MOVES_POINTS == 1 ? t * s.c1.w / (t * s.c1.w + (1.0 - t) * s.c2.w) : t;
  vec2 depth = t == 1.0 ? s.c2.zw : s.c1.zw + (s.c2.zw - s.c1.zw) * u;
  gl_Position = vec4(((atEnd ? s.s2 : s.s1) + offset) / degl_halfViewport * depth.y, depth);

  float x = t * s.len + overrun;
  degl_vertex.along = mix(s.span.x, s.span.y, u + clamp(overrun, -0.5, 0.5) / max(s.len, 1.0));
  degl_vertex.across = corner.across * (1.0 + fringe / max(halfWidth, 0.5 * degl_pixel));
  degl_vertex.insets = vec3(corner.onOutline ? -fringe : halfWidth, ends.butt.x ? x : 1e4, ends.butt.y ? s.len - x : 1e4);
#if degl_SHOULDERS > 0 && degl_ANTIALIAS && !degl_DASHED
  // The hub is at the end. From there to a wider start, the inset must be 0 at the side or the
  // disc, whichever is first.
  float hub = max(max(halfWidths.y, halfWidths.x - s.len), 0.05);
  float bySide = ((halfWidth + fringe) * cos(lean - angle) - halfWidth) / fringe;
  if (vertex == 0 && !isCap) degl_vertex.insets.x = hub;
  else if (!atEnd && !isCap) degl_vertex.insets.x *= max(bySide, hub / max(halfWidth - s.len * sin(angle), hub));
#endif
  degl_vertex.pixelsAlong = degl_runsBackwards ? s.len - x : x;
  degl_vertex.offCentre = offset + s.dir * (atEnd ? corner.setback : -corner.setback);
  return true;
}`;

export const FINISH = glsl`
// Maps the viewport's clip space to that of the layer: a scale, then an offset.
uniform vec4 degl_toLayer;

// Runs after the last hook, which may have moved the vertex.
void degl_finishVertex() {
#if degl_STROKES && (degl_ANTIALIAS || degl_DASHED)
  degl_insets = vec4(degl_vertex.insets, degl_vertex.width) * gl_Position.w;
#endif
#if degl_DASHED
  degl_pixelsAlong = degl_vertex.pixelsAlong * gl_Position.w;
#endif
#if degl_BIASED
  degl_offCentre = vec3(degl_vertex.offCentre, 0.5 * degl_vertex.width) * gl_Position.w;
#endif
#if degl_REPEATS > 1
  degl_turn = ivec2(degl_slot.line, degl_slot.turn);
#endif
#if degl_LAYERED
  gl_Position.xy = gl_Position.xy * degl_toLayer.xy + degl_toLayer.zw * gl_Position.w;
#endif
}`;
