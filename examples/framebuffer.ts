// Feedback: each frame redraws the last one, turned and faded, between two framebuffers.

import { context, create, type Framebuffer, prop } from "@degl/degl";
import { FULL_SCREEN } from "./shared/meshes.ts";

const degl = create({ title: "Framebuffer" });

let [last, next] = [0, 1].map(() =>
  degl.framebuffer({
    color: degl.texture({
      width: 800,
      height: 600,
      format: "rgba16f",
      minFilter: "linear",
      magFilter: "linear",
    }),
    depth: false,
  })
);

const advance = degl.command<{ from: Framebuffer; to: Framebuffer }>({
  ...FULL_SCREEN,
  frag: `
    uniform sampler2D previous;
    uniform float time;
    varying vec2 uv;
    void main() {
      vec2 point = (uv - 0.5) * vec2(4.0 / 3.0, 1);
      vec2 source = mat2(0.985, 0.035, -0.035, 0.985) * point;
      vec3 color = 0.985 * texture2D(previous, source / vec2(4.0 / 3.0, 1) + 0.5).rgb;
      for (float i = 0.0; i < 5.0; i++) {
        float angle = i * 1.2566 + 0.4 * sin(3.0 * time);
        float spark = 1.0 - smoothstep(0.0, 0.02, distance(point, 0.09 * vec2(cos(angle), sin(angle))));
        color += 0.3 * spark * (0.6 + 0.4 * cos(i + time + vec3(0, 2, 4)));
      }
      gl_FragColor = vec4(color, 1);
    }`,
  uniforms: { previous: prop("from"), time: context("time") },
  framebuffer: prop("to"),
});

const show = degl.command<{ picture: Framebuffer }>({
  ...FULL_SCREEN,
  frag: `
    uniform sampler2D picture;
    varying vec2 uv;
    void main() { gl_FragColor = vec4(0.04 + texture2D(picture, uv).rgb, 1); }`,
  uniforms: { picture: prop("picture") },
});

await degl.frame(() => {
  advance({ from: last, to: next });
  show({ picture: next });
  [last, next] = [next, last];
});
