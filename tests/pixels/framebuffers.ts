import { type Degl, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertFilled,
  assertPixel,
  assertSamePixels,
  assertUsable,
  BLUE,
  boxes,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
} from "../support/scene.ts";

function copier(degl: Degl, spec: Loose = {}) {
  return shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t: prop("from") }, spec);
}

const TWO_OUTPUTS =
  "#version 330\nout vec4 a; out vec4 b; void main() { a = vec4(1, 0, 0, 1); b = vec4(2.5, -1, 0, 1); }";
const SLANT = { attributes: { position: [[-1, -1], [1, -1], [-1, 0.7]] } };

test("a framebuffer is the target by key, use and bind, and is then a texture", (degl) => {
  const framebuffer = degl.framebuffer({ width: 16, height: 16 });
  const [paint, copy] = [fill(degl), copier(degl)];
  const ways = [
    (color: number[]) => fill(degl, { framebuffer: prop("to") })({ color, to: framebuffer }),
    (color: number[]) => framebuffer.use(() => paint({ color })),
    (color: number[]) => [framebuffer.bind(), paint({ color }), framebuffer.unbind()],
    (color: number[]) => degl.clear({ framebuffer, color }),
  ];
  ways.forEach((draw, i) => {
    const color = [i / 4, 1, 0, 1];
    degl.clear({ color: BLUE });
    draw(color);
    assertFilled(degl, BLUE);
    assertPixel(degl, 15, 15, color, { framebuffer });
    copy({ from: i % 2 ? framebuffer : framebuffer.colorAttachment });
    assertFilled(degl, color);
  });
});

test("two framebuffers feed each other, and one cannot feed itself", (degl) => {
  const pair = [degl.framebuffer(), degl.framebuffer({ label: "next" })];
  const step = shade(degl, "uniform sampler2D t;", "texture(t, uv) + 0.2", { t: prop("from") }, {
    framebuffer: prop("to"),
  });
  for (let i = 0; i < 3; i++) step({ from: pair[i % 2], to: pair[1 - i % 2] });
  assertFails(
    () => step({ from: pair[1], to: pair[1] }),
    "feedback-loop",
    'uniform "t"',
    'texture "next"',
  );
  assertPixel(degl, 0, 0, [0.6, 0.6, 0.6, 0.6], { framebuffer: pair[1] });
});

test("depth and stencil attachments in each arrangement", (degl) => {
  const renderbuffer = (format: Loose) => degl.renderbuffer({ width: 8, height: 8, format });
  const arrangements: [Loose, boolean, boolean][] = [
    [{}, true, false],
    [{ depth: false }, false, false],
    [{ stencil: true }, true, true],
    [{ depthStencil: true }, true, true],
    [{ depth: false, stencil: true }, false, true],
    [{ color: renderbuffer("rgba"), depth: renderbuffer("depth component16") }, true, false],
    [{ depthStencil: renderbuffer("depth24 stencil8") }, true, true],
  ];
  for (const [options, hasDepth, hasStencil] of arrangements) {
    const framebuffer = degl.framebuffer(options);
    assert.deepEqual([framebuffer.depthAttachment, framebuffer.stencilAttachment].map(Boolean), [
      hasDepth,
      hasStencil,
    ]);
    framebuffer.use(() => {
      assertFilled(degl, NOTHING);
      boxes(degl)([{ color: RED }, { color: GREEN, z: 0.5 }]);
      assertFilled(degl, hasDepth ? RED : GREEN);
      degl.clear({ color: RED });
      fill(degl, { stencil: { enable: true, func: { cmp: "notequal", ref: 0 } } })({
        color: GREEN,
      });
      assertFilled(degl, hasStencil ? RED : GREEN);
    });
  }
});

test("several colour attachments, of which a shader may write some", (degl) => {
  const framebuffer = degl.framebuffer({
    color: [true, degl.texture({ width: 4, height: 4, format: "rgba32f" })],
  });
  const second = () => degl.read<Float32Array>({ framebuffer, attachment: 1, width: 1, height: 1 });
  fill(degl, { framebuffer, frag: TWO_OUTPUTS })();
  assertPixel(degl, 3, 3, RED, { framebuffer });
  fill(degl, { framebuffer })({ color: GREEN });
  assertPixel(degl, 3, 3, GREEN, { framebuffer });
  assert.deepEqual(second(), new Float32Array([2.5, -1, 0, 1]));
  degl.clear({ framebuffer, color: [4, 0, 0, 0] });
  const frag = "void main() { gl_FragData[0] = vec4(0); gl_FragData[1] = vec4(1); }";
  fill(degl, { framebuffer, frag, blend: { enable: true, func: { dst: 1 } } })();
  assert.deepEqual(second(), new Float32Array([5, 1, 1, 1]));
  assertFails(() => degl.read({ framebuffer, attachment: 2 }), "out-of-range", "2 colour");
  fill(degl, { frag: "void main() {}" })();
  assertUsable(degl);
});

test("an integer target is cleared and read, and refuses a float shader", (degl) => {
  const framebuffer = degl.framebuffer({ width: 1, height: 1, colorFormat: "rgba32i" });
  degl.clear({ framebuffer, color: [-1, 2, 3, 16777217] });
  assert.deepEqual(degl.read<Int32Array>({ framebuffer }), new Int32Array([-1, 2, 3, 16777217]));
  assertFails(
    () => fill(degl, { framebuffer })({ color: RED }),
    "invalid-value",
    "floats",
    '"rgba32i"',
  );
});

test("a multisampled framebuffer resolves when sampled or read", (degl) => {
  const framebuffer = degl.framebuffer({ samples: 4, color: [true, true] });
  const scissored = degl.command({ scissor: { enable: true, box: { width: 1, height: 1 } } });
  fill(degl, { ...SLANT, framebuffer, frag: TWO_OUTPUTS })();
  copier(degl)({ from: framebuffer.colorAttachments[1] });
  const sampled = degl.read();
  assert(sampled.some((value) => value > 30 && value < 225));
  assertSamePixels(degl.read({ framebuffer }), sampled);
  fill(degl, { framebuffer })({ color: GREEN });
  scissored(() => degl.clear({ color: RED }));
  assertPixel(degl, 7, 7, GREEN, { framebuffer });

  const borrowed = degl.framebuffer({
    color: degl.renderbuffer({ width: 8, height: 8, samples: 4 }),
  });
  fill(degl, { ...SLANT, framebuffer: borrowed })({ color: RED });
  assertSamePixels(degl.read({ framebuffer: borrowed }), sampled);

  const depth = degl.texture({ width: 8, height: 8, format: "depth component24" });
  const deep = degl.framebuffer({ samples: 4, depth });
  boxes(degl, { framebuffer: deep })({ color: RED, z: -0.6 });
  deep.destroy();
  shade(degl, "uniform sampler2D t;", "vec4(texture(t, uv).r)", { t: depth })();
  assertFilled(degl, [0.2, 0.2, 0.2, 0.2]);
});

test("what was drawn with multisampling outlives the other attachments", (degl) => {
  for (const spoil of [(depth: Loose) => depth.destroy(), (depth: Loose) => depth.resize(2)]) {
    const framebuffer = degl.framebuffer({ samples: 4, color: [true, true] });
    const [first, second] = framebuffer.colorAttachments;
    fill(degl, { framebuffer })({ color: GREEN });
    spoil(framebuffer.depthAttachment);
    spoil(second);
    degl.clear({ color: RED });
    copier(degl)({ from: first });
    assertFilled(degl, GREEN);
  }
});

test("drawing into a mipmap level", (degl) => {
  const texture = degl.texture({ width: 4, height: 4, mipmap: true });
  const framebuffer = degl.framebuffer({ color: { texture, level: 1 } });
  assert.equal(framebuffer.width, 2);
  fill(degl, { framebuffer })({ color: GREEN });
  fill(degl, { framebuffer: degl.framebuffer({ color: texture }) })({ color: RED });
  shade(degl, "uniform sampler2D t;", "textureLod(t, uv, 0.0) + textureLod(t, uv, 1.0)", {
    t: texture,
  })();
  assertFilled(degl, [1, 1, 0, 1]);
});

test("resize reaches every attachment, and destroy only the owned ones", (degl) => {
  const color = degl.texture({ width: 2, height: 2 });
  const framebuffer = degl.framebuffer({ color, samples: 4 });
  const paint = fill(degl, { framebuffer });
  paint({ color: RED });
  assertFails(() => framebuffer.resize(4, 1e6), "limit");
  assertPixel(degl, 1, 1, RED, { framebuffer });
  framebuffer.resize(20, 10);
  assert.deepEqual([color.width, framebuffer.depthAttachment!.height], [20, 10]);
  assertPixel(degl, 1, 1, NOTHING, { framebuffer });
  paint({ color: GREEN });
  framebuffer.destroy();
  assert.deepEqual([degl.stats.textures, degl.stats.renderbuffers], [1, 0]);
  copier(degl)({ from: color });
  assertFilled(degl, GREEN);
});

test("an incomplete framebuffer says why", (degl) => {
  const color = degl.texture({ width: 2, height: 2 });
  const fails = (options: Loose, ...parts: string[]) =>
    assertFails(() => degl.framebuffer(options), "incomplete-framebuffer", ...parts);
  fails({ color, width: 3 }, "color is 2 x 2", "3 x 2");
  fails({ color, depth: degl.texture({ width: 2, height: 2 }) }, "depth cannot have the format");
  fails({ color: false, depth: false }, "no attachments");
  fails({ color: [color, color] }, "same image");
  fails({ color: { texture: color, level: 1 } }, "mipmap");
  assert.deepEqual([degl.stats.framebuffers, degl.stats.renderbuffers], [0, 0]);
  const framebuffer = degl.framebuffer({ color });
  color.resize(3, 3);
  assertFails(
    () => degl.clear({ framebuffer, color: RED }),
    "incomplete-framebuffer",
    "depth is 2 x 2",
  );
  framebuffer.resize(3, 3);
  degl.clear({ framebuffer, color: RED });
  assertPixel(degl, 2, 2, RED, { framebuffer });
  assertUsable(degl);
});
