import {
  assert,
  BLUE,
  FLAT,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
  VERT,
  WHITE,
} from "../support/scene.ts";
import { assertColor, fill, test, testOurs } from "./cases.ts";

const CORNERS = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/** Covers the viewport with an attribute's value. */
function tint(regl: Loose, value: unknown, config: Loose = {}): Loose {
  return fill(regl, {
    vert: `attribute vec2 position; attribute vec4 tint; varying vec4 shown;
      void main() { shown = tint; gl_Position = vec4(position, 0, 1); }`,
    frag: FLAT.replace("uniform", "varying").replaceAll("color", "shown"),
    attributes: { position: SQUARE, tint: value },
    ...config,
  });
}

test("a short constant is filled with zeros", (regl) => {
  tint(regl, { constant: [1, 0.4] })();
  assertColor(regl, 0, 0, [1, 0.4, 0, 0]);
});

test("the shader sets an attribute's size, whatever the rows are", (regl) => {
  tint(regl, Array(6).fill([[0.2, 0.4], [0.6, 0.8]]).flat())();
  assertColor(regl, 0, 0, [0.2, 0.4, 0.6, 0.8]);
});

test("an attribute's fields may be dynamic", (regl) => {
  const buffer = regl.buffer(
    new Uint8Array(Array(6).fill([255, 0, 0, 255, 0, 0, 255, 255]).flat()),
  );
  const paint = tint(regl, { buffer, normalized: true, stride: 8, offset: regl.prop("offset") });
  for (const [offset, color] of [[0, RED], [4, BLUE]] as const) {
    paint({ offset });
    assertColor(regl, 0, 0, color);
  }
});

test("a buffer is filled anew by calling it, and in part by subdata", (regl) => {
  const buffer = regl.buffer({ usage: "dynamic", type: "float", length: 96 });
  const paint = tint(regl, buffer);
  assert.strictEqual(buffer(Array(6).fill(RED)), buffer);
  buffer.subdata(Array(3).fill(GREEN), 48);
  paint();
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, GREEN);
  assert.deepInclude(buffer._buffer, { dtype: regl._gl.FLOAT, dimension: 4, byteLength: 96 });
});

test("a buffer that is given neither data nor a length keeps its contents", (regl) => {
  const buffer = regl.buffer(new Uint8Array(24).fill(255));
  buffer({});
  tint(regl, { buffer, normalized: true })();
  assertColor(regl, 0, 0, WHITE);
});

test("a buffer takes an ndarray", (regl) => {
  // The colours stand in columns, after one number that is not theirs.
  const data = new Float32Array([9, ...[0.2, 0.4, 0.6, 1].flatMap((v) => Array(6).fill(v))]);
  tint(regl, regl.buffer({ data: { data, shape: [6, 4], stride: [1, 6], offset: 1 } }))();
  assertColor(regl, 0, 0, [0.2, 0.4, 0.6, 1]);
});

test("flat indices make triangles, even in elements that had lines", (regl) => {
  const elements = regl.elements([[0, 1], [1, 2]]);
  elements([0, 1, 2, 2, 1, 3]);
  const config = { vert: VERT, frag: FLAT, uniforms: { color: RED } };
  regl({ ...config, attributes: { position: CORNERS }, elements: () => elements })();
  assertColor(regl, 1, 3, RED);
  assertColor(regl, 6, 5, RED);
});

test("the largest index is a vertex, and restarts no strip", (regl) => {
  const position = [...Array(252).fill([0, 0]), ...CORNERS];
  const data = new Uint8Array([252, 253, 254, 255]);
  const elements = regl.elements({ data, primitive: "triangle strip" });
  fill(regl, { attributes: { position }, elements, count: 4 })({ color: RED });
  assertColor(regl, 7, 7, RED);
});

// regl's unchecked build takes these.
testOurs("a count drops its fraction, and -1 instances mean a plain draw", (regl) => {
  const paint = fill(regl, {
    primitive: "triangle",
    count: regl.prop("count"),
    instances: regl.prop("instances"),
  });
  paint({ count: 6, instances: 0, color: BLUE });
  paint({ count: 5.9, instances: -1, color: RED });
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, NOTHING);
}, { extensions: "ANGLE_instanced_arrays" });

test("a divisor steps an attribute by instance", (regl) => {
  const blend = { enable: true, func: { src: "one", dst: "one" } };
  tint(regl, { buffer: regl.buffer([RED, BLUE]), divisor: 1 }, { instances: 2, blend })();
  assertColor(regl, 0, 0, [1, 0, 1, 1]);
}, { extensions: ["angle_instanced_arrays"] });

testOurs("a count past the buffer's end draws what is there", (regl) => {
  fill(regl, { attributes: { position: SQUARE.slice(0, 4) }, count: 600 })({ color: RED });
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, NOTHING);
});

for (const extensions of [[], ["OES_vertex_array_object"]]) {
  test(`a vao gives attributes by number, with extensions [${extensions}]`, (regl) => {
    const vao = regl.vao([SQUARE, Array(6).fill(RED)]);
    const paint = tint(regl, 1, { vao: regl.prop("vao"), attributes: { position: 0, tint: 1 } });
    paint({ vao });
    assertColor(regl, 0, 0, RED);
    vao([SQUARE, Array(6).fill(BLUE)]);
    paint({ vao });
    assertColor(regl, 0, 0, BLUE);
  }, { extensions });
}

testOurs("a vao's elements set the count", (regl) => {
  const vao = regl.vao({ attributes: [CORNERS], elements: [[2, 1, 3]] });
  fill(regl, { vao, attributes: { position: 0 }, count: undefined })({ color: RED });
  assertColor(regl, 0, 0, NOTHING);
  assertColor(regl, 7, 7, RED);
});
