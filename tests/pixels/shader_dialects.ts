import { prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  BLUE,
  fill,
  GREEN,
  NOTHING,
  RED,
  shade,
  VERT,
  WHITE,
} from "../support/scene.ts";
import { assertPacks } from "../support/packing.ts";

test("the packing functions of ES 3.00 work", assertPacks);

test("precision lines for any type are accepted", (degl) => {
  const precisions = "precision highp sampler3D; precision lowp isampler2D; precision mediump int;";
  shade(
    degl,
    `${precisions} lowp float f(const in highp float x) { precision lowp float; return x; }`,
    "vec4(0, f(1.0), 0, 1)",
  )();
  assertFilled(degl, GREEN);
});

test("in and out blocks are matched by their block's name", (degl) => {
  const members = "{ vec4 tint; flat int count; float parts[2]; vec2 unread; }";
  const vert = `#version 330 core
    in vec2 position;
    out gl_PerVertex { vec4 gl_Position; };
    out Look ${members} sent;
    void main() {
      gl_Position = vec4(position, 0, 1);
      sent.tint = vec4(0, 0.125, 0, 1); sent.count = 2; sent.parts[0] = 1.0; sent.parts[1] = 3.0;
      if (position.x < 9.0) return;
    }`.replace(degl.limits.version.includes("WebGL") ? "" : /out gl_PerVertex.*/, "");
  for (const instance of ["got", ""]) {
    const value = "@tint * vec4(float(@count) * (@parts[0] + @parts[1]))".replaceAll(
      "@",
      instance && "got.",
    );
    degl.clear({ color: RED });
    fill(degl, {
      vert,
      frag:
        `#version 330 core\nin Look ${members} ${instance}; out vec4 o; void main() { o = ${value}; }`,
    })();
    assertFilled(degl, GREEN);
  }
});

test("a uniform's initial value is its default", (degl) => {
  const frag = `#version 330 core
    struct Light { vec3 tint; float power; };
    const float HALF = 0.5;
    uniform float gain = 1, needed, weights[] = float[](HALF, 0.5);
    uniform Light light = Light(vec3(0, 1, 0), 1.0);
    out vec4 o;
    void main() { o = vec4(light.tint * light.power * gain * (weights[0] + weights[1]), needed); }`;
  const plain = fill(degl, { frag, uniforms: { needed: 1 } });
  const given = fill(degl, { frag, uniforms: { needed: 1, gain: prop("gain") } });
  const scope = degl.command({ uniforms: { light: { tint: [0, 0, 1], power: 1 } } });
  const steps: [() => unknown, number[]][] = [
    [() => plain(), GREEN],
    [() => given({ gain: 0.2 }), [0, 0.2, 0, 1]],
    [() => plain(), GREEN],
    [() => scope(() => plain()), BLUE],
    [() => plain(), GREEN],
  ];
  for (const [draw, color] of steps) {
    draw();
    assertFilled(degl, color);
  }
  assertFails(() => fill(degl, { frag })(), "missing-uniform", "needed");
  const programs = degl.stats.programs;
  plain();
  assert.equal(degl.stats.programs, programs);
});

test("an initial value serves both stages, and a part of an array sets all of it aside", (degl) => {
  const vert = `#version 330 core
    const float Q = 0.5; const vec2 R = vec2(0, Q + Q);
    uniform float gain = R.y; in vec2 position; out float v;
    void main() { v = gain; gl_Position = vec4(position, 0, 1); }`;
  const frag = `#version 330 core
    const float Q = 0.1; uniform float gain, w[2] = float[2](0.0, 1.0); in float v; out vec4 o;
    void main() { o = vec4(w[0], gain * w[1], 0, v); }`;
  fill(degl, { vert, frag })();
  assertFilled(degl, GREEN);
  fill(degl, { vert, frag, uniforms: { "w[0]": 1 } })();
  assertFilled(degl, RED);
});

test("with GL_EXT_draw_buffers on, gl_FragColor goes to every attachment", (degl) => {
  const color = [0, 1, 2].map(() => degl.texture({ width: 8, height: 8 }));
  const framebuffer = degl.framebuffer({ color });
  for (const [behavior, last] of [["require", GREEN], ["disable", NOTHING]] as const) {
    degl.clear({ framebuffer, color: NOTHING });
    const frag =
      `#extension GL_EXT_draw_buffers : ${behavior}\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }`;
    fill(degl, { frag, framebuffer })();
    assertPixel(degl, 1, 1, GREEN, { framebuffer });
    assertPixel(degl, 1, 1, last, { framebuffer, attachment: 2 });
    fill(degl, { frag })();
    assertFilled(degl, GREEN);
  }
});

test("ES 1.00 may have a local array of medium precision", (degl) => {
  const fills = Array.from({ length: 20 }, (_, i) => `table[${i}] = ${i}.0 / 19.0;`).join("");
  const frag = `precision mediump float; varying vec2 uv;
    void main() { float table[20]; ${fills} gl_FragColor = vec4(table[0], uv.x < 2.0 ? table[19] : table[7], 0, 1); }`;
  fill(degl, { frag })();
  assertFilled(degl, GREEN);
});

test("ES 1.00 may have a comma in a constant, and more attributes than it reads", (degl) => {
  const unread = Array.from({ length: 20 }, (_, i) => `attribute mat4 unread${i};`).join("");
  const frag =
    "const vec4 c = (vec4(1), vec4(0, (0.5, 1), 0, 1)); void main() { gl_FragColor = c; }";
  fill(degl, { vert: unread + VERT, frag })();
  assertFilled(degl, GREEN);
});

test("ES 1.00 may overload built-in functions, and index gl_FragData in a loop", (degl) => {
  const frags = [
    "vec3 max(vec3 a, vec3 b, vec3 c) { return max(a, max(b, c)); } void main() { gl_FragColor = vec4(max(vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)), max(0.0, 1.0)); }",
    "float cross(vec2 a, float b) { return cross(vec3(a, 0), vec3(0, b, 0)).z; } void main() { gl_FragColor = vec4(cross(vec2(1, 0), 1.0)); }",
    "bool equal(float a, float b) { return all(equal(vec2(a), vec2(b))); } float fwidth(float a, float b) { return b + fwidth(a); } void main() { gl_FragColor = vec4(equal(1.0, fwidth(0.0, 1.0))); }",
    "float fma(float a) { return a; } float filter(float a) { return a; } void main() { gl_FragColor = vec4(fma(filter(1.0))); }",
    "void main() { for (int i = 0; i < 1; i++) gl_FragData[i] = vec4(gl_MaxVaryingVectors >= 8); }",
  ];
  for (const frag of frags) {
    degl.clear({ color: RED });
    fill(degl, { frag })();
    assertFilled(degl, WHITE);
  }
});

test("a loop's counter indexes arrays of samplers", (degl) => {
  const maps = [0, 1, 2].map((channel) =>
    degl.texture({ data: [0, 1, 2, 3].map((i) => i === channel ? 51 * (i + 1) : 0) })
  );
  const bodies = [
    "sum += texture2D(maps[i], uv);",
    "sum += texture2D(\nmore[N - 1 - i],\nuv);",
    "sum += texture2D(more[i], texture2D(maps[i], uv).xy);",
    "sum += mean(maps[i], more[i]);",
    "if (i < 9) add(maps[i]); else discard;",
    "{ sum += texture2D(maps[i], uv); vec4 maps = vec4(1, 1, 1, 0); sum *= abs(maps[i + 1 - i / 2]); }",
    "sum += texture2D(kit.parts[i], uv);",
  ];
  for (const body of bodies) {
    const frag = `varying vec2 uv; const int N = 3; vec4 sum = vec4(0);
      uniform sampler2D maps[3], more[N];
      struct Kit { sampler2D parts[3]; }; uniform Kit kit;
      vec4 mean(sampler2D a, sampler2D b) { return (texture2D(a, uv) + texture2D(b, uv)) / 2.0; }
      void add(sampler2D a) { sum += texture2D(a, uv); }
      void main() { for (int i = 0; i < N; i++) ${body}\ngl_FragColor = sum; }`;
    const uniforms = { maps, more: maps, kit: { parts: maps } };
    degl.clear({ color: WHITE });
    fill(degl, { frag, uniforms })();
    assertFilled(degl, [0.2, 0.4, 0.6, 0]);
  }
});
