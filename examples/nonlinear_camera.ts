// A square grid seen through a moving lens. The camera bends the lines; their width stays.

import { create, createLines, glsl, type Line, prop } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Non-linear camera" });

const grid = createLines<2, { lens: number[] }>(degl, {
  dimension: 2,
  width: 2,
  antialias: true,
  cameraTransformGLSL: glsl`
    uniform vec2 lens;
    uniform float aspect;
    vec4 cameraTransform(vec4 pos) {
      vec2 away = pos.xy - lens;
      vec2 bent = lens + away * (1.0 + 1.8 * exp(-3.5 * length(away)));
      return vec4(bent.x / aspect, bent.y, 0, 1);
    }`,
  uniforms: {
    lens: prop("lens"),
    aspect: ({ viewportWidth, viewportHeight }) => viewportWidth / viewportHeight,
  },
});

const steps = (count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => 3 * i / count - 1.5);
grid.setLines(
  steps(44).flatMap((at): Line<2>[] => [
    { points: steps(200).map((along) => [at, along]), color: hue(0.55 + at / 8) },
    { points: steps(200).map((along) => [along, at]), color: hue(0.85 + at / 8) },
  ]),
);

await degl.frame(({ time }) => {
  degl.clear({ color: NIGHT, depth: 1 });
  grid.render({ lens: [0.3 * Math.cos(time), 0.3 * Math.sin(1.3 * time)] });
});
