// What degl makes for commands goes when they go, and a steady frame makes nothing.

import { prop } from "@degl/degl";
import { BLEND, scatter } from "../support/batches.ts";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFilled,
  boxes,
  fill,
  FLAT,
  GREEN,
  type Loose,
  RED,
  shade,
  SQUARE,
  VERT,
} from "../support/scene.ts";
import { countOf, watch } from "../support/watch.ts";

const MESH = { attributes: { position: SQUARE }, depth: { enable: false } };
const ALLOCATES = /^(create|bufferData|texImage)/;
const grey = (i: number) => `void main() { gl_FragColor = vec4(${i}.0 / 5.0); }`;

test("a program goes with the first of the commands that gave its shaders", (degl) => {
  const deriveShaders = (given: Loose) => ({ vert: `${given.vert} `, frag: given.frag });
  const lasting = [{}, { vert: VERT }, { deriveShaders }].map((more) =>
    degl.command({ ...MESH, ...more })
  );
  for (let i = 0; i < 3; i++) {
    for (const mesh of lasting) {
      using material = degl.command({ vert: VERT, frag: grey(i) });
      material(() => mesh());
      assertFilled(degl, Array(4).fill(i / 5));
    }
    using inner = degl.command({ frag: grey(i) });
    lasting[1](() => inner());
    assert.equal(degl.stats.programs, 1);
  }
  assert.equal(degl.stats.programs, 0);
});

test("a program that two commands share stays until both are gone", (degl) => {
  const [first, second] = [fill(degl), fill(degl)];
  for (const command of [first, second]) command({ color: RED });
  first.destroy();
  second({ color: GREEN });
  assertFilled(degl, GREEN);
  second.destroy();
  assert.deepEqual([degl.stats.programs, degl.stats.bytes], [0, 0]);
});

test("a program of two commands' shaders stays for others when both of those are destroyed", (degl) => {
  const other = fill(degl);
  const [outer, inner] = [degl.command({ vert: VERT }), fill(degl, { vert: undefined })];
  outer(() => inner({ color: RED }));
  outer.destroy();
  inner.destroy();
  assert.equal(degl.stats.programs, 1);
  other({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("a scope that is destroyed in its own body lasts until that returns", (degl) => {
  const [scope, inner] = [fill(degl), degl.command({})];
  scope({ color: GREEN }, () => [inner(), scope.destroy(), degl.clear({ color: RED }), inner()]);
  assertFilled(degl, GREEN);
  assert.deepEqual([degl.stats.programs, degl.stats.bytes], [0, 0]);
});

test("commands on one pooled buffer leave no vertex arrays, programs or copies behind", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const buffer = degl.buffer(Array(20).fill(SQUARE).flat());
  const lasting = fill(degl, { attributes: {} });
  const calls = sent(() => {
    for (let i = 0; i < 20; i++) {
      const attributes = { position: { buffer, offset: 48 * i } };
      const frag = FLAT.replace("color;", "color; uniform float one = 1.0;").replace(
        "= color",
        "= one * color",
      );
      using own = fill(degl, { attributes, count: 6, frag });
      using dynamic = fill(degl, { attributes: { position: () => buffer }, count: 6 });
      using scope = degl.command({ attributes, count: 6 });
      own(i === 0 ? scatter(20) : { color: RED });
      dynamic({ color: RED });
      scope(() => lasting({ color: GREEN }));
    }
  });
  assertFilled(degl, GREEN);
  for (const kind of ["VertexArray", "Program", "Buffer", "Texture"]) {
    const [made, freed] = ["create", "delete"].map((verb) => countOf(calls, RegExp(verb + kind)));
    assert.isAbove(made, 0, kind);
    assert.equal(freed, made, kind);
  }
});

test("a destroyed buffer takes along what points at it or is copied from it, and no more", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const [a, b] = [0, 1].map(() => degl.buffer(SQUARE));
  const elements = degl.elements([0, 1, 2]);
  const paint = boxes(degl, { attributes: { position: prop("position") }, elements: prop("e") });
  const freed = (resource: Loose) =>
    sent(() => resource.destroy()).filter((name) => /^delete/.test(name)).sort();
  paint(scatter(20).map((item) => ({ ...item, position: a, e: null })));
  paint({ color: RED, position: b, e: elements });
  assert.deepEqual(freed(a), ["deleteBuffer", "deleteBuffer", "deleteVertexArray"]);
  assert.deepEqual(freed(elements), ["deleteBuffer", "deleteVertexArray"]);
  paint({ color: GREEN, position: b, e: null, z: -0.5 });
  assertFilled(degl, GREEN);
  assert.deepEqual(freed(b), ["deleteBuffer", "deleteVertexArray"]);
});

test("a uniform buffer drops the layout of a shader that has been replaced", (degl) => {
  const B = degl.uniformBuffer({ color: [1, 0, 0] });
  const [old, twin] = ["1", "1.0"].map((alpha) =>
    shade(degl, "uniform B { vec3 color; };", `vec4(color, ${alpha})`, { B })
  );
  for (const command of [old, twin]) command();
  old.destroy();
  B.update({ color: [0, 1, 0] });
  twin();
  assertFilled(degl, GREEN);
  twin.destroy();
  assert.equal(degl.stats.bytes, 0);
  shade(degl, "uniform B { vec4 color; };", "color", { B: B.update({ color: RED }) })();
  assertFilled(degl, RED);
});

test("a steady frame allocates nothing on the device", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const buffer = degl.buffer(Array(100).fill(SQUARE).flat());
  const B = degl.uniformBuffer({ color: RED });
  const block = shade(degl, "uniform B { vec4 color; };", "color", { B });
  const ranges = boxes(degl, {
    attributes: { position: buffer },
    offset: prop("offset"),
    count: 6,
  });
  const inline = fill(degl, { attributes: { position: prop("rows") }, elements: prop("indices") });
  const frame = (tick: number) => {
    B.update({ color: [tick, 0, 0, 1] });
    block();
    buffer.subdata([-1, -1]);
    // There are more geometries than a command keeps copies of.
    for (let i = 0; i < 70; i++) ranges(scatter(16).map((item) => ({ ...item, offset: 6 * i })));
    inline({ color: RED, rows: [...SQUARE, [tick, 0]], indices: [0, 1, 2, 3, 4, 5, 6, 6, 6] });
    inline({ color: GREEN, rows: SQUARE, indices: [0, 1, 2, 3, 4, 5] });
  };
  frame(0);
  const calls = sent(() => frame(1));
  assert.deepEqual(calls.filter((name) => ALLOCATES.test(name)), []);
  assert.equal(countOf(calls, /^draw(Arrays|Elements)/), 73);
  assert.isBelow(degl.stats.buffers, 70);
  assertFilled(degl, GREEN);
}, { debug: false });

test("a scope's array is uploaded once each time that the scope opens", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const scope = degl.command({ attributes: { position: prop("rows") }, count: 6 });
  const [paint, other] = [0, 1].map(() => boxes(degl, { ...BLEND, attributes: {} }));
  const rows = Array(1000).fill(SQUARE).flat();
  const frame = () =>
    scope({ rows }, () => [paint(scatter(200)), other({ color: RED }), paint({ color: GREEN })]);
  frame();
  const calls = sent(frame);
  assert.deepEqual(
    [/^buffer(Sub)?Data/, /^draw(Arrays|Elements)/].map((name) => countOf(calls, name)),
    [1, 3],
  );
  assertFilled(degl, GREEN);
});

test("plans that are dropped are made again with no call to GL", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const nodes = Array.from(
    { length: 70 },
    (_, i) => degl.command({ uniforms: { color: [i / 69, 1, 0, 1] } }),
  );
  let derived = 0;
  const deriveShaders = (given: Loose) => (derived++, given);
  const paint = fill(degl, { uniforms: { color: undefined }, count: prop("count"), deriveShaders });
  nodes[0](() => paint({ count: 6 }));
  const calls = sent(() => {
    for (const a of nodes) a(() => nodes.forEach((b) => b(() => paint({ count: 0 }))));
    derived = 0;
    nodes[0](() => paint({ count: 6 }));
  });
  assert.equal(derived, 1, "the first plan has been dropped");
  assert.deepEqual(calls, ["drawArrays"]);
  assertFilled(degl, GREEN);
}, { debug: false });

test("a large scene that is drawn again and again comes to keep all its plans", (degl) => {
  let derived = 0;
  const deriveShaders = (given: Loose) => (derived++, given);
  const materials = Array.from({ length: 90 }, () => degl.command({ uniforms: { color: GREEN } }));
  const meshes = Array.from(
    { length: 90 },
    () => fill(degl, { uniforms: { color: undefined }, count: prop("count"), deriveShaders }),
  );
  for (let frame = 0; frame < 5; frame++) {
    derived = 0;
    for (const material of materials) material(() => meshes.forEach((mesh) => mesh({ count: 0 })));
  }
  materials[0](() => meshes[0]({ count: 6 }));
  assert.equal(derived, 0);
  assertFilled(degl, GREEN);
}, { debug: false });
