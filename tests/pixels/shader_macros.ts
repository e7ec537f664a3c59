import { createLines, type Degl, type ShaderError } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  assertUsable,
  fill,
  GREEN,
  NOTHING,
  RED,
} from "../support/scene.ts";

function assertGreen(degl: Degl, frag: string) {
  degl.clear({ color: RED });
  using command = fill(degl, { frag, uniforms: { level: 0.5 } });
  command();
  assertFilled(degl, GREEN);
}

/** Asserts that a condition holds in a shader that starts with the given lines. */
function assertHolds(degl: Degl, start: string, condition: string) {
  assertGreen(
    degl,
    `${start}\n#if ${condition}\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }\n#endif`,
  );
}

function refusal(degl: Degl, frag: string, ...parts: string[]): ShaderError {
  return assertFails(() => fill(degl, { frag }), "shader", ...parts) as ShaderError;
}

test("the predefined macros are those of the dialect that a shader is written in", (degl) => {
  assertHolds(degl, "", "GL_ES == 1 && __VERSION__ == 100 && GL_FRAGMENT_PRECISION_HIGH == 1");
  assertHolds(degl, "#version 300 es", "GL_ES && __VERSION__ == 300 && !defined GL_core_profile");
  assertHolds(degl, "#version 330", "!defined(GL_ES) && __VERSION__ == 330 && GL_core_profile");
  assertHolds(degl, "#version 410 core", "!defined(GL_ES) && __VERSION__ == 410");
  assertHolds(degl, "/*\n*/ // \\\n", "__LINE__ == 4 && __FILE__ == 0");
  assertHolds(degl, "#line 70 2", "__LINE__ == 70 && __FILE__ == 2");
});

test("an extension's macro is defined just when it can be used", (degl) => {
  assertHolds(
    degl,
    "",
    "GL_OES_standard_derivatives && GL_EXT_shader_texture_lod && GL_EXT_frag_depth && GL_EXT_draw_buffers",
  );
  assertHolds(degl, "#version 300 es", "!defined GL_OES_standard_derivatives");
  assertHolds(
    degl,
    "#extension GL_NO_such_thing : enable",
    "!defined GL_NO_such_thing && !defined GL_ARB_gpu_shader5",
  );
  refusal(degl, "\n#extension GL_NO_such_thing : require\nvoid main() {}", "GL_NO_such_thing");
  for (
    const name of [
      "GL_ARB_texture_gather",
      "GL_NV_shader_noperspective_interpolation",
      "GL_OES_sample_variables",
    ]
  ) {
    const version = name.includes("ARB") ? "330" : "300 es";
    assertHolds(
      degl,
      `#version ${version}\n#ifdef ${name}\n#extension ${name} : require\n#endif`,
      "1",
    );
  }
});

test("declarations are read after macros and conditions", (degl) => {
  const start = "#version 300 es\nprecision highp float;\n";
  const frags = [
    `${start}out vec4 ink;\n#define gl_FragColor ink\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }`,
    `${start}#define P highp\nout P vec4 ink;\nvoid main() { ink = vec4(0, 1, 0, 1); }`,
    `${start}#define varying in\n#define texture2D texture\n#if 0\nout vec4 other;\n#endif\nvarying vec2 uv; out vec4 ink; void main() { ink = vec4(0, 1, 0, 1); }`,
    "uniform float level;\n#ifndef PLAIN\nfloat twice = level * 2.0;\n#endif\nvoid main() { gl_FragColor = vec4(0, twice, 0, 1); }",
    "#define ENTRY main\n#define OUT(i) gl_FragData[i]\nuniform float level; float g = level * 2.0; void ENTRY() { OUT(0) = vec4(0, g, 0, 1); }",
    "#define NEG -\n#define f(x) x\n#define g f\nvoid main() { float f = 1.0; gl_FragColor = vec4(0, -NEG g(f), 0, 1); }",
    "#if 0\nit's not $ GLSL\n#bogus\n#endif\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }",
  ];
  for (const frag of frags) assertGreen(degl, frag);
});

test("errors quote the user's line, and the macro that it uses", (degl) => {
  const inMacro =
    "#define TINT(x) \\\n  vec4(x, missing, 0, 1)\n#line 500\nvoid main() {\n  gl_FragColor = TINT(0);\n}";
  assert.equal(
    refusal(
      degl,
      inMacro,
      "5 | gl_FragColor = TINT(0);",
      "missing",
      "macro TINT",
      "1 | #define TINT(x)",
    ).line,
    5,
  );
  assert.equal(
    refusal(degl, "\n#ifdef GL_ES\n#error needs 2 lights\n#endif", "needs 2 lights").line,
    3,
  );
  const faults = {
    "#if 1\nvoid main() {}": "no #endif",
    "#else": "no #if",
    "#if 1 / 0\n#endif": "divides by 0",
    "#define f(a, b) a\nf(1)": "takes 2 arguments",
    "#define A 1\n#define A 2": "already defined",
    '#include "noise.glsl"': "no #include",
    "void main() {} /*": "no end",
  };
  for (const [frag, reason] of Object.entries(faults)) refusal(degl, frag, reason);
  assertUsable(degl);
});

test("macros that expand without bound are refused", (degl) => {
  const doubling = Array.from({ length: 40 }, (_, i) => `#define m${i + 1} m${i} m${i}\n`).join("");
  refusal(degl, `${doubling}void main() { m40; }`, "macros expand too far");
  refusal(
    degl,
    `#define f(x) x\n${"f(".repeat(5000)}1${")".repeat(5000)}`,
    "macros expand too far",
  );
  refusal(degl, `#if ${"(".repeat(5000)}1\n#endif`, "nested");
  assertUsable(degl);
});

test("a shader that is empty, or UTF-16, is refused by that name", (degl) => {
  for (const frag of ["", " \n", "// main\n", "#ifdef FRAGMENT\nvoid main() {}\n#endif"]) {
    refusal(degl, frag, "empty");
  }
  for (const unit of ["$&\0", "\0$&"]) {
    refusal(degl, `\ufffd\ufffd${"void main() {}".replace(/./g, unit)}`, "UTF-16");
  }
});

test("lines read their frag and their hooks after preprocessing", (degl) => {
  const lines = createLines(degl, {
    dimension: 2,
    width: 4,
    antialias: true,
    // `x` is also a name in the code that wraps this shader.
    frag: `#version 300 es
      #define x 1.0
      #define COLOR ink
      #if 0
      out vec4 other;
      #endif
      #define ENTRY void main()
      in vec4 tint;
      out vec4 COLOR;
      ENTRY { COLOR = tint * x; }`,
    declarationsGLSL:
      "#define angle 0.5\n#define a b dir\n#define PASS(name) out vec4 name;\n#ifdef NEVER\nout vec4 vLineColor;\n#endif\nPASS(tint)",
    cameraTransform:
      "#define DECADES(y) log(y)\n#define cameraTransform(p) vec4(p.x, DECADES(p.y), 0, 1)",
    mainEndGLSL: "tint = vLineColor;",
  });
  lines.setLines([{ points: [[-1, 1], [0, 1], [0.5, 0], [1, 1]], color: GREEN }]);
  degl.clear({ color: NOTHING, depth: 1 });
  lines.render();
  assertPixel(degl, 2, 4, GREEN);
  assertPixel(degl, 5, 0, NOTHING);
  assertFails(
    () => createLines(degl, { mainEndGLSL: "\n#error not here" }).render(),
    "shader",
    "mainEndGLSL",
    "line 2: #error not here",
  );
});
