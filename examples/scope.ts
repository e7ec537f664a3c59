// Scopes: a camera and a material, shared by the meshes that are drawn inside them.

import { mat4 } from "npm:gl-matrix@^3.4";
import { create, prop } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { sphere, torus } from "./shared/meshes.ts";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Scope", samples: 4 });
const camera = createCamera(degl);

const glossy = degl.command({
  vert: `
    attribute vec3 position, normal;
    uniform mat4 viewProjection, model;
    varying vec3 place, facing;
    void main() {
      place = (model * vec4(position, 1)).xyz;
      facing = mat3(model) * normal;
      gl_Position = viewProjection * vec4(place, 1);
    }`,
  frag: `
    uniform vec3 eye;
    uniform vec4 color;
    varying vec3 place, facing;
    void main() {
      vec3 n = normalize(facing), light = normalize(vec3(-1, 2, 1.5));
      float shine = pow(max(dot(n, normalize(light + normalize(eye - place))), 0.0), 60.0);
      gl_FragColor = vec4(color.rgb * (0.55 + 0.45 * dot(n, light)) + 0.5 * shine, 1);
    }`,
  cull: { enable: true },
});

const [ball, ring] = [sphere(), torus(0.07)].map((mesh) =>
  degl.command<{ model: mat4; color: number[] }>({
    ...mesh,
    uniforms: { model: prop("model"), color: prop("color") },
  })
);

await degl.frame(({ time }) => {
  degl.clear({ color: NIGHT, depth: 1 });
  camera({ eye: orbit(0.3, 8.5, 2) }, () =>
    glossy(() => {
      const model = mat4.fromScaling(mat4.create(), [0.8, 0.8, 0.8]);
      ball({ model, color: hue(0.12) });
      for (let i = 0; i < 4; i++) {
        mat4.rotate(model, model, 0.9 + time / 2, i % 2 ? [1, 0, 0] : [0, 0, 1]);
        ring({ model: mat4.scale(model, model, [1.3, 1.3, 1.3]), color: hue(-0.13 * i) });
      }
    }));
});
