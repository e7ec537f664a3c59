import { assert, BLUE, GREEN, type Loose, NOTHING, RED } from "../support/scene.ts";
import { assertBytes, assertColor, fill, shade, show, test, testOurs } from "./cases.ts";

const FLOATS = { extensions: ["OES_texture_float", "OES_texture_half_float"] };
const solid = (side: number, bytes: number[]) => Array(side * side).fill(bytes).flat();

const SAMPLED: [options: Loose, bytes: number[]][] = [
  [{ format: "luminance", data: [51] }, [51, 51, 51, 255]],
  [{ format: "alpha", data: [51] }, [0, 0, 0, 51]],
  [{ format: "luminance alpha", data: [51, 102] }, [51, 51, 51, 102]],
  [{ channels: 3, data: [1, 2, 3] }, [1, 2, 3, 255]],
  [{ format: "rgba4", type: "rgba4", data: new Uint16Array([0xf03f]) }, [255, 0, 51, 255]],
  [{ format: "rgb565", type: "rgb565", data: new Uint16Array([0x07e0]) }, [0, 255, 0, 255]],
  [{ format: "rgb5 a1", type: "rgb5 a1", data: new Uint16Array([0x003e]) }, [0, 0, 255, 0]],
  [{ data: new Float32Array([0.2, 0.4, 0.6, 0.8]) }, [51, 102, 153, 204]],
  [{ type: "half float", data: [0.2, 0.4, 0.6, 0.8] }, [51, 102, 153, 204]],
  [{ type: "float", format: "luminance", data: [0.4] }, [102, 102, 102, 255]],
  [{ type: "float", format: "alpha", data: [0.4] }, [0, 0, 0, 102]],
  [{ premultiplyAlpha: true, data: [255, 0, 100, 51] }, [51, 0, 20, 51]],
];

for (const [options, bytes] of SAMPLED) {
  test(`a texture of ${JSON.stringify(options)}`, (regl) => {
    show(regl, regl.texture({ width: 1, height: 1, ...options }));
    assertBytes(regl, 0, 0, bytes);
  }, FLOATS);
}

/** Each is 10 and 20 in the lower row, and 30 and 40 in the upper. */
const LAYOUTS: Record<string, Loose> = {
  "nested lists": [[10, 20], [30, 40]],
  "an ndarray": {
    data: new Uint8Array([10, 30, 20, 40]),
    shape: [2, 2],
    stride: [2, 1],
    offset: 0,
  },
  "padded rows": {
    shape: [2, 2, 1],
    alignment: 4,
    data: new Uint8Array([10, 20, 0, 0, 30, 40, 0, 0]),
  },
  "flipped rows": { radius: 2, channels: 1, flipY: true, data: [30, 40, 10, 20] },
  "a list of pixels with a shape": {
    shape: [2, 2],
    format: "rgb",
    data: [10, 20, 30, 40].map((v) => [v, v, v]),
  },
};

for (const [name, source] of Object.entries(LAYOUTS)) {
  test(`a texture from ${name}`, (regl) => {
    show(regl, regl.texture(source));
    [10, 20, 30, 40].forEach((v, i) =>
      assertBytes(regl, 7 * (i & 1), 7 * (i >> 1), [v, v, v, 255])
    );
  });
}

testOurs("data that is too long is cut, as in regl's unchecked build", (regl) => {
  show(regl, regl.texture({ radius: 1, data: [1, 2, 3, 4, 5, 6, 7, 8] }));
  assertBytes(regl, 0, 0, [1, 2, 3, 4]);
});

test("a texture is filled anew by calling it, written in part, and resized", (regl) => {
  const texture = regl.texture();
  texture({ width: 2, height: 2, data: solid(2, [255, 0, 0, 255]), mag: "nearest" });
  texture.subimage({ width: 1, height: 1, data: [0, 255, 0, 255] }, 1, 1);
  show(regl, texture);
  assertColor(regl, 0, 0, RED);
  assertColor(regl, 7, 7, GREEN);
  texture.resize(4, 2);
  show(regl, texture);
  assertColor(regl, 0, 0, NOTHING);
  const { width, height, format, type, wrapS } = texture;
  assert.deepEqual([width, height, format, type, wrapS], [4, 2, "rgba", "uint8", "clamp"]);
});

test("copy takes the pixels of the target", (regl) => {
  regl.clear({ color: BLUE });
  fill(regl, { viewport: { x: 4, y: 4, width: 4, height: 4 } })({ color: RED });
  const texture = regl.texture({ copy: true, x: 2, y: 2, width: 4, height: 4 });
  regl.clear({ color: GREEN });
  texture.subimage({ copy: true, width: 1, height: 1 }, 3, 0);
  show(regl, texture);
  assertColor(regl, 0, 0, BLUE);
  assertColor(regl, 7, 7, RED);
  assertColor(regl, 7, 0, GREEN);
});

test("mipmap gives each level", (regl) => {
  const colors = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]];
  const map = regl.texture({
    radius: 4,
    min: "nearest mipmap nearest",
    mipmap: colors.map((bytes, level) => solid(4 >> level, bytes)),
  });
  colors.forEach((bytes, level) => {
    shade(regl, "uniform sampler2D map;", `texture2D(map, uv * ${2 << level}.0)`, { map });
    assertBytes(regl, 0, 0, bytes);
  });
});

test("a compressed texture", (regl) => {
  const data = new Uint8Array([0xe0, 0x07, 0, 0, 0, 0, 0, 0]);
  show(regl, regl.texture({ format: "rgb s3tc dxt1", shape: [4, 4], data }));
  assertColor(regl, 0, 0, GREEN);
}, { extensions: "WEBGL_compressed_texture_s3tc" });

test("a cube takes six faces, and a part of one", (regl) => {
  const map = regl.cube(...[10, 20, 30, 40, 50, 60].map((v) => [[[v, 0, 0, 255]]]));
  map.subimage(5, [[[0, 99, 0, 255]]]);
  const looks = {
    "-1, 0, 0": [20, 0, 0, 255],
    "0, 1, 0": [30, 0, 0, 255],
    "0, 0, -1": [0, 99, 0, 255],
  };
  for (const [direction, bytes] of Object.entries(looks)) {
    shade(regl, "uniform samplerCube map;", `textureCube(map, vec3(${direction}))`, { map });
    assertBytes(regl, 0, 0, bytes);
  }
});
