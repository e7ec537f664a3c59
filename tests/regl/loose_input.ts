// regl converts or ignores much that degl's own API would refuse.

import {
  assert,
  BLUE,
  FLAT,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  SQUARE,
  VERT,
} from "../support/scene.ts";
import { assertBytes, assertColor, fill, shade, show, test } from "./cases.ts";

const RED_BYTES = [255, 0, 0, 255];
const SHAPE = { attributes: { position: SQUARE }, count: 6, depth: { enable: false } };

const SIZES: [kind: string, args: unknown[], width: number, height: number][] = [
  ["texture", [{ width: 0, height: 0 }], 1, 1],
  ["texture", [{ shape: [4, 0] }], 4, 1],
  ["texture", [{ width: "4", height: null }], 4, 1],
  ["texture", [{ radius: 2, data: false, wrap: null }], 2, 2],
  ["texture", [{ radius: 2, data: {} }], 2, 2],
  ["texture", [{ radius: 2, wrap: 0x2901 }], 2, 2],
  ["texture", [false], 1, 1],
  ["cube", [{ radius: 0 }], 1, 1],
  ["cube", [2, 4], 2, 2],
  ["cube", [{ radius: 3, min: "mipmap" }], 3, 3],
  ["renderbuffer", [{ width: "4", height: 2.5 }], 4, 2],
  ["framebuffer", [0, 0], 1, 1],
  ["framebuffer", [4, 0], 4, 4],
  ["framebuffer", [{ width: 400, height: 0 }], 400, 1],
  ["framebuffer", [{ radius: 2, colorCount: "1", color: false }], 2, 2],
  ["framebufferCube", [{ radius: 0 }], 1, 1],
  ["framebufferCube", [{ height: 2 }], 2, 2],
];

for (const [kind, args, ...size] of SIZES) {
  test(`a ${kind} of ${JSON.stringify(args)} is ${size.join(" x ")}`, (regl) => {
    const { width, height } = regl[kind](...args);
    assert.deepEqual([width, height], size);
  });
}

test("a texture is resized to nothing, and to sides that cannot repeat", (regl) => {
  const texture = regl.texture({ radius: 2, wrap: "repeat" });
  texture.resize(0, 0).resize(3).resize(1).subimage([[RED_BYTES]]);
  show(regl, texture);
  assertColor(regl, 0, 0, RED);
});

test("a framebuffer with sides of 0 or NaN takes those of its colour", (regl) => {
  const framebuffer = regl.framebuffer({ width: 0, height: NaN, color: regl.texture(2, 4) });
  regl.clear({ color: RED, framebuffer });
  assertColor(regl, 1, 3, RED, { framebuffer });
});

test("a side that was divided by zero is 1", (regl) => {
  const { width, height } = regl.framebuffer(Infinity, 2);
  assert.deepEqual([width, height, regl.buffer(Infinity)._buffer.byteLength], [1, 2, 0]);
});

test("a framebuffer whose attachments differ in size reads as zeros", (regl) => {
  const color = regl.texture({ radius: 1, data: RED_BYTES });
  const framebuffer = regl.framebuffer({ color });
  color({ radius: 2, data: Array(16).fill(255) });
  assertColor(regl, 0, 0, NOTHING, { framebuffer });
  // regl would blame the resize for the error that WebGL has noted.
  regl._gl.getError();
  framebuffer.resize(2);
  assertBytes(regl, 0, 0, [255, 255, 255, 255], { framebuffer });
});

test("the entries of a dynamic bvec are converted", (regl) => {
  shade(regl, "uniform bvec4 flags;", "vec4(flags)", { flags: () => [undefined, "1", null, 2] });
  assertColor(regl, 0, 0, GREEN);
});

test("aniso may be anything", (regl) => {
  for (const aniso of [0, false, "high", 1e3]) {
    regl.clear({ color: BLUE });
    show(regl, regl.texture({ radius: 1, data: RED_BYTES, aniso }));
    assertColor(regl, 0, 0, RED);
  }
});

test("a texture's private field can be told to bind it", (regl) => {
  const texture = regl.texture([[RED_BYTES]]);
  assert.isNumber(texture._texture.bind());
  texture._texture.unbind();
  show(regl, texture);
  assertColor(regl, 0, 0, RED);
});

test("mipmap may have one level, for a filter that reads no other", (regl) => {
  show(regl, regl.texture({ radius: 2, min: "linear", mipmap: [Array(4).fill(RED_BYTES).flat()] }));
  assertColor(regl, 0, 0, RED);
});

test("an ndarray's channels win over the format", (regl) => {
  const data = { data: new Uint8Array([1, 2, 3]), shape: [1, 1, 3], stride: [3, 3, 1], offset: 0 };
  show(regl, regl.texture({ data, format: "rgba" }));
  assertBytes(regl, 0, 0, [1, 2, 3, 255]);
});

test("colours in integers that WebGL 1 cannot store give a black texture", (regl) => {
  for (const Type of [Uint16Array, Int8Array]) {
    regl.clear({ color: BLUE });
    show(regl, regl.texture({ radius: 1, data: new Type([99, 99, 99, 99]) }));
    assertColor(regl, 0, 0, [0, 0, 0, 1]);
  }
});

test("a subimage with too little data is skipped", (regl) => {
  const texture = regl.texture([[RED_BYTES]]);
  show(regl, texture.subimage({ width: 1, height: 1, data: [0, 255] }));
  assertColor(regl, 0, 0, RED);
});

test("a copy may reach past the target's edge", (regl) => {
  regl.clear({ color: RED });
  show(regl, regl.texture({ copy: true, x: 4, y: 4, width: 8, height: 8 }));
  assertColor(regl, 3, 3, RED);
  assertColor(regl, 4, 4, NOTHING);
});

test("a framebuffer draws to one face of a cube", (regl) => {
  const map = regl.cube(2);
  const color = { data: map, target: regl._gl.TEXTURE_CUBE_MAP_POSITIVE_Y };
  regl.clear({ color: GREEN, framebuffer: regl.framebuffer({ color }) });
  for (const [direction, color] of [["0, 1, 0", GREEN], ["1, 0, 0", NOTHING]] as const) {
    shade(regl, "uniform samplerCube map;", `textureCube(map, vec3(${direction}))`, { map });
    assertColor(regl, 0, 0, color);
  }
});

test("a framebuffer may have no colour, and depthStencilTexture makes a texture", (regl) => {
  const framebuffer = regl.framebuffer({ radius: 2, color: [], depthStencilTexture: true });
  assert.equal(framebuffer.width, 2);
  regl.clear({ depth: 0.2, framebuffer });
  show(regl, framebuffer.depthStencil);
  assertColor(regl, 0, 0, [0.2, 0.2, 0.2, 1]);
}, { extensions: ["WEBGL_depth_texture", "WEBGL_draw_buffers"] });

test("a framebuffer that is there but undefined is the screen", (regl) => {
  regl.framebuffer(4).use(() => {
    regl.clear({ color: RED, framebuffer: undefined });
    assertColor(regl, 7, 7, RED, { framebuffer: undefined });
    fill(regl, { framebuffer: undefined })({ color: GREEN });
  });
  assertColor(regl, 7, 7, GREEN);
});

test("elements and an offset that are there but undefined replace the scope's", (regl) => {
  const paint = fill(regl, { elements: undefined, offset: undefined });
  regl({ elements: [0, 0, 0, 0, 0, 0], offset: 3 })(() => paint({ color: RED }));
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, RED);
});

test("a depth or stencil that is there but undefined is cleared to 0", (regl) => {
  regl.clear({ depth: 1, stencil: 1 });
  regl.clear({ depth: undefined, stencil: undefined });
  fill(regl, {
    depth: { func: "greater" },
    stencil: { enable: true, func: { cmp: "equal", ref: 0 } },
  })({ color: RED });
  assertColor(regl, 0, 0, RED);
});

test("numbers beyond every range are clamped", (regl) => {
  regl.clear({ color: [Infinity, 0, -Infinity, 1], depth: Infinity });
  assertColor(regl, 0, 0, RED);
  fill(regl, {
    depth: { range: [0, Infinity] },
    blend: { color: [Infinity, 0, 0, 0] },
    scissor: { enable: true, box: { x: -1e8, y: 0, width: 1e9, height: 1e9 } },
  })({ color: GREEN });
  assertColor(regl, 7, 7, GREEN);
});

test("a part of a config that is false or empty is left out", (regl) => {
  const scope = regl({
    context: false,
    uniforms: [],
    attributes: [],
    stencil: { enable: true, op: { zpass: false } },
  });
  scope(() => fill(regl, { uniforms: { unused: regl.prop(undefined) } })({ color: RED }));
  assertColor(regl, 0, 0, RED, { data: false });
});

test("a buffer's length is converted, and may be nothing", (regl) => {
  const sources = [{ length: "8" }, { length: NaN }, false, NaN];
  assert.deepEqual(sources.map((source) => regl.buffer(source)._buffer.byteLength), [8, 0, 0, 0]);
});

test("a vao takes a buffer's options, sizes by its rows, and may lack an attribute", (regl) => {
  regl({
    vert: `attribute vec4 position, lacking; varying vec4 color;
      void main() { color = vec4(1, 0, 0, 1) + lacking; gl_Position = position; }`,
    frag: FLAT.replace("uniform", "varying"),
    vao: regl.vao([{ data: SQUARE, usage: "dynamic" }]),
    attributes: { position: 0, lacking: 1 },
    count: 6,
  })();
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, RED);
});

test("a frame callback gets null for props and 0 for the batch", async (regl) => {
  const rest = await new Promise((resolve) =>
    regl.frame((_: Loose, ...rest: unknown[]) => resolve(rest))
  );
  assert.deepEqual(rest, [null, 0]);
});

test("with shaders from elsewhere, a fixed list is read at the first draw", (regl) => {
  const shaders = { vert: VERT, frag: FLAT };
  for (const isDynamic of [false, true]) {
    const color = new Float32Array(4);
    const paint = regl({ ...SHAPE, uniforms: { color }, ...isDynamic && { frag: () => FLAT } });
    for (const next of [GREEN, BLUE]) {
      color.set(next);
      regl.clear({ color: RED });
      regl(shaders)(() => paint());
      assertColor(regl, 0, 0, GREEN);
    }
  }
});

test("any other fixed list is read when the command is made", (regl) => {
  const color = [...GREEN];
  const scope = regl({ uniforms: { color } });
  const own = fill(regl, { uniforms: { color, unused: regl.prop("unused") } });
  color.fill(1);
  for (const draw of [own, () => scope(() => regl({ ...SHAPE, vert: VERT, frag: FLAT })())]) {
    regl.clear({ color: RED });
    draw();
    assertColor(regl, 0, 0, GREEN);
  }
});
