import { fail } from "../diagnostics/error.ts";
import { checkImageSize, MAX_PHOTO_PIXELS, truncated } from "./limits.ts";

const ANIMATION_FLAG = 2;

/** Checks that the file is whole, is one picture, and is not too large. */
export function checkWebpHeader(file: Uint8Array): void {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const word = (at: number): number => view.getUint32(at, true);
  if (file.length < 26 || file.length < 8 + word(4)) truncated();
  // The first chunk is "VP8L" in a plain lossless file, "VP8 " in a plain lossy one, and else "VP8X".
  const kind = String.fromCharCode(file[15]);
  if (kind !== "L" && file.length < 30) truncated();
  if (kind === "X" && file[20] & ANIMATION_FLAG) fail("image", "an animated WebP cannot be read");
  const [width, height] = kind === "L"
    ? [1 + (word(21) & 0x3fff), 1 + (word(21) >> 14 & 0x3fff)]
    : kind === "X"
    ? [1 + (word(24) & 0xffffff), 1 + (word(26) >>> 8)]
    : [word(26) & 0x3fff, word(26) >> 16 & 0x3fff];
  checkImageSize(width, height, MAX_PHOTO_PIXELS);
}
