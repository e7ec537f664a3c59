import { fail } from "../diagnostics/error.ts";
import { checkImageSize, MAX_PHOTO_PIXELS, truncated } from "./limits.ts";

const START_OF_SCAN = 0xda;
const EXIF_SEGMENT = 0xe1;
const ADOBE_SEGMENT = 0xee;
const ORIENTATION_TAG = 0x0112;
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);
/** An Adobe segment which says that four channels are CMYK, as libjpeg assumes where there is none. */
const PLAIN_CMYK = Uint8Array.from("\xff\xee\0\x0eAdobe\0d\0\0\0\0\0", (c) => c.charCodeAt(0));

export interface JpegHeader {
  /** EXIF's, from 1 to 8. */
  orientation: number;
  channels: number;
  /** Whether its three channels are red, green and blue, and not the usual YCbCr. */
  isRgb: boolean;
  /** Whether the file has its last marker. */
  hasEnd: boolean;
  /** The file as a strict decoder wants it, in parts: with no stray bytes, and no marker missing. */
  tidied: Uint8Array[];
}

function startsWith(segment: Uint8Array, name: string): boolean {
  return String.fromCharCode(...segment.subarray(0, name.length)) === name;
}

/** The orientation, 1 to 8, in an APP1 segment. A segment that is damaged or not EXIF has none. */
function orientationIn(segment: Uint8Array): number | undefined {
  if (segment.length < 14 || !startsWith(segment, "Exif")) return;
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

/** Checks the segments before the pixels. */
export function readJpegHeader(file: Uint8Array): JpegHeader {
  let orientation: number | undefined;
  let transform: number | undefined;
  let names: number[] = [];
  let at = 2;
  const tidied = [file.subarray(0, at)];
  while (file[at] !== 0xff || file[at + 1] !== START_OF_SCAN) {
    if (at + 4 > file.length) truncated();
    const marker = file[at + 1];
    // Stray bytes and padding are passed over, and so are the markers that start no segment.
    if (file[at] !== 0xff || marker === 0xff || marker <= 1 || marker >> 3 === 0xd0 >> 3) {
      at++;
      continue;
    }
    tidied.push(file.subarray(at, at += 2 + (file[at + 2] << 8 | file[at + 3])));
    const segment = tidied.at(-1)!.subarray(4);
    if (marker === EXIF_SEGMENT) orientation ??= orientationIn(segment);
    if (marker === ADOBE_SEGMENT && startsWith(segment, "Adobe")) transform = segment[11];
    // 0xc0 to 0xcf start a frame, but for three that define tables.
    if (marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(marker)) continue;
    if (segment.length < 6) truncated();
    const [width, height] = [segment[3] << 8 | segment[4], segment[1] << 8 | segment[2]];
    checkImageSize(width, height, MAX_PHOTO_PIXELS);
    names = Array.from({ length: segment[5] }, (_, i) => segment[6 + 3 * i]);
    // Each block of 64 pixels takes at least one bit.
    if (8 * file.length < width * height / 64) truncated();
    if (marker > 0xc2 || segment[0] !== 8) {
      fail("image", "only baseline and progressive JPEGs of 8 bits can be read");
    }
  }
  if (names.length === 4 && transform === undefined) tidied.push(PLAIN_CMYK);
  tidied.push(file.subarray(at), END_OF_IMAGE);
  // Within a scan, 0xff is never followed by 0xd9 but at the end of the image.
  while (at >= 0 && file[at + 1] !== END_OF_IMAGE[1]) at = file.indexOf(0xff, at + 1);
  const isRgb = names.length === 3 &&
    (transform === undefined ? String.fromCharCode(...names) === "RGB" : transform === 0);
  return { orientation: orientation ?? 1, channels: names.length, isRgb, hasEnd: at >= 0, tidied };
}
