// `createLineBase` on a buffer of your own: a field of arrows, worked out in the vertex shader.

import { CapType, context, create, createLineBase, glsl } from "@degl/degl";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Line base", samples: 4 });

const [columns, rows] = [20, 15];
const anchors = Array.from(
  { length: columns * rows },
  (_, i) => [(2 * (i % columns) + 1) / columns - 1, (2 * Math.floor(i / columns) + 1) / rows - 1],
);

const field = degl.command({
  attributes: { anchor: { buffer: degl.buffer(anchors), divisor: 1 } },
  instances: anchors.length,
  uniforms: { time: context("time") },
});

const arrows = createLineBase(degl, {
  width: 4,
  cap: { start: CapType.round, end: CapType.arrow(4, 50) },
  declarationsGLSL: glsl`
    attribute vec2 anchor;
    uniform float time;
    varying vec3 color;
    vec4 cameraTransform(vec4 pos) { return pos; }`,
  defineVerticesGLSL: glsl`
    float angle = 2.0 * sin(2.0 * anchor.x + time / 2.0) + 2.5 * anchor.y;
    vec2 reach = vec2(0.75, 1) * vec2(cos(angle), sin(angle)) * 0.045;
    p0 = p1 = vec3(anchor - reach, 0);
    p2 = p3 = vec3(anchor + 0.6 * reach, 0);`,
  mainEndGLSL: glsl`color = 0.6 + 0.4 * cos(angle + vec3(0, 2, 4));`,
  frag: glsl`
    varying vec3 color;
    void main() { gl_FragColor = vec4(color, 1); }`,
});

await degl.frame(() => {
  degl.clear({ color: NIGHT, depth: 1 });
  field(() => arrows.render());
});
