import { type Degl, prop } from "@degl/degl";
import { encodePng, loadImage } from "@degl/degl/image";
import { FORMATS, isColor } from "../../src/resources/data/formats.ts";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertPixel,
  assertSamePixels,
  BLUE,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
  WHITE,
} from "../support/scene.ts";

const bytes = (...colors: number[][]) => colors.flat().map((channel) => channel * 255);
const FOUR = { width: 2, height: 2, data: bytes(RED, GREEN, BLUE, WHITE) };

function show(degl: Degl, t: unknown, expression = "texture(t, uv)", type = "sampler2D") {
  shade(degl, `uniform ${type} t;`, expression, { t })();
}

test("a texture's rows run bottom to top, unless flipY", (degl) => {
  const data = new Uint8Array(FOUR.data);
  for (
    const source of [FOUR, { ...FOUR, data }, [[bytes(RED), bytes(GREEN)], [
      bytes(BLUE),
      bytes(WHITE),
    ]]]
  ) {
    show(degl, degl.texture(source));
    assertCorners(degl, [RED, GREEN, BLUE, WHITE]);
  }
  show(degl, degl.texture({ ...FOUR, data, flipY: true }));
  assertCorners(degl, [BLUE, WHITE, RED, GREEN]);
  show(degl, degl.texture({ data: [255, 255, 0, 102], premultiplyAlpha: true }));
  assertFilled(degl, [0.4, 0.4, 0, 0.4]);
  assertSamePixels(data, FOUR.data);
});

test("filters, wraps and anisotropy", (degl) => {
  const t = degl.texture({ ...FOUR, magFilter: "linear", anisotropy: 1 });
  show(degl, t, "texture(t, vec2(0.5, 0.25))");
  assertFilled(degl, [0.5, 0.5, 0, 1]);
  for (
    const [wrap, near, far] of [["clamp to edge", WHITE, WHITE], ["repeat", RED, WHITE], [
      "mirrored repeat",
      WHITE,
      RED,
    ]] as const
  ) {
    show(
      degl,
      t.update({ wrapS: wrap, wrapT: wrap, magFilter: "nearest" }),
      "texture(t, uv + 1.0)",
    );
    assertPixel(degl, 0, 0, near);
    assertPixel(degl, 7, 7, far);
  }
  show(
    degl,
    degl.texture({ data: bytes(GREEN), anisotropy: 4, minFilter: "linear mipmap linear" }),
  );
  assertFilled(degl, GREEN);
});

test("mipmaps follow uploads and draws", (degl) => {
  const t = degl.texture({ ...FOUR, mipmap: true });
  const smallest = () => show(degl, t, "textureLod(t, uv, 1.0)");
  smallest();
  assertFilled(degl, [0.5, 0.5, 0.5, 1]);
  t.subimage({ y: 1, data: bytes(RED, GREEN) });
  smallest();
  assertFilled(degl, [0.5, 0.5, 0, 1]);
  fill(degl, { framebuffer: degl.framebuffer({ color: t }) })({ color: BLUE });
  smallest();
  assertFilled(degl, BLUE);
});

test("every colour format holds its values, at an odd width, and can be drawn to and read", (degl) => {
  for (const [format, entry] of Object.entries(FORMATS) as Loose) {
    // The packed formats take one number for each pixel, and have a test of their own.
    if (!isColor(entry) || entry.values < entry.channels) continue;
    const { channels, kind, floatBits, renderable } = entry;
    const prefix = { float: "", int: "i", uint: "u" }[kind as string];
    const last = (kind === "int"
      ? [-5, 6, -7, 8]
      : floatBits
      ? [1.5, 2.5, 3.5, 4.5]
      : kind === "uint"
      ? [5, 6, 7, 8]
      : [255, 0, 255, 0]).slice(0, channels);
    const t = degl.texture({
      format,
      width: 3,
      height: 3,
      data: [...Array(8 * channels).fill(0), ...last],
    });
    const scale = kind === "float" && !floatBits ? 255 : 1;
    const expected = [0, 0, 0, scale].map((absent, i) =>
      last[i] ?? absent
    );
    degl.clear({ color: RED });
    show(
      degl,
      t,
      `vec4(0, vec4(texelFetch(t, ivec2(2), 0)) == vec4(${
        expected.map((value) => value / scale)
      }), 0, 1)`,
      `${prefix}sampler2D`,
    );
    assertFilled(degl, GREEN);
    if (!renderable) {
      assertFails(() => degl.framebuffer({ color: t }), "unsupported", format);
      continue;
    }
    const framebuffer = degl.framebuffer({ width: 3, height: 3, colorFormat: format });
    const frag =
      `#version 300 es\nuniform ${prefix}sampler2D t; out ${prefix}vec4 o; void main() { o = texelFetch(t, ivec2(2), 0); }`;
    fill(degl, { frag, framebuffer, uniforms: { t } })();
    assert.deepEqual([...degl.read({ framebuffer }).slice(-4)], expected, format);
  }
});

test("sRGB is decoded when sampled and encoded when drawn; half floats may be bits", (degl) => {
  show(degl, degl.texture({ format: "srgb8 alpha8", data: [188, 188, 188, 255] }));
  assertFilled(degl, [0.503, 0.503, 0.503, 1]);
  const framebuffer = degl.framebuffer({ colorFormat: "srgb8 alpha8" });
  fill(degl, { framebuffer })({ color: [0.5, 0, 1, 1] });
  assertPixel(degl, 0, 0, [188 / 255, 0, 1, 1], { framebuffer });
  show(degl, degl.texture({ format: "rg16f", data: new Uint16Array([0x3c00, 0x3400]) }));
  assertFilled(degl, [1, 0.25, 0, 1]);
});

test("update, subimage and resize; new storage is zeros", (degl) => {
  const t = degl.texture({ width: 2, height: 2 });
  const paint = shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t });
  const steps: [() => unknown, number[][]][] = [
    [() => {}, [NOTHING, NOTHING, NOTHING, NOTHING]],
    [() => t.subimage({ x: 1, y: 1, width: 1, height: 1, data: bytes(RED) }), [
      NOTHING,
      NOTHING,
      NOTHING,
      RED,
    ]],
    [() => t.update(FOUR.data).resize(2, 2), [RED, GREEN, BLUE, WHITE]],
    [() => t.update({ width: 1, data: bytes(GREEN, RED) }), [GREEN, GREEN, RED, RED]],
    [() => t.resize(64, 32), [NOTHING, NOTHING, NOTHING, NOTHING]],
  ];
  for (const [step, corners] of steps) {
    step();
    paint();
    assertCorners(degl, corners);
  }
  assert.deepEqual([t.width, t.height], [64, 32]);
});

test("several textures, in an array and by props", (degl) => {
  const [red, green, blue] = [RED, GREEN, BLUE].map((color) =>
    degl.texture({ data: bytes(color) })
  );
  const paint = shade(
    degl,
    "uniform sampler2D a[2], b;",
    "texture(a[0], uv) * 0.2 + texture(a[1], uv) * 0.4 + texture(b, uv)",
    { a: [red, prop("second")], b: prop("third") },
  );
  paint({ second: green, third: blue });
  assertFilled(degl, [0.2, 0.4, 1, 1]);
  degl.texture({ data: bytes(WHITE) });
  paint({ second: blue, third: green });
  assertFilled(degl, [0.2, 1, 0.4, 1]);
});

test("cube maps: faces, seams, subimage and drawing into a face", (degl) => {
  const t = degl.cube({
    faces: [RED, GREEN, BLUE, WHITE, RED, RED].map((color) => bytes(color)),
    magFilter: "linear",
    minFilter: "linear",
  });
  t.subimage({ face: 4, data: bytes(GREEN) });
  fill(degl, { framebuffer: degl.framebuffer({ color: { texture: t, face: 5 } }) })({
    color: BLUE,
  });
  for (
    const [direction, color] of [["1, 0, 0", RED], ["0, -1, 0", WHITE], ["0, 0, 1", GREEN], [
      "0, 0, -1",
      BLUE,
    ], ["1, 1, 0", [0.5, 0, 0.5, 1]]]
  ) {
    show(degl, t, `texture(t, vec3(${direction}))`, "samplerCube");
    assertFilled(degl, color as number[]);
  }
  assertFails(() => degl.cube({ width: 2, height: 3 }), "invalid-value", "square");
});

test("3D textures and arrays: layers, subimage and drawing into a layer", (degl) => {
  for (
    const [make, type] of [[degl.texture3D, "sampler3D"], [
      degl.textureArray,
      "sampler2DArray",
    ]] as const
  ) {
    const t = make({
      width: 1,
      height: 2,
      depth: 3,
      flipY: true,
      data: bytes(RED, GREEN, RED, RED, RED, RED),
    });
    t.subimage({ z: 1, depth: 1, data: bytes(BLUE, WHITE) });
    fill(degl, { framebuffer: degl.framebuffer({ color: { texture: t, layer: 2 } }) })({
      color: BLUE,
    });
    [GREEN, WHITE, BLUE].forEach((color, z) => {
      show(degl, t, `texelFetch(t, ivec3(0, 0, ${z}), 0)`, type);
      assertFilled(degl, color);
    });
    const images = [RED, GREEN].map((color) => ({
      width: 1,
      height: 1,
      data: new Uint8Array(bytes(color)),
    }));
    show(degl, make({ data: images }), "texelFetch(t, ivec3(0, 0, 1), 0)", type);
    assertFilled(degl, GREEN);
    assert.equal(t.resize(4, 4, 5).depth, 5);
  }
});

test("depth textures are sampled, and compared", (degl) => {
  for (
    const format of [
      "depth component16",
      "depth component24",
      "depth component32f",
      "depth24 stencil8",
      "depth32f stencil8",
    ] as const
  ) {
    const t = degl.texture({ format, width: 2, height: 2 });
    show(degl, t, "vec4(texture(t, uv).r, 0, 0, 1)");
    assertFilled(degl, RED);
    fill(degl, {
      framebuffer: degl.framebuffer({ color: false, depth: t }),
      depth: { range: [0, 0.4] },
    })({ color: RED });
    show(degl, t, "vec4(texture(t, uv).r, 0, 0, 1)");
    assertFilled(degl, [0.2, 0, 0, 1]);
    show(
      degl,
      t.update({ compare: "less", magFilter: "linear" }),
      "vec4(texture(t, vec3(uv, 0.3)), texture(t, vec3(uv, 0.1)), 0, 1)",
      "sampler2DShadow",
    );
    assertFilled(degl, GREEN);
  }
});

test("a picture that is read, encoded and loaded draws as it was", async (degl) => {
  show(degl, degl.texture(FOUR));
  const image = await loadImage(encodePng({ width: 8, height: 8, data: degl.read() }));
  for (const source of [image, { data: image, wrapS: "repeat" as const }]) {
    degl.clear({ color: NOTHING });
    show(degl, degl.texture(source));
    assertCorners(degl, [RED, GREEN, BLUE, WHITE]);
  }
});

test("bad textures are refused, and a failed change leaves the old contents", (degl) => {
  const t = degl.texture({ ...FOUR, label: "map" });
  assertFails(
    () => t.update({ width: 3, data: FOUR.data }),
    "invalid-value",
    'texture "map"',
    "16 values",
    "need 24",
  );
  assertFails(() => t.update({ data: new Float32Array(16) }), "invalid-value", "Uint8Array");
  assertFails(
    () => t.update({ format: "rgba32" as Loose }),
    "invalid-value",
    'did you mean "rgba32',
  );
  assertFails(() => t.update({ min: "linear" } as Loose), "unknown-key", '"minFilter"');
  assertFails(() => t.update({ format: "r32ui", magFilter: "linear" }), "unsupported", "integer");
  assertFails(() => t.resize(degl.limits.maxTextureSize + 1, 1), "limit", "maxTextureSize");
  assertFails(
    () => t.subimage({ x: 1, width: 2, height: 1, data: bytes(RED, RED) }),
    "out-of-range",
    "2 x 2",
  );
  assertFails(() => degl.texture3D({ width: 2048, height: 2048, depth: 2048 }), "limit", "bytes");
  assertFails(
    () => show(degl, t, "texture(t, vec3(1))", "samplerCube"),
    "invalid-value",
    "is a 2D texture",
  );
  assertFails(
    () => show(degl, t, "vec4(texture(t, uv))", "usampler2D"),
    "invalid-value",
    '"rgba8"',
  );
  assertFails(() => show(degl, 0), "invalid-value", "must be a texture");
  show(degl, t);
  assertCorners(degl, [RED, GREEN, BLUE, WHITE]);
});

test("a number that is too large for a half float becomes infinity", (degl) => {
  const color = degl.texture({ format: "rgba16f", data: [65504, 70000, -1e5, 1] });
  const read = degl.read<Float32Array>({ framebuffer: degl.framebuffer({ color }) });
  assert.deepEqual([...read], [65504, Infinity, -Infinity, 1]);
});

test("new depth textures of every shape hold 1, whatever the scope's state", (degl) => {
  const options = { width: 2, height: 2, format: "depth24 stencil8" } as const;
  const lookups = {
    texture: ["sampler2D", "texelFetch(t, ivec2(1), 0)"],
    cube: ["samplerCube", "texture(t, vec3(0, 0, -1))"],
    textureArray: ["sampler2DArray", "texture(t, vec3(uv, 2))"],
  };
  const more = { texture: {}, cube: {}, textureArray: { depth: 3 } };
  const hostile = degl.command({
    depth: { mask: false },
    scissor: { enable: true, box: { width: 0 } },
  });
  for (const [shape, [type, lookup]] of Object.entries(lookups) as Loose) {
    let t;
    hostile(() => {
      fill(degl)({ color: RED });
      t = (degl as Loose)[shape]({ ...options, ...(more as Loose)[shape] });
    });
    shade(degl, `uniform ${type} t;`, `vec4(0, ${lookup}.r, 0, 1)`, { t })();
    assertFilled(degl, GREEN);
  }
});
