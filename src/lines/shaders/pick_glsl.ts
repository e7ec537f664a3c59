// Takes the stroker's place in the vertex shader, to measure each segment's distance from the
// pointer.

import { glsl } from "../../drawing/glsl.ts";

export const PICKER = glsl`
// The pointer in pixels from the viewport's centre, and the radius.
uniform vec3 degl_pointer;
// 1, the line, the record of the segment's nearer end, and the bits of the distance.
flat out uvec4 degl_hit;

// It always returns false, since no hook that comes after it has anything to do.
bool degl_stroke(degl_Points points) {
  if (points.isDot ? degl_DOT_CAP == degl_BUTT : degl_slot.part != degl_SEGMENT) return false;
  if (!degl_break(points)) return false;
  bvec2 cut = bvec2(degl_hidden(points.c1), degl_hidden(points.c2));
  if (all(cut)) return false;
  degl_Segment s = degl_onScreen(points, cut);
  float along = clamp(dot(degl_pointer.xy - s.s1, s.dir), 0.0, s.len);
  float away = distance(degl_pointer.xy, s.s1 + along * s.dir);
  if (!(away <= degl_pointer.z)) return false;
  bool isEnd = cut.x || (!cut.y && along > 0.5 * s.len);
  degl_hit = uvec4(1, degl_slot.line, isEnd ? degl_next : degl_index, floatBitsToUint(away));
  // Distances that differ only by rounding get one depth, at which the later line wins.
  float rank = round(512.0 * away) / 512.0;
  gl_Position = vec4(0.0, 0.0, 1.98 * rank / (rank + 16.0) - 0.99, 1.0);
  return false;
}`;

export const PICK_FRAG = glsl`#version 300 es
flat in uvec4 degl_hit;
out uvec4 hit;
void main() { hit = degl_hit; }`;
