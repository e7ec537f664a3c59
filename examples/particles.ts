// 65,536 particles on Aizawa's attractor, stepped in float textures.

import { create, type Framebuffer, prop } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { FULL_SCREEN } from "./shared/meshes.ts";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Particles" });
const camera = createCamera(degl);

const SIDE = 256;
// Multiples of irrational numbers spread evenly, as random ones would not.
const data = Float32Array.from(
  { length: 4 * SIDE * SIDE },
  (_, i) => 2 * ((i >> 2) * [0.8191725, 0.6710436, 0.5497005, 0][i & 3] % 1) - 0.9,
);
let [now, next] = [0, 1].map(() =>
  degl.framebuffer({
    color: degl.texture({ width: SIDE, height: SIDE, format: "rgba32f", data }),
    depth: false,
  })
);

const step = degl.command<{ from: Framebuffer; to: Framebuffer }>({
  ...FULL_SCREEN,
  frag: `
    uniform sampler2D state;
    varying vec2 uv;
    vec3 flow(vec3 p) {
      float lift = 0.6 + 0.95 * p.z - p.z * p.z * p.z / 3.0 - dot(p.xy, p.xy) * (1.0 + 0.25 * p.z);
      return vec3((p.z - 0.7) * p.xy + 3.5 * vec2(-p.y, p.x), lift + 0.1 * p.z * p.x * p.x * p.x);
    }
    void main() {
      vec3 p = texture2D(state, uv).xyz;
      for (int i = 0; i < 3; i++) p += 0.01 * flow(p + 0.005 * flow(p));
      gl_FragColor = vec4(p, length(flow(p)));
    }`,
  uniforms: { state: prop("from") },
  framebuffer: prop("to"),
});

const sparks = degl.command<{ state: Framebuffer }>({
  vert: `#version 300 es
    uniform sampler2D state;
    uniform mat4 viewProjection;
    out vec3 color;
    void main() {
      vec4 particle = texelFetch(state, ivec2(gl_VertexID % ${SIDE}, gl_VertexID / ${SIDE}), 0);
      color = 0.25 * mix(vec3(1, 0.45, 0.15), vec3(0.15, 0.5, 1), smoothstep(1.0, 5.0, particle.w));
      gl_Position = viewProjection * vec4(particle.xzy - vec3(0, 0.6, 0), 1);
      gl_PointSize = 4.0;
    }`,
  frag: `
    varying vec3 color;
    void main() { gl_FragColor = vec4(color * (1.0 - smoothstep(0.0, 0.5, distance(gl_PointCoord, vec2(0.5)))), 0); }`,
  uniforms: { state: prop("state") },
  primitive: "points",
  count: SIDE * SIDE,
  depth: { enable: false },
  blend: { enable: true, func: { src: "one", dst: "one" } },
});

await degl.frame(({ time }) => {
  step({ from: now, to: next });
  [now, next] = [next, now];
  degl.clear({ color: NIGHT });
  camera({ eye: orbit(0.3 + time / 8, 5.5, 2) }, () => sparks({ state: now }));
});
