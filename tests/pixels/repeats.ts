// A command that is called again with nothing in between takes a short way, which must miss nothing.

import { create, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assertCorners,
  assertFails,
  assertFilled,
  assertSamePixels,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  seeded,
  shade,
  SQUARE,
} from "../support/scene.ts";

test("a repeated call takes each of many props, of any type", (degl) => {
  for (const last of ["float", "int"]) {
    const names = ["a", "b", "c", "d", "e"];
    const paint = shade(
      degl,
      `uniform float a, b, c, d; uniform ${last} e;`,
      "vec4(a, b, c, d) * float(e)",
      Object.fromEntries(names.map((name) => [name, prop(name)])),
    );
    const zeros = { a: 0, b: 0, c: 0, d: 0, e: 0 };
    // As a scope, it stores the values that a repeated call must not fall back on.
    paint(zeros, () => {});
    paint(zeros);
    paint({ a: 0.1, b: 0.2, c: 0.3, d: 0.4, e: 2 });
    assertFilled(degl, [0.2, 0.4, 0.6, 0.8]);
  }
});

test("a repeated call tells -0 from 0, and refresh has a value sent again", (degl) => {
  const { gl } = degl;
  const sign = shade(degl, "uniform vec2 v;", "vec4(floatBitsToUint(v.y) >> 31)", { v: prop("v") });
  for (const v of [[1, 0], [1, -0]]) sign({ v });
  assertFilled(degl, [1, 1, 1, 1]);

  const paint = fill(degl);
  paint({ color: GREEN });
  const program = gl.getParameter(0x8b8d) as Loose;
  gl.uniform4f(gl.getUniformLocation(program, "color"), 1, 0, 0, 1);
  degl.refresh();
  paint({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("a repeated call works out a scope's value that each draw supplies", (degl) => {
  const [scope, inner] = [fill(degl), degl.command({})];
  scope(() => [inner({ color: RED }), inner({ color: GREEN })]);
  assertFilled(degl, GREEN);
});

test("a getter among a repeated call's props may draw", (degl) => {
  const [left, all] = [
    boxes(degl, { uniforms: { box: [-1, -1, 0, 1], z: 0 }, depth: { enable: false } }),
    fill(degl),
  ];
  left({ color: RED });
  left({
    get color() {
      all({ color: BLUE });
      return GREEN;
    },
  });
  assertCorners(degl, [GREEN, BLUE, GREEN, BLUE]);
});

test("a repeated call follows a surface that changes its size", (real) => {
  const window = { width: 4, height: 4, gl: real.gl };
  using degl = create({ window });
  const paint = fill(degl);
  paint({ color: RED });
  window.width = window.height = 8;
  paint({ color: GREEN });
  assertFilled(degl, GREEN);
});

test("a call after one that failed halfway binds what that one had changed", (degl) => {
  const halves = [-1, 1].map((side) => degl.buffer(SQUARE.map(([x, y]) => [(x + side) / 2, y])));
  const t = degl.texture([0, 255, 0, 255]);
  const spec = { attributes: { position: prop("position") } };
  const paint = shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t: prop("t") }, spec);
  paint({ position: halves[0], t });
  assertFails(() => paint({ position: halves[1], t: "wrong" }), "invalid-value");
  paint({ position: halves[1], t });
  assertFilled(degl, GREEN);
});

test("items that wait are drawn before new array data replaces theirs", (degl) => {
  const paint = fill(degl, { attributes: { position: prop("position") } });
  const quarter = (x: number) => SQUARE.map(([a, b]) => [(a + x) / 2, (b - 1) / 2]);
  paint(
    Array.from(
      { length: 20 },
      (_, i) =>
        i < 10 ? { color: RED, position: quarter(-1) } : { color: GREEN, position: quarter(1) },
    ),
  );
  assertCorners(degl, [RED, GREEN, NOTHING, NOTHING]);
});

test("a long run of single calls draws what the same calls draw apart", (degl) => {
  const random = seeded(6);
  const items = Array.from({ length: 500 }, () => {
    const [x, y] = [2 * random() - 1.2, 2 * random() - 1.2];
    return {
      box: [x, y, x + 0.3, y + 0.3],
      color: [random(), random(), random(), 0.5],
      z: random(),
    };
  });
  const frag = `#version 300 es
    uniform vec4 color; out vec4 o;
    void main() { gl_FragDepth = gl_FragCoord.z * color.x; o = color; }`;
  const blend = { enable: true, func: { src: "src alpha", dst: "one minus src alpha" } };
  const vert = `#version 300 es
    in vec2 position; in float shift; uniform vec4 box;
    void main() { gl_Position = vec4(mix(box.xy, box.zw, position * 0.5 + 0.5) + shift + float(gl_InstanceID), 0, 1); }`;
  const specs = [
    { blend, depth: { enable: false } },
    { frag, depth: { range: [0.2, 0.9] }, elements: [0, 1, 2, 5], primitive: "triangle strip" },
    {
      blend,
      vert,
      depth: { enable: false },
      attributes: { position: SQUARE, shift: { constant: 0.1 } },
    },
    {
      blend,
      vert,
      depth: { enable: false },
      attributes: { position: SQUARE, shift: { buffer: [0.1, 0.5], divisor: 1 } },
    },
  ];
  const wipe = degl.command({ scissor: { enable: true, box: { width: 9 } } });
  for (const spec of specs) {
    const paint = boxes(degl, spec);
    const [together, apart] = [false, true].map((isApart) => {
      degl.clear({ color: [0, 0, 0, 0], depth: 1 });
      items.forEach((item, i) => {
        if (i === 400) wipe(() => degl.clear({ color: RED }));
        if (isApart && i % 20 === 0) degl.refresh();
        paint(item);
      });
      return degl.read();
    });
    assertSamePixels(together, apart);
  }
}, { width: 32, height: 32 });
