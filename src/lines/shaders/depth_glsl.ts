// The depth that a fragment writes, where that is not simply its own: with a bias, and in a layer.

import { OPAQUE, WHOLE } from "../data/looks.ts";
import { glsl } from "../../drawing/glsl.ts";
import { KEEP } from "./features.ts";

export const DEPTH = glsl`
#if degl_BIASED || degl_LAYERED
// A copy of the target's depths.
uniform highp sampler2D degl_sceneDepths;
// The smallest step of those depths, where that is not a float's own.
uniform float degl_depthStep;
// The target's pixel at the layer's origin, and the depth range that the layer leaves out.
uniform vec4 degl_layerPlace;

// gl_FragCoord as it would be in the target.
vec4 degl_fragCoord() {
  float depth = degl_layerPlace.z + gl_FragCoord.z * (degl_layerPlace.w - degl_layerPlace.z);
  return vec4(degl_layerPlace.xy + gl_FragCoord.xy * degl_pixel, depth, gl_FragCoord.w);
}

float degl_sceneAt(ivec2 pixel) {
  return texelFetch(degl_sceneDepths, pixel, 0).r;
}

// Depths that differ by less than this are the same.
float degl_tolerance(float depth) {
  return degl_depthStep + 2.4e-7 * depth;
}
#endif

#if degl_BIASED
uniform float degl_depthBias;
// -1 if lesser depths are nearer, else 1.
uniform float degl_nearer;
uniform ivec2 degl_targetSize;

// The surface's change of depth for each pixel along an axis. It is taken on the side where it is
// steadier, since on the other the surface may end or fold.
float degl_surfaceSlope(ivec2 pixel, ivec2 axis) {
  ivec2 low = pixel - 2 * axis, high = pixel + 2 * axis, last = degl_targetSize - 1;
  float here = degl_sceneAt(pixel);
  float ahead = degl_sceneAt(min(pixel + axis, last)) - here;
  float behind = here - degl_sceneAt(max(pixel - axis, 0));
  float bendAhead = abs(degl_sceneAt(min(high, last)) - here - 2.0 * ahead);
  float bendBehind = abs(here - degl_sceneAt(max(low, 0)) - 2.0 * behind);
  if (any(lessThan(low, ivec2(0)))) return ahead;
  return any(greaterThan(high, last)) || bendBehind < bendAhead ? behind : ahead;
}

// A fragment has the depth of the centre line. If the surface at its pixel, carried on to there,
// passes through that depth, the line lies on the surface, and the fragment goes just over it.
float degl_onSurface(float depth) {
  ivec2 pixel = ivec2(degl_fragCoord().xy);
  float surface = degl_sceneAt(pixel);
  vec2 slope = vec2(degl_surfaceSlope(pixel, ivec2(1, 0)), degl_surfaceSlope(pixel, ivec2(0, 1)));
  vec3 offCentre = degl_offCentre * gl_FragCoord.w;
  float atCentre = surface - min(abs(degl_depthBias), 1.0) * dot(slope, offCentre.xy);
  float lift = abs(slope.x) + abs(slope.y) + 3.0 * degl_tolerance(surface);
  // A round surface steepens towards its outline, by at most as much again as its plane rises. The
  // margin for that is the same all across the line, so that it shows whole or not at all.
  float reach = max(offCentre.z, length(offCentre.xy));
  float allowed = lift + reach * (length(slope) + 2.0 * degl_tolerance(surface));
  if (abs(depth - atCentre) > abs(degl_depthBias) * allowed) return depth;
  return clamp(surface + sign(degl_depthBias) * degl_nearer * lift, 0.0, 1.0);
}
#endif

#if degl_LAYERED
// The depths of the batch's own nearest opaque pixels, for each pixel of the layer.
uniform highp sampler2D degl_ownDepths;
// The tests against the scene and against those, with 1, 2 and 4 for less, equal and greater.
uniform ivec2 degl_depthTests;
// Whether the first opaque line to cover a pixel keeps it, as under a strict depth test.
uniform bool degl_firstWins;

bool degl_passes(int test, float depth, float stored) {
  float tolerance = degl_tolerance(stored);
  return (test & (depth < stored - tolerance ? 1 : depth > stored + tolerance ? 4 : 2)) != 0;
}

// The layer's depth buffer holds ranks, and a greater rank passes. In its first turn, a line paints
// nothing, and leaves in each pixel the rank of its best coverage there. In its second, all ranks
// are one higher, so only the first fragment with that coverage passes. The next line outranks both.
float degl_rank(float coverage) {
  int rank = 64 * degl_turn.x + 2 * int(coverage * 31.0 + 0.25) + degl_turn.y;
  // The bits of positive floats sort as their values do. These are well between 0 and 1.
  return intBitsToFloat(0x08000000 + rank);
}

float degl_layerDepth(float depth, float coverage, inout vec4 color) {
#if degl_TESTS_DEPTH
  if (degl_keep != ${KEEP.all}) return depth;
  const int ALWAYS = 7;
  if (degl_depthTests.x != ALWAYS) {
    if (!degl_passes(degl_depthTests.x, depth, degl_sceneAt(ivec2(degl_fragCoord().xy)))) discard;
  }
  if (degl_depthTests.y != ALWAYS) {
    float own = texelFetch(degl_ownDepths, ivec2(gl_FragCoord.xy), 0).r;
    if (!degl_passes(degl_depthTests.y, depth, own)) discard;
  }
#endif
  if (degl_turn.y == 0) color = vec4(0.0);
  bool keeps = degl_firstWins && coverage >= ${WHOLE} && color.a >= ${OPAQUE};
  return keeps ? 1.0 : degl_rank(coverage);
}
#endif`;
