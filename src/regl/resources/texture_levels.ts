import { isList, type List } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { PixelKind } from "./texture_formats.ts";
import { isHostImage, type TextureImage } from "./texture_image.ts";

export function levelCount(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** Fails unless a face's images have the texture's format and the sizes of their levels. */
export function checkLevels(
  levels: TextureImage[],
  kind: PixelKind,
  width: number,
  height: number,
  needsAll: boolean,
): void {
  // regl counts the levels by the width alone.
  const count = needsAll ? levelCount(width, 1) : 1;
  if (levels.length < count) {
    fail(
      "invalid-value",
      `mipmap has ${levels.length} levels, but ${width} x ${height} pixels need ${count}`,
    );
  }
  levels.forEach((image, level) => {
    const [across, down] = [width, height].map((side) => Math.max(1, side >> level));
    if (isHostImage(image.data) && !(image.width && image.height)) {
      fail("image", "the image has no pixels: it is empty or not loaded yet");
    }
    if ((image.width ?? across) !== across || (image.height ?? down) !== down) {
      fail(
        "invalid-value",
        `an image is ${image.width} x ${image.height}, but must be ${across} x ${down}`,
      );
    }
    if (image.format !== kind.format) {
      fail("invalid-value", `an image is "${image.format}", but the first is "${kind.format}"`);
    }
    const isFlat = ArrayBuffer.isView(image.data) ||
      (Array.isArray(image.data) && !isList(image.data[0]));
    // The data of a larger level would pass for this one's.
    if (
      level > 0 && isFlat && !kind.isCompressed &&
      (image.data as List).length >= 4 * across * down * kind.values &&
      (image.options.alignment ?? 1) === 1
    ) {
      fail(
        "invalid-value",
        `level ${level} has ${
          (image.data as List).length
        } values, too many for ${across} x ${down} pixels`,
      );
    }
  });
}
