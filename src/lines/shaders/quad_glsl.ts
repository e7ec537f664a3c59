// A lighter stroker, for a view's lines where overlapping does no harm. A slot is one rectangle
// round a segment, and the fragment shader cuts out the body, the caps and the join at its end.

import { glsl } from "../glsl.ts";

/** For the vertex shader, in the stroker's place. */
export const QUAD_STROKER = glsl`
bool degl_stroke(degl_Points points) {
  // The segment draws its own caps.
  if (degl_slot.part != degl_SEGMENT) return false;
  vec2 start = degl_project(points.c1), end = degl_project(points.c2);
  vec2 heading = end - start, after = degl_project(points.c3) - end;
  float len = length(heading);
  vec2 dir = len > degl_TINY ? heading / len : vec2(1.0, 0.0);
  float halfWidth = 0.5 * degl_slot.widths.x;
  float reach = halfWidth + 0.5 * degl_pixel;
  bool isBand = degl_detail.band.x >= 0.0;
  if (points.isDot && degl_DOT_CAP != degl_ROUND) return false;

  ivec2 ends = ivec2(
    points.joined.x ? degl_JOINED : degl_CAP_KINDS.x,
    !points.joined.y ? degl_CAP_KINDS.y : degl_detail.isRound || degl_ROUND_JOINS ? degl_JOINED : degl_BEVELED);
  vec2 next = length(after) > 0.0 ? normalize(after) : dir;
  degl_ends = vec4(ends, dot(next, dir), dot(next, degl_left(dir)));
  degl_band = vec4(degl_detail.band.xy, isBand ? degl_detail.band.z : len, halfWidth);

  // How far the rectangle runs on before the start and past the end. A join reaches only as far as
  // the line turns.
  vec2 overrun = vec2(
    points.joined.x ? 0.1 : reach,
    points.joined.y && degl_ends.z > 0.0 ? 0.1 + reach * abs(degl_ends.w) : reach);
  if (isBand) {
    overrun = vec2(0.0);
    reach = 0.5 * degl_detail.bandBox.y;
  }
  bool atEnd = degl_slot.vertex >= 2;
  vec2 offset = vec2(atEnd ? overrun.y : -overrun.x, (degl_slot.vertex & 1) == 0 ? -reach : reach);
  vec2 position = (atEnd ? end : start) + dir * offset.x + degl_left(dir) * offset.y;
  gl_Position = vec4(position / degl_halfViewport, 0.0, 1.0);
  degl_bandAt = offset + vec2(atEnd ? len : 0.0, 0.0) + (isBand ? vec2(degl_detail.bandBox.x, start.y) : vec2(0.0));
  degl_vertex.along = 0.0;
  degl_vertex.width = 2.0 * halfWidth;
  degl_vertex.offCentre = vec2(0.0);
  return true;
}`;

/** For the fragment shader. A stroke's length is in the place of a band's cell width. */
export const QUAD_COVERAGE = glsl`
#if degl_QUADS
float degl_quadCoverage() {
  float len = degl_band.z, halfWidth = degl_band.w;
  int start = int(degl_ends.x), end = int(degl_ends.y);
  vec2 next = degl_ends.zw;
  vec2 at = degl_bandAt, fromEnd = at - vec2(len, 0.0);
  // Neighbouring segments overlap by this much, so that rounding leaves no pixel between them.
  const float SLACK = 0.05;
  if (start == degl_JOINED && at.x < -SLACK) return 0.0;
  if (end >= degl_JOINED && fromEnd.x > SLACK && dot(fromEnd, next) > SLACK) return 0.0;

  float before = start == degl_BUTT ? 0.0 : min(at.x, 0.0);
  float past = end == degl_BUTT ? 0.0 : max(fromEnd.x, 0.0);
  float inset = halfWidth - length(vec2(before + past, at.y));
  if (end == degl_BEVELED && past > 0.0) {
    vec2 outward = vec2(1.0, 0.0) - next;
    float size = length(outward);
    if (size > 1e-3) inset = min(inset, (halfWidth * abs(outward.y) - dot(fromEnd, outward)) / size);
  }
  float along = (start == degl_BUTT ? degl_ramp(at.x) : 1.0) +
    (end == degl_BUTT ? degl_ramp(-fromEnd.x) : 1.0) - 1.0;
  return degl_strokeCoverage(inset, halfWidth) * along;
}
#endif`;
