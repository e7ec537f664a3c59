// What libraries that wrap degl need: their own types, a list of inputs, and leniency.

import { create, type Degl } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
  SQUARE,
  VERT,
} from "../support/scene.ts";

class Tint {
  constructor(readonly r: number, readonly g: number) {}
}
const seen: unknown[] = [];
function convertUniform(value: Loose, uniform: unknown) {
  seen.push(uniform);
  return value.r !== undefined ? [value.r, value.g, 0, 1] : value.inner ?? value;
}

test(
  "convertUniform turns values of any source into a uniform's, in merged batches too",
  (degl) => {
    const paint = fill(degl);
    paint({ color: RED });
    paint({ color: new Tint(0, 1) });
    assertFilled(degl, GREEN);
    paint(Array.from({ length: 20 }, (_, i) => ({ color: new Tint(1, i / 19) })));
    assertFilled(degl, [1, 1, 0, 1]);
    degl.command({ uniforms: { color: () => new Tint(0, 1) } })(() =>
      fill(degl, { uniforms: { color: undefined } })()
    );
    assertFilled(degl, GREEN);

    const map = new class {
      inner = degl.texture({ data: [0, 0, 255, 0] });
    }();
    seen.length = 0;
    const show = shade(
      degl,
      "struct L { vec4 c; }; uniform L l[1]; uniform sampler2D t; uniform int n[2];",
      "l[0].c + texture(t, uv) * float(n[1])",
      { l: [{ c: new Tint(1, 0) }], t: map, n: [0, 1] },
    );
    show();
    assert.sameDeepMembers(seen, [
      { name: "l[0].c", type: "vec4", length: undefined },
      { name: "t", type: "sampler2D", length: undefined },
      { name: "n", type: "int", length: 2 },
    ]);
    assertFilled(degl, [1, 0, 1, 1]);
    const green = degl.texture({ data: [0, 255, 0, 0] });
    degl.clear({ color: NOTHING });
    show();
    map.inner = green;
    show();
    assertFilled(degl, [1, 1, 0, 1]);
  },
  { convertUniform },
);

test("a convertUniform that uses the context does not spoil the draw that it is called for", () => {
  using degl: Degl = create({
    headless: true,
    width: 8,
    height: 8,
    convertUniform: (value: Loose) => (other({ color: RED }), value.list),
  });
  const other = boxes(degl, { framebuffer: degl.framebuffer() });
  const paint = fill(degl);
  paint({ color: BLUE });
  paint({ color: { list: GREEN } });
  assertFilled(degl, GREEN);
});

test("a command lists its inputs", (degl) => {
  const command = shade(degl, "uniform vec2 a[3]; uniform float unused;", "vec4(a[2], uv)");
  assert.deepEqual(degl.inputsOf(command), {
    uniforms: [{ name: "a", type: "vec2", length: 3 }],
    attributes: [{ name: "position", type: "vec2", length: undefined }],
  });
  assert.isUndefined(degl.inputsOf(degl.command({ vert: VERT })));
  command.destroy();
  assertFails(() => degl.inputsOf(command), "destroyed");
  assertFails(() => degl.inputsOf((() => {}) as Loose), "invalid-value", "a command");
});

test("trim draws what the buffers hold", (degl) => {
  const drawn = (spec: Loose) => {
    degl.clear({ color: NOTHING });
    degl.command({ trim: true })(() => fill(degl, spec)({ color: RED }));
    return [0, 7].map((at) => degl.read({ x: at, y: at, width: 1, height: 1 })[0] / 255).join("");
  };
  assert.equal(drawn({ count: 600 }), "11");
  assert.equal(drawn({ count: 6, offset: 3 }), "01");
  assert.equal(drawn({ offset: 7 }), "00");
  assert.equal(drawn({ elements: [0, 1, 2], count: 9 }), "10");
  assert.equal(drawn({ elements: [0, 9, 2, 3, 4, 5] }), "01");
  assert.equal(drawn({ elements: [0, 0, 1, 9, 3, 4, 5], offset: 1 }), "01");
  assert.equal(drawn({ elements: [0, 1, 2, 9, 5], primitive: "triangle strip" }), "10");
  const vert =
    "attribute vec2 position, shift; void main() { gl_Position = vec4(0.5 * position + shift, 0, 1); }";
  assert.equal(
    drawn({
      vert,
      attributes: { position: SQUARE, shift: { buffer: [0.5, 0.5], divisor: 1 } },
      instances: 5,
    }),
    "01",
  );
  assertFails(() => fill(degl, { count: 600 })({ color: RED }), "out-of-range");
});

test("elements may say where draws end, and that their largest value is a vertex", (degl) => {
  const elements = degl.elements({ data: [0, 1, 2, 3, 4, 5], count: 3 });
  const paint = fill(degl, { elements });
  paint({ color: RED });
  assertPixel(degl, 7, 7, NOTHING);
  elements.update({ count: 6 });
  paint({ color: GREEN });
  assertFilled(degl, GREEN);

  const position = [...SQUARE.slice(0, 3), ...Array(253).fill([1, 1])];
  const strip = { data: new Uint8Array([0, 1, 2, 255]), primitive: "triangle strip" };
  for (const [restart, corner] of [[true, GREEN], [false, BLUE]] as const) {
    fill(degl, { attributes: { position }, elements: { ...strip, restart } })({ color: BLUE });
    assertPixel(degl, 7, 7, corner);
  }
});
