// Draws that WebGPU has no direct way for, held against the same picture from plain lists of floats.

import * as fc from "npm:fast-check@^5";
import type { Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assertPixel,
  assertSamePixels,
  boxes,
  fill,
  type Loose,
  NOTHING,
  seeded,
} from "../support/scene.ts";

const SIZE = { width: 32, height: 32 };

const FLAT_SHADED = {
  vert: `#version 300 es
    in vec2 position; in vec3 tint; flat out vec3 shade;
    void main() { shade = tint; gl_Position = vec4(position, 0, 1); gl_PointSize = 3.0; }`,
  frag: "#version 300 es\nflat in vec3 shade; out vec4 o; void main() { o = vec4(shade, 1); }",
};

function picture(degl: Degl, spec: Loose): Uint8Array {
  using draw = fill(degl, { ...FLAT_SHADED, ...spec });
  degl.clear({ color: NOTHING });
  draw();
  return degl.read();
}

/** The corners of each separate primitive, the last being the one whose flat values count. */
const SPLITS: Record<string, (run: number[]) => number[][]> = {
  "points": (run) => run.map((a) => [a]),
  "triangles": (run) => run.flatMap((c, i) => i % 3 === 2 ? [[run[i - 2], run[i - 1], c]] : []),
  "triangle strip": (run) => run.slice(2).map((c, i) => [run[i + i % 2], run[i + 1 - i % 2], c]),
  "triangle fan": (run) => run.slice(2).map((c, i) => [run[0], run[i + 1], c]),
};

test(
  "strips, fans and points with any indices take flat values from their last vertex",
  async (degl) => {
    const random = seeded(3);
    // Off the pixels' centres and edges, so that no rule for ties matters.
    const position = Array.from(
      { length: 12 },
      () => [0, 1].map(() => (Math.floor(26 * random()) + 3.3) / 16 - 1),
    );
    const tint = position.map(() => [random(), random(), random()]);
    const runs = fc.array(fc.uniqueArray(fc.nat(11), { minLength: 3, maxLength: 6 }), {
      minLength: 1,
      maxLength: 3,
    });
    const type = fc.constantFrom<Loose>(undefined, Uint8Array, Uint16Array, Uint32Array);
    await fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(SPLITS)),
        runs,
        type,
        fc.nat(3),
        (primitive, runs, Type, offset) => {
          // Drivers disagree on a restart in a list.
          if (!Type || !primitive.includes(" ")) {
            runs = [Type ? runs[0] : runs[0].map((_, i) => offset + i)];
          }
          const restart = Type && 2 ** (8 * Type.BYTES_PER_ELEMENT) - 1;
          const indices = [
            ...Array(offset).fill(0),
            ...runs.flatMap((run) => [restart, ...run]).slice(1),
          ];
          const range = {
            offset,
            count: indices.length - offset,
            elements: Type && { data: Type.from(indices), restart: true },
          };
          const cull = { enable: true };
          const actual = picture(degl, {
            primitive,
            attributes: { position, tint },
            cull,
            ...range,
          });
          const each = runs.flatMap(SPLITS[primitive]);
          const expected = picture(degl, {
            primitive: primitive === "points" ? primitive : "triangles",
            cull,
            attributes: {
              position: each.flat().map((vertex) => position[vertex]),
              tint: each.flatMap((corners) => corners.map(() => tint[corners.at(-1)!])),
            },
          });
          assertSamePixels(actual, expected);
        },
      ),
      { seed: 4, numRuns: 40 },
    );
  },
  SIZE,
);

test("a loop closes, and each of its segments has the flat values of its end", (degl) => {
  const position = [[4.5, 4.5], [27.5, 4.5], [27.5, 27.5], [4.5, 27.5]].map((point) =>
    point.map((at) => at / 16 - 1)
  );
  const tint = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]];
  for (const elements of [undefined, Uint8Array.of(0, 1, 2, 3)]) {
    picture(degl, { primitive: "line loop", attributes: { position, tint }, elements });
    [[4, 16], [16, 4], [27, 16], [16, 27]].forEach(([x, y], i) =>
      assertPixel(degl, x, y, [...tint[i], 1])
    );
  }
}, SIZE);

test("attributes of any type, size, offset, stride and divisor, written in any pieces, reach the shader", async (degl) => {
  const TYPES: Loose = {
    uint8: Uint8Array,
    int8: Int8Array,
    uint16: Uint16Array,
    int16: Int16Array,
    int32: Int32Array,
    float: Float32Array,
  };
  const target = degl.framebuffer({ width: 6, height: 1, colorFormat: "rgba32f", depth: false });
  const layout = fc.record({
    type: fc.constantFrom(...Object.keys(TYPES)),
    size: fc.integer({ min: 1, max: 4 }),
    normalized: fc.boolean(),
    skip: fc.nat(3),
    gap: fc.nat(2),
    divisor: fc.nat(3),
    cut: fc.nat(5),
  });
  await fc.assert(
    fc.property(layout, ({ type, size, normalized, skip, gap, divisor, cut }) => {
      const Type = TYPES[type], bytes = Type.BYTES_PER_ELEMENT, step = size + gap;
      const data = Type.from(
        { length: skip + 6 * step },
        (_: unknown, i: number) => (i * 37) % 200 - 90,
      );
      const buffer = degl.buffer(new Type(data.length));
      buffer.subdata(data.subarray(cut), cut * bytes).subdata(data.subarray(0, cut));
      using draw = fill(degl, {
        vert: `#version 300 es
          in vec4 value; in float pad; flat out vec4 seen;
          void main() { seen = value; gl_Position = vec4((float(gl_VertexID + gl_InstanceID) + 0.5 + pad) / 3.0 - 1.0, 0, 0, 1); gl_PointSize = 1.0; }`,
        frag: "#version 300 es\nflat in vec4 seen; out vec4 o; void main() { o = seen; }",
        attributes: {
          value: { buffer, size, normalized, divisor, offset: skip * bytes, stride: step * bytes },
          pad: Array(6).fill(0),
        },
        primitive: "points",
        framebuffer: target,
        ...divisor ? { count: 1, instances: 6 } : { count: 6 },
      });
      draw();
      const full = normalized && type !== "float"
        ? 2 ** (8 * bytes - Number(type[0] === "i")) - 1
        : 1;
      const expected = Array.from({ length: 24 }, (_, i) => {
        const item = Math.floor((i >> 2) / (divisor || 1));
        return i % 4 < size ? data[skip + item * step + i % 4] / full : Number(i % 4 === 3);
      });
      assertSamePixels(degl.read<Float32Array>({ framebuffer: target }), expected, 1e-4);
      buffer.destroy();
    }),
    { seed: 5, numRuns: 16 },
  );
  target.destroy();
});

test("a shader that writes its depth still sees the depth range", (degl) => {
  const frag = `#version 300 es
    out vec4 o; void main() { gl_FragDepth = gl_FragCoord.z; o = vec4(gl_FragCoord.z, gl_DepthRange.near, gl_DepthRange.diff, 1); }`;
  boxes(degl, { frag, depth: { range: [0.2, 0.6], func: "always" } })({ z: 0.5 });
  assertPixel(degl, 0, 0, [0.5, 0.2, 0.4, 1]);
});
