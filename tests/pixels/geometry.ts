import { context, prop, scoped } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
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

const CORNERS = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/** Shows an attribute `value` as a colour. */
function showing(type: string, expression: string, value: unknown, spec: Loose = {}) {
  return {
    vert: `#version 300 es\nin vec2 position; in ${type} value; out vec4 tint;
      void main() { tint = ${expression}; gl_Position = vec4(position, 0, 1); }`,
    frag: "varying vec4 tint; void main() { gl_FragColor = tint; }",
    attributes: { position: SQUARE, value },
    ...spec,
  };
}
const six = (row: number[]) => Array(6).fill(row);

test("attributes in every form", (degl) => {
  const matrix = [0, 0, 0, 0, 0, 1, 0, 0, 0];
  const forms: [string, string, unknown][] = [
    ["vec4", "value", six(GREEN)],
    ["vec4", "value", six([0, 1])],
    ["vec4", "value", new Float64Array(six(GREEN).flat())],
    ["vec4", "value", { buffer: six([0, 1]).flat(), size: 2 }],
    ["vec4", "value", {
      buffer: degl.buffer(new Uint8Array(six([0, 255, 0, 255]).flat())),
      normalized: true,
    }],
    ["vec4", "value", { buffer: degl.buffer(six([9, ...GREEN])), offset: 4, stride: 20 }],
    ["vec4", "value", {
      buffer: degl.buffer(new Int16Array(six(GREEN).flat()).buffer),
      type: "int16",
    }],
    ["vec4", "value", { buffer: [GREEN], divisor: 1 }],
    ["vec4", "value", { constant: [0, 1] }],
    ["float", "vec4(0, value, 0, 1)", { constant: 1 }],
    ["ivec2", "vec4(0, value == ivec2(-7, 16777217), 0, 1)", six([-7, 16777217])],
    ["uint", "vec4(0, value == 200u, 0, 1)", degl.buffer({ data: six([200]), type: "uint8" })],
    ["uvec2", "vec4(0, value.y == 4000000000u, 0, 1)", { constant: [0, 4e9] }],
    ["mat3", "vec4(0, value[1].z, 0, 1)", six(matrix)],
    ["mat3", "vec4(0, value[1].z, 0, 1)", { constant: matrix }],
  ];
  for (const [type, expression, value] of forms) {
    for (const given of [value, prop("value")]) {
      degl.clear({ color: RED });
      fill(degl, showing(type, expression, given))({ value });
      assertFilled(degl, GREEN);
    }
  }
});

test("a dynamic attribute changes between buffers, data and constants", (degl) => {
  const paint = fill(degl, showing("vec4", "value", prop("value")));
  for (
    const [value, color] of [
      [degl.buffer(six(RED)), RED],
      [{ constant: GREEN }, GREEN],
      [six(BLUE), BLUE],
      [six(RED), RED],
      [{ constant: BLUE }, BLUE],
    ]
  ) {
    paint({ value });
    assertFilled(degl, color as number[]);
  }
  const buffer = degl.buffer([RED, GREEN]);
  const parts = fill(
    degl,
    showing("vec4", "value", {
      buffer: scoped("buffer"),
      offset: context("skip"),
      divisor: () => 1,
    }),
  );
  degl.command({ context: { skip: 16 } })({ buffer }, () => parts());
  assertFilled(degl, GREEN);
});

test("count, offset and primitive, given and implied", (degl) => {
  const lower = [RED, undefined, undefined, NOTHING];
  const upper = [NOTHING, undefined, undefined, RED];
  const whole = [RED, RED, RED, RED];
  const corners = { attributes: { position: CORNERS } };
  const specs: [Loose, Loose[]][] = [
    [{ count: 3 }, lower],
    [{ offset: 3 }, upper],
    [{ offset: prop("three"), count: () => 3 }, upper],
    [{ count: 0 }, [NOTHING, NOTHING]],
    [{ instances: 0 }, [NOTHING, NOTHING]],
    [{ ...corners, primitive: prop("strip") }, whole],
    [{ ...corners, elements: [[0, 1, 2], [2, 1, 3]] }, whole],
    [{ ...corners, elements: prop("indices"), offset: 3 }, upper],
    [{
      ...corners,
      elements: degl.elements({ data: [0, 1, 3, 2], primitive: "triangle fan", type: "uint8" }),
    }, whole],
    [{ ...corners, elements: new Uint32Array([0, 1, 2, 2, 1, 3]), count: 3 }, lower],
    [
      { ...corners, elements: new Uint16Array([0, 1, 2, 0xffff, 3]), primitive: "triangle strip" },
      lower,
    ],
  ];
  for (const [spec, expected] of specs) {
    degl.clear({ color: NOTHING });
    fill(degl, spec)({
      color: RED,
      three: 3,
      strip: "triangle strip",
      indices: [0, 1, 2, 2, 1, 3],
    });
    expected.forEach((color, i) => color && assertPixel(degl, (i & 1) * 7, (i >> 1) * 7, color));
  }
  fill(degl, { attributes: { position: [[-1, 0.125], [1, 0.125]] }, elements: [[0, 1]] })({
    color: GREEN,
  });
  assertPixel(degl, 3, 4, GREEN);
});

test("instances, with and without indices", (degl) => {
  for (const elements of [null, [0, 1, 2, 3, 4, 5]]) {
    degl.clear({ color: NOTHING });
    fill(degl, {
      vert:
        "attribute vec2 position, at; attribute vec4 hue; varying vec4 tint; void main() { tint = hue; gl_Position = vec4((position + at) / 2.0, 0, 1); }",
      frag: "varying vec4 tint; void main() { gl_FragColor = tint; }",
      attributes: {
        position: SQUARE,
        at: { buffer: CORNERS, divisor: 1 },
        hue: { buffer: [RED, BLUE], divisor: 2 },
      },
      elements,
      instances: prop("n"),
    })({ n: 3 });
    assertCorners(degl, [RED, RED, BLUE, NOTHING]);
  }
});

test("a draw past the end of a buffer is refused", (degl) => {
  const fails = (spec: Loose, ...parts: string[]) =>
    assertFails(() => fill(degl, spec)({ color: RED }), "out-of-range", ...parts);
  fails(
    { count: 9, label: "terrain" },
    'Cannot draw "terrain": attribute "position" holds 6 vertices, but count is 9',
  );
  fails({ count: 6, offset: 1 }, "from offset 1");
  fails({ elements: [0, 1, 6] }, "names vertex 6");
  fails({ elements: [0, 1, 2], count: 6 }, "holds 3 indices");
  fails(showing("vec4", "value", { buffer: [RED], divisor: 2 }, { instances: 3 }), "2 instances");
  assertFilled(degl, NOTHING);
  const [position, elements] = [degl.buffer(SQUARE), degl.elements([0, 1, 2, 9, 9, 9])];
  const paint = fill(degl, { attributes: { position }, elements, count: 3 });
  paint({ color: RED });
  elements.subdata([7], 2);
  assertFails(() => paint({ color: RED }), "out-of-range", "vertex 7");
  elements.update([0, 1, 2]);
  position.update([[0, 0]]);
  assertFails(() => paint({ color: RED }), "out-of-range", "holds 1 vertices");
  assertUsable(degl);
});

test("wrong attributes are refused by name", (degl) => {
  const fails = (type: string, value: unknown, code: Loose, part: string) =>
    assertFails(() => fill(degl, showing(type, "vec4(value)", value))(), code, '"value"', part);
  fails("vec4", undefined, "missing-attribute", "no value");
  fails("vec4", { bufer: [] }, "unknown-key", '"buffer"');
  fails("vec4", degl.texture(), "invalid-value", "texture");
  fails("vec4", { buffer: six(RED), offset: 2 }, "invalid-value", "multiples of 4");
  fails("vec4", { buffer: six(RED), stride: 256 }, "invalid-value", "255");
  fails("ivec4", degl.buffer(six(RED)), "invalid-value", "int32");
  assert.throws(
    () => fill(degl, { vert: "void main() { gl_Position = vec4(0); }" })({ color: RED }),
    /count is missing/,
  );
});

test("a type's largest index is a vertex in a list, and restarts a strip", (degl) => {
  for (const Indices of [Uint8Array, Uint16Array]) {
    const last = 2 ** (8 * Indices.BYTES_PER_ELEMENT) - 1;
    const position = new Float32Array(2 * last + 2);
    position.set([-1, -1, 3, -1]);
    position.set([-1, 3], 2 * last);
    const elements = degl.elements(new Indices([0, 0, 0, 0, 1, 1]));
    const paint = fill(degl, {
      attributes: { position },
      elements,
      offset: 3,
      primitive: prop("as"),
    });
    degl.clear({ color: BLUE });
    for (const [index, color] of [[last, RED], [1, GREEN]] as const) {
      elements.subdata([index], 5 * Indices.BYTES_PER_ELEMENT);
      paint({ color: GREEN, as: "triangle strip" });
      paint({ color, as: "triangles" });
      assertFilled(degl, RED);
    }
    elements.destroy();
    assert.equal(degl.stats.elements, 0);
  }
  // Where there is no such vertex, it can only be meant as a restart.
  fill(degl, { elements: new Uint8Array([0, 1, 2, 3, 4, 5, 255, 255, 255]) })({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("an index that GL cannot count is refused, even where no attribute sets a bound", (degl) => {
  const elements = new Uint32Array([0, 1, 2 ** 31]);
  const paint = fill(degl, { attributes: { position: { constant: [0, 0] } }, elements });
  assertFails(() => paint({ color: RED }), "out-of-range", "vertex 2147483648");
});
