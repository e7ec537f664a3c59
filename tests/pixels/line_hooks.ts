import { CapType, createLineBase, glsl, JoinType, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, assertSamePixels, type Loose, NOTHING } from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  IN_PIXELS,
  pixelAt,
  pixelLines,
  polygon,
  rectangle,
  stroke,
} from "../support/strokes.ts";

const BAR = [[40, 64], [80, 64]];
const ELBOW = [[20, 40], [80, 40], [80, 100]];

test("lines: a custom cap and a custom join", (degl) => {
  const cap =
    glsl`return norm * (1.0 - 2.0 * percent) + dir * ${3}.0 * (1.0 - abs(1.0 - 2.0 * percent));`;
  assertCovers(
    stroke(degl, { cap }, BAR),
    polygon([10, 64], [40, 54], [80, 54], [110, 64], [80, 74], [40, 74]),
  );
  const join =
    "vec2 join(vec2 a, vec2 b, float percent) { return percent == 0.5 ? 2.0 * miterPoint(a, b) : mix(a, b, percent); }";
  assertCovers(
    stroke(degl, { join, joinCount: 2 }, ELBOW),
    polygon([20, 30], [80, 30], [100, 20], [90, 40], [90, 100], [70, 100], [70, 50], [20, 50]),
  );
}, CANVAS);

test("lines: a non-linear camera with uniforms and props", (degl) => {
  const lines = pixelLines(degl, {
    cameraTransformGLSL: undefined,
    declarationsGLSL: "uniform float base;",
    cameraTransform:
      "vec4 cameraTransform(vec4 p) { return vec4(log(p.x) / log(base) / 4.0, p.yzw); }",
    uniforms: { base: prop("base") },
  });
  lines.setLines([{ points: [[0.1, 0], [100, 0]] }]);
  lines.render({ base: 10 });
  assertCovers(degl.read(), rectangle(48, 54, 96, 74));
}, CANVAS);

test("lines: defineVertices, postprocessVertices and mainEnd, in either dialect", (degl) => {
  const each = (code: string) => [0, 1, 2, 3].map((i) => code.replaceAll("@", `${i}`)).join("");
  assertCovers(
    stroke(degl, { defineVerticesGLSL: each("p@.y += 10.0;") }, BAR),
    rectangle(40, 64, 80, 84),
  );
  assertCovers(
    stroke(degl, { defineVerticesGLSL: "skip = float(p1.x < 30.0);" }, BAR, [[20, 20], [60, 20]]),
    rectangle(40, 54, 80, 74),
  );
  assertCovers(
    stroke(degl, { postprocessVerticesGLSL: each("ssp@.x *= 2.0;") }, BAR),
    rectangle(16, 54, 96, 74),
  );
  assertCovers(
    stroke(degl, { postprocessVerticesGLSL: each("clip@.y -= 0.5;") }, BAR),
    rectangle(40, 22, 80, 42),
  );
  for (
    const [declarationsGLSL, frag] of [
      [
        "varying float sample;",
        "varying float sample; void main() { gl_FragColor = vec4(sample, 0, 0, 1); }",
      ],
      [
        "out float sample;",
        "#version 300 es\nin float sample; out vec4 o; void main() { o = vec4(sample, 0, 0, 1); }",
      ],
    ]
  ) {
    const pixels = stroke(degl, {
      declarationsGLSL,
      frag,
      antialias: true,
      mainEndGLSL: "sample = p2.x / 255.0; gl_Position.y += 0.5;",
    }, BAR);
    assertCovers(pixels, rectangle(40, 86, 80, 106));
    assert.deepEqual(pixelAt(pixels, 60, 96), [80, 0, 0, 255]);
  }
}, CANVAS);

test("lines: vPos, vUv and distanceAlongPath", (degl) => {
  const at = (declaration: string, value: string, line: Loose, x: number, y: number, more = {}) =>
    pixelAt(
      stroke(degl, {
        frag: `varying ${declaration}; void main() { gl_FragColor = vec4(${value}, 1); }`,
        ...more,
      }, line),
      x,
      y,
    ).slice(0, 3);
  assertSamePixels(at("vec3 vPos", "vPos / 255.0", ELBOW, 60, 45), [60.5, 40, 0], 1);
  assertSamePixels(
    at("vec2 vUv", "vUv, 0", ELBOW, 64, 45),
    [255 * 44.5 / 60, 255 * 15.5 / 20, 0],
    1,
  );
  const path = ["vec3 distanceAlongPath", "distanceAlongPath / vec3(1, 255, 1)"] as const;
  assertSamePixels(at(...path, [ELBOW[0], ...ELBOW], 75, 69), [
    255 * (2 + 29.5 / 60) / 4,
    89.5,
    255 * 89.5 / 120,
  ], 1);
  const square = { points: [...ELBOW, [20, 100]], closed: true };
  assertSamePixels(at(...path, square, 20, 69), [
    255 * (3 + 30.5 / 60) / 4,
    210.5,
    255 * 210.5 / 240,
  ], 1);
  assertSamePixels(
    at(...path, ELBOW, 80, 69, { distanceFn: (a: Loose, b: Loose) => 2 * (b[1] - a[1]) }),
    [127, 59, 255 * 59 / 120],
    1,
  );
}, CANVAS);

test("createLineBase draws from the enclosing command's attributes as createLines does", (degl) => {
  const style = {
    width: 20,
    cap: CapType.round,
    join: JoinType.miter(),
    joinCount: 12,
    color: [1, 0, 1, 0.5],
  };
  const expected = stroke(degl, style, ELBOW);
  const base = createLineBase(degl, {
    ...style,
    declarationsGLSL: `attribute vec2 a, b, c, d;\n${IN_PIXELS}`,
    defineVerticesGLSL: "p0 = vec3(a, 0); p1 = vec3(b, 0); vec3 p2 = vec3(c, 0), p3 = vec3(d, 0);",
  });
  const buffer = degl.buffer([ELBOW[0], ...ELBOW, ELBOW[2]]);
  const attributes = Object.fromEntries(
    [..."abcd"].map((name, i) => [name, { buffer, offset: 8 * i, divisor: 1 }]),
  );
  degl.clear({ color: NOTHING, depth: 1 });
  degl.command({ attributes, instances: 2 })(() => base.render());
  assertSamePixels(degl.read(), expected);
  assertFails(() => base.render(), "missing-attribute");
}, CANVAS);

test("lines: an error in a hook names the hook and quotes its line", (degl) => {
  const statement = "float fine = 1.0;\n  fine = wrong; // mine\n";
  const within = (head: string) => `${head} { ${statement} }`;
  const hooks: [string, Loose][] = [
    ...["defineVerticesGLSL", "postprocessVerticesGLSL", "mainEndGLSL", "cap"].map((
      hook,
    ): Loose => [hook, { [hook]: statement }]),
    ["cap.end", { cap: { end: statement } }],
    ["join", { join: within("vec2 join(vec2 a, vec2 b, float percent)") }],
    ["declarationsGLSL", { declarationsGLSL: within("void f()") }],
    ["cameraTransformGLSL", { cameraTransformGLSL: within("vec4 cameraTransform(vec4 p)") }],
  ];
  for (const [hook, options] of hooks) {
    assertFails(
      () => pixelLines(degl, options),
      "shader",
      `${hook} does not compile`,
      "2 | fine = wrong; // mine",
    );
  }
  assertFails(
    () => pixelLines(degl, { mainEndGLSL: "gl_Position.x = 0.0" }),
    "shader",
    "mainEndGLSL",
    "1 | gl_Position.x = 0.0",
  );
  assertFails(
    () => pixelLines(degl, { cameraTransformGLSL: "vec4 camera(vec4 p) { return p; }" }),
    "shader",
    "cameraTransformGLSL",
  );
  assertFails(
    () => pixelLines(degl, { antialias: true, frag: "\nvoid main() { gl_FragColor = wrong; }" }),
    "shader",
    "fragment",
    "line 2",
  );
  assert.equal(degl.stats.bytes, 0);
}, CANVAS);
