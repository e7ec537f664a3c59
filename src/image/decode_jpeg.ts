import jpeg from "npm:jpeg-js@^0.4.4";
import { fail } from "../diagnostics/error.ts";
import type { Image } from "../resources/textures/texture_api.ts";
import { checkImageSize, truncated } from "./limits.ts";

/** The decoder takes over 20 bytes for each, much of it on JavaScript's own heap. */
const MAX_PIXELS = 2 ** 26;

const START_OF_SCAN = 0xda;
const EXIF_SEGMENT = 0xe1;
const ORIENTATION_TAG = 0x0112;

/** The orientation, 1 to 8, in an APP1 segment. A segment that is damaged or not EXIF has none. */
function orientationIn(segment: Uint8Array): number | undefined {
  if (segment.length < 14 || String.fromCharCode(...segment.subarray(0, 4)) !== "Exif") return;
  const tiff = new DataView(segment.buffer, segment.byteOffset + 6, segment.length - 6);
  const little = tiff.getUint8(0) === 0x49;
  const directory = tiff.getUint32(4, little);
  if (directory + 2 > tiff.byteLength) return;
  const end = Math.min(tiff.byteLength, directory + 2 + 12 * tiff.getUint16(directory, little));
  for (let at = directory + 2; at + 12 <= end; at += 12) {
    const value = tiff.getUint16(at + 8, little);
    if (tiff.getUint16(at, little) === ORIENTATION_TAG && value >= 1 && value <= 8) return value;
  }
}

/** Checks the segments before the pixels, and that the file has an end. Returns the orientation. */
function readHeader(file: Uint8Array): number {
  let orientation: number | undefined;
  let at = 2;
  while (file[at] !== 0xff || file[at + 1] !== START_OF_SCAN) {
    if (at + 4 > file.length) truncated();
    const marker = file[at + 1];
    if (file[at] !== 0xff || marker === 0xff) {
      at++;
      continue;
    }
    const segment = file.subarray(at + 4, at += 2 + (file[at + 2] << 8 | file[at + 3]));
    if (marker === EXIF_SEGMENT) orientation ??= orientationIn(segment);
    // 0xc0 to 0xcf start a frame, but for three that define tables.
    if (marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(marker)) continue;
    if (segment.length < 6) truncated();
    const [width, height] = [segment[3] << 8 | segment[4], segment[1] << 8 | segment[2]];
    checkImageSize(width, height, MAX_PIXELS);
    // Each block of 64 pixels takes at least one bit.
    if (8 * file.length < width * height / 64) truncated();
    if (marker > 0xc2 || segment[0] !== 8) {
      fail("image", "only baseline and progressive JPEGs of 8 bits can be read");
    }
  }
  // Within a scan, 0xff is never followed by 0xd9 but at the end of the image.
  while (file[at] !== 0xff || file[at + 1] !== 0xd9) {
    at = file.indexOf(0xff, at + 1);
    if (at < 0) truncated();
  }
  return orientation ?? 1;
}

/** Turns stored rows upright, and puts the bottom one first. */
function orient({ width, height, data }: Image, orientation: number): Image & { data: Uint8Array } {
  const transposed = orientation >= 5;
  const [mirrorX, mirrorY] = [
    [2, 3, 7, 8].includes(orientation),
    [3, 4, 6, 7].includes(orientation),
  ];
  const [columns, rows] = transposed ? [height, width] : [width, height];
  const stored = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const upright = new Uint32Array(stored.length);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const u = transposed ? y : x;
      const v = transposed ? x : y;
      upright[(rows - 1 - y) * columns + x] =
        stored[(mirrorY ? height - 1 - v : v) * width + (mirrorX ? width - 1 - u : u)];
    }
  }
  return { width: columns, height: rows, data: new Uint8Array(upright.buffer) };
}

export function decodeJpeg(file: Uint8Array): Image & { data: Uint8Array } {
  const orientation = readHeader(file);
  try {
    // The size is checked above; these only lift the decoder's own lower limits.
    const limits = { maxResolutionInMP: Math.ceil(MAX_PIXELS / 1e6), maxMemoryUsageInMB: 4096 };
    return orient(jpeg.decode(file, { useTArray: true, ...limits }), orientation);
  } catch (error) {
    fail("image", `the JPEG is damaged: ${(error as Error).message}`);
  }
}
