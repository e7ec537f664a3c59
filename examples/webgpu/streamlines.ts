// Streamlines of a flow around moving vortices, integrated by a compute shader in every frame. They
// are drawn by `createLineBase`, straight from the buffer that it fills.
//
//   deno run --allow-ffi --unstable-webgpu examples/webgpu/streamlines.ts

import { createLineBase, glsl } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { NIGHT } from "../shared/palette.ts";

const degl = await createWebGPU({ title: "Streamlines", samples: 4 });

const LINES = 640, POINTS = 40;
// Each point is x, y, the speed of the flow there, and how far along its line it is.
const points = degl.buffer(16 * LINES * POINTS);

const integrate = degl.compute({
  wgsl: `
    struct Vortex { centre: vec2f, spin: f32, radius: f32 }
    @group(0) @binding(0) var<storage, read_write> points: array<vec4f>;
    @group(0) @binding(1) var<uniform> vortices: array<Vortex, 5>;

    fn flow(place: vec2f) -> vec2f {
      var sum = vec2f(0.35, 0);
      for (var i = 0; i < 5; i++) {
        let vortex = vortices[i];
        let away = place - vortex.centre;
        sum += vortex.spin * vec2f(-away.y, away.x) / (dot(away, away) + vortex.radius * vortex.radius);
      }
      return sum;
    }

    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var place = (fract(f32(id.x) * vec2f(0.7548777, 0.5698403)) - 0.5) * vec2f(3, 2.2);
      for (var i = 0u; i < ${POINTS}; i++) {
        points[id.x * ${POINTS} + i] = vec4f(place, length(flow(place)), f32(i) / ${POINTS - 1});
        // The midpoint rule, in steps of equal length.
        place += 0.012 * normalize(flow(place + 0.006 * normalize(flow(place))));
      }
    }`,
  bindings: {
    points,
    vortices: ({ time }) =>
      [0, 1, 2, 3, 4].map((i) => ({
        centre: [0.5 * i - 1, 0.5 * Math.sin(2.4 * i + time / 3)],
        spin: i % 2 ? 0.25 : -0.2,
        radius: 0.15,
      })),
  },
  workgroups: LINES / 64,
});

// A segment reads four points in a row: its own two, and one on either side for its joins.
const fromPoint = (first: number) => ({ buffer: points, offset: 16 * first, divisor: 1 });
const segments = degl.command({
  attributes: { a: fromPoint(0), b: fromPoint(1), c: fromPoint(2), d: fromPoint(3) },
  instances: LINES * POINTS - 3,
});

const strokes = createLineBase(degl, {
  width: 2.5,
  depth: { enable: false },
  blend: { enable: true, func: { src: "one", dst: "one minus src alpha" } },
  declarationsGLSL: glsl`
    attribute vec4 a, b, c, d;
    varying vec4 color;
    vec4 cameraTransform(vec4 pos) { return vec4(0.75 * pos.x, pos.yzw); }`,
  defineVerticesGLSL: glsl`
    // Where the four are not all on one line, the segment is moved out of sight.
    float z = a.w < b.w && b.w < c.w && c.w < d.w ? 0.0 : 9.0;
    p0 = vec3(a.xy, z);
    p1 = vec3(b.xy, z);
    p2 = vec3(c.xy, z);
    p3 = vec3(d.xy, z);`,
  mainEndGLSL: glsl`
    color = b.w * vec4(mix(vec3(0.15, 0.5, 1), vec3(1, 0.7, 0.3), smoothstep(0.2, 1.1, b.z)), 1);`,
  frag: glsl`
    varying vec4 color;
    void main() { gl_FragColor = color; }`,
});

await degl.frame(() => {
  integrate();
  degl.clear({ color: NIGHT });
  segments(() => strokes.render());
});
