// Rays marched through a 3D texture that holds a hydrogen atom's 4f orbital.

import { create } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { sphere } from "./shared/meshes.ts";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Volume" });
const camera = createCamera(degl);

const SIDE = 64;
const data = Float32Array.from({ length: SIDE ** 3 }, (_, i) => {
  const [x, y, z] = [i, i / SIDE, i / SIDE ** 2].map((n) =>
    (2 * (Math.floor(n) % SIDE) + 1) / SIDE - 1
  );
  return 1700 * x * y * z * Math.exp(-8.5 * Math.hypot(x, y, z));
});

const cloud = degl.command({
  ...sphere(24),
  vert: `
    attribute vec3 position;
    uniform mat4 viewProjection;
    varying vec3 entry;
    void main() { gl_Position = viewProjection * vec4(entry = position, 1); }`,
  frag: `#version 300 es
    uniform sampler3D field;
    uniform vec3 eye;
    in vec3 entry;
    out vec4 result;
    void main() {
      vec3 ray = normalize(entry - eye), stride = ray * -2.0 * dot(entry, ray) / 48.0;
      result = vec4(0);
      for (float i = 0.5; i < 48.0; i++) {
        float value = textureLod(field, (entry + i * stride) * 0.5 + 0.5, 0.0).r;
        float density = 7.0 * length(stride) * smoothstep(0.2, 0.7, abs(value));
        vec3 color = (value > 0.0 ? vec3(1, 0.45, 0.2) : vec3(0.2, 0.55, 1)) * (0.3 + 1.5 * abs(value));
        result += (1.0 - result.a) * density * vec4(color, 1);
      }
    }`,
  uniforms: {
    field: degl.texture3D({
      width: SIDE,
      height: SIDE,
      depth: SIDE,
      format: "r16f",
      data,
      minFilter: "linear",
      magFilter: "linear",
    }),
  },
  cull: { enable: true },
  blend: { enable: true, func: { src: "one", dst: "one minus src alpha" } },
});

await degl.frame(({ time }) => {
  degl.clear({ color: NIGHT, depth: 1 });
  camera({ eye: orbit(0.45 + time / 4, 2.8, 1) }, () => cloud());
});
