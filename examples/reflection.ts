// A chrome ring under a sky that is drawn into the six faces of a cube map.

import { mat4 } from "npm:gl-matrix@^3.4";
import { create, type Framebuffer, prop } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { FULL_SCREEN, sphere, torus } from "./shared/meshes.ts";

const degl = create({ title: "Reflection", samples: 4 });
const camera = createCamera(degl);

const sky = degl.cube({ width: 512, minFilter: "linear", magFilter: "linear" });

/** For each face, the directions of its x axis, its y axis and its centre. */
const FACES = [
  [0, 0, -1, 0, -1, 0, 1, 0, 0],
  [0, 0, 1, 0, -1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, 1, 0, 1, 0],
  [1, 0, 0, 0, 0, -1, 0, -1, 0],
  [1, 0, 0, 0, -1, 0, 0, 0, 1],
  [-1, 0, 0, 0, -1, 0, 0, 0, -1],
];
const paintSky = degl.command<{ axes: number[]; face: Framebuffer }>({
  ...FULL_SCREEN,
  frag: `
    uniform mat3 axes;
    varying vec2 uv;
    void main() {
      vec3 ray = normalize(axes * vec3(2.0 * uv - 1.0, 1));
      vec3 air = mix(vec3(1, 0.65, 0.4), vec3(0.15, 0.3, 0.65), sqrt(abs(ray.y)));
      air += pow(max(dot(ray, normalize(vec3(-2, 1, 2))), 0.0), 120.0);
      vec2 tile = sin(3.0 * ray.xz / min(ray.y, -0.01));
      vec3 ground = mix(vec3(0.08, 0.09, 0.14), vec3(0.5, 0.45, 0.45), smoothstep(-0.1, 0.1, tile.x * tile.y));
      gl_FragColor = vec4(mix(air, ground, smoothstep(0.02, 0.35, -ray.y)), 1);
    }`,
  uniforms: { axes: prop("axes") },
  framebuffer: prop("face"),
});
paintSky(
  FACES.map((axes, face) => ({
    axes,
    face: degl.framebuffer({ color: { texture: sky, face }, depth: false }),
  })),
);

const [dome, ring] = [sphere(), torus(0.45)].map((mesh, i) =>
  degl.command<{ model: mat4 }>({
    ...mesh,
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
      uniform samplerCube sky;
      uniform vec3 eye;
      uniform bool mirrors;
      varying vec3 place, facing;
      void main() {
        gl_FragColor = textureCube(sky, mirrors ? reflect(place - eye, normalize(facing)) : place - eye);
      }`,
    uniforms: { sky, model: prop("model"), mirrors: i === 1 },
  })
);

await degl.frame(({ time }) => {
  degl.clear({ depth: 1 });
  camera({ eye: orbit(time / 5, 6, 0.8) }, () => {
    ring({ model: mat4.fromRotation(mat4.create(), 1 + time / 3, [1, 0, 0.5]) });
    dome({ model: mat4.fromScaling(mat4.create(), [40, 40, 40]) });
  });
});
