// Turns what users give as a texture's data into uploads that GL can take.

import { isList, isPlain, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { show } from "../../diagnostics/wording.ts";
import { bytesOf, flipRows, premultiply, premultiplyPacked } from "../../gl/rows.ts";
import { type Format, imageBytes } from "../data/formats.ts";
import { checkAttached, type NumberArray, scalarOf, SCALARS, shapeOf } from "../data/numbers.ts";
import { convert, type Holder } from "../data/rounding.ts";

/** An image, video or canvas of a browser. */
export interface HostImage {
  width: number;
  height: number;
  /** Whether the page shows it at another size than its own, in which case it may fill any size. */
  scales: boolean;
  /** What to hand to GL. With `keep`, it still has the same picture later. */
  source(keep: boolean, flipY: boolean, width: number, height: number): object;
}

/** Recognises the platform's own images. */
export type ImageReader = (value: object) => HostImage | undefined;

export interface Region {
  level: number;
  x: number;
  y: number;
  /** The first layer, or the face of a cube. */
  z: number;
  width: number;
  height: number;
  depth: number;
}

export interface Unpacking {
  flipY: boolean;
  premultiplyAlpha: boolean;
  /** Whether a browser is to ignore the colour profile of an image. */
  rawColors: boolean;
}

const AS_GIVEN: Unpacking = { flipY: false, premultiplyAlpha: false, rawColors: false };

/** Numbers are final; a host image is flipped and premultiplied by GL. */
export interface Upload extends Region, Unpacking {
  pixels: NumberArray | object;
}

/** Data, and whatever it tells of its own size. */
export interface Picture {
  width?: number;
  height?: number;
  depth?: number;
  numbers?: unknown;
  host?: HostImage;
}

export function readPicture(
  data: unknown,
  format: Format,
  layered: boolean,
  readImage?: ImageReader,
): Picture {
  checkAttached(data, "data");
  if (format.block) {
    if (data instanceof ArrayBuffer) return { numbers: new Uint8Array(data) };
    if (ArrayBuffer.isView(data)) return { numbers: bytesOf(data) };
    return Array.isArray(data)
      ? { numbers: data }
      : reject("data", `the bytes of "${format.name}"`, data);
  }
  if (data instanceof ArrayBuffer || data instanceof DataView) {
    const bytes = data instanceof DataView ? bytesOf(data).slice() : new Uint8Array(data);
    const View = format.scalar.Array as Uint8ArrayConstructor;
    return {
      numbers: new View(
        bytes.buffer as ArrayBuffer,
        0,
        Math.floor(bytes.length / format.scalar.bytes),
      ),
    };
  }
  if (isList(data)) {
    const shape = shapeOf(data, "data");
    const axes = layered ? 3 : 2;
    if (shape.length !== axes + 1 && !(shape.length === axes && format.values === 1)) {
      return { numbers: data };
    }
    const [width, height, depth] = shape.slice(0, axes).reverse();
    return { width, height, depth, numbers: data };
  }
  if (isPlain(data) && isList(data.data)) {
    return { width: data.width as number, height: data.height as number, numbers: data.data };
  }
  const host = typeof data === "object" && data ? readImage?.(data) : undefined;
  if (!host) reject("data", "numbers, bytes or an image", data);
  const isPacked = format.values < format.channels;
  if (!isPacked && (format.scalar.bytes > 1 ? format.floatBits === 0 : format.kind === "int")) {
    fail("invalid-value", `an image cannot fill a texture of format "${format.name}"`);
  }
  return { width: host.width, height: host.height, host };
}

function fromHalf(bits: number): number {
  const [exponent, fraction] = [bits >> 10 & 31, (bits & 1023) / 1024];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** From here up, a float rounds to a half float's infinity. */
const HALF_OVERFLOW = 65520;

/** Drivers make what they like of a float that no half float holds, and Chromium makes NaN. */
function withinHalves(floats: Float32Array): Float32Array {
  for (let i = 0; i < floats.length; i++) {
    if (!(Math.abs(floats[i]) >= HALF_OVERFLOW)) continue;
    return floats.map((value) => Math.abs(value) >= HALF_OVERFLOW ? value * Infinity : value);
  }
  return floats;
}

function toNumbers(
  data: unknown,
  { scalar, floatBits, name }: Format,
  holder: Holder,
): NumberArray {
  if (floatBits === 16 && data instanceof Uint16Array) return Float32Array.from(data, fromHalf);
  if (data instanceof Uint8ClampedArray) data = bytesOf(data);
  const floating = (scalarOf(data) ?? SCALARS.float) === SCALARS.float;
  // Bytes in a float texture, or floats in a byte texture, would be off by a factor of 255.
  if (ArrayBuffer.isView(data) && floating !== (scalar === SCALARS.float)) {
    fail(
      "invalid-value",
      `format "${name}" takes a ${scalar.Array.name} or plain numbers, but data is ${show(data)}`,
    );
  }
  const numbers = convert(data, scalar, holder);
  return floatBits === 16 ? withinHalves(numbers as Float32Array) : numbers;
}

export function prepareUpload(
  picture: Picture,
  region: Region,
  format: Format,
  unpacking: Unpacking,
  holder: Holder & { keepsData: boolean },
): Upload {
  const { width, height, depth } = region;
  const size = `${width} x ${height}${depth > 1 ? ` x ${depth}` : ""}`;
  const fits = picture.host?.scales ||
    (picture.width ?? width) === width && (picture.height ?? height) === height;
  if (!fits || (picture.host && depth > 1)) {
    fail(
      "invalid-value",
      `${region.level ? `level ${region.level}` : "data"} is ${show(picture.width)} x ${
        show(picture.height)
      }, but must be ${size}`,
    );
  }
  const { flipY, premultiplyAlpha, rawColors } = unpacking;
  if (picture.host) {
    return {
      ...region,
      flipY,
      premultiplyAlpha,
      rawColors,
      pixels: picture.host.source(holder.keepsData, flipY, width, height),
    };
  }

  let pixels = toNumbers(picture.numbers, format, holder);
  const needed = depth *
    (format.block ? imageBytes(format, width, height) : width * height * format.values);
  if (pixels.length !== needed) {
    fail(
      "invalid-value",
      `${
        region.level ? `level ${region.level}` : "data"
      } has ${pixels.length} values, but ${size} pixels of "${format.name}" need ${needed}`,
    );
  }
  const { name, channels, values, kind } = format;
  const hasAlpha = channels === 4 || name === "luminance alpha";
  const multiply = premultiplyAlpha && hasAlpha && kind === "float";
  // Not `slice`: on Node's Buffer that shares the user's memory.
  if (flipY || multiply) pixels = copyOf(pixels, format);
  if (flipY) flipRows(bytesOf(pixels), width * values * format.scalar.bytes, height);
  if (multiply && values === 1) premultiplyPacked(pixels as Uint16Array, name === "rgba4" ? 4 : 1);
  else if (multiply) premultiply(pixels as Uint8Array | Float32Array, values);
  return { ...region, ...AS_GIVEN, pixels };
}

export function copyOf(pixels: NumberArray, { scalar }: Format): NumberArray {
  const copy = new scalar.Array(pixels.length);
  copy.set(pixels);
  return copy;
}
