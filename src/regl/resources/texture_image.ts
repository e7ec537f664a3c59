// Reads one image of a texture: its size, its format, and where its pixels come from.

import type { Box, FrameContext, TextureData } from "../../core.ts";
import { choice, type Fields, isList, isPlain, record, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import {
  allocate,
  isNDArray,
  type NDArray,
  type Numbers,
  sidesOf,
  sizesOf,
  toNumbers,
  typeOfData,
  whole,
} from "./arrays.ts";
import { CHANNELS, formatFor, isUnsized, type PixelKind } from "./texture_formats.ts";

/** The options that a face or a level takes from its texture, unless it has its own. */
const INHERITED = [
  "format",
  "type",
  "channels",
  "flipY",
  "premultiplyAlpha",
  "alignment",
  "colorSpace",
];

export interface TextureImage {
  /** `undefined` where neither the options nor the data tell. */
  width: number | undefined;
  height: number | undefined;
  format: unknown;
  type: unknown;
  /** Numbers, with rows of pixels outermost, or a browser's image. */
  data: unknown;
  /** The corner of the current target to copy from, in place of data. */
  copy: { x: number; y: number } | undefined;
  options: Fields;
}

/** A browser's image, video or canvas, as opposed to numbers or options. */
export function isHostImage(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !isList(value) && !("data" in value) &&
    !/Object|ArrayBuffer|DataView/.test(Object.prototype.toString.call(value));
}

/** regl ignores any other `data`. */
function isPixels(data: unknown): boolean {
  return ArrayBuffer.isView(data) || data instanceof ArrayBuffer || Array.isArray(data) ||
    isNDArray(data) || isHostImage(data);
}

export function imageOptions(source: unknown): Fields {
  if (isList(source) || isNDArray(source) && !isPlain(source) || isHostImage(source)) {
    return { data: source };
  }
  return record(source ?? {}, "the data or options");
}

/** An ndarray's first axis is x, and so it is turned to have rows outermost. */
function byRows({ data, shape, stride, offset }: NDArray): NDArray {
  const turned = (list: number[]): number[] => [list[1], list[0], ...list.slice(2)];
  if (shape.length < 2 || shape.length > 3) reject("the shape of an ndarray", "2 or 3 long", shape);
  return { data, offset, shape: turned(shape), stride: turned(stride) };
}

/** `outer` has the options of the texture, for a face, a level or a part of it. */
export function readImage(source: unknown, outer: Fields, live: FrameContext): TextureImage {
  const own = imageOptions(source);
  let { width, height } = sidesOf(own);
  let data = isNDArray(own) ? own : isPixels(own.data) ? own.data : undefined;
  let named = own.format ?? outer.format;
  let channels = own.channels ?? (isList(own.shape) ? own.shape[2] : undefined);
  if (
    channels && own.format && CHANNELS[own.format as string] !== undefined &&
    CHANNELS[own.format as string] !== channels
  ) {
    fail("invalid-value", `"${own.format}" does not have ${channels} channels`);
  }
  if (isHostImage(data)) {
    const image = ("drawImage" in data ? data.canvas : data) as Record<string, number>;
    width = image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width;
    height = image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height;
    data = image;
  } else if (isNDArray(data)) {
    data = byRows(data);
    [height, width, channels = 1] = sizesOf(data);
    if (isUnsized(named) && CHANNELS[named as string] !== channels) named = undefined;
  } else if (sizesOf(data).length > 1) {
    // Sizes that are given win over the nesting, so a list of pixels may be a single row.
    const [rows, columns, values = 1] = sizesOf(data);
    height ??= rows;
    width ??= columns;
    channels ??= values;
  }
  const copy = own.copy ? { x: whole(own.x), y: whole(own.y) } : undefined;
  if (copy) {
    if (data) fail("invalid-value", "copy goes in place of data");
    width ??= live.viewportWidth - copy.x;
    height ??= live.viewportHeight - copy.y;
  }
  const options = { ...outer };
  for (const key of INHERITED) if (own[key] !== undefined) options[key] = own[key];
  const format = named ?? formatFor(channels ?? outer.channels ?? 4);
  // As in regl, a typed array decides the type unless another than bytes is named.
  const typed = typeOfData(isNDArray(data) ? data.data : Array.isArray(data) ? undefined : data);
  const type = (options.type ?? "uint8") === "uint8" && typed ? typed : options.type;
  return {
    width,
    height,
    format,
    type,
    data,
    copy,
    options: { ...options, channels: channels ?? outer.channels },
  };
}

/** The part of a copy that is in the target. regl checks its corner and its size, but not their sum. */
export function copiedArea(
  { x, y, width, height }: Required<Box>,
  live: FrameContext,
): Required<Box> {
  const across = Math.max(live.viewportWidth, live.framebufferWidth);
  const down = Math.max(live.viewportHeight, live.framebufferHeight);
  if (x < 0 || y < 0 || x >= across || y >= down || width > across || height > down) {
    fail("invalid-value", `${width} x ${height} pixels at ${x}, ${y} are not all in the target`);
  }
  return {
    x,
    y,
    width: Math.min(width, live.framebufferWidth - x),
    height: Math.min(height, live.framebufferHeight - y),
  };
}

/** Flat data with no padding after its rows, and nothing after its last. */
function tightened(numbers: Numbers, row: number, height: number, alignment: number): Numbers {
  const step = Math.max(1, alignment / numbers.BYTES_PER_ELEMENT);
  const padded = Math.ceil(row / step) * step;
  const needed = padded * (height - 1) + row;
  if (numbers.length < needed) {
    fail("invalid-value", `the data has ${numbers.length} values, but needs ${needed}`);
  }
  if (padded === row) return numbers.subarray(0, row * height);
  const tight = numbers.slice(0, row * height);
  for (let y = 1; y < height; y++) {
    tight.set(numbers.subarray(y * padded, y * padded + row), y * row);
  }
  return tight;
}

const HALF_ONE = 0x3c00;

/** An image's pixels as degl takes them. With no data they are zeros. */
export function pixelsOf(
  { data, options }: Pick<TextureImage, "data" | "options">,
  kind: PixelKind,
  width: number,
  height: number,
): TextureData {
  if (isHostImage(data) || kind.isCompressed) {
    return (data ??
      allocate(
        "uint8",
        Math.ceil(width / 4) * Math.ceil(height / 4) * 2 * kind.bits,
      )) as TextureData;
  }
  // Half floats may be given as their bits.
  const type = kind.type === "float16" && typeOfData(data) === "uint16" ? "uint16" : kind.numbers;
  const { values, spread } = kind;
  const alignment = sizesOf(data).length === 1
    ? choice(options.alignment ?? 1, { 1: 1, 2: 2, 4: 4, 8: 8 }, "alignment")
    : 1;
  const numbers = !(isList(data) || isNDArray(data)) || width * height === 0
    ? allocate(type, width * height * values)
    : tightened(toNumbers(data, type), width * values, height, alignment);
  if (!spread) return numbers;
  const constants = { 0: 0, 1: type === "uint8" ? 255 : type === "uint16" ? HALF_ONE : 1 };
  const out = allocate(type, 4 * width * height);
  for (let at = 0; at < out.length; at++) {
    const source = spread[at & 3];
    out[at] = typeof source === "number" ? numbers[(at >> 2) * values + source] : constants[source];
  }
  return out;
}
