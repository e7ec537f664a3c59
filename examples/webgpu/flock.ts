// A flock of 100,000, stepped by compute shaders and drawn by a command. Each bird follows the
// others around it, whose numbers and speeds are first summed in a grid.
//
//   deno run --allow-ffi --unstable-webgpu examples/webgpu/flock.ts

import { context } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { NIGHT } from "../shared/palette.ts";

const degl = await createWebGPU({ title: "Flock" });

const BIRDS = 100000, COLUMNS = 96, ROWS = 72;
// Each bird is x and y in cells of the grid, and its speed along both.
const birds = degl.buffer(Array.from({ length: BIRDS }, (_, i) => {
  const [x, y] = [COLUMNS * (i * 0.7548777 % 1), ROWS * (i * 0.5698403 % 1)];
  const heading = 3 * Math.sin(x / 11) + 3 * Math.cos(y / 8 + x / 23);
  return [x, y, 0.3 * Math.cos(heading), 0.3 * Math.sin(heading)];
}));
const cells = degl.buffer({ byteLength: 12 * COLUMNS * ROWS, type: "int32" });

const wgsl = `
  const SIZE = vec2i(${COLUMNS}, ${ROWS});
  // Only integers can be added atomically, so speeds are summed in thousandths.
  struct Cell { count: atomic<i32>, x: atomic<i32>, y: atomic<i32> }
  @group(0) @binding(0) var<storage, read_write> birds: array<vec4f>;
  @group(0) @binding(1) var<storage, read_write> cells: array<Cell>;
  @group(0) @binding(2) var<uniform> time: f32;

  fn cellAt(place: vec2f) -> i32 {
    let at = (vec2i(floor(place)) + SIZE) % SIZE;
    return at.y * SIZE.x + at.x;
  }

  @compute @workgroup_size(64) fn empty(@builtin(global_invocation_id) id: vec3u) {
    atomicStore(&cells[id.x].count, 0);
    atomicStore(&cells[id.x].x, 0);
    atomicStore(&cells[id.x].y, 0);
  }

  @compute @workgroup_size(100) fn sum(@builtin(global_invocation_id) id: vec3u) {
    let bird = birds[id.x];
    let cell = cellAt(bird.xy);
    atomicAdd(&cells[cell].count, 1);
    atomicAdd(&cells[cell].x, i32(1000 * bird.z));
    atomicAdd(&cells[cell].y, i32(1000 * bird.w));
  }

  @compute @workgroup_size(100) fn fly(@builtin(global_invocation_id) id: vec3u) {
    let bird = birds[id.x];
    // Each bird looks around from an angle of its own, which hides the grid.
    var crowd = 0.1;
    var middle = vec2f();
    var flow = vec2f();
    for (var look = 0; look < 4; look++) {
      let angle = f32(id.x % 997) + 1.571 * f32(look);
      let way = vec2f(cos(angle), sin(angle));
      let cell = cellAt(bird.xy + 1.5 * way);
      let count = f32(atomicLoad(&cells[cell].count));
      crowd += count;
      middle += count * way;
      flow += vec2f(f32(atomicLoad(&cells[cell].x)), f32(atomicLoad(&cells[cell].y))) / 1000;
    }
    // It keeps pace with its neighbours, joins them unless they are too many, and feels the wind.
    let wind = sin(bird.yx * vec2f(0.175, 0.131) + time / 4);
    let urge = 0.1 * flow / crowd + 0.02 * middle / crowd * clamp(1 - crowd / 150, -3, 1) + 0.006 * wind;
    let speed = 0.3 * normalize(bird.zw + urge);
    birds[id.x] = vec4f(fract((bird.xy + speed) / vec2f(SIZE)) * vec2f(SIZE), speed);
  }`;

const bindings = { birds, cells, time: context("time") };
const steps = [
  degl.compute({ wgsl, entry: "empty", bindings, workgroups: COLUMNS * ROWS / 64 }),
  degl.compute({ wgsl, entry: "sum", bindings, workgroups: BIRDS / 100 }),
  degl.compute({ wgsl, entry: "fly", bindings, workgroups: BIRDS / 100 }),
];

const flock = degl.command({
  vert: `
    attribute vec4 bird;
    attribute vec2 corner;
    varying vec3 color;
    void main() {
      vec2 ahead = normalize(bird.zw);
      vec2 place = bird.xy + mat2(ahead, -ahead.y, ahead.x) * corner;
      color = 0.3 + 0.2 * cos(atan(ahead.y, ahead.x) + vec3(0, 1.5, 3));
      gl_Position = vec4(2.0 * place / vec2(${COLUMNS}, ${ROWS}) - 1.0, 0, 1);
    }`,
  frag: `
    varying vec3 color;
    void main() { gl_FragColor = vec4(color, 0); }`,
  attributes: {
    bird: { buffer: birds, divisor: 1 },
    corner: [[0.4, 0], [-0.2, 0.1], [-0.2, -0.1]],
  },
  instances: BIRDS,
  depth: { enable: false },
  blend: { enable: true, func: { src: "one minus dst color", dst: "one" } },
});

await degl.frame(() => {
  for (const step of steps) step();
  degl.clear({ color: NIGHT });
  flock();
});
