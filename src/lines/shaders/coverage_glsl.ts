// How much of a pixel a line covers, and what each pass makes of that.

import { OPAQUE, WHOLE } from "../data/looks.ts";
import { glsl } from "../../drawing/glsl.ts";
import { KEEP } from "./features.ts";
import { DASH_COVERAGE } from "./dash_glsl.ts";
import { TILE_COVERAGE } from "./tile_glsl.ts";

export const COVERAGE = glsl`
// The coverage of a pixel whose centre is this far inside an edge.
float degl_ramp(float inset) {
  return degl_ANTIALIAS == 1 ? clamp(inset / degl_pixel + 0.5, 0.0, 1.0) : float(inset >= 0.0);
}
${DASH_COVERAGE}
${TILE_COVERAGE}

// In pixels. It is set with the coverage.
float degl_lineWidth;

float degl_coverage() {
  float coverage = 1.0;
#if degl_STROKES && (degl_ANTIALIAS || degl_DASHED)
  vec4 insets = degl_insets * gl_FragCoord.w;
  degl_lineWidth = insets.w;
#endif
#if degl_STROKES && degl_ANTIALIAS
  // A bevel's or a barb's edge is nearer to the hub than a half-width, which the slope makes up for.
  float slope = length(vec2(dFdx(insets.x), dFdy(insets.x))) / degl_pixel;
  // A line covers no more of a pixel than its own width.
  coverage = min(degl_ramp(insets.x / max(slope, 1e-4)), insets.w / degl_pixel);
  coverage *= degl_ramp(insets.y) + degl_ramp(insets.z) - 1.0;
#endif
#if degl_DASHED
  coverage = degl_withDashes(coverage, 0.5 * insets.w, insets.x);
#endif
#if degl_TILES
  // This comes last, since all the pixels of a block must take part in the derivatives above.
  if (degl_STROKES == 1 && degl_ribbon.w == degl_IS_STROKE) return coverage;
  degl_lineWidth = degl_inTile.z;
  coverage = degl_tileCoverage();
#endif
  return coverage;
}

#if degl_ANTIALIAS
uniform int degl_keep;

// Fades the colour by the coverage, and discards the fragment if it is not for this pass.
vec4 degl_fadeOrDiscard(vec4 color, float coverage) {
#if degl_TESTS_DEPTH
  // A line of one pixel is all edge, even where it happens to lie on the pixels' centres.
  bool solid = coverage >= ${WHOLE} && degl_lineWidth > 1.001;
  if (degl_keep != ${KEEP.all} && solid == (degl_keep == ${KEEP.edges})) discard;
  if (degl_keep == ${KEEP.opaque} && color.a < ${OPAQUE}) discard;
#endif
#if degl_STENCILED
  // The first to reach a pixel keeps it, so solid pixels have the first turn.
  if (degl_turn.y == 0 && coverage < ${WHOLE}) discard;
#endif
  return degl_fade(color, coverage);
}
#endif`;
