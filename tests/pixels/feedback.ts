import { type Degl, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  assertUsable,
  BLUE,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
} from "../support/scene.ts";

const DOUBLE = `attribute vec2 from; uniform float gain; varying vec2 to; varying float sample;
  void main() { to = gain * from; sample = from.y; gl_PointSize = 1.0; gl_Position = vec4(from, 0, 1); }`;

function stepper(degl: Degl, spec: Loose = {}): Loose {
  return degl.command({
    vert: DOUBLE,
    attributes: { from: prop("from") },
    uniforms: { gain: 2 },
    feedback: { to: prop("to") },
    primitive: "points",
    rasterize: false,
    ...spec,
  });
}

const contents = async (buffer: Loose) => [...await buffer.readAsync()];

test("feedback steps two buffers in turn, and draws no pixels", async (degl) => {
  let [from, to] = [degl.buffer([0.125, 0.25, -0.125, 0]), degl.buffer(16)];
  const step = stepper(degl);
  for (let i = 0; i < 3; i++) {
    step({ from, to });
    [from, to] = [to, from];
  }
  assert.deepEqual(await contents(from), [1, 2, -1, 0]);
  step([{ from, to }, { from: to, to: from }]);
  assert.deepEqual(await contents(from), [4, 8, -4, 0]);
  assert.isFalse(degl.read().some(Boolean));
  degl.clear({ color: RED });
  assertFilled(degl, RED);
  assertUsable(degl);
});

test("what feedback writes is drawn, by a merged batch too", (degl) => {
  const position = degl.buffer(48);
  const half = SQUARE.map((corner) => corner.map((value) => value / 2));
  const step = stepper(degl, { primitive: "triangles", uniforms: { gain: prop("gain") } });
  const paint = fill(degl, { attributes: { position } });
  for (const [gain, corner] of [[1, NOTHING], [2, GREEN]] as const) {
    step({ from: half, to: position, gain });
    paint(Array.from({ length: 20 }, (_, i) => ({ color: i < 19 ? RED : GREEN })));
    assertPixel(degl, 4, 4, GREEN);
    assertFilled(degl, corner);
  }
});

test("feedback writes several outputs of any kind, for each instance, while it draws", async (degl) => {
  const [ids, places, bits] = [
    degl.buffer({ byteLength: 48, type: "int32" }),
    degl.buffer(192),
    degl.buffer({ byteLength: 96, type: "uint32" }),
  ];
  fill(degl, {
    vert: `#version 300 es
      in vec2 position; flat out int id; flat out uvec2 bits;
      void main() { id = -gl_VertexID; bits = uvec2(gl_InstanceID, 7); gl_Position = vec4(position, 0, 1); }`,
    feedback: { id: ids, gl_Position: places, bits },
    instances: 2,
  })({ color: BLUE });
  assertFilled(degl, BLUE);
  assert.deepEqual((await contents(ids)).slice(5, 8), [-5, 0, -1]);
  assert.deepEqual((await contents(places)).slice(4, 8), [1, -1, 0, 1]);
  assert.deepEqual((await contents(bits)).slice(10, 14), [0, 7, 1, 7]);
});

test("feedback is inherited, can be undone, and takes a name that other dialects reserve", async (degl) => {
  const sample = degl.buffer(4);
  const inner = (feedback: Loose) => stepper(degl, { feedback })({ from: [1, feedback ? 9 : 5] });
  degl.command({ feedback: { sample } })(() => [inner(undefined), inner({})]);
  assert.deepEqual(await contents(sample), [5]);
});

test("feedback may write to a buffer that an attribute read before it became a constant", async (degl) => {
  const [a, b] = [degl.buffer([1, 2]), degl.buffer(8)];
  const step = stepper(degl, { count: 1 });
  step({ from: a, to: b });
  step({ from: { constant: [3, 4] }, to: a });
  assert.deepEqual(await contents(a), [6, 8]);
});

test("feedback that cannot work is refused, with the reason", (degl) => {
  const [from, to] = [degl.buffer([1, 2, 3, 4]), degl.buffer(16)];
  const step = stepper(degl);
  assertFails(() => step({ from, to: from }), "feedback-loop", 'feedback "to"', "swap");
  assertFails(
    () => step({ from, to: degl.buffer(8) }),
    "out-of-range",
    "16 bytes for 2 vertices",
    "holds 8",
  );
  assertFails(
    () => step({ from, to: degl.buffer(new Uint8Array(16)) }),
    "invalid-value",
    '"float", not "uint8"',
  );
  assertFails(() => step({ from, to: [1] }), "invalid-value", "a buffer");
  assertFails(() => stepper(degl, { elements: [0] })({ from, to }), "unsupported", "no elements");
  assertFails(
    () => stepper(degl, { primitive: "line strip" })({ from, to }),
    "unsupported",
    '"points"',
  );
  assertFails(() => stepper(degl, { feedback: { too: to } }), "invalid-value", 'did you mean "to"');
  assertFails(
    () => stepper(degl, { feedback: { to, sample: to } })({ from }),
    "invalid-value",
    "another output",
  );
  assertFails(
    () => stepper(degl, { vert: "varying mat2 to; void main() { to = mat2(1); }" }),
    "unsupported",
    "mat2",
  );
  const fixed = stepper(degl, { feedback: { to }, attributes: { from } });
  fixed();
  to.destroy();
  assertFails(fixed, "destroyed", "buffer");
  assertUsable(degl);
});

test("an output that is never written is captured as zeros", async (degl) => {
  const to = degl.buffer([7, 7]);
  const vert = "varying vec2 to; void main() { gl_PointSize = 1.0; }";
  stepper(degl, { vert, count: 1 })({ to });
  assert.deepEqual([...await to.readAsync()], [0, 0]);
});
