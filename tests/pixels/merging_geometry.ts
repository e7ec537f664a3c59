import * as fc from "npm:fast-check@^5";
import { prop } from "@degl/degl";
import { BLEND, compare, scatter, SIZE } from "../support/batches.ts";
import { test } from "../support/cases.ts";
import { assert, assertSamePixels, boxes, type Loose, NOTHING, SQUARE } from "../support/scene.ts";

const INSTANCED = {
  vert: `#version 300 es
    in vec2 position; in float shift; in mat2 turn; uniform vec4 box; flat out float shade;
    void main() {
      shade = fract(float(3 * gl_InstanceID + gl_VertexID) / 8.0);
      gl_Position = vec4(box.xy + turn * position / 8.0 + shift, 0, 1);
    }`,
  frag: `#version 300 es
    flat in float shade; uniform vec4 color; out vec4 o; void main() { o = vec4(shade, color.gba); }`,
};

test("instanced items are one draw call, in the order of the loop", async (degl) => {
  const shifts = Array.from({ length: 41 }, (_, i) => i * 7 % 16 / 32);
  const turns = shifts.map((shift) => [1, shift, 0, 1]);
  const scene = fc.record({
    instances: fc.constantFrom(undefined, 1, 2, 5, 6, 40),
    divisors: fc.tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(1, 3, 100)),
    count: fc.constantFrom(8, 13, 90),
    geometry: fc.constantFrom<Loose>(
      {},
      { offset: 3 },
      { elements: [5, 4, 3, 1, 2, 3] },
      { offset: 2, primitive: "triangle strip" },
      { count: 3, primitive: "line loop" },
    ),
  });
  await fc.assert(
    fc.asyncProperty(scene, async ({ instances, divisors, count, geometry }) => {
      const attributes = {
        position: SQUARE,
        shift: { buffer: shifts, offset: 4, divisor: divisors[0] },
        turn: { buffer: turns, divisor: divisors[1] },
      };
      const spec = { ...INSTANCED, ...geometry, attributes, instances };
      assert.equal((await compare(degl, spec, scatter(count)))[0], 1);
    }),
    { seed: 5, numRuns: 25 },
  );
  const vast = {
    ...INSTANCED,
    attributes: { position: SQUARE, shift: { constant: 0 }, turn: { constant: [1, 0, 0, 1] } },
    instances: 700,
  };
  assert.equal((await compare(degl, vast, scatter(8)))[0], 8);
}, SIZE);

test("a command's copies of geometry follow each change of it, and of the batch's size", (degl) => {
  const meshes = Array.from(
    { length: 70 },
    (_, i) => degl.buffer(SQUARE.map(([x, y]) => [x, y * i / 70])),
  );
  const elements = degl.elements([0, 1, 2, 3, 4, 5]);
  const commands = [true, false].map((merge) =>
    boxes(degl, {
      ...BLEND,
      merge,
      vert: `#version 300 es\nin vec2 position; in float lift; uniform vec4 box;
        void main() { gl_Position = vec4(box.xy + position / 4.0 + lift + float(gl_InstanceID) / 4.0, 0, 1); }`,
      attributes: { position: prop("position"), lift: prop("lift") },
      elements: prop("elements"),
      instances: prop("instances"),
      offset: prop("offset"),
    })
  );
  const lifts = degl.buffer([0, 0, 0.25, 0.25, 0, 0]);
  const usual = {
    position: meshes[69],
    lift: { constant: 0 },
    elements: null,
    instances: 1,
    offset: 0,
  };
  const check = (count: number, props: Loose = {}) => {
    const [merged, loop] = commands.map((command) => {
      degl.clear({ color: NOTHING });
      command(scatter(count).map((item) => ({ ...item, ...usual, ...props })));
      return degl.read();
    });
    assertSamePixels(merged, loop);
  };
  check(8, { lift: lifts });
  for (const count of [8, 100, 9]) check(count);
  check(9, { instances: 3 });
  check(9);
  check(9, { offset: 3 });
  check(9, { elements });
  elements.subdata([5]);
  check(9, { elements });
  for (const position of meshes) check(8, { position });
  check(8, { lift: lifts });
}, { ...SIZE, debug: false });
