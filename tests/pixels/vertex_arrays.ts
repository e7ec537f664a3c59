// Vertex arrays are shared and pointed anew, and must keep nothing of an earlier use.

import { prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFilled,
  fill,
  GREEN,
  type Loose,
  RED,
  SQUARE,
} from "../support/scene.ts";
import { watch } from "../support/watch.ts";

const TINTED = {
  vert: `attribute vec2 position; attribute vec4 tint; varying vec4 v;
    void main() { v = tint; gl_Position = vec4(position, 0, 1); }`,
  frag: "varying vec4 v; void main() { gl_FragColor = v; }",
};

test("commands that read one buffer in different ways do not share a vertex array", (degl) => {
  const position = degl.buffer(SQUARE);
  const buffer = degl.buffer(new Uint8Array(24).fill(51));
  for (const [normalized, level] of [[false, 1], [true, 0.2]] as const) {
    fill(degl, { ...TINTED, attributes: { position, tint: { buffer, normalized } } })();
    assertFilled(degl, [level, level, level, level]);
  }
});

test("a command follows its buffer to another type of the same size", (degl) => {
  const position = degl.buffer(new Float32Array(12));
  const paint = fill(degl, { attributes: { position } });
  paint({ color: RED });
  position.update(new Int32Array(SQUARE.flat()));
  paint({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("a dynamic attribute loses its divisor", (degl) => {
  const buffer = degl.buffer(SQUARE.map(([x]) => x < 0 ? [9, -9, 0, 1] : [-9, 9, 0, 1]));
  const paint = fill(degl, { ...TINTED, attributes: { position: SQUARE, tint: prop("tint") } });
  paint({ tint: { buffer, divisor: 1 } });
  assertFilled(degl, RED);
  paint({ tint: buffer });
  assertCorners(degl, [RED, GREEN, RED, GREEN]);
});

test("a command's dynamic attributes leave nothing enabled for shaders that read fewer", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const [position, tint] = [degl.buffer(SQUARE), degl.buffer(Array(6).fill(RED))];
  const mesh: Loose = degl.command({
    attributes: { position: prop("position"), tint: prop("tint") },
    depth: { enable: false },
  });
  const plain = fill(degl);
  degl.command(TINTED)(() => mesh({ position, tint }));
  const draw = () => plain({ color: GREEN }, () => mesh({ position }));
  draw();
  tint.destroy();
  assert.notInclude(sent(draw), "createVertexArray");
  assertFilled(degl, GREEN);
});

test("a buffer that two attributes read is let go of when it is destroyed, after one has moved on", (real) => {
  using watched = watch(real);
  const { degl, sent } = watched;
  const [both, other] = [0, 1].map(() => degl.buffer([...SQUARE, ...SQUARE]));
  const attributes = { position: prop("position"), tint: prop("tint") };
  const paint = fill(degl, { ...TINTED, attributes, count: 6 });
  paint({ position: both, tint: both });
  paint({ position: both, tint: other });
  assert.include(sent(() => both.destroy()), "deleteVertexArray");
});
