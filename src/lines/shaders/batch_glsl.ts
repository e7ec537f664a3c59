// Reads a slot from the textures that mirror a batch's records and its table of lines.

import { float, glsl } from "../../drawing/glsl.ts";
import { LINE_TEXELS, OWN } from "../packing/line_table.ts";
import { FLAG, LINE_SHIFT } from "../packing/records.ts";
import { LOW_BITS } from "../packing/residues.ts";
import { SLOTS_PER_INSTANCE } from "../packing/slots.ts";

export const BATCH_SOURCE = glsl`
// The instance's first record, and its number of records.
in ivec2 degl_run;
uniform highp usampler2D degl_points, degl_lines, degl_path, degl_pointColors, degl_arrivals, degl_pointWidths;
// Whether any line differs from the batch.
uniform bool degl_anyOwn;

// The records of the segment's start and end. The flags of the first, of the second, and of the record
// before them.
int degl_index, degl_next;
uint degl_flags, degl_nextFlags, degl_flagsBefore;

bool degl_has(uint bits, uint bit) {
  return (bits & bit) == bit;
}

#if degl_ORIGIN
uniform highp usampler2D degl_residues;
// The origin as three floats that add up to it, from the largest.
uniform vec3 degl_origin[3];
uniform uint degl_zero;

// The same value, hidden from a compiler that would add up in another order.
vec3 degl_settled(vec3 value) {
  return uintBitsToFloat(floatBitsToUint(value) ^ degl_zero);
}

// A point less the origin. Near the origin, every step but the last is exact.
vec3 degl_pointIn(uvec4 record, int index) {
  ivec3 residue = ivec3(degl_words(degl_residues, index).xyz);
  vec3 unit = uintBitsToFloat(record.xyz & 0x7f800000u) * ${float(2 ** -53)};
  vec3 high = degl_settled(uintBitsToFloat(record.xyz) - degl_origin[0]);
  vec3 middle = degl_settled(vec3(residue & ~${LOW_BITS}) * unit - degl_origin[1]);
  vec3 low = degl_settled(vec3(residue & ${LOW_BITS}) * unit - degl_origin[2]);
  return degl_settled(high + middle) + low;
}
#else
vec3 degl_pointIn(uvec4 record, int index) {
  return uintBitsToFloat(record.xyz);
}
#endif

// packing/line_table.ts says what each texel of a line's row holds.
uvec4 degl_lineTexel(int line, int texel) {
  return degl_words(degl_lines, ${LINE_TEXELS} * line + texel);
}

#if degl_REPEATS > 1
uniform int degl_repeats;

// With n repeats, a line whose records are a to b takes the slots n a to n b, and goes through its
// records n times in those. Returns a slot's record, and sets its turn.
int degl_unrepeat(int slot) {
  int line = int(degl_words(degl_points, slot / degl_repeats).w >> ${LINE_SHIFT});
  ivec2 room = ivec2(degl_lineTexel(line, 2).xy);
  slot -= degl_repeats * room.x;
  degl_slot.turn = slot / room.y;
  return room.x + slot - degl_slot.turn * room.y;
}
#endif

// Returns false for a line that is hidden.
bool degl_loadLook() {
  uvec4 line = degl_lineTexel(degl_slot.line, 2);
  if (degl_has(line.z, ${OWN.hidden}u)) return false;
  degl_slot.pattern = int(line.w);
  if (degl_has(line.z, ${OWN.colors}u)) {
#if degl_STROKES
    degl_slot.startColor = degl_floats(degl_pointColors, degl_index);
    degl_slot.endColor = degl_floats(degl_arrivals, degl_next);
#endif
  } else if (degl_has(line.z, ${OWN.color}u)) {
    degl_slot.startColor = degl_slot.endColor = uintBitsToFloat(degl_lineTexel(degl_slot.line, 0));
  }
  if (degl_has(line.z, ${OWN.widths}u)) {
    // A tile has no points, and counts as wide enough to cover a pixel.
    degl_slot.widths = vec2(2.0);
#if degl_STROKES
    if (degl_has(degl_flags, ${FLAG.tile}u)) return true;
    degl_slot.widths.x = degl_floats(degl_pointWidths, degl_index).x;
    degl_slot.widths.y = degl_floats(degl_pointWidths, degl_next).y;
#endif
  } else if (degl_has(line.z, ${OWN.width}u)) {
    degl_slot.widths = uintBitsToFloat(degl_lineTexel(degl_slot.line, 1).xx);
  }
  return true;
}

// The middle of each axis and half its span, after its scale; and 0, 1 or 2 for linear, log or
// symlog.
uniform vec3 degl_viewX, degl_viewY;

float degl_inData(float clip, vec3 axis) {
  float value = axis.x + clip * axis.y;
  return axis.z == 0.0 ? value : axis.z == 1.0 ? exp(value) : sign(value) * (exp(abs(value)) - 1.0);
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
  uvec4 record = degl_words(degl_points, degl_index);
#if degl_HAS_CAPS && degl_STROKES
  // A cap belongs to the segment beside its slot. A single point is a segment of no length.
  degl_slot.part = int(record.w / ${FLAG.startCap}u & 3u);
  if (degl_slot.part == degl_START_CAP) degl_index++;
  else if (degl_slot.part == degl_END_CAP && degl_index > 0) {
    degl_index -= int(degl_words(degl_points, degl_index - 1).w & ${FLAG.joined}u);
  }
  if (degl_slot.part != degl_SEGMENT) record = degl_words(degl_points, degl_index);
#endif
  degl_flags = record.w;
  if (degl_slot.part == degl_SEGMENT && (degl_flags & ${
  FLAG.drawn | FLAG.tile
}u) == 0u) return false;
#if degl_STROKES
  degl_next = degl_index + int(degl_flags & ${FLAG.joined}u);
  uvec4 before = degl_words(degl_points, max(degl_index - 1, 0)), next = degl_words(degl_points, degl_next);
  degl_flagsBefore = degl_index > 0 ? before.w : 0u;
  degl_nextFlags = next.w;
  int after = degl_next + int(next.w & ${FLAG.joined}u);
  p1 = degl_pointIn(record, degl_index);
  p2 = degl_pointIn(next, degl_next);
  p0 = degl_has(degl_flagsBefore, ${FLAG.joined}u) ? degl_pointIn(before, max(degl_index - 1, 0)) : p1;
  p3 = degl_pointIn(degl_words(degl_points, after), after);
#endif
  degl_slot.line = int(degl_flags >> ${LINE_SHIFT});
  return degl_anyOwn ? degl_loadLook() : true;
}

#if degl_DASHED
// Distances along the path, for the segments that arrive at and leave this one's start, and then
// its end. "near" is at that corner, and "far" at the other end of each.
void degl_loadDistances(out vec4 far, out vec4 near) {
  vec2 before = degl_floats(degl_path, max(degl_index - 1, 0)).xy;
  float start = degl_floats(degl_path, degl_index).x;
  float end = degl_floats(degl_path, degl_next).x;
  vec2 after = degl_floats(degl_path, degl_next + int(degl_nextFlags & ${FLAG.joined}u)).xy;
  far = vec4(before.x, end, start, after.x);
  // Beyond a ring's seam, a point is joined but not drawn.
  bvec2 isSeam = equal(uvec2(degl_flagsBefore, degl_nextFlags) & ${
  FLAG.joined | FLAG.drawn
}u, uvec2(${FLAG.joined}));
  near = vec4(isSeam.x ? before.y : start, start, end, isSeam.y ? after.y : end);
  float first = uintBitsToFloat(degl_lineTexel(degl_slot.line, 1).w);
  far -= first;
  near -= first;
}
#endif

// The index over the number of points, the distance, and the distance over the line's length.
vec3 degl_pathAt(float along) {
  vec2 path = mix(degl_floats(degl_path, degl_index).xy, degl_floats(degl_path, degl_next).xy, along);
  vec4 line = uintBitsToFloat(degl_lineTexel(degl_slot.line, 1));
  path -= vec2(line.w, degl_lineTexel(degl_slot.line, 3).y);
  return vec3(path.y / line.y, path.x, line.z == 0.0 ? 0.0 : path.x / line.z);
}`;
