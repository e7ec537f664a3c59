// One mesh, drawn 625 times in one call, with an attribute for each instance.

import { context, create } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { sphere } from "./shared/meshes.ts";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Instancing", samples: 4 });
const camera = createCamera(degl);

const { attributes, elements } = sphere(8);
const cells = Array.from({ length: 625 }, (_, i) => [i % 25 - 12, Math.floor(i / 25) - 12]);

const beads = degl.command({
  vert: `
    attribute vec3 position, normal;
    attribute vec2 cell;
    uniform mat4 viewProjection;
    uniform float time;
    varying vec3 color;
    void main() {
      float height = 2.5 * cos(0.7 * length(cell) - 2.0 * time) / (1.0 + 0.15 * length(cell));
      color = (0.6 + 0.4 * cos(0.9 * height + vec3(4.2, 2.8, 1.2))) * (0.6 + 0.4 * normal.y);
      gl_Position = viewProjection * vec4(0.42 * position + vec3(cell.x, height, cell.y), 1);
    }`,
  frag: `
    varying vec3 color;
    void main() { gl_FragColor = vec4(color, 1); }`,
  attributes: { ...attributes, cell: { buffer: cells, divisor: 1 } },
  elements,
  instances: cells.length,
  uniforms: { time: context("time") },
  cull: { enable: true },
});

await degl.frame(({ time }) => {
  degl.clear({ color: NIGHT, depth: 1 });
  camera({ eye: orbit(0.6 + time / 10, 36, 26) }, () => beads());
});
