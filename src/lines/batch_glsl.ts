// Reads a slot from the textures that mirror a batch's records.

import { ROW_SHIFT } from "./data_texture.ts";
import { PASS } from "./fragment_shader.ts";
import { FLAG, LINE_SHIFT, PASS_SHIFT, STYLE } from "./records.ts";
import type { Style } from "./style.ts";
import type { SlotSource } from "./vertex_shader.ts";

export function batchSource({ mesh, capSlots }: Style): SlotSource {
  const has = (word: string, bit: number): string => `((${word} & ${bit}u) != 0u)`;
  const flag = (bit: number): string => has("degl_record.w", bit);
  const findSegment = `
  if ${flag(FLAG.cap)} {
    degl_slot.part = int(degl_record.z);
    degl_slot.capSlot = int(degl_record.y);
    degl_index += int(degl_record.x);
    degl_record = texelFetch(degl_points, degl_texel(degl_index), 0);
  }`;
  return {
    declarations: `
in ivec2 degl_run;
uniform highp usampler2D degl_points;
uniform highp sampler2D degl_lines, degl_path, degl_pointColors, degl_pointWidths;
uniform float degl_width;
uniform vec4 degl_color;

ivec2 degl_texel(int index) {
  return ivec2(index & ${(1 << ROW_SHIFT) - 1}, index >> ${ROW_SHIFT});
}

vec4 degl_fetch(highp sampler2D table, int index) {
  return texelFetch(table, degl_texel(index), 0);
}

vec3 degl_point(int index) {
  return uintBitsToFloat(texelFetch(degl_points, degl_texel(index), 0).xyz);
}

// The index over the number of points, the distance, and the distance over the line's length.
vec3 degl_pathAt(vec2 from, vec2 to, float along, vec4 line) {
  vec2 path = mix(from, to, along);
  return vec3(path.y / line.y, path.x, line.z == 0.0 ? 0.0 : path.x / line.z);
}`,

    load: `  int degl_index = gl_VertexID / ${mesh.vertices};
  degl_slot = degl_Slot(degl_SEGMENT, 0, gl_VertexID - degl_index * ${mesh.vertices}, vec2(degl_width), false);
  if (degl_index >= degl_run.y) return;
  degl_index += degl_run.x;
  uvec4 degl_record = texelFetch(degl_points, degl_texel(degl_index), 0);${
      capSlots.some(Boolean) ? findSegment : ""
    }
  if (!${flag(FLAG.segment)}) return;
  p1 = uintBitsToFloat(degl_record.xyz);
  p2 = degl_point(degl_index + 1);
  p0 = degl_point(${flag(FLAG.joinedBefore)} ? degl_index - 1 : degl_index);
  p3 = degl_point(${flag(FLAG.joinedAfter)} ? degl_index + 2 : degl_index + 1);
  degl_passIndex = int(degl_record.w >> ${PASS_SHIFT}) & 3;
  degl_slot.erases = degl_passIndex == ${PASS.erase};
  degl_colors[0] = degl_colors[1] = degl_color;
  int degl_line = 2 * int(degl_record.w >> ${LINE_SHIFT});
  if ${flag(FLAG.styled)} {
    vec4 degl_info = degl_fetch(degl_lines, degl_line + 1);
    uint degl_style = uint(degl_info.w);
    if ${
      has("degl_style", STYLE.color)
    } degl_colors[0] = degl_colors[1] = degl_fetch(degl_lines, degl_line);
    if ${has("degl_style", STYLE.width)} degl_slot.widths = degl_info.xx;
    if ${has("degl_style", STYLE.colors)} {
      degl_colors[0] = degl_fetch(degl_pointColors, degl_index);
      degl_colors[1] = degl_fetch(degl_pointColors, degl_index + 1);
    }
    if ${has("degl_style", STYLE.widths)} {
      degl_slot.widths.x = degl_fetch(degl_pointWidths, degl_index).x;
      degl_slot.widths.y = degl_fetch(degl_pointWidths, degl_index + 1).x;
    }
  }`,

    path: `degl_pathAt(
    degl_fetch(degl_path, degl_index).xy, degl_fetch(degl_path, degl_index + 1).xy,
    degl_vertex.along, degl_fetch(degl_lines, degl_line + 1))`,
  };
}
