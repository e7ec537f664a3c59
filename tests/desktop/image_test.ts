import assert from "node:assert/strict";
import { constants, crc32, deflateSync } from "node:zlib";
import { createCanvas, loadImage as loadWithSkia } from "npm:@napi-rs/canvas@^1";
import { encodePng, loadImage } from "@degl/degl/image";
import createREGL from "@degl/degl/regl";
import { entryFlags } from "../../scripts/bundle.ts";
import { loadImage as loadWithNoDecoder } from "../../src/browser/image.ts";
import { serve } from "../support/chromium.ts";
import { assertDecodesPhotos } from "../support/photos.ts";
import { run, temporaryFolder } from "../support/programs.ts";
import {
  assertFails,
  assertRejects,
  assertSamePixels,
  type Loose,
  seeded,
} from "../support/scene.ts";

const word = (n: number) => [24, 16, 8, 0].map((shift) => n >>> shift & 255);

function png(header: number[], chunks: Record<string, ArrayLike<number>>): Uint8Array {
  const parts = Object.entries({ IHDR: header, ...chunks, IEND: [] }).map(([name, data]) => {
    const body = new Uint8Array([...new TextEncoder().encode(name), ...Array.from(data)]);
    return [...word(data.length), ...body, ...word(crc32(body))];
  });
  return new Uint8Array([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, ...parts.flat()]);
}

/** Any bytes make valid rows, so random ones with random filters reach all of a decoder. */
function randomPng(
  width: number,
  height: number,
  colorType: number,
  depth: number,
  interlace: number,
  transparent: boolean,
) {
  const random = seeded(width + 7 * depth + 99 * colorType);
  const bytes = (length: number, below = 256) =>
    Array.from({ length }, () => Math.floor(random() * below));
  const channels = [1, 0, 3, 1, 2, 0, 4][colorType];
  const passes = interlace ? ["0088", "4088", "0448", "2044", "0224", "1022", "0112"] : ["0011"];
  const rows = passes.flatMap((pass) => {
    const [x, y, dx, dy] = [...pass].map(Number);
    const length = Math.ceil(Math.ceil((width - x) / dx) * channels * depth / 8);
    // The first row is zeros, which is also the transparent colour.
    return Array.from(
      { length: length > 0 ? Math.ceil((height - y) / dy) : 0 },
      (_, row) => [...bytes(1, 5), ...bytes(length, row ? 256 : 1)],
    ).flat();
  });
  return png([...word(width), ...word(height), depth, colorType, 0, 0, interlace], {
    ...colorType === 3 ? { PLTE: bytes(3 * 2 ** depth) } : {},
    ...transparent
      ? { tRNS: colorType === 3 ? bytes(2 ** depth - 1) : bytes(2 * channels, 1) }
      : {},
    IDAT: deflateSync(new Uint8Array(rows)),
  });
}

/** Skia's pixels, bottom row first and premultiplied, which is how a canvas keeps them. */
async function bySkia(file: Uint8Array) {
  const image = await loadWithSkia(file);
  const pen = createCanvas(image.width, image.height).getContext("2d");
  pen.setTransform(1, 0, 0, -1, 0, image.height);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(image, 0, 0);
  return premultiplied(pen.getImageData(0, 0, image.width, image.height).data);
}
const premultiplied = (data: Uint8Array | Uint8ClampedArray) =>
  Array.from(data, (value, i) => i % 4 === 3 ? value : value * data[i | 3] / 255);

Deno.test("PNGs of every colour type and depth, interlaced or not, decode as Skia has them", async () => {
  for (
    const [colorType, ...depths] of [[0, 1, 2, 4, 8, 16], [2, 8, 16], [3, 1, 2, 4, 8], [4, 8, 16], [
      6,
      8,
      16,
    ]]
  ) {
    for (const depth of depths) {
      for (const [width, height, interlace] of [[13, 11, 0], [13, 11, 1], [1, 1, 1], [3, 2, 1]]) {
        for (const transparent of colorType < 4 ? [false, true] : [false]) {
          const file = randomPng(width, height, colorType, depth, interlace, transparent);
          // Skia cuts 16 bits down where we round, and rounds again to premultiply.
          assertSamePixels(
            premultiplied((await loadImage(file)).data),
            await bySkia(file),
            depth === 16 ? 3 : 1,
          );
        }
      }
    }
  }
});

Deno.test("encodePng writes read's rows upright", async () => {
  const data = new Uint8Array([255, 0, 0, 255, 0, 0, 255, 255]);
  assertSamePixels(await bySkia(encodePng({ width: 1, height: 2, data })), data);
  assertFails(() => encodePng({ width: 2, height: 2, data }), "invalid-value", "need 16");
});

Deno.test("encodePng writes 16 bits and dpi, as ImageMagick reads them", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/a.png`;
  const data = Uint16Array.of(9, 1, 258, 65535, 40000, 513, 2, 65534, 300).subarray(1);
  Deno.writeFileSync(path, encodePng({ width: 1, height: 2, data }, { dpi: 300 }));
  const inches = ["-units", "PixelsPerInch", "-format", "%z %[fx:round(resolution.y)]", "info:"];
  assert.equal(await run("convert", [path, ...inches]), "16 300");
  await run("convert", [path, "-flip", "-endian", "LSB", `RGBA:${path}.raw`]);
  assertSamePixels(new Uint16Array(Deno.readFileSync(`${path}.raw`).buffer), data);
});

Deno.test("encodePng names what is wrong with its arguments, and can be given to map", () => {
  const image = { width: 1, height: 1, data: new Uint8Array(4) };
  const encode: Loose = encodePng;
  for (const dpi of [0, NaN, Infinity, "300"]) {
    assertFails(() => encode(image, { dpi }), "invalid-value", "dpi");
  }
  assertFails(() => encode(image, { dip: 96 }), "unknown-key", "dip");
  assertFails(() => encode({ ...image, data: new Float32Array(4) }), "invalid-value", "Uint16");
  assertFails(() => encode(), "invalid-value", "the context, or the image");
  assertFails(() => encode({ width: 1, height: 1 }), "invalid-value", "{ width, height, data }");
  assert.deepEqual([image, image].map(encodePng)[1], encodePng(image));
});

Deno.test("encodePng saves an instance of /regl with straight alpha", async () => {
  const regl = createREGL({ headless: true, width: 2, height: 1 });
  regl.clear({ color: [0.4, 0, 0, 0.4] });
  const file = encodePng(regl);
  regl.destroy();
  assertSamePixels((await loadImage(file)).data, [255, 0, 0, 102, 255, 0, 0, 102]);
});

async function jpeg(...options: string[]): Promise<Uint8Array> {
  using folder = temporaryFolder();
  const quarters = [
    "-size",
    "48x32",
    "xc:red",
    "-fill",
    "lime",
    "-draw",
    "rectangle 24,0 48,15",
    "-fill",
    "blue",
    "-draw",
    "rectangle 0,16 23,32",
  ];
  await run("convert", [...quarters, "-quality", "95", ...options, `${folder.path}/a.jpg`]);
  return Deno.readFileSync(`${folder.path}/a.jpg`);
}

Deno.test("baseline, progressive and grey JPEGs in every EXIF orientation decode as Skia has them", async () => {
  for (const options of [[], ["-interlace", "JPEG"], ["-colorspace", "Gray"]]) {
    const plain = await jpeg("-sampling-factor", "1x1", ...options);
    for (let orientation = 1; orientation <= 8; orientation++) {
      const tiff = orientation % 2
        ? [77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0]
        : [73, 73, 42, 0, 8, 0, 0, 0, 1, 0, 18, 1, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0];
      const file = new Uint8Array([
        255,
        0xd8,
        255,
        0xe1,
        0,
        34,
        69,
        120,
        105,
        102,
        0,
        0,
        ...tiff,
        0,
        0,
        0,
        0,
        ...plain.subarray(2),
      ]);
      const { width, data } = await loadImage(file);
      assert.equal(width, orientation < 5 ? 48 : 32);
      assertSamePixels(data, await bySkia(file), 6);
    }
  }
});

Deno.test("JPEGs in any colour space decode, and so do WebPs", () =>
  assertDecodesPhotos(loadImage));

Deno.test("the npm entry reads JPEGs outside a browser too, and says that it reads no WebP", async () => {
  await assertDecodesPhotos(loadWithNoDecoder, /JPEG/);
  await assert.rejects(assertDecodesPhotos(loadWithNoDecoder, /WebP/), /no WebP decoder/);
});

Deno.test("decoding bytes needs no permission", async () => {
  const program = `import { loadImage } from "@degl/degl/image";
    import { assertDecodesPhotos } from "${new URL("../support/photos.ts", import.meta.url)}";
    await assertDecodesPhotos(loadImage);`;
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/main.ts`, program);
  await run(Deno.execPath(), [
    "run",
    "--no-prompt",
    ...entryFlags("mod.ts"),
    `${folder.path}/main.ts`,
  ]);
});

Deno.test("a format that cannot be read is named", async () => {
  using folder = temporaryFolder();
  const made = async (name: string, ...more: string[]) => {
    await run("convert", ["-size", "64x64", "xc:red", ...more, `${folder.path}/a.${name}`]);
    return `${folder.path}/a.${name}`;
  };
  for (const name of ["GIF", "BMP", "TIFF"]) {
    await assertRejects(loadImage(await made(name)), "image", `the ${name} format`);
  }
  const brands = { AVIF: "mif1\0\0\0\0avif", HEIC: "heic\0\0\0\0mif1" };
  for (const [name, brand] of Object.entries(brands)) {
    await assertRejects(
      loadImage(new Blob([`\0\0\0\x14ftyp${brand}`])),
      "image",
      `the ${name} format`,
    );
  }
  await assertRejects(loadImage(await made("webp", "xc:blue")), "image", "animated");
});

Deno.test("a photo with bytes changed at random decodes, or is refused with a DeglError", async () => {
  using folder = temporaryFolder();
  await run("convert", ["-seed", "1", "-size", "48x32", "plasma:", `${folder.path}/a.webp`]);
  const random = seeded(5);
  for (const file of [await jpeg(), Deno.readFileSync(`${folder.path}/a.webp`)]) {
    const outcomes = new Set();
    for (let i = 0; i < 150; i++) {
      const changed = file.slice();
      for (let n = 0; n < 3; n++) changed[Math.floor(random() * file.length)] = 256 * random();
      outcomes.add(await loadImage(changed).then(() => "read", (error) => error.name));
    }
    assert.deepEqual([...outcomes].sort(), ["DeglError", "read"]);
  }
});

Deno.test("a file is known by its content, from a path, a URL or bytes", async () => {
  using folder = temporaryFolder();
  const file = encodePng({ width: 1, height: 1, data: new Uint8Array([1, 2, 3, 4]) });
  const path = `${folder.path}/not a.jpg`;
  Deno.writeFileSync(path, file);
  await using site = serve({ "a.png": file });
  for (
    const source of [
      path,
      new URL(`file://${path}`),
      `${site.url}a.png`,
      file.slice().buffer,
      new Blob([file]),
      new Uint8Array([0, ...file]).subarray(1),
    ]
  ) {
    assertSamePixels((await loadImage(source)).data, [1, 2, 3, 4]);
  }
  await assertRejects(loadImage(`${folder.path}/absent.png`), "image", "absent.png");
  await assertRejects(loadImage(folder.path), "image", "not a file");
});

Deno.test("a PNG loads whatever follows its pixels", async () => {
  const random = seeded(1);
  const pixels = Uint8Array.from({ length: 4 * 30000 }, () => 16 * random());
  const header = [...word(30000), ...word(1), 8, 6, 0, 0, 0];
  const row = Uint8Array.from([0, ...pixels]);
  const longer = new Uint8Array(2 ** 26);
  longer.set(row);
  for (
    const file of [
      png(header, { IDAT: [...deflateSync(row), 0] }),
      png(header, { IDAT: [...deflateSync(row, { level: 0 }), 1, 2, 3] }),
      png(header, { IDAT: deflateSync(row).subarray(0, -4) }),
      png(header, { IDAT: deflateSync(longer) }),
      png(header, {
        IDAT: [...deflateSync(row, { finishFlush: constants.Z_SYNC_FLUSH }), 255, 255],
      }),
      png(header, { IDAT: deflateSync(row) }).subarray(0, -12),
    ]
  ) assertSamePixels((await loadImage(file)).data, pixels);
});

Deno.test("a JPEG loads with stray bytes and markers, or with no last marker", async () => {
  for (const options of [[], ["-interlace", "JPEG"], ["-colorspace", "CMYK"]]) {
    const file = await jpeg(...options);
    const second = 4 + file[5];
    const stray = [7, 255, 0, 255, 0xd3, 255, 1, 255];
    for (const load of [loadImage, loadWithNoDecoder]) {
      const { data } = await load(file);
      const padded = Uint8Array.of(...file.subarray(0, second), ...stray, ...file.subarray(second));
      assertSamePixels((await load(padded)).data, data);
      assertSamePixels(
        (await load(file.subarray(0, -2))).data,
        (await loadWithNoDecoder(file)).data,
      );
    }
  }
});

Deno.test("truncated, unknown, damaged and oversized files are refused", async () => {
  const [photo, drawing] = [await jpeg(), randomPng(9, 9, 6, 8, 0, false)];
  // Each is cut before the mark of its end, which holds no pixels.
  for (const file of [photo.subarray(0, -2), drawing.subarray(0, -12)]) {
    for (let length = 4; length < file.length; length += 7) {
      await assertRejects(loadImage(file.subarray(0, length)), "image", "truncated");
    }
  }
  await assertRejects(
    loadImage(new TextEncoder().encode("<html>")),
    "image",
    "neither a PNG nor a JPEG",
  );
  await assertRejects(loadImage(drawing.with(60, ~drawing[60])), "image", "damaged");
  const header = (side: number) => [...word(side), ...word(side), 8, 6, 0, 0, 0];
  await assertRejects(loadImage(png(header(30000), { IDAT: [] })), "limit", "30000 x 30000");
  await assertRejects(
    loadImage(png(header(9000), { IDAT: deflateSync(new Uint8Array(9)) })),
    "image",
    "truncated",
  );
  const size = photo.findIndex((byte, i) => byte === 255 && photo[i + 1] === 0xc0) + 5;
  await assertRejects(loadImage(photo.fill(0x1f, size, size + 4)), "image", "truncated");
  photo.fill(0xee, size, size + 4);
  await assertRejects(loadImage(photo), "limit", "61166 x 61166");
});
