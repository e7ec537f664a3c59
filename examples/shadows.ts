// Shadow mapping: the scene's depth as the sun sees it, compared through a shadow sampler.

import { mat4 } from "npm:gl-matrix@^3.4";
import { create, prop } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { floor, sphere, torus } from "./shared/meshes.ts";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Shadows", samples: 4 });
const camera = createCamera(degl);

const sun = [-4, 7, 2];
const sunView = mat4.multiply(
  mat4.create(),
  mat4.ortho(mat4.create(), -5, 5, -5, 5, 1, 20),
  mat4.lookAt(mat4.create(), sun, [0, 0, 0], [0, 1, 0]),
);
const depths = degl.texture({
  width: 1024,
  height: 1024,
  format: "depth component24",
  compare: "lequal",
  minFilter: "linear",
  magFilter: "linear",
});

const vert = `#version 300 es
  in vec3 position, normal;
  uniform mat4 viewProjection, model;
  out vec3 place, facing;
  void main() {
    place = (model * vec4(position, 1)).xyz;
    facing = mat3(model) * normal;
    gl_Position = viewProjection * vec4(place, 1);
  }`;

const fromSun = degl.command({
  vert,
  frag: "void main() {}",
  uniforms: { viewProjection: sunView },
  framebuffer: degl.framebuffer({ color: false, depth: depths }),
  polygonOffset: { enable: true, offset: { factor: 4, units: 8 } },
});

const shaded = degl.command({
  vert,
  frag: `#version 300 es
    uniform sampler2DShadow depths;
    uniform mat4 sunView;
    uniform vec3 sun;
    uniform vec4 color;
    in vec3 place, facing;
    out vec4 result;
    void main() {
      vec3 seen = (sunView * vec4(place, 1)).xyz * 0.5 + 0.5;
      float open = 0.0;
      for (int i = 0; i < 9; i++) open += texture(depths, seen + vec3(i % 3 - 1, i / 3 - 1, 0) / 1024.0) / 9.0;
      vec3 n = normalize(facing);
      vec3 light = vec3(0.26, 0.3, 0.4) + 0.08 * n.y + vec3(0.8, 0.7, 0.55) * open * max(dot(n, normalize(sun)), 0.0);
      result = vec4(mix(color.rgb * light, vec3(0.05, 0.06, 0.09), smoothstep(3.0, 6.0, length(place.xz))), 1);
    }`,
  uniforms: { depths, sunView, sun },
});

const [ground, ring, ball] = [floor(6), torus(), sphere()].map((mesh) =>
  degl.command<{ model: mat4; color: number[] }>({
    ...mesh,
    uniforms: { model: prop("model"), color: prop("color") },
  })
);
const at = (place: number[], size = 1): mat4 =>
  mat4.fromRotationTranslationScale(mat4.create(), [0, 0, 0, 1], place, [size, size, size]);

function scene(time: number): void {
  ground({ model: at([0, -1, 0]), color: [0.9, 0.9, 0.9, 1] });
  ring({
    model: mat4.rotate(mat4.create(), at([0, 0.5, 0]), 0.9 + time / 2, [1, 0, 0.4]),
    color: hue(0.05),
  });
  ball(
    [0, 1, 2, 3, 4].map((i) => ({
      model: at(orbit(1.257 * i + time / 3, 2.4, -0.55), 0.45),
      color: hue(0.25 + i / 8),
    })),
  );
}

await degl.frame(({ time }) => {
  fromSun(() => {
    degl.clear({ depth: 1 });
    scene(time);
  });
  degl.clear({ color: NIGHT, depth: 1 });
  camera({ eye: orbit(0.4, 9, 5) }, () => shaded(() => scene(time)));
});
