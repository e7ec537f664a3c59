// What caps, joins and hooks that were written for regl-insta-lines rely on.

import { CapType, JoinType } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertSamePixels, type Loose } from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  disc,
  IN_PIXELS,
  ink,
  pixelAt,
  polygon,
  rectangle,
  stroke,
} from "../support/strokes.ts";

const BAR = [[40, 64], [80, 64]];
const ZIGZAG = [[20, 20], [40, 100], [70, 30], [105, 100]];

test("lines: a cap's norm is to the right, and a join turns anticlockwise", (degl) => {
  const cap = "return percent == 0.0 ? norm : percent == 1.0 ? -norm : norm + 3.0 * dir;";
  assertCovers(
    stroke(degl, { cap }, BAR),
    rectangle(40, 54, 80, 74),
    polygon([80, 54], [110, 54], [80, 74]),
    polygon([40, 74], [10, 74], [40, 54]),
  );
  // A spike on a's side, which is the clockwise end of the corner whichever way the line runs.
  const join =
    "vec2 join(vec2 a, vec2 b, float t) { return t == 0.25 ? 2.0 * a + b : t < 0.25 ? a : b; }";
  const elbow = [[20, 40], [80, 40], [80, 100]];
  for (const points of [elbow, elbow.toReversed()]) {
    assertCovers(
      stroke(degl, { join }, points),
      rectangle(20, 30, 80, 50),
      rectangle(70, 40, 90, 100),
      polygon([80, 40], [80, 30], [90, 20], [90, 40]),
    );
  }
}, CANVAS);

test(
  "lines: vUv.y is 0 or 1 all round, and no pixel faces away, in a scope's shader too",
  (degl) => {
    const frag = `varying vec2 vUv;
    void main() { gl_FragColor = vec4(abs(2.0 * vUv.y - 1.0), gl_FrontFacing ? 0.0 : 1.0, 0, 1); }`;
    const style = { cap: CapType.round, join: JoinType.round, joinCount: 16 };
    const check = (more: Loose) => {
      const pixels = stroke(degl, { ...style, ...more }, ZIGZAG);
      assert.equal(ink(pixels, 1), 0);
      for (
        const [[x, y], dy] of [[ZIGZAG[0], -8], [ZIGZAG[1], 7], [ZIGZAG[2], -8], [
          ZIGZAG[3],
          7,
        ]] as Loose
      ) {
        assert.closeTo(pixelAt(pixels, x, y + dy)[0], 255 * 7.52 / 10, 4);
      }
    };
    for (const more of [{}, { antialias: true }, { overlap: "once" }]) check({ frag, ...more });
    degl.command({ frag })(() => check({}));
  },
  CANVAS,
);

test("lines: skip is obeyed after postprocessVerticesGLSL", (degl) => {
  const postprocessVerticesGLSL = "if (ssp1.y < 0.0) skip = 1.0;";
  assertCovers(
    stroke(degl, { postprocessVerticesGLSL }, BAR, [[20, 20], [60, 20]]),
    rectangle(40, 54, 80, 74),
  );
}, CANVAS);

test("lines: hooks have PI, radius, resolution, rotMat and slerp", (degl) => {
  const value = (expression: string) => {
    const pixels = stroke(degl, {
      declarationsGLSL: "varying vec2 result;",
      mainEndGLSL: `result = ${expression};`,
      frag: "varying vec2 result; void main() { gl_FragColor = vec4(0.5 + 0.5 * result, 0, 1); }",
    }, BAR);
    return pixelAt(pixels, 60, 64).slice(0, 2).map((byte) => byte / 127.5 - 1);
  };
  const [east, north] = ["vec2(1, 0)", "vec2(0, 1)"];
  const cases: [string, number[]][] = [
    ["vec2(PI / 4.0, radius / 20.0)", [Math.PI / 4, 0.5]],
    ["resolution / 256.0", [0.5, 0.5]],
    [`rotMat(PI, 0.5) * ${east}`, [0, -1]],
    [`slerp(${east}, ${north}, 1.0 / 3.0, 1.0)`, [0.866, 0.5]],
    [`slerp(${north}, ${east}, 2.0, -1.0)`, [0, -1]],
    [`slerp(${east}, -${east}, 0.5, 1.0)`, [0, -1]],
    [`slerp(${east}, -${east}, 0.5, -1.0)`, [0, 1]],
  ];
  for (const [expression, expected] of cases) assertSamePixels(value(expression), expected, 0.01);

  const round = {
    cap: "return slerp(norm, dir, 2.0 * percent, -1.0);",
    join: "vec2 join(vec2 a, vec2 b, float percent) { return slerp(a, b, percent, -1.0); }",
    joinCount: 32,
  };
  assertCovers(
    stroke(degl, round, [...BAR, BAR[0]]),
    rectangle(40, 54, 80, 74),
    disc(40, 64, 10),
    disc(80, 64, 10),
  );
}, CANVAS);

test("lines: a fragment shader gets radius and resolution, unless it is given its own", (degl) => {
  const frag = `uniform float radius; uniform vec2 resolution;
    void main() { gl_FragColor = vec4(radius, resolution, 255) / 255.0; }`;
  const middle = (more = {}) => pixelAt(stroke(degl, { frag, ...more }, BAR), 60, 64);
  assert.deepEqual(middle(), [10, 128, 128, 255]);
  assert.deepEqual(middle({ uniforms: { radius: 3 } }), [3, 128, 128, 255]);
  degl.command({ uniforms: { resolution: [5, 6] } })(() =>
    assert.deepEqual(middle(), [10, 5, 6, 255])
  );
}, CANVAS);

test("lines: a hook's own names win, and its macros do not reach our code", (degl) => {
  const cases: [declarations: string, one: string][] = [
    ["#define PI 1.0", "PI"],
    ["#ifndef PI\nconst float TAU = 2.0, PI = TAU / 2.0;\n#endif", "PI"],
    ["uniform float radius;", "radius"],
    ["float resolution(float x) { return x; }", "resolution(1.0)"],
    ["float half_(float radius) { return radius / 2.0; }", "half_(radius) / 5.0"],
    ["struct Ball { float radius; };", "Ball(radius).radius / 10.0"],
    [
      "vec2 slerp(const vec2 a, in highp vec2 b, float t, float s) { return b; }",
      "slerp(vec2(0), vec2(1), 0.0, 1.0).x",
    ],
    [
      "vec4 slerp(vec4 a, vec4 b, float t) { return b; }",
      "slerp(vec4(0), vec4(1), 0.0).x * slerp(vec2(1, 0), vec2(0, 1), 0.0, 1.0).x",
    ],
    ["const mat2 rotMat = mat2(1);", "rotMat[0].x"],
    ["vec2 miterPoint(vec2 a, vec2 b) { return a; }", "miterPoint(vec2(1), vec2(0)).x"],
    ["#define fringe 1.0\n#define len 0\n#define side ,", "fringe"],
  ];
  for (const [declarationsGLSL, one] of cases) {
    const style = {
      declarationsGLSL,
      uniforms: { radius: 1 },
      mainEndGLSL: `gl_Position.y += 0.5 * (${one});`,
    };
    assertCovers(
      stroke(degl, { ...style, join: JoinType.miter() }, BAR),
      rectangle(40, 86, 80, 106),
    );
  }
}, CANVAS);

test("lines: declarationsGLSL may use the camera's names, or the camera its", (degl) => {
  const style = {
    cameraTransformGLSL: `const float LIFT = 0.5;\n${IN_PIXELS}`,
    declarationsGLSL: "float lift() { return LIFT + cameraTransform(vec4(64, 64, 0, 1)).x; }",
    mainEndGLSL: "gl_Position.y += lift();",
  };
  assertCovers(stroke(degl, style, BAR), rectangle(40, 86, 80, 106));
}, CANVAS);
