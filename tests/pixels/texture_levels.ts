import { type Degl, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import {
  assert,
  assertCorners,
  assertFails,
  assertFilled,
  assertUsable,
  BLUE,
  fill,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  shade,
  WHITE,
} from "../support/scene.ts";

const solid = (pixels: number, color: number[]) =>
  Array(pixels).fill(color.map((c) => 255 * c)).flat();

function assertLevels(
  degl: Degl,
  t: unknown,
  colors: number[][],
  sampler = "sampler2D",
  at = "uv",
) {
  using show = shade(
    degl,
    `uniform ${sampler} t; uniform float level;`,
    `textureLod(t, ${at}, level)`,
    { t, level: prop("level") },
  );
  colors.forEach((color, level) => {
    show({ level });
    assertFilled(degl, color);
  });
}

test("a texture takes its own levels, all or the first few, and keeps them", (degl) => {
  const levels = [solid(8, RED), solid(2, GREEN), solid(1, BLUE)];
  const t = degl.texture({ width: 4, height: 2, levels });
  assertLevels(degl, t, [RED, GREEN, BLUE, BLUE]);
  t.update({ data: solid(8, WHITE), magFilter: "linear" });
  assertLevels(degl, t, [WHITE, GREEN, BLUE]);
  t.subimage({ level: 2, data: solid(1, RED) });
  assertLevels(degl, t, [WHITE, GREEN, RED]);
  t.update({ levels: [null, levels[1]] });
  assertLevels(degl, t, [NOTHING, GREEN, GREEN]);
  t.update({ data: levels[0], mipmap: true });
  assertLevels(degl, t, [RED, RED, RED]);
  t.update({ levels }).resize(2, 2);
  assertLevels(degl, t, [NOTHING, NOTHING]);
  t.update({ width: 4, height: 4, data: solid(16, BLUE), mipmap: true });
  assertLevels(degl, t, [BLUE, BLUE, BLUE]);
});

test("cubes, arrays and 3D textures take levels too", (degl) => {
  const faces = (pixels: number, color: number[]) => Array(6).fill(solid(pixels, color));
  const cube = degl.cube({ width: 2, levels: [faces(4, RED), faces(1, GREEN)] });
  cube.subimage({ face: 1, level: 1, data: solid(1, BLUE) });
  assertLevels(degl, cube, [RED, GREEN], "samplerCube", "vec3(1, 0, 0)");
  assertLevels(degl, cube, [RED, BLUE], "samplerCube", "vec3(-1, 0, 0)");
  const size = { width: 2, height: 2, depth: 2 };
  const array = degl.textureArray({
    ...size,
    levels: [solid(8, RED), [...solid(1, GREEN), ...solid(1, BLUE)]],
  });
  assertLevels(degl, array, [RED, BLUE], "sampler2DArray", "vec3(uv, 1)");
  const flat = degl.textureArray({ width: 4, height: 3, levels: [null, null] });
  degl.clear({ color: GREEN, framebuffer: degl.framebuffer({ color: flat }) });
  assertLevels(degl, flat, [GREEN, NOTHING], "sampler2DArray", "vec3(uv, 0)");
  const volume = degl.texture3D({ ...size, levels: [solid(8, RED), solid(1, GREEN)] });
  assertLevels(degl, volume, [RED, GREEN], "sampler3D", "vec3(uv, 1)");
});

test("writing to one of the levels that degl makes leaves the others as they were made", (degl) => {
  const t = degl.texture({ width: 4, height: 4, mipmap: true, data: solid(16, RED) });
  t.subimage({ level: 1, data: solid(4, GREEN) });
  assertLevels(degl, t, [RED, GREEN, RED]);
});

test("levels that do not fit are refused, and the texture stays as it was", (degl) => {
  const t = degl.texture({ width: 2, height: 2, levels: [solid(4, RED)] });
  const update = (options: Loose) => () => t.update(options);
  assertFails(
    update({ levels: [null, solid(2, RED)] }),
    "invalid-value",
    "level 1 has 8 values",
    "need 4",
  );
  assertFails(update({ levels: [null, null, null] }), "invalid-value", "only 2 levels");
  assertFails(update({ levels: [] }), "invalid-value", "levels");
  assertFails(update({ levels: [null], data: solid(4, RED) }), "invalid-value", "in place of data");
  assertFails(() => t.subimage({ level: 1, data: solid(1, RED) }), "out-of-range", "no mipmaps");
  assertFails(
    () => degl.framebuffer({ color: { texture: t, level: 1 } }),
    "incomplete-framebuffer",
  );
  assertLevels(degl, t, [RED, RED]);
});

test("grey and packed formats spread over the channels", (degl) => {
  const cases: [Loose, Loose, number[]][] = [
    ["luminance", [51], [0.2, 0.2, 0.2, 1]],
    ["alpha", [51], [0, 0, 0, 0.2]],
    ["luminance alpha", [51, 102], [0.2, 0.2, 0.2, 0.4]],
    ["rgba4", [0xf36f], [1, 0.2, 0.4, 1]],
    ["rgb5 a1", new Uint16Array([0x07c1]), GREEN],
    ["rgb565", [0x001f], BLUE],
  ];
  for (const [format, texel, color] of cases) {
    const data = Array(4).fill([...texel]).flat();
    assertLevels(
      degl,
      degl.texture({ width: 2, height: 2, format, data, mipmap: true, flipY: true }),
      [color, color],
    );
  }
  for (const colorFormat of ["rgba4", "rgb5 a1", "rgb565"] as const) {
    degl.framebuffer({ colorFormat }).use(() => {
      fill(degl)({ color: GREEN });
      assertFilled(degl, GREEN);
    });
  }
  assertFails(
    () => degl.framebuffer({ color: degl.texture({ format: "alpha" }) }),
    "unsupported",
    "alpha",
  );
});

test("premultiplyAlpha applies to grey and packed formats", (degl) => {
  const cases: [Loose, number[], number[]][] = [
    ["luminance alpha", [255, 102], [0.4, 0.4, 0.4, 0.4]],
    ["rgba4", [0xf903], [0.2, 2 / 15, 0, 0.2]],
    ["rgb5 a1", [0xfffe], [0, 0, 0, 0]],
    ["rgb5 a1", [0x07c1], GREEN],
  ];
  for (const [format, data, color] of cases) {
    assertLevels(degl, degl.texture({ format, data, premultiplyAlpha: true }), [color]);
  }
});

test("a compressed texture with no data is zeros", (degl) => {
  const opaque = ["rgb s3tc dxt1", "rg rgtc2", "rgb8 etc2", "r11 eac", "rgb bptc unsigned float"];
  const clear = [
    "rgba s3tc dxt5",
    "rgba8 etc2 eac",
    "rgb8 punchthrough alpha1 etc2",
    "rgba astc 5x4",
  ];
  for (const format of [...opaque, ...clear, "rgba bptc unorm"] as Loose[]) {
    const t = degl.texture({ width: 8, height: 8, format });
    assertLevels(degl, t, [[0, 0, 0, Number(opaque.includes(format))]]);
  }
});

/** One block of one colour in each family of formats, from the layouts in their specifications. */
const dxt = (color: number) => [color & 255, color >> 8, 0, 0, 0, 0, 0, 0];
const level8 = (value: number) => [value, 0, 0, 0, 0, 0, 0, 0];
const BLOCKS: [format: Loose, bytes: number[], color: number[]][] = [
  ["rgb s3tc dxt1", dxt(0xf800), RED],
  ["compressed rgba s3tc dxt1", dxt(0x07e0), GREEN],
  ["rgba s3tc dxt3", [...Array(8).fill(0x33), ...dxt(0x001f)], [0, 0, 1, 0.2]],
  ["rgba s3tc dxt5", [...level8(102), ...dxt(0x001f)], [0, 0, 1, 0.4]],
  ["srgb s3tc dxt1", dxt(0x8000), [0.231, 0, 0, 1]],
  ["red rgtc1", level8(51), [0.2, 0, 0, 1]],
  ["red green rgtc2", [...level8(51), ...level8(102)], [0.2, 0.4, 0, 1]],
  // Mode 6, with every bit of both end points set.
  ["rgba bptc unorm", [0xc0, ...Array(7).fill(0xff), 1, ...Array(7).fill(0)], WHITE],
  // Two halves of one base colour, and the modifier +2.
  ["rgb8 etc2", [0xff, 0x33, 0, 0, 0, 0, 0, 0], [1, 53 / 255, 2 / 255, 1]],
  // A "void extent" block, which is one colour in 16 bits for each channel.
  [
    "rgba astc 4x4",
    [0xfc, 0xfd, ...Array(6).fill(0xff), 0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff],
    GREEN,
  ],
];

/** Runs what Firefox does not support, and there expects to be told so. */
function exceptInFirefox(work: () => void, applies = true) {
  if (applies && /Firefox/.test(navigator.userAgent)) {
    assertFails(work, "unsupported", "this driver");
  } else work();
}

for (const [format, bytes, color] of BLOCKS) {
  test(`"${format}" is decoded, at each level and in an array`, (degl) => {
    const block = new Uint8Array(bytes);
    const t = degl.texture({ width: 4, height: 4, format, levels: [block, block.buffer, bytes] });
    assertLevels(degl, t, [color, color, color]);
    exceptInFirefox(() => {
      const array = degl.textureArray({ width: 4, height: 4, depth: 2, format });
      array.subimage({ z: 1, data: block });
      assertLevels(degl, array, [color], "sampler2DArray", "vec3(uv, 1)");
    }, format.includes("rgtc"));
  });
}

test("a compressed texture is written in whole blocks, and refuses what it cannot do", (degl) => {
  const options = { width: 8, height: 8, format: "rgb s3tc dxt1" } as const;
  const t = degl.texture({ ...options, data: Array(4).fill(dxt(0xf800)).flat() });
  assert.equal(degl.stats.bytes, 32);
  t.subimage({ x: 4, height: 4, data: dxt(0x07e0) });
  shade(degl, "uniform sampler2D t;", "texture(t, uv)", { t })();
  assertCorners(degl, [RED, GREEN, RED, RED]);
  assertFails(
    () => t.subimage({ x: 2, width: 4, height: 4, data: dxt(0) }),
    "invalid-value",
    "whole blocks",
  );
  assertFails(() => t.update({ data: dxt(0) }), "invalid-value", "8 values", "need 32");
  assertFails(() => t.update({ mipmap: true }), "unsupported", "given as levels");
  assertFails(() => t.update({ flipY: true }), "unsupported", "flipY");
  assertFails(() => t.resize(6), "invalid-value", "multiples of 4");
  assertFails(() => t.copyFrom(), "unsupported", "s3tc");
  assertFails(() => degl.texture3D(options), "unsupported", "compressed");
  assertFails(() => degl.framebuffer({ color: t }), "unsupported", "s3tc");
  const wide = degl.texture({
    width: 13,
    height: 6,
    format: "rgba astc 6x5",
    data: new Uint8Array(6 * 16),
  });
  exceptInFirefox(() => wide.subimage({ x: 12, y: 5, data: new Uint8Array(16) }));
  assertUsable(degl);
});
