// Writes pixels into textures: colours, depths, and a browser's images.

import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { NumberArray } from "../../resources/data/numbers.ts";
import type { Box } from "../device/pass.ts";
import { DEVICE_FORMATS } from "../resources/formats.ts";
import { flat, Store } from "../resources/store.ts";
import { arranged, channelsOf, encodeTexels } from "../resources/texels.ts";
import type { Blit, Blitter } from "./blitter.ts";

/** A part of one level of a texture. */
export interface Region {
  level: number;
  origin: [x: number, y: number, z: number];
  size: [width: number, height: number, depth: number];
}

/** How an image is to be taken, as `pixelStorei` has set it. */
export interface Unpacking {
  flipY: boolean;
  premultipliedAlpha: boolean;
  rawColors: boolean;
}

function writeColors(store: Store, { level, origin, size }: Region, pixels: NumberArray): void {
  const { format, texture } = store;
  const { width = 1, height = 1 } = format.gl.block ?? {};
  const [columns, rows] = [Math.ceil(size[0] / width), Math.ceil(size[1] / height)];
  store.queue().writeTexture(
    { texture, mipLevel: level, origin },
    encodeTexels(pixels, format) as BufferSource,
    { bytesPerRow: columns * format.bytes, rowsPerImage: rows },
    [columns * width, rows * height, size[2]],
  );
}

/** Fills a texture of another format for each layer of the region, and draws that into the layer. */
function writeThrough(
  blitter: Blitter,
  store: Store,
  { level, origin: [x, y, z], size: [width, height, depth] }: Region,
  internalFormat: number,
  fill: (between: Store, whole: Region, layer: number) => void,
  how: Partial<Blit>,
): void {
  const between = new Store(
    store.timeline,
    DEVICE_FORMATS.get(internalFormat)!,
    flat(width, height),
  );
  const [from, to]: Box[] = [[0, 0, width, height], [x, y, width, height]];
  try {
    for (let layer = 0; layer < depth; layer++) {
      fill(between, { level: 0, origin: [0, 0, 0], size: [width, height, 1] }, layer);
      const target = { store, level, layer: z + layer };
      blitter.copy({ source: between.imagesOf(0)[0], from, target, to, ...how });
    }
  } finally {
    between.destroy();
  }
}

/** The depths, from 0 to 1, and the stencil values in an upload of the given type. */
function splitDepths(pixels: NumberArray, type: number): [Float32Array, Uint8Array?] {
  if (type === C.FLOAT) return [pixels as Float32Array];
  if (type === C.UNSIGNED_INT_24_8) {
    return [Float32Array.from(pixels, (word) => (word >>> 8) / 0xffffff), Uint8Array.from(pixels)];
  }
  if (type !== C.FLOAT_32_UNSIGNED_INT_24_8_REV) {
    return [Float32Array.from(pixels, (depth) => depth / (256 ** pixels.BYTES_PER_ELEMENT - 1))];
  }
  const floats = new Float32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  return [
    floats.filter((_, i) => i % 2 === 0),
    Uint8Array.from(pixels.filter((_, i) => i % 2 === 1)),
  ];
}

export function writePixels(
  blitter: Blitter,
  store: Store,
  region: Region,
  pixels: NumberArray,
): void {
  if (!store.format.gl.depth) return writeColors(store, region, pixels);
  // WebGPU lets only a draw write depths.
  const [depths, stencil] = splitDepths(pixels, store.format.gl.type);
  const count = region.size[0] * region.size[1];
  const write = (values: NumberArray, format: number, aspect: Blit["aspect"]): void =>
    writeThrough(
      blitter,
      store,
      region,
      format,
      (between, whole, layer) =>
        writeColors(between, whole, values.subarray(layer * count, (layer + 1) * count)),
      { aspect },
    );
  write(depths, C.R32F, "depth");
  if (stencil) write(stencil, C.R8UI, "stencil");
}

/** A queue that can take a browser's images. */
interface ImageQueue {
  copyExternalImageToTexture(source: object, destination: object, size: number[]): void;
}

/** WGSL that makes a texel of the store from `c`, a colour of an image. */
function conversionFor({ format }: Store): string {
  if (format.gl.kind !== "float") return "round(c * 255f)";
  const channels = format.gl.name.includes("alpha")
    ? channelsOf(format)?.replace(/.$/, "w")
    : channelsOf(format);
  const color = arranged(channels ?? "xyzw");
  if (!format.name.endsWith("srgb")) return color;
  // The image's bytes are to be stored as they are, and drawing encodes them.
  const decoded =
    "select(pow((c.rgb + 0.055) / 1.055, vec3f(2.4)), c.rgb / 12.92, c.rgb <= vec3f(0.04045))";
  return `vec4f(${decoded}, ${color}.a)`;
}

export function writeImage(
  blitter: Blitter,
  store: Store,
  region: Region,
  image: object,
  { flipY, premultipliedAlpha, rawColors }: Unpacking,
): void {
  const tag = Object.prototype.toString.call(image);
  if (rawColors && tag.includes("HTMLImage")) {
    fail(
      "unsupported",
      'WebGPU always applies the colour profile of an <img>; give it createImageBitmap(image, { colorSpaceConversion: "none" })',
    );
  }
  const copy = (into: Store, { level, origin, size }: Region): void =>
    (into.queue() as unknown as ImageQueue).copyExternalImageToTexture(
      { source: image, flipY },
      { texture: into.texture, mipLevel: level, origin, premultipliedAlpha },
      size,
    );
  if (store.format.gl.name === "rgba8" && !store.shape.is3D) return copy(store, region);
  const between = store.format.gl.floatBits ? C.RGBA32F : C.RGBA8;
  writeThrough(blitter, store, region, between, copy, { convert: conversionFor(store) });
}
