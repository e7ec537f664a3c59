// How much of a pixel a line covers, and what each pass makes of that.

import { glsl } from "../glsl.ts";
import { BAND_COVERAGE } from "./band_glsl.ts";
import { DASH_COVERAGE } from "./dash_glsl.ts";
import { QUAD_COVERAGE } from "./quad_glsl.ts";

export const COVERAGE = glsl`
// The coverage of a pixel whose centre is this far inside an edge.
float degl_ramp(float inset) {
#if degl_ANTIALIAS
  return clamp(inset / degl_pixel + 0.5, 0.0, 1.0);
#else
  return float(inset >= 0.0);
#endif
}
${DASH_COVERAGE}
${BAND_COVERAGE}
${QUAD_COVERAGE}

#if degl_QUADS
float degl_lineWidth() {
  return 2.0 * degl_band.w;
}

float degl_coverage() {
  if (degl_band.x >= 0.0) return degl_bandCoverage();
  return degl_quadCoverage();
}
#else
#if degl_ANTIALIAS
float degl_lineWidth() {
  return degl_insets.w * gl_FragCoord.w;
}
#endif

float degl_coverage() {
#if degl_VIEWED
  if (degl_band.x >= 0.0) return degl_bandCoverage();
#endif
  float coverage = 1.0;
#if degl_ANTIALIAS || degl_DASHED
  vec4 insets = degl_insets * gl_FragCoord.w;
#endif
#if degl_ANTIALIAS
  // A bevel's or a barb's edge is nearer to the hub than a half-width, which the slope makes up for.
  float slope = length(vec2(dFdx(insets.x), dFdy(insets.x))) / degl_pixel;
  // A line covers no more of a pixel than its own width.
  coverage = min(degl_ramp(insets.x / max(slope, 1e-4)), insets.w / degl_pixel);
  coverage *= degl_ramp(insets.y) + degl_ramp(insets.z) - 1.0;
#endif
#if degl_DASHED
  coverage = degl_withDashes(coverage, 0.5 * insets.w, insets.x);
#endif
  return coverage;
}
#endif

#if degl_ANTIALIAS
uniform int degl_keep;
// Whether the blend function takes colours that are already multiplied by their alpha.
uniform bool degl_premultiplied;

// Fades the colour by the coverage, and discards the fragment if it is not for this pass.
vec4 degl_fade(vec4 color, float coverage) {
#if degl_TESTS_DEPTH || !degl_LAYERED
  // A line of one pixel is all edge, even where it happens to lie on the pixels' centres.
  bool solid = coverage >= degl_WHOLE && degl_lineWidth() > 1.001;
  if (degl_keep != degl_KEEP_ALL && solid == (degl_keep == degl_KEEP_EDGES)) discard;
  if (degl_keep == degl_KEEP_OPAQUE && color.a < degl_OPAQUE) discard;
#endif
#if degl_STENCILED
  // The first to reach a pixel keeps it, so solid pixels have the first turn.
  if (degl_turn.y == 0 && coverage < degl_WHOLE) discard;
#endif
#if degl_LAYERED && !degl_RANKED
  // Taking the maximum is a blend that multiplies by nothing.
  return color * coverage;
#else
  return color * vec4(vec3(degl_premultiplied ? coverage : 1.0), coverage);
#endif
}
#endif`;
