// A list of props draws a shape for each, and degl merges them into one draw call.

import { create, prop } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Batch" });

const petal = degl.command<{ index: number; color: number[] }>({
  vert: `
    attribute vec2 corner;
    uniform float angle, radius, aspect;
    varying vec2 within;
    void main() {
      within = corner;
      vec2 point = corner * vec2(1, 0.6) * (0.014 + 0.03 * radius) + vec2(radius, 0);
      point = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * point;
      gl_Position = vec4(point.x / aspect, point.y, 0, 1);
    }`,
  frag: `
    uniform vec4 color;
    varying vec2 within;
    void main() { gl_FragColor = color * (1.0 - smoothstep(0.7, 1.0, length(within))); }`,
  attributes: { corner: [[-1, -1], [1, -1], [1, 1], [-1, 1]] },
  primitive: "triangle fan",
  blend: { enable: true, func: { src: "one", dst: "one minus src alpha" } },
  depth: { enable: false },
  uniforms: {
    angle: ({ time }, { index }) => index * (2.39996 + 0.001 * Math.sin(time / 4)) % (2 * Math.PI),
    radius: (_, { index }) => 0.92 * Math.sqrt(index / 1200),
    color: prop("color"),
    aspect: ({ viewportWidth, viewportHeight }) => viewportWidth / viewportHeight,
  },
});

const petals = Array.from(
  { length: 1200 },
  (_, index) => ({ index, color: hue(0.2 - index / 1700) }),
);

await degl.frame(() => {
  degl.clear({ color: NIGHT });
  petal(petals);
});
