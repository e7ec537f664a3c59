// Draws the tiles and ribbons that view/painter.ts writes.

import { glsl } from "../../drawing/glsl.ts";
import { FLAG } from "../packing/records.ts";

/** `degl_ribbon.w` tells what a slot is. For a ribbon, it is the samples in a column of pixels. */
export const TILE_WORDS = glsl`
#if degl_TILES
const float degl_IS_TILE = 0.0, degl_IS_COLORED = -1.0, degl_IS_STROKE = -2.0;
uniform highp usampler2D degl_tiles;

float degl_float(int index) {
  return degl_floats(degl_tiles, index).x;
}
#endif`;

/**
 * For the vertex shader. A slot's first four vertices go round the tile, and any others stay at the
 * last.
 */
export const TILE_PLACE = glsl`
#if degl_TILES
// Pixels from the viewport's centre to the corner that tiles count from.
uniform vec2 degl_tileOrigin;

// Returns false for a slot that is a stroke.
bool degl_placeTile() {
  degl_ribbon = vec4(degl_IS_STROKE);
  if (degl_STROKES == 1 && !degl_has(degl_flags, ${FLAG.tile}u)) return false;
  uvec4 record = degl_words(degl_points, degl_index);
  ivec4 box = ivec4(record.x & 0xffffu, record.x >> 16, record.y & 0xffffu, record.y >> 16);
  int first = int(record.z), vertex = degl_slot.vertex;
  vec2 corner = vec2(vertex == 1 || vertex == 2, vertex >= 2);
  vec2 at = corner * vec2(box.zw), origin = vec2(box.xy);
  degl_tile = ivec3(box.zw, first);
  degl_ribbon.w = degl_has(degl_flags, ${FLAG.colored}u) ? degl_IS_COLORED : degl_IS_TILE;
  if (degl_has(degl_flags, ${FLAG.ribbon}u)) {
    // The height of its middle at its left side, its slope, and half its height.
    vec3 line = vec3(degl_float(first), degl_float(first + 1), degl_float(first + 2));
    degl_ribbon = vec4(line, box.y);
    at.y = line.x + line.y * at.x + (2.0 * corner.y - 1.0) * (line.z + 0.5 * abs(line.y) + 1.0);
    origin.y = 0.0;
  }
  degl_inTile = vec3(at, degl_slot.widths.x);
  gl_Position = vec4((degl_tileOrigin + origin + at) / degl_halfViewport, 0.0, 1.0);
  degl_vertex.along = 0.0;
  return true;
}
#endif`;

/** For the fragment shader. */
export const TILE_COVERAGE = glsl`
#if degl_TILES
int degl_tilePixel() {
  ivec2 pixel = clamp(ivec2(degl_inTile.xy), ivec2(0), degl_tile.xy - 1);
  return pixel.x * degl_tile.y + pixel.y;
}

float degl_tileCoverage() {
#if degl_RIBBONS
  if (degl_ribbon.w > 0.0) {
    vec2 pixel = floor(degl_inTile.xy);
    float sum = 0.0;
    for (float i = 0.5; i < degl_ribbon.w; i++) {
      float middle = degl_ribbon.x + degl_ribbon.y * (pixel.x + i / degl_ribbon.w) - pixel.y;
      if (degl_ANTIALIAS == 1) sum += clamp(middle + degl_ribbon.z, 0.0, 1.0) - clamp(middle - degl_ribbon.z, 0.0, 1.0);
      else sum += float(middle - degl_ribbon.z <= 0.5 && middle + degl_ribbon.z > 0.5);
    }
    return sum / degl_ribbon.w;
  }
#endif
  // A tile that is wholly covered has no words.
  if (degl_tile.z < 0) return 1.0;
  int pixel = degl_tilePixel();
  return float(degl_words(degl_tiles, degl_tile.z + (pixel >> 2)).x >> (8 * (pixel & 3)) & 255u) / 255.0;
}

vec4 degl_tileColor(vec4 color) {
  if (degl_ribbon.w != degl_IS_COLORED) return color;
  int at = degl_tile.z + (degl_tile.x * degl_tile.y + 3 >> 2) + 4 * degl_tilePixel();
  return vec4(degl_float(at), degl_float(at + 1), degl_float(at + 2), degl_float(at + 3));
}
#endif`;
