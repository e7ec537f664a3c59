// Deferred shading: two float attachments, lit by lamps from a uniform buffer.

import { create, prop } from "@degl/degl";
import { createCamera, orbit } from "./shared/camera.ts";
import { floor, FULL_SCREEN, sphere } from "./shared/meshes.ts";
import { hue } from "./shared/palette.ts";

const degl = create({ title: "Deferred shading" });
const camera = createCamera(degl);

const LAMPS = 16;
const [places, normals] = [0, 1].map(() => degl.texture({ format: "rgba16f" }));
const surfaces = degl.framebuffer({ color: [places, normals] });
const lamps = degl.uniformBuffer();

const [ground, ball] = [floor(30), sphere(16)].map((mesh) =>
  degl.command<{ at: number[] }>({
    ...mesh,
    vert: `#version 300 es
      in vec3 position, normal;
      uniform mat4 viewProjection;
      uniform vec3 at;
      out vec3 place, facing;
      void main() {
        facing = normal;
        gl_Position = viewProjection * vec4(place = 0.6 * position + at, 1);
      }`,
    frag: `#version 300 es
      in vec3 place, facing;
      layout(location = 0) out vec4 places;
      layout(location = 1) out vec4 normals;
      void main() {
        places = vec4(place, 1);
        normals = vec4(normalize(facing), 1);
      }`,
    uniforms: { at: prop("at") },
  })
);
const balls = Array.from(
  { length: 49 },
  (_, i) => ({ at: [2 * (i % 7) - 6, 0, 2 * Math.floor(i / 7) - 6] }),
);

const light = degl.command({
  ...FULL_SCREEN,
  frag: `#version 300 es
    struct Lamp { vec3 place; vec4 color; };
    uniform Lamps { Lamp lamps[${LAMPS}]; };
    uniform sampler2D places, normals;
    in vec2 uv;
    out vec4 result;
    void main() {
      vec3 place = texture(places, uv).xyz, normal = texture(normals, uv).xyz, sum = vec3(0.002);
      for (int i = 0; i < ${LAMPS}; i++) {
        vec3 ray = lamps[i].place - place;
        sum += pow(lamps[i].color.rgb, vec3(3)) * max(dot(normal, normalize(ray)), 0.0) * 2.0 / (0.4 + dot(ray, ray));
      }
      result = vec4(sqrt(sum / (1.0 + 0.5 * sum)), 1);
    }`,
  uniforms: { places, normals, Lamps: lamps },
});

await degl.frame(({ time, drawingBufferWidth, drawingBufferHeight }) => {
  surfaces.resize(drawingBufferWidth, drawingBufferHeight).use(() => {
    degl.clear({ color: [0, 0, 0, 0], depth: 1 });
    camera({ eye: orbit(0.5, 16, 13) }, () => {
      ground({ at: [0, -0.6, 0] });
      ball(balls);
    });
  });
  lamps.update({
    lamps: Array.from(
      { length: LAMPS },
      (_, i) => ({
        place: orbit(2.4 * i + time / 3, 1.7 * Math.sqrt(i + 0.5), 0.9),
        color: hue(i * 0.382),
      }),
    ),
  });
  light();
});
