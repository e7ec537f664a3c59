// 20,000 drops of a fountain, stepped in buffers by transform feedback.

import { type Buffer, create, prop } from "@degl/degl";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Fountain" });

const DROPS = 20000;
// Each drop is x, y, and its speed along both. They first fall out of sight, and land in turn.
const start = Array.from({ length: DROPS }, (_, i) => [9, 6 * (i / DROPS) ** 2 - 1, 0, 0]);
let [now, next] = [degl.buffer(start), degl.buffer(16 * DROPS)];

const step = degl.command<{ from: Buffer; to: Buffer }>({
  vert: `#version 300 es
    in vec4 drop;
    out vec4 moved;
    float chance(int seed) {
      uint bits = uint(seed);
      for (int i = 0; i < 3; i++) bits = (bits ^ bits >> 15) * 0x9e3779b1u;
      return float(bits >> 8) / 16777216.0;
    }
    void main() {
      moved = drop + 0.016 * vec4(drop.zw, 0, -1.5);
      vec2 luck = vec2(chance(2 * gl_VertexID), chance(2 * gl_VertexID + 1));
      float angle = 0.08 * (floor(7.0 * luck.x) - 3.0) + 0.04 * (fract(7.0 * luck.x) - 0.5);
      float speed = 2.2 - 1.6 * abs(angle) + 0.08 * luck.y;
      if (moved.y < -1.0) moved = vec4(0, -1, speed * sin(angle), speed * cos(angle));
    }`,
  attributes: { drop: prop("from") },
  feedback: { moved: prop("to") },
  primitive: "points",
  rasterize: false,
});

const spray = degl.command<{ drops: Buffer }>({
  vert: `
    attribute vec4 drop;
    varying vec3 color;
    void main() {
      color = 0.3 * mix(vec3(1, 0.6, 0.3), vec3(0.15, 0.5, 1), smoothstep(0.2, 1.3, length(drop.zw)));
      gl_Position = vec4(drop.xy, 0, 1);
      gl_PointSize = 5.0;
    }`,
  frag: `
    varying vec3 color;
    void main() { gl_FragColor = vec4(color * (1.0 - smoothstep(0.0, 0.5, distance(gl_PointCoord, vec2(0.5)))), 0); }`,
  attributes: { drop: prop("drops") },
  primitive: "points",
  depth: { enable: false },
  blend: { enable: true, func: { src: "one", dst: "one" } },
});

function advance(): void {
  step({ from: now, to: next });
  [now, next] = [next, now];
}

// The fountain is already running in the first frame.
for (let i = 0; i < 200; i++) advance();

await degl.frame(() => {
  advance();
  degl.clear({ color: NIGHT });
  spray({ drops: now });
});
