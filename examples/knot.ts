// A closed 3D line with a colour for each point. Its dark edge shows which strand is in front.

import { create, createLines, glsl, type Point } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Knot", samples: 4 });
const camera = createCamera(degl);

const knot = createLines(degl, {
  width: 26,
  cameraTransformGLSL: glsl`
    uniform mat4 viewProjection;
    vec4 cameraTransform(vec4 pos) { return viewProjection * pos; }`,
  frag: glsl`
    varying vec2 vUv;
    varying vec4 vLineColor;
    void main() {
      float side = abs(2.0 * vUv.y - 1.0);
      gl_FragColor = vec4(vLineColor.rgb * (1.0 - 0.4 * side * side) * (1.0 - smoothstep(0.7, 0.85, side)), 1);
    }`,
});

const turns = Array.from({ length: 700 }, (_, i) => i / 700);
knot.setLines([{
  closed: true,
  colors: turns.map((t) => hue(t)),
  points: turns.map((t): Point<3> => {
    const [around, through] = [3, 7].map((times) => 2 * Math.PI * times * t);
    const radius = 2 + 0.9 * Math.cos(through);
    return [radius * Math.cos(around), radius * Math.sin(around), 0.9 * Math.sin(through)];
  }),
}]);

await degl.frame(({ time }) => {
  degl.clear({ color: NIGHT, depth: 1 });
  camera({ eye: orbit(0.2 + time / 3, 10.8, 1) }, () => knot.render());
});
