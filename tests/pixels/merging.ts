import { prop } from "@degl/degl";
import { BLEND, compare, scatter, SIZE } from "../support/batches.ts";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertSamePixels,
  boxes,
  type Loose,
  NOTHING,
  SQUARE,
} from "../support/scene.ts";

test("a batch is one draw call for every kind of geometry", async (degl) => {
  const corners = { attributes: { position: [[9, 9], [-1, -1], [1, -1], [1, 1], [-1, 1]] } };
  for (
    const spec of [
      {},
      { uniforms: { box: prop("box"), z: 0 } },
      { count: 5 },
      { offset: 3 },
      { count: () => 3, instances: 1 },
      {
        attributes: {
          position: {
            buffer: new Int8Array(SQUARE.flatMap(([x, y]) => [7, 7, x, y])),
            offset: 2,
            stride: 4,
          },
        },
      },
      { ...corners, elements: [0, 0, 0, 1, 2, 3, 1, 3, 4], offset: 3 },
      {
        ...corners,
        elements: new Uint8Array([1, 2, 4, 255, 2, 3, 4]),
        primitive: "triangle strip",
      },
      ...["triangle fan", "triangle strip", "lines", "line strip", "line loop"].map((
        primitive,
      ) => ({ ...corners, offset: 1, primitive })),
      {
        primitive: "points",
        vert:
          "attribute vec2 position; uniform vec4 box; void main() { gl_PointSize = 2.0; gl_Position = vec4(box.xy + position / 8.0, 0, 1); }",
      },
      { depth: { enable: true }, uniforms: { z: (_: Loose, p: Loose) => p.color[0] - 0.5 } },
      { uniforms: { box: [0, 0, 1, 1], color: [1, 0, 0, 0.01] } },
    ]
  ) assert.deepEqual(await compare(degl, spec), [1, ""], JSON.stringify(spec));
}, SIZE);

test("a huge batch is a few draw calls", async (degl) => {
  assert.deepEqual(
    await compare(degl, { count: 3, uniforms: { box: prop("box"), z: 0 } }, scatter(70000, 0.1)),
    [2, ""],
  );
}, SIZE);

test("a command's batches may grow from one row of its texture to several", (degl) => {
  const [merged, loop] = [true, false].map((merge) => {
    const paint = boxes(degl, { ...BLEND, merge, count: 3 });
    degl.clear({ color: NOTHING });
    for (const count of [10, 2500]) paint(scatter(count, 0.1));
    return degl.read();
  });
  assertSamePixels(merged, loop);
}, SIZE);

test("shared textures, blocks and constants go along with a merged batch", async (degl) => {
  const spec = {
    vert:
      `#version 300 es\nin vec2 position; in float gain; out float g; uniform vec4 box; uniform B { float b; };
      void main() { g = gain * b; gl_Position = vec4(mix(box.xy, box.zw, position * 0.5 + 0.5), 0, 1); }`,
    frag:
      `#version 300 es\nin float g; out vec4 o; uniform A { float a; }; uniform sampler2D s, t; uniform vec4 color;
      void main() { o = color * texture(s, vec2(0)) * a + texture(t, vec2(0)) * g; }`,
    attributes: { position: SQUARE, gain: { constant: 0.5 } },
    uniforms: {
      s: degl.texture([255, 128, 255, 255]),
      t: degl.texture([0, 0, 99, 0]),
      A: degl.uniformBuffer({ a: 0.9 }),
      B: degl.uniformBuffer({ b: 0.3 }),
    },
  };
  assert.deepEqual(await compare(degl, spec), [1, ""]);
}, SIZE);

test("uniforms that macros declare, name or choose between are merged", async (degl) => {
  const frags = [
    "#define DECLARE(name) uniform vec4 name\nDECLARE(color); void main() { gl_FragColor = color; }",
    "#define GLUE(a, b) a##b\nuniform vec4 color; void main() { gl_FragColor = GLUE(co, lor); }",
    "#if 0\nuniform vec3 color;\n#else\nuniform vec4 color;\n#endif\nvoid main() { gl_FragColor = color; }",
    "uniform vec4 color = vec4(1); uniform float gain = 0.5; void main() { gl_FragColor = gain * color; }",
  ];
  for (const frag of frags) assert.deepEqual(await compare(degl, { frag }), [1, ""]);
}, SIZE);

test("what cannot be merged takes the loop, and debug says why", async (degl) => {
  const textures = [[255, 0, 0, 255], [0, 255, 0, 255]].map((data) => degl.texture(data));
  const odd = (make: (n: number) => unknown) => (_: Loose, { index }: Loose) => make(index % 2);
  const cases: [Loose, string][] = [
    [{
      frag: "uniform sampler2D t; void main() { gl_FragColor = texture2D(t, vec2(0)); }",
      uniforms: { t: odd((n) => textures[n]) },
    }, "textures"],
    [{ count: odd((n) => 3 + 3 * n) }, "geometry"],
    [{ colorMask: [odd(Boolean), true, true, true] }, "state"],
    [{ viewport: { x: odd(Number) } }, "state"],
    [{ instances: odd((n) => 1 + n) }, "geometry"],
    [{ attributes: { position: Array(100).fill(SQUARE).flat() } }, "too many vertices"],
  ];
  for (const [spec, reason] of cases) {
    const [calls, said] = await compare(degl, spec);
    assert.equal(calls, 50);
    assert.include(said, reason);
  }
  assert.match((await compare(degl, {}, scatter(5)))[1], /too small/);
  assert.deepEqual(
    await compare(degl, { colorMask: [(_: Loose, p: Loose) => p.index < 20, true, true, true] }),
    [2, ""],
  );
}, { ...SIZE, debug: true });

test(
  "functions run once for each item, in order, and may use the context between items",
  async (degl) => {
    const ids: number[] = [];
    const position = degl.buffer(SQUARE);
    const other = boxes(degl, BLEND);
    const color = (_: Loose, props: Loose, id: number) => {
      ids.push(id);
      if (id % 20 === 0) position.update(SQUARE.map(([x, y]) => [x * (1 - id / 50), y]));
      if (id === 45) other({ color: [1, 1, 1, 0.3] });
      return id === 47
        ? [...degl.read({ x: 9, y: 9, width: 1, height: 1 })].map((value) => value / 255)
        : props.color;
    };
    await compare(degl, { attributes: { position }, uniforms: { color } });
    assert.deepEqual(ids, [...scatter(50), ...scatter(50)].map(({ index }) => index));
  },
  SIZE,
);

test("a merged command follows changes of its geometry, and of which uniforms differ", (degl) => {
  const position = degl.buffer(SQUARE);
  const [merged, loop] = [true, false].map((merge) =>
    boxes(degl, { ...BLEND, merge, attributes: { position }, uniforms: { color: prop("color") } })
  );
  const items = scatter(40);
  const steps: [Loose[], () => unknown][] = [
    [items.map((item) => ({ ...item, color: items[0].color })), () => {}],
    [items, () => position.subdata([0, 0])],
    [[...items.slice(0, 30), { color: "bad" }], () => degl.refresh()],
  ];
  for (const [batch, change] of steps) {
    change();
    const [a, b] = [merged, loop].map((command) => {
      degl.clear({ color: NOTHING });
      if (batch.length === 31) assertFails(() => command(batch), "invalid-value", '"bad"');
      else command(batch);
      return degl.read();
    });
    assertSamePixels(a, b);
  }
  merged.destroy();
  loop.destroy();
  assert.deepEqual([degl.stats.programs, degl.stats.textures, degl.stats.buffers], [0, 0, 1]);
}, SIZE);
