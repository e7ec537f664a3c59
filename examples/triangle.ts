// The smallest program: one command, with one prop.

import { create, prop } from "@degl/degl";

const degl = create({ title: "Triangle", samples: 4 });

const triangle = degl.command<{ angle: number }>({
  vert: `
    attribute vec2 corner;
    attribute vec3 color;
    uniform float angle, aspect;
    varying vec3 tint;
    void main() {
      tint = color;
      vec2 turned = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * corner;
      gl_Position = vec4(turned.x / aspect, turned.y, 0, 1);
    }`,
  frag: `
    varying vec3 tint;
    void main() { gl_FragColor = vec4(tint, 1); }`,
  attributes: {
    corner: [[0, 0.9], [-0.78, -0.45], [0.78, -0.45]],
    color: [[1, 0.8, 0.2], [1, 0.2, 0.5], [0.2, 0.6, 1]],
  },
  uniforms: {
    angle: prop("angle"),
    aspect: ({ viewportWidth, viewportHeight }) => viewportWidth / viewportHeight,
  },
});

await degl.frame(({ time }) => {
  degl.clear({ color: [0.05, 0.06, 0.09, 1], depth: 1 });
  triangle({ angle: time / 2 });
});
