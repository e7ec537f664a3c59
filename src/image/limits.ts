import { withinLimit } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";

const MAX_FILE_BYTES = 2 ** 28;
const MAX_SIDE = 32768;
/** In a JPEG or a WebP. The decoder that is written in JavaScript takes over 20 bytes for each. */
export const MAX_PHOTO_PIXELS = 2 ** 26;

/** Runs on the numbers in a file's header, before any memory is taken for pixels. */
export function checkImageSize(width: number, height: number, maxPixels: number): void {
  if (width === 0 || height === 0) fail("image", `it claims to be ${width} x ${height} pixels`);
  if (Math.max(width, height) <= MAX_SIDE && width * height <= maxPixels) return;
  fail(
    "limit",
    `it is too large: ${width} x ${height} pixels, where the limit is ${MAX_SIDE} a side and ${maxPixels} in all`,
  );
}

export function checkFileSize(bytes: number): void {
  withinLimit(bytes, "the file's size in bytes", 0, MAX_FILE_BYTES, "degl's own");
}

export function truncated(): never {
  fail("image", "the file is truncated");
}
