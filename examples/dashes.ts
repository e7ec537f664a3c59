// Marching dashes and dots, a border drawn from `vUv`, and a translucent loop that tints once.

import { CapType, context, create, createLines, glsl, JoinType, type Point } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Dashes" });

const curve = (at: (t: number) => Point<2>): Point<2>[] =>
  Array.from({ length: 241 }, (_, i) => at(i / 240));
const wave = (y: number): Point<2>[] => curve((t) => [1.7 * t - 0.85, y + 0.1 * Math.sin(15 * t)]);
const style = { dimension: 2, antialias: true, join: JoinType.round, joinCount: 12 } as const;

const dashed = createLines(degl, {
  ...style,
  width: 8,
  dash: [0.08, 0.04, 0.01, 0.04],
  dashCap: "round",
  dashOffset: ({ time }) => -time / 10,
});
dashed.setLines([
  { points: wave(0.8), color: hue(0.15) },
  { points: wave(0.62), color: hue(0.3), dash: [0, 0.04] },
]);

const road = createLines(degl, {
  ...style,
  width: 44,
  uniforms: { time: context("time") },
  frag: glsl`
    uniform float time;
    varying vec2 vUv;
    varying vec3 distanceAlongPath;
    void main() {
      float side = abs(2.0 * vUv.y - 1.0);
      float chevron = smoothstep(0.2, 0.3, abs(fract(12.0 * distanceAlongPath.y + 0.4 * side - time) - 0.5));
      vec3 color = mix(vec3(0.1, 0.25, 0.5), vec3(0.3, 0.7, 1), chevron);
      gl_FragColor = vec4(mix(color, vec3(0.95), smoothstep(0.72, 0.8, side)), 1);
    }`,
});
road.setLines([{ points: wave(0.22) }]);

const loops = createLines(degl, { ...style, width: 26, cap: CapType.round, overlap: "once" });
loops.setLines([0, 1].map((i) => ({
  points: curve((
    t,
  ) => [1.3 * t - 0.65 + 0.2 * Math.sin(22 * t), -0.4 - 0.2 * i + 0.22 * Math.cos(22 * t)]),
  color: hue(0.9 - 0.45 * i, 0.55),
})));

await degl.frame(() => {
  degl.clear({ color: NIGHT, depth: 1 });
  for (const lines of [dashed, road, loops]) lines.render();
});
