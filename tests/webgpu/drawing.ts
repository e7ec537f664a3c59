// What drawing on WebGPU has to take care of, beyond the pixel tests.

import { prop } from "@degl/degl";
import { logged } from "../support/cases.ts";
import { assert, assertFails, boxes, fill, GREEN, RED, shade } from "../support/scene.ts";
import { assertColor, test } from "./cases.ts";

test("what WebGPU lacks is an error that names the alternative", async (degl) => {
  fill(degl)({ color: GREEN });
  assertFails(() => degl.read(), "unsupported", "readAsync");
  assertFails(() => fill(degl, { feedback: { uv: degl.buffer(48) } }), "unsupported", "compute()");
  assertFails(
    () => degl.framebuffer({ colorFormat: "rgba32f", samples: 4 }),
    "unsupported",
    '"rgba16f"',
  );
  assertFails(() => degl.framebuffer({ samples: 8 }), "limit", "maxSamples");
  assertFails(
    () => fill(degl, { primitive: "lines", lineWidth: 3 })({ color: RED }),
    "unsupported",
    "createLines",
  );
  await assertColor(degl, 0, 0, GREEN);
});

test("a resize empties the screen, whatever is drawn next", async (degl) => {
  const paint = fill(degl, { viewport: { width: 2, height: 2 } });
  paint({ color: RED });
  degl.resize(4, 4);
  paint({ color: GREEN });
  await assertColor(degl, 0, 0, GREEN);
  degl.resize(8, 8);
  degl.resize(4, 4);
  await assertColor(degl, 0, 0, [0, 0, 0, 0]);
});

test("constants that WGSL would refuse are worked out as GL does", async (degl) => {
  const odd =
    `normalize(vec3(0)).x + 1.0 / 0.0 + sqrt(-1.0) + 1e40 + smoothstep(1.0, 1.0, uv.x) + length(vec2(3e38))
    + float(int(uv.x) / 0 + (1 << 40) + (int(uv.x) >> 33)) + inverse(mat2(0))[0].x + mod(uv.x, 0.0) + clamp(uv.x, 1.0, 0.0)`;
  shade(degl, "", `uv.x > 2.0 ? vec4(${odd}) : vec4(0, 1, 0, 1)`)();
  await assertColor(degl, 0, 0, GREEN);
});

test("each draw keeps its own values, however many a frame has", async (degl) => {
  const paint = boxes(degl, {
    depth: { enable: false },
    blend: { enable: true, func: { src: "one", dst: "one" } },
  });
  // The uniforms of these take several megabytes.
  for (let i = 0; i < 40000; i++) {
    const x = i % 4 / 2 - 1;
    paint({ color: [Number(i % 1000 < 1 + i % 4) / 255, 0, 0, 1], box: [x, -1, x + 0.5, -0.75] });
  }
  await Promise.all([0, 1, 2, 3].map((x) => assertColor(degl, 2 * x, 0, [40 / 255, 0, 0, 1])));
});

test("alpha becomes coverage in a format with no alpha", async (degl) => {
  const framebuffer = degl.framebuffer({ colorFormat: "r8", samples: 4 });
  fill(degl, { framebuffer, sample: { alpha: true } })({ color: [1, 0, 0, 0.5] });
  assert.closeTo((await degl.readAsync({ framebuffer }))[0], 128, 1);
});

test("long chains of choices do not nest too deeply", async (degl) => {
  const chain = (link: (i: number) => string) =>
    Array.from({ length: 200 }, (_, i) => link(i)).join(" ");
  const declarations = `uniform int n; int calls = 0; int next() { calls++; return n; }
    float byIf() { float x = -1.0; ${
    chain((i) => `if (next() == ${i}) x = ${i}.0; else`)
  } x = 0.0; return x; }
    float byChoice() { return ${chain((i) => `n == ${i} ? ${i}.0 :`)} -1.0; }`;
  shade(degl, declarations, "vec4(byIf(), byChoice(), float(calls), 255) / 255.0", { n: 150 })();
  await assertColor(degl, 0, 0, [150 / 255, 150 / 255, 151 / 255, 1]);
});

test("a long run of single calls reaches the device as few draws", async (degl) => {
  const { draw } = GPURenderPassEncoder.prototype;
  let draws = 0;
  GPURenderPassEncoder.prototype.draw = function (...args) {
    draws++;
    return draw.apply(this, args);
  };
  try {
    const paint = fill(degl);
    for (let i = 1; i <= 1000; i++) paint({ color: [0, i / 1000, 0, 1] });
    await assertColor(degl, 0, 0, GREEN);
  } finally {
    GPURenderPassEncoder.prototype.draw = draw;
  }
  assert.isBelow(draws, 80);
});

test("with mergeCalls, a refused draw does not spoil what is done next", async (degl) => {
  assertFails(
    () => fill(degl, { primitive: "lines", lineWidth: 3 })({ color: RED }),
    "unsupported",
    "Cannot draw",
  );
  const tooMany = fill(degl, {
    vert: "void main() { gl_PointSize = 2.0; gl_Position = vec4(2); }",
    primitive: "points",
    count: 2 ** 30,
  });
  const errors = await logged(
    "error",
    () => [tooMany({ color: RED }), degl.clear({ color: GREEN })],
  );
  assert.match(errors.join(), /Cannot send merged calls: the number of points/);
  await assertColor(degl, 0, 0, GREEN);
}, { mergeCalls: true });

test("draws whose uniforms fill the ring many times over keep their own", async (degl) => {
  const blend = { enable: true, func: { src: "one", dst: "one" } };
  const add = shade(degl, "uniform vec4 all[1000]; uniform int at;", "all[at]", {
    all: prop("all"),
    at: prop("at"),
  }, { blend });
  for (let at = 0; at < 200; at++) {
    const all = new Float32Array(4000);
    all[4 * at + at % 2] = 1 / 255;
    add({ all, at });
  }
  await assertColor(degl, 0, 0, [100 / 255, 100 / 255, 0, 0]);
});

test("desktop GLSL's conversions, gathers and functions of bits work", async (degl) => {
  const data = [10, 20, 30, 40];
  const frag = `#version 410 core
    uniform sampler2D bytes; uniform usampler2D whole; uniform int n; out vec4 o;
    void main() {
      float half_ = n / 2 + fma(0.25, n, 0) - pow(2, n - 3);
      bool gathers = round(255 * textureGather(bytes, vec2(0.5))) == vec4(30, 40, 20, 10) &&
        textureGather(whole, vec2(0.5), 0) == uvec4(30, 40, 20, 10);
      o = vec4(half_, gathers, bitCount(n) + findMSB(n) + bitfieldExtract(n, 1, 2) == 4, 1);
    }`;
  const [bytes, whole] = ["r8", "r8ui"].map((format) =>
    degl.texture({ width: 2, height: 2, format, data })
  );
  fill(degl, { frag, uniforms: { bytes, whole, n: 3 } })();
  await assertColor(degl, 0, 0, [0.75, 1, 1, 1]);
});

test("depths and stencil values can be uploaded", async (degl) => {
  const bits = new Uint32Array(Float32Array.of(0.2).buffer)[0];
  const uploads = {
    "depth component16": [0x3333],
    "depth component24": [0x33333333],
    "depth component32f": [0.2],
    "depth24 stencil8": [0x333333a5],
    "depth32f stencil8": [bits, 0xa5],
  };
  for (const [format, data] of Object.entries(uploads)) {
    const t = degl.texture({ width: 1, height: 1, format, data });
    shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t })();
    await assertColor(degl, 0, 0, [0.2, 0, 0, 1]);
    if (!format.includes("stencil")) continue;
    const framebuffer = degl.framebuffer({ depthStencil: t });
    fill(degl, { framebuffer, stencil: { enable: true, func: { cmp: "equal", ref: 0xa5 } } })({
      color: RED,
    });
    assert.equal((await degl.readAsync({ framebuffer }))[0], 255);
  }
});

test("one slice of a 3D texture is copied to another, and a block may be an array", async (degl) => {
  const texture = degl.texture3D({
    width: 1,
    height: 1,
    depth: 2,
    data: [0, 255, 0, 255, 0, 0, 0, 0],
  });
  texture.copyFrom({
    framebuffer: degl.framebuffer({ color: { texture, layer: 0 } }),
    to: { z: 1 },
  });
  const blocks = [0, 1].map((blue) => degl.uniformBuffer({ blue }));
  shade(
    degl,
    "uniform sampler3D t; uniform B { float blue; } b[2];",
    "texture(t, vec3(0.9)) + vec4(b[0].blue, 0, b[1].blue, 0)",
    { "t": texture, "B[0]": blocks[0], "B[1]": blocks[1] },
  )();
  await assertColor(degl, 0, 0, [0, 1, 1, 1]);
});
