// How much memory a pixel transfer touches: section 3.8.3 of the OpenGL ES 3.0 spec.

import * as C from "../../src/gl/constants.ts";
import { flipRows, premultiply } from "../../src/gl/rows.ts";
import { amount, flag, memoryOf, oneOf, refuse, typeOfArray, unknownEnum } from "./arguments.ts";
import type { Driver } from "./driver.ts";

const CHANNELS = new Map([
  [C.RED, 1],
  [C.RG, 2],
  [C.RGB, 3],
  [C.RGBA, 4],
  [C.RED_INTEGER, 1],
  [C.RG_INTEGER, 2],
  [C.RGB_INTEGER, 3],
  [C.RGBA_INTEGER, 4],
  [C.DEPTH_COMPONENT, 1],
  [C.LUMINANCE, 1],
  [C.ALPHA, 1],
  [C.LUMINANCE_ALPHA, 2],
]);

/** The array that holds each type, and its bytes. */
const PLAIN_TYPES = new Map<number, [string, number]>([
  [C.UNSIGNED_BYTE, ["Uint8Array", 1]],
  [C.BYTE, ["Int8Array", 1]],
  [C.UNSIGNED_SHORT, ["Uint16Array", 2]],
  [C.SHORT, ["Int16Array", 2]],
  [C.HALF_FLOAT, ["Uint16Array", 2]],
  [C.UNSIGNED_INT, ["Uint32Array", 4]],
  [C.INT, ["Int32Array", 4]],
  [C.FLOAT, ["Float32Array", 4]],
]);

/** Types that hold a whole pixel: the array, the bytes, and the one format that they go with. */
const PACKED_TYPES = new Map<number, [string, number, number]>([
  [C.UNSIGNED_SHORT_5_6_5, ["Uint16Array", 2, C.RGB]],
  [C.UNSIGNED_SHORT_4_4_4_4, ["Uint16Array", 2, C.RGBA]],
  [C.UNSIGNED_SHORT_5_5_5_1, ["Uint16Array", 2, C.RGBA]],
  [C.UNSIGNED_INT_2_10_10_10_REV, ["Uint32Array", 4, C.RGBA]],
  [C.UNSIGNED_INT_24_8, ["Uint32Array", 4, C.DEPTH_STENCIL]],
  [C.FLOAT_32_UNSIGNED_INT_24_8_REV, ["Uint32Array", 8, C.DEPTH_STENCIL]],
]);

/** A block of pixels. `depth` is left out for a 2D call, which ignores the settings for images. */
export interface Block {
  call: string;
  width: number;
  height: number;
  depth?: number;
  format: number;
  type: number;
}

const PACK = {
  alignment: C.PACK_ALIGNMENT,
  rowLength: C.PACK_ROW_LENGTH,
  skipPixels: C.PACK_SKIP_PIXELS,
  skipRows: C.PACK_SKIP_ROWS,
};
const UNPACK = {
  alignment: C.UNPACK_ALIGNMENT,
  rowLength: C.UNPACK_ROW_LENGTH,
  skipPixels: C.UNPACK_SKIP_PIXELS,
  skipRows: C.UNPACK_SKIP_ROWS,
};
const UNPACK_NAMES = [...Object.values(UNPACK), C.UNPACK_IMAGE_HEIGHT, C.UNPACK_SKIP_IMAGES];
const WEBGL_FLAGS = [C.UNPACK_FLIP_Y_WEBGL, C.UNPACK_PREMULTIPLY_ALPHA_WEBGL];

/** Past this, drivers' 32-bit offsets overflow. */
const MAX_TRANSFER_BYTES = 2 ** 31;

function describe({ call, format, type }: Block): { array: string; pixelBytes: number } {
  const packed = PACKED_TYPES.get(type);
  if (packed) {
    oneOf(call, "the format for this type", format, [packed[2]]);
    return { array: packed[0], pixelBytes: packed[1] };
  }
  const [array, bytes] = PLAIN_TYPES.get(type) ?? unknownEnum(call, "the type", type);
  return {
    array,
    pixelBytes: bytes * (CHANNELS.get(format) ?? unknownEnum(call, "the format", format)),
  };
}

/** The state that `pixelStorei` sets, and the checks that follow from it. */
export class PixelStore {
  readonly values: Map<number, number> = new Map([
    ...[...Object.values(PACK), ...UNPACK_NAMES, ...WEBGL_FLAGS].map((name) => [name, 0] as const),
    [C.PACK_ALIGNMENT, 4],
    [C.UNPACK_ALIGNMENT, 4],
  ]);

  constructor(readonly driver: Driver) {}

  set(name: number, value: unknown): void {
    const call = "pixelStorei";
    if (name === C.UNPACK_COLORSPACE_CONVERSION_WEBGL) return;
    if (!this.values.has(name)) unknownEnum(call, "the name", name);
    if (WEBGL_FLAGS.includes(name)) return void this.values.set(name, flag(value));
    const isAlignment = name === C.PACK_ALIGNMENT || name === C.UNPACK_ALIGNMENT;
    const number = isAlignment
      ? oneOf(call, "the alignment", value, [1, 2, 4, 8])
      : amount(call, "the value", value, 1 << 20);
    this.driver.native.glPixelStorei(name, number);
    this.values.set(name, number);
  }

  #layout(
    block: Block,
    names: typeof PACK,
  ): { start: number; row: number; image: number; end: number } {
    const { call, width, height, depth } = block;
    const get = (name: number): number => this.values.get(name)!;
    const { pixelBytes } = describe(block);
    const alignment = get(names.alignment);
    const rowLength = get(names.rowLength) || width;
    const imageHeight = depth !== undefined && get(C.UNPACK_IMAGE_HEIGHT) || height;
    if (
      get(names.skipPixels) + width > rowLength ||
      (depth !== undefined && get(names.skipRows) + height > imageHeight)
    ) {
      refuse(call, "the skipped pixels or rows leave no room for the block in its row or image");
    }
    const row = Math.ceil(rowLength * pixelBytes / alignment) * alignment;
    const image = row * imageHeight;
    const start = (depth === undefined ? 0 : get(C.UNPACK_SKIP_IMAGES) * image) +
      get(names.skipRows) * row + get(names.skipPixels) * pixelBytes;
    const empty = width === 0 || height === 0 || depth === 0;
    const end = empty
      ? 0
      : start + ((depth ?? 1) - 1) * image + (height - 1) * row + width * pixelBytes;
    if (Math.max(end, image) > MAX_TRANSFER_BYTES) {
      refuse(call, `it would move more than ${MAX_TRANSFER_BYTES} bytes`);
    }
    return { start, row, image, end };
  }

  #memory(block: Block, pixels: unknown, end: number): Uint8Array {
    const { array } = describe(block);
    const memory = memoryOf(block.call, pixels);
    if (typeOfArray(pixels)?.replace("Clamped", "") !== array) {
      refuse(block.call, `this type of pixel needs a ${array}`);
    }
    if (memory.length < end) {
      refuse(block.call, `it would touch ${end} bytes, but the array has ${memory.length}`);
    }
    return memory;
  }

  /** The bytes that a read touches. */
  packedSize(block: Block): number {
    return this.#layout(block, PACK).end;
  }

  /** The memory for a read, checked to be large enough. */
  destination(block: Block, pixels: unknown): Uint8Array {
    return this.#memory(block, pixels, this.packedSize(block));
  }

  /** Calls `upload` with the pixels, checked, and flipped or premultiplied as WebGL's flags say. */
  unpack(block: Block, pixels: unknown, upload: (bytes: Uint8Array) => void): void {
    const { start, row, image, end } = this.#layout(block, UNPACK);
    const memory = this.#memory(block, pixels, end);
    const [flip, multiply] = WEBGL_FLAGS.map((name) => this.values.get(name));
    if (!flip && !multiply) return upload(memory);
    const { width, height, depth = 1, format, type } = block;
    const rowBytes = width * describe(block).pixelBytes;
    const tight = new Uint8Array(rowBytes * height * depth);
    for (let line = 0; line < height * depth; line++) {
      const from = start + Math.floor(line / height) * image + line % height * row;
      tight.set(memory.subarray(from, from + rowBytes), line * rowBytes);
    }
    if (flip) flipRows(tight, rowBytes, height);
    if (multiply && format === C.RGBA && type === C.UNSIGNED_BYTE) premultiply(tight);
    if (multiply && format === C.RGBA && type === C.FLOAT) {
      premultiply(new Float32Array(tight.buffer));
    }
    this.#tightly(() => upload(tight));
  }

  /** Calls `upload` with what WebGL puts in new storage: zeros, and depths of 1. */
  blank(block: Block, upload: (bytes: Uint8Array) => void): void {
    const { call, width, height, depth = 1, format, type } = block;
    const size = width * height * depth * describe(block).pixelBytes;
    if (size > MAX_TRANSFER_BYTES) {
      refuse(call, `it would move more than ${MAX_TRANSFER_BYTES} bytes`);
    }
    const bytes = new Uint8Array(size);
    if (type === C.UNSIGNED_INT_24_8) new Uint32Array(bytes.buffer).fill(0xffffff00);
    else if (format === C.DEPTH_STENCIL) {
      for (let i = 0, f = new Float32Array(bytes.buffer); i < f.length; i += 2) {
        f[i] = 1;
      }
    } else if (format === C.DEPTH_COMPONENT && type === C.FLOAT) {
      new Float32Array(bytes.buffer).fill(1);
    } else if (format === C.DEPTH_COMPONENT) bytes.fill(0xff);
    this.#tightly(() => upload(bytes));
  }

  #tightly(work: () => void): void {
    const { native } = this.driver;
    for (const name of UNPACK_NAMES) {
      native.glPixelStorei(name, name === C.UNPACK_ALIGNMENT ? 1 : 0);
    }
    try {
      work();
    } finally {
      for (const name of UNPACK_NAMES) native.glPixelStorei(name, this.values.get(name)!);
    }
  }
}
