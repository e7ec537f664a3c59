// Turns the pixels that GL is given into those that the device stores, and back.

import { bytesOf } from "../../gl/rows.ts";
import type { NumberArray } from "../../resources/data/numbers.ts";
import type { DeviceFormat } from "./formats.ts";

const float = new Float32Array(1), floatBits = new Uint32Array(float.buffer);

/** The bits of a float with no sign, five bits of exponent and so many of fraction. */
function toSmallFloat(size: number, fractionBits: number): number {
  const infinity = 31 << fractionBits;
  if (Number.isNaN(size)) return infinity | 1 << fractionBits - 1;
  // Below 2 ** -14 it counts in even steps.
  if (size < 2 ** -14) return Math.round(size * 2 ** (14 + fractionBits));
  float[0] = size;
  const dropped = 23 - fractionBits, bits = floatBits[0];
  const rounded = bits + (1 << dropped - 1) - 1 + (bits >> dropped & 1) >>> dropped;
  return Math.min(rounded - (112 << fractionBits), infinity);
}

function fromSmallFloat(bits: number, fractionBits: number): number {
  const [exponent, fraction] = [
    bits >> fractionBits & 31,
    bits % 2 ** fractionBits / 2 ** fractionBits,
  ];
  if (exponent === 31) return fraction ? NaN : Infinity;
  return exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
}

function toHalves(floats: Float32Array): Uint16Array {
  const halves = new Uint16Array(floats.length);
  for (let i = 0; i < floats.length; i++) {
    halves[i] = toSmallFloat(Math.abs(floats[i]), 10) |
      (floats[i] < 0 || Object.is(floats[i], -0) ? 0x8000 : 0);
  }
  return halves;
}

/** The place and the bits of fraction of each channel of "r11f g11f b10f". */
const SMALL_FLOATS = [[0, 6], [11, 6], [22, 5]];

function packSmallFloats(floats: Float32Array): Uint32Array {
  const packed = new Uint32Array(floats.length / 3);
  floats.forEach((value, i) => {
    const [shift, bits] = SMALL_FLOATS[i % 3];
    const small = toSmallFloat(Math.max(value, 0), bits);
    // A finite number stays finite.
    packed[Math.floor(i / 3)] |=
      (Number.isFinite(value) ? Math.min(small, (31 << bits) - 1) : small) << shift;
  });
  return packed;
}

/** The bits of red, green, blue and alpha in the formats of 16 bits. */
const PACKED: Record<string, number[]> = {
  "rgba4": [4, 4, 4, 4],
  "rgb5 a1": [5, 5, 5, 1],
  "rgb565": [5, 6, 5, 0],
};

function unpack(pixels: Uint16Array, sizes: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(4 * pixels.length).fill(255);
  let shift = 16;
  sizes.forEach((size, channel) => {
    const full = 2 ** size - 1;
    shift -= size;
    for (let i = 0; size > 0 && i < pixels.length; i++) {
      bytes[4 * i + channel] = Math.round((pixels[i] >> shift & full) * 255 / full);
    }
  });
  return bytes;
}

/** Where red, green, blue and alpha come from in formats that gain channels: a channel, or "0" or "1". */
export function channelsOf({ gl, opaque }: DeviceFormat): string | undefined {
  const grey = { "luminance": "xxx1", "alpha": "000x", "luminance alpha": "xxxy" }[gl.name];
  return grey ?? (opaque ? "xyz1" : undefined);
}

/** WGSL for the texel `c` with its channels arranged as `channelsOf` names them. */
export function arranged(channels: string): string {
  return `vec4f(${Array.from(channels, (from) => /\d/.test(from) ? from : `c.${from}`)})`;
}

function widen(pixels: NumberArray, { gl }: DeviceFormat, channels: string): NumberArray {
  const count = pixels.length / gl.values;
  const wide = new gl.scalar.Array(4 * count);
  const one = gl.floatBits ? 1 : 255;
  Array.from(channels).forEach((source, channel) => {
    const from = "xyz".indexOf(source);
    for (let i = 0; source !== "0" && i < count; i++) {
      wide[4 * i + channel] = from < 0 ? one : pixels[i * gl.values + from];
    }
  });
  return wide;
}

/** The bytes to store for the numbers of an upload of colours. */
export function encodeTexels(pixels: NumberArray, format: DeviceFormat): Uint8Array {
  const { name, block, floatBits } = format.gl;
  if (block) return bytesOf(pixels);
  if (name in PACKED) return unpack(pixels as Uint16Array, PACKED[name]);
  if (format.name === "rg11b10ufloat") return bytesOf(packSmallFloats(pixels as Float32Array));
  const channels = channelsOf(format);
  const wide = channels ? widen(pixels, format, channels) : pixels;
  return bytesOf(floatBits === 16 ? toHalves(wide as Float32Array) : wide);
}

/** The stored numbers of some texels, with their channels in turn. */
function numbersOf(bytes: Uint8Array, { name, gl }: DeviceFormat): ArrayLike<number> {
  const view = <T>(
    View: new (buffer: ArrayBuffer, at: number, length: number) => T,
    size: number,
  ): T => new View(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / size);
  if (name === "rg11b10ufloat") {
    return Array.from(view(Uint32Array, 4)).flatMap((
      packed,
    ) => [...SMALL_FLOATS.map(([shift, bits]) => fromSmallFloat(packed >>> shift, bits)), 1]);
  }
  if (gl.floatBits === 16) {
    return Float32Array.from(
      view(Uint16Array, 2),
      (half) => fromSmallFloat(half, 10) * (half >> 15 ? -1 : 1),
    );
  }
  if (name.includes("unorm")) return bytes;
  return view(gl.scalar.Array as unknown as Uint32ArrayConstructor, gl.scalar.bytes);
}

/** RGBA pixels as `readPixels` gives them, from rows that lie `pitch` bytes apart. */
export function decodeTexels(
  stored: ArrayBuffer,
  format: DeviceFormat,
  [width, height, pitch]: readonly number[],
): Uint8Array {
  const { channels, gl: { kind, floatBits } } = format;
  const View = kind === "int"
    ? Int32Array
    : kind === "uint"
    ? Uint32Array
    : floatBits
    ? Float32Array
    : Uint8Array;
  const pixels = new View(4 * width * height);
  for (let y = 0; y < height; y++) {
    const row = numbersOf(new Uint8Array(stored, y * pitch, width * format.bytes), format);
    if (channels === 4) pixels.set(row, 4 * width * y);
    for (let x = 0, at = 4 * width * y; channels < 4 && x < width; x++, at += 4) {
      for (let channel = 0; channel < channels; channel++) {
        pixels[at + channel] = row[x * channels + channel];
      }
      pixels[at + 3] = View === Uint8Array ? 255 : 1;
    }
  }
  return bytesOf(pixels);
}
