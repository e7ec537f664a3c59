// The coverage of a band, from the cells that view/bands.ts makes.

import { glsl } from "../glsl.ts";

export const BAND_COVERAGE = glsl`
#if degl_VIEWED
uniform highp sampler2D degl_cells;

// The coverage of a pixel that is this far inside the edge of a stroke.
float degl_strokeCoverage(float inset, float halfWidth) {
#if degl_ANTIALIAS
  return min(degl_ramp(inset), 2.0 * halfWidth / degl_pixel);
#else
  return halfWidth > 0.0 ? degl_ramp(inset) : 0.0;
#endif
}

float degl_bandCoverage() {
  int first = int(degl_band.x), last = int(degl_band.y) - 1;
  float cellWidth = degl_band.z, halfWidth = degl_band.w;
  vec2 at = degl_bandAt;
  int cell = clamp(int(at.x / cellWidth), 0, last);
  vec4 heights = texelFetch(degl_cells, degl_texel(first + 2 * cell), 0);
  // The pixel is this far from the nearest stroke, or is known to be wholly inside or outside.
  float away = at.y >= heights.x && at.y < heights.y ? -1.0 : 1e4;
  if (away > 0.0 && at.y > heights.z && at.y < heights.w) {
    float reach = halfWidth + 0.5 * degl_pixel;
    int end = min(int((at.x + reach) / cellWidth), last);
    for (int i = max(int((at.x - reach) / cellWidth), 0); i <= end; i++) {
      vec4 stroke = texelFetch(degl_cells, degl_texel(first + 2 * i + 1), 0);
      vec2 along = stroke.zw - stroke.xy, from = at - stroke.xy;
      away = min(away, length(from - along * clamp(dot(from, along) / max(dot(along, along), 1e-12), 0.0, 1.0)));
    }
  }
  return degl_strokeCoverage(halfWidth - away, halfWidth);
}
#endif`;
