// Reads a slot from the textures that mirror a batch's records and its table of lines.

import { SLOTS_PER_INSTANCE } from "../data/batch.ts";
import { LINE_TEXELS, OWN } from "../data/line_table.ts";
import { FLAG, LINE_SHIFT } from "../data/records.ts";
import { glsl } from "../glsl.ts";

export const BATCH_SOURCE = glsl`
// The instance's first record, and its number of records.
in ivec2 degl_run;
uniform highp usampler2D degl_points, degl_lines;
uniform highp sampler2D degl_path, degl_pointColors, degl_pointWidths;

// The record of the segment's start, and its flags.
int degl_index;
uint degl_flags;

bool degl_has(uint bits, uint bit) {
  return (bits & bit) != 0u;
}

uvec4 degl_record(int index) {
  return texelFetch(degl_points, degl_texel(index), 0);
}

vec3 degl_point(int index) {
  return uintBitsToFloat(degl_record(index).xyz);
}

vec4 degl_fetch(highp sampler2D column, int index) {
  return texelFetch(column, degl_texel(index), 0);
}

// Texel 0 is the colour; 1 is the width, the number of points and the length; 2 is the first
// record, the room, what the line has of its own, and its pattern.
uvec4 degl_lineTexel(int line, int texel) {
  return texelFetch(degl_lines, degl_texel(${LINE_TEXELS} * line + texel), 0);
}

#if degl_REPEATS > 1
uniform int degl_repeats;

// With n repeats, a line whose records are a to b takes the slots n a to n b, and goes through its
// records n times in those. Returns a slot's record, and sets its turn.
int degl_unrepeat(int slot) {
  int line = int(degl_record(slot / degl_repeats).w >> ${LINE_SHIFT});
  ivec2 room = ivec2(degl_lineTexel(line, 2).xy);
  slot -= degl_repeats * room.x;
  degl_slot.turn = slot / room.y;
  return room.x + slot - degl_slot.turn * room.y;
}
#endif

void degl_loadLook() {
  uvec4 line = degl_lineTexel(degl_slot.line, 2);
  degl_slot.pattern = int(line.w);
  if (degl_has(line.z, ${OWN.colors}u)) {
    degl_slot.startColor = degl_fetch(degl_pointColors, degl_index);
    degl_slot.endColor = degl_fetch(degl_pointColors, degl_index + 1);
  } else if (degl_has(line.z, ${OWN.color}u)) {
    degl_slot.startColor = degl_slot.endColor = uintBitsToFloat(degl_lineTexel(degl_slot.line, 0));
  }
  if (degl_has(line.z, ${OWN.widths}u)) {
    degl_slot.widths.x = degl_fetch(degl_pointWidths, degl_index).x;
    degl_slot.widths.y = degl_fetch(degl_pointWidths, degl_index + 1).x;
  } else if (degl_has(line.z, ${OWN.width}u)) {
    degl_slot.widths = uintBitsToFloat(degl_lineTexel(degl_slot.line, 1).xx);
  }
}

bool degl_load(int slot, inout vec3 p0, inout vec3 p1, inout vec3 p2, inout vec3 p3) {
#if degl_REPEATS > 1
  slot += gl_InstanceID % degl_repeats * ${SLOTS_PER_INSTANCE};
  if (slot >= degl_repeats * degl_run.y) return false;
  degl_index = degl_unrepeat(degl_repeats * degl_run.x + slot);
#else
  if (slot >= degl_run.y) return false;
  degl_index = degl_run.x + slot;
#endif
  uvec4 record = degl_record(degl_index);
#if degl_HAS_CAPS
  if (degl_has(record.w, ${FLAG.cap}u)) {
    degl_slot.part = int(record.z);
    degl_slot.capSlot = int(record.y);
    degl_index += int(record.x);
    record = degl_record(degl_index);
  }
#endif
  degl_flags = record.w;
  if (!degl_has(degl_flags, ${FLAG.segment}u)) return false;
  p1 = uintBitsToFloat(record.xyz);
  p2 = degl_point(degl_index + 1);
  p0 = degl_point(degl_has(degl_flags, ${FLAG.joinedBefore}u) ? degl_index - 1 : degl_index);
  p3 = degl_point(degl_has(degl_flags, ${FLAG.joinedAfter}u) ? degl_index + 2 : degl_index + 1);
  degl_slot.line = int(degl_flags >> ${LINE_SHIFT});
  if (degl_has(degl_flags, ${FLAG.styled}u)) degl_loadLook();
  return true;
}

#if degl_DASHED
// Distances along the path, for the segments that arrive at and leave this one's start, and then
// its end. "near" is at that corner, and "far" at the other end of each.
void degl_loadDistances(out vec4 far, out vec4 near) {
  vec2 before = degl_fetch(degl_path, max(degl_index - 1, 0)).xy;
  float start = degl_fetch(degl_path, degl_index).x;
  float end = degl_fetch(degl_path, degl_index + 1).x;
  vec2 after = degl_fetch(degl_path, degl_index + (degl_has(degl_flags, ${FLAG.joinedAfter}u) ? 2 : 1)).xy;
  far = vec4(before.x, end, start, after.x);
  near = vec4(
    degl_has(degl_flags, ${FLAG.seamBefore}u) ? before.y : start,
    start,
    end,
    degl_has(degl_flags, ${FLAG.seamAfter}u) ? after.y : end);
}
#endif

#if degl_SETS_distanceAlongPath
// The index over the number of points, the distance, and the distance over the line's length.
vec3 degl_pathAt(float along) {
  vec2 path = mix(degl_fetch(degl_path, degl_index).xy, degl_fetch(degl_path, degl_index + 1).xy, along);
  vec4 line = uintBitsToFloat(degl_lineTexel(degl_slot.line, 1));
  return vec3(path.y / line.y, path.x, line.z == 0.0 ? 0.0 : path.x / line.z);
}
#endif`;
