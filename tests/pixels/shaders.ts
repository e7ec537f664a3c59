import { ShaderError } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  assertUsable,
  fill,
  GREEN,
  RED,
  VERT,
} from "../support/scene.ts";

const MAIN = "void main() { tint = vec4(0, 1, 0, 1); gl_Position = vec4(position, 0, 1); }";
const VERTS = [
  `attribute vec2 position; varying vec4 tint; ${MAIN}`,
  `\n    #version 300 es\n    in vec2 position; out vec4 tint; ${MAIN}`,
  `#version 330\nin vec2 position; out vec4 tint; ${MAIN}`,
  `#version 410 core\nlayout(location = 3) in vec2 position; layout(location = 1) out vec4 tint; ${MAIN}`,
];
const FRAGS = [
  "precision mediump float; varying vec4 tint; void main() { gl_FragColor = tint; }",
  "varying vec4 tint; void main() { gl_FragData[0] = tint; }",
  "  #version 300 es\nprecision lowp float; in vec4 tint; out vec4 o; void main() { o = tint; }",
  "#version 330 core\nin vec4 tint; out vec4 o; void main() { o = tint * 1.0f; }",
  "#version 410 core\nlayout(location = 1) in vec4 tint; layout(location = 0) out vec4 o; void main() { o = tint; }",
];

test("every dialect pairs with every other", (degl) => {
  for (const vert of VERTS) {
    for (const frag of FRAGS) {
      degl.clear({ color: RED });
      fill(degl, { vert, frag })();
      assertFilled(degl, GREEN);
    }
  }
  assert.equal(degl.stats.programs, VERTS.length * FRAGS.length);
});

const OUT = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";
const OUT3 = "out vec4 o; void main() { o = vec4(0, 1, 0, 1); }";
const GREEN_SHADERS: Record<string, string> = {
  "a byte-order mark": `\ufeff#version 300 es\n${OUT3}`,
  "CRLF and tabs": `\t#\tversion\t300\tes\r\n#define A \\\r\n  1\r\n${OUT3}\r\n`,
  "CR alone": `// old\r#version 300 es\r${OUT3}`,
  "comments before #version": `// #version 100\n/* two\nlines */ #version 300 es // here\n${OUT3}`,
  "comments that are not ASCII": `// größe ≥ 色 🎨 \0\n/* "é" */ ${OUT}`,
  "no-break spaces": OUT.replaceAll(" ", "\u00a0"),
  "#version 100": `#version 100\n#if __VERSION__ == 100\n${OUT}\n#endif`,
  "extensions of WebGL 1": `#extension GL_OES_standard_derivatives : require
    #extension GL_EXT_shader_texture_lod : enable
    #extension GL_EXT_frag_depth : enable
    uniform sampler2D t;
    #ifdef GL_OES_standard_derivatives
    void main() { gl_FragDepthEXT = 0.5; gl_FragColor = texture2DLodEXT(t, vec2(0), 0.0) * dFdx(gl_FragCoord.x); }
    #endif`,
  "an unknown optional extension": `#extension GL_XX_nothing : enable\n${OUT}`,
  "names that later versions reserve":
    `uniform sampler2D texture; struct S { float sample; }; uniform S filter;
    void main() { vec4 sample = texture2D(texture, vec2(0)); float smooth = 1.0, layout = 1.0, uint = 1.0, buffer[1];
      buffer[0] = 1.0; gl_FragColor = sample * smooth * layout * uint * buffer[0] * filter.sample; }`,
  "`case` and sampler types as names": `float case = 1.0, sampler2DArray = 1.0;
    void main() { gl_FragColor = vec4(0, case, 0, sampler2DArray); }`,
  "an invariant varying":
    `invariant varying vec2 uv; void main() { gl_FragColor = vec4(0, uv.x + 1.0, 0, 1); }`,
  "a switch":
    `void main() { switch (1) { case 0: break; case 1: gl_FragColor = vec4(0, 1, 0, 1); } }`,
  "functions that later versions have":
    `float round(float x) { return 1.0; } mat2 inverse(mat2 m) { return m; }
    void main() { gl_FragColor = vec4(0, round(0.1), 0, inverse(mat2(1.0))[0][0]); }`,
  "its own compatibility macros": `#version 300 es\n#define texture2D texture\n#define varying in
    varying vec2 uv; uniform sampler2D t; out vec4 o; void main() { o = texture2D(t, uv); }`,
  "globals that are initialized from uniforms":
    `uniform vec4 color; float a = color.r, b = a * 2.0, c; vec4 g = vec4(0, b - 1.0, 0, a);
    void main() { gl_FragColor = g; }`,
  "a default precision in #ifdef GL_ES": `#ifdef GL_ES\nprecision mediump float;\n#endif\n${OUT}`,
};

for (const [name, frag] of Object.entries(GREEN_SHADERS)) {
  test(`a shader with ${name} draws as clean text does`, (degl) => {
    const t = degl.texture({ data: [0, 255, 0, 255] });
    fill(degl, { frag, uniforms: { t, texture: t, filter: { sample: 1 } } })({ color: RED });
    assertFilled(degl, GREEN);
  });
}

test("the stages agree on reserved names, precisions and located varyings", (degl) => {
  fill(degl, {
    vert:
      "attribute vec2 sample; uniform vec4 color; varying vec4 patch; void main() { patch = color; gl_Position = vec4(sample, 0, 1); }",
    frag:
      "precision mediump float; uniform vec4 color; varying vec4 patch; void main() { gl_FragColor = patch * color; }",
    attributes: { sample: [[-1, -1], [3, -1], [-1, 3]] },
  })({ color: RED });
  assertFilled(degl, RED);
  fill(degl, { vert: VERTS[3], frag: FRAGS[4].replaceAll("tint", "other") })();
  assertFilled(degl, GREEN);
});

test("points take their size from the shader", (degl) => {
  const vert = "void main() { gl_PointSize = 4.0; gl_Position = vec4(0, 0, 0, 1); }";
  fill(degl, {
    vert,
    frag: "void main() { gl_FragColor = vec4(step(0.5, gl_PointCoord), 0, 1); }",
    primitive: "points",
    count: 1,
  })();
  assertPixel(degl, 2, 2, GREEN);
  assertPixel(degl, 5, 5, RED);
});

test("a shader error quotes the user's own line and number", (degl) => {
  for (const header of ["", "#version 300 es", "#version 410 core"]) {
    const frag =
      `${header}\r\n/* a\r\n b */\r\n#line 70\r\nvoid main() {\r\n    float sample = nonsense; // here\r\n}`;
    const error = assertFails(
      () => fill(degl, { frag, label: "sky" }),
      "shader",
      '"sky"',
      "fragment",
      "nonsense",
      "6 | float sample = nonsense; // here",
    );
    assert(error instanceof ShaderError && error.line === 6 && error.stage === "frag");
  }
  assertFails(() => fill(degl, { vert: `${VERT}\nfloat é;` }), "shader", "vertex", "4 | float é;");
  assertFails(
    () => fill(degl, { frag: "varying vec4 absent; void main() { gl_FragColor = absent; }" }),
    "shader",
    "link",
    "absent",
  );
  assertFails(() => fill(degl, { frag: " ".repeat(2 ** 20 + 1) }), "limit", "length");
  assert.equal(degl.stats.programs, 0);
  assertUsable(degl);
});
