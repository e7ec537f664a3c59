// The stroker: where each vertex of a slot goes. docs/lines.md explains the geometry.

import { float } from "./glsl.ts";
import type { Style } from "./style.ts";

/** What a slot's source fills in, and what the stroker answers. Hooks may call `miterPoint`. */
export const STROKE_TYPES = `
const int degl_SEGMENT = 0, degl_START_CAP = 1, degl_END_CAP = 2;

struct degl_Slot {
  int part;
  int capSlot; // which of its cap's slots it is
  int vertex;
  vec2 widths; // at the segment's start and end, in pixels
  bool erases;
};

struct degl_Vertex {
  vec4 position;
  float along; // from 0 at p1 to 1 at p2, in proportion to distance in space
  float across; // in half-widths, positive to the left
  vec3 inset; // pixels inside the outline, and inside a butt start and a butt end
  float fade;
};

uniform vec2 degl_halfViewport;

vec2 miterPoint(vec2 a, vec2 b) {
  return (a + b) / max(1.0 + dot(a, b), 1e-6);
}

vec2 degl_project(vec4 clip) {
  return clip.xy / clip.w * degl_halfViewport;
}`;

const CLIPPING = `
bool degl_hidden(vec4 clip) {
  return clip.w <= 0.0 || clip.z + clip.w < 0.0;
}

// The share of the way from a visible point to a hidden one that is in front of the camera.
float degl_visibleShare(vec4 from, vec4 to) {
  float near = from.z + from.w;
  float beyond = to.z + to.w;
  return min(
    beyond < 0.0 ? near / (near - beyond) : 1.0,
    to.w <= 0.0 ? 0.9999 * from.w / (from.w - to.w) : 1.0);
}

vec4 degl_clipped(vec4 from, vec4 to) {
  return degl_hidden(to) ? mix(from, to, degl_visibleShare(from, to)) : to;
}`;

const DIRECTIONS = `
// Shorter than this, in pixels, a segment's direction is rounding noise.
const float degl_TINY = 1e-4;

vec2 degl_left(vec2 dir) {
  return vec2(-dir.y, dir.x);
}

// 1 if the outside of a corner is on the left, else -1.
float degl_outerSide(vec2 before, vec2 after) {
  return dot(degl_left(before), after) > 0.0 ? -1.0 : 1.0;
}`;

/** Places a vertex of a cap: `offset` in pixels from the end, and `onOutline`. */
function capVertex({ mesh, caps: [start, end] }: Style): string {
  // With no spine, a hub on the centre would sit on the body's edge and let pixels slip between.
  const hub = mesh.spined
    ? `outward * (atEnd ? ${float(end.hub)} : ${float(start.hub)})`
    : "degl_left(outward)";
  return `
    vec2 outward = atEnd ? dir : -dir;
    vec2 hub = ${hub};
    int steps = atEnd ? ${end.steps} : ${start.steps};
    int step = min(slot.capSlot * ${mesh.triangles} + vertex - ${mesh.spined ? 1 : 2}, steps);
    vec2 corner = hub;
    if (vertex >= ${mesh.spined ? 1 : 2}) {
      corner = atEnd
        ? degl_endCap(outward, degl_left(outward), step)
        : degl_startCap(outward, degl_left(outward), step);
      onOutline = min(step, steps - step) >= (atEnd ? ${end.buried} : ${start.buried});
    }
    offset = corner * halfWidth;
    if (onOutline) offset += (corner - hub) * FRINGE;`;
}

/** The same for a vertex of a segment's body or of the join at its end; also `setback`. */
function segmentVertex({ mesh, join, reverseMiterLimit }: Style): string {
  const outerEnd = mesh.vertices - 1 - join.steps;
  // The hub of an unspined join is moved a little into both segments, for the same reason.
  const looseHub = mesh.spined ? "" : `
      if (fits) offset = inner;
      else if (turns) offset = (dirB - dirA) * min(0.1 / (1.0 - cosine + 1e-9), reach / (length(dirB - dirA) + 1e-9));`;
  return `
    vec2 neighbour = atEnd ? after : before;
    float neighbourLength = length(neighbour);
    bool turns = (atEnd ? joined.y : joined.x) && neighbourLength > degl_TINY;
    vec2 other = turns ? neighbour / neighbourLength : dir;
    vec2 dirA = atEnd ? dir : other;
    vec2 dirB = atEnd ? other : dir;
    float outer = atEnd ? side : degl_outerSide(before, heading);
    vec2 a = degl_left(dirA) * outer;
    vec2 b = degl_left(dirB) * outer;
    float cosine = dot(dirA, dirB);
    float overlap = reach * abs(dot(a, dirB));
    // Both segments are cut back to where their inner edges cross, if each has room for the cut
    // and is long enough to cover what the other gives up.
    float room = min(len, neighbourLength);
    bool fits = turns && cosine > -0.9999 &&
      overlap <= room * min(1.0, ${float(reverseMiterLimit)} * (1.0 + cosine));
    vec2 inner = -miterPoint(a, b) * reach;

    if (vertex == 0) {${looseHub}
    } else if (vertex > ${outerEnd}) {
      int step = vertex - ${outerEnd};
      offset = reach * (turns && step < ${join.steps} ? degl_join(a, b, dirA, dirB, halfWidth, step) : b);
      across = side;
    } else if (${mesh.spined ? "vertex != 3" : "true"}) {
      across = vertex <= 2 ? -side : side;
      bool isCut = fits && across != outer;
      offset = isCut ? inner : degl_left(dir) * (across * reach);
      if (isCut) setback = overlap / (1.0 + cosine);
    }${mesh.spined ? "" : "\n    if (vertex == 0 && fits) across = -side;"}
    onOutline = across != 0.0;`;
}

/** Defines `degl_stroke`, which returns false for a slot that draws nothing. */
export function strokeFunction(style: Style): string {
  const { mesh, caps, antialias, once } = style;
  const both = (property: (cap: typeof caps[0]) => boolean): string =>
    `bvec2(${caps.map(property).join(", ")})`;
  const outerStart = mesh.vertices - 2 - style.join.steps;
  return `${CLIPPING}
${DIRECTIONS}

bool degl_stroke(degl_Slot slot, vec4 c0, vec4 c1, vec4 c2, vec4 c3, bvec2 joined, bool isDot, out degl_Vertex result) {
  const float FRINGE = ${float(antialias ? 1 : 0)};
  bool isCap = slot.part != degl_SEGMENT;
  bvec2 cut = bvec2(degl_hidden(c1), degl_hidden(c2));
  if (all(cut)) return false;
  vec2 span = vec2(0.0, 1.0);
  if (cut.x) span.x = 1.0 - degl_visibleShare(c2, c1);
  if (cut.y) span.y = degl_visibleShare(c1, c2);
  if (cut.x) c1 = degl_clipped(c2, c1);
  if (cut.y) c2 = degl_clipped(c1, c2);
  bvec2 capped = bvec2(!joined.x && !cut.x, !joined.y && !cut.y);
  joined = bvec2(joined.x && !cut.x, joined.y && !cut.y);

  vec2 s1 = degl_project(c1);
  vec2 s2 = degl_project(c2);
  vec2 before = joined.x ? s1 - degl_project(degl_clipped(c1, c0)) : vec2(0.0);
  vec2 after = joined.y ? degl_project(degl_clipped(c2, c3)) - s2 : vec2(0.0);
  float len = length(s2 - s1);
  // A segment that is a point on screen takes a neighbour's direction, and so joins the two.
  vec2 heading = s2 - s1;
  if (len <= degl_TINY) {
    heading = length(before) > degl_TINY ? before : length(after) > degl_TINY ? after : vec2(1.0, 0.0);
  }
  vec2 dir = heading / length(heading);
  float side = degl_outerSide(heading, after);

  int vertex = slot.vertex;${
    once
      ? `
  // Fans that paint run clockwise, and those that erase run the other way.
  if (vertex > 0 && (!isCap && side < 0.0) != slot.erases) vertex = ${mesh.vertices} - vertex;`
      : ""
  }
  bool atEnd = isCap ? slot.part == degl_END_CAP : vertex < 2 || vertex > ${outerStart};
  bvec2 makesDot = ${both((cap) => cap.makesDot)};
  if (isCap && !(atEnd ? capped.y && (makesDot.y || !isDot) : capped.x && (makesDot.x || !isDot))) return false;
  if (isDot && !isCap) return false;

  float width = mix(slot.widths.x, slot.widths.y, atEnd ? span.y : span.x);
  float halfWidth = 0.5 * max(width, FRINGE);
  float reach = halfWidth + FRINGE;
  vec2 offset = vec2(0.0);
  float across = 0.0;
  float setback = 0.0;
  bool onOutline = false;
  if (isCap) {${capVertex(style)}
    across = clamp(dot(corner, degl_left(dir)), -1.0, 1.0);
  } else {${segmentVertex(style)}
  }

  // Shares of the way along, on screen and then in space.
  float t = setback / max(len, degl_TINY);
  if (atEnd) t = 1.0 - t;
  float u = t * c1.w / (t * c1.w + (1.0 - t) * c2.w);
  float overrun = 0.0;
  vec2 ends = vec2(1e4);${
    antialias
      ? `
  // A butt end has no cap to hold its fringe, so the body runs on for half a pixel.
  bvec2 butt = ${both((cap) => cap.steps === 0)};
  butt = bvec2(butt.x && capped.x && !isCap, butt.y && capped.y && !isCap);
  overrun = atEnd ? (butt.y ? 0.5 : 0.0) : (butt.x ? -0.5 : 0.0);
  offset += dir * overrun;
  ends = mix(ends, vec2(t * len + overrun, (1.0 - t) * len - overrun), butt);`
      : ""
  }

  vec2 depth = t == 1.0 ? c2.zw : c1.zw + (c2.zw - c1.zw) * u;
  result.position = vec4(((atEnd ? s2 : s1) + offset) / degl_halfViewport * depth.y, depth);
  result.along = mix(span.x, span.y, u + overrun / max(len, 1.0));
  result.across = across * ${antialias ? "reach / halfWidth" : "1.0"};
  result.inset = vec3(onOutline ? -FRINGE : halfWidth, ends);
  result.fade = min(width, 1.0);
  return true;
}`;
}
