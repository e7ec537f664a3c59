// The shaders of gl-transitions, taken from its npm package as the tests run.

import transitions from "npm:gl-transitions@1.43.0/gl-transitions.json" with { type: "json" };
import { VERT } from "../support/scene.ts";

export const TRANSITIONS = transitions.map(({ name, glsl, defaultParams }) => ({
  name,
  defaults: defaultParams,
  vert: VERT.replaceAll("uv", "place"),
  frag: `precision highp float;
    varying vec2 place;
    uniform sampler2D before, after;
    uniform float progress, ratio;
    vec4 getFromColor(vec2 at) { return texture2D(before, at); }
    vec4 getToColor(vec2 at) { return texture2D(after, at); }
    ${glsl}
    void main() { gl_FragColor = transition(place); }`,
}));
