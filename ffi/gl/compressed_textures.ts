// Uploads of compressed blocks. The driver reads as many bytes as the size implies, so they must be there.

import { MAX_RESOURCE_BYTES } from "../../src/diagnostics/bounds.ts";
import * as C from "../../src/gl/constants.ts";
import type { ExtendedGL } from "../../src/gl/extended_gl.ts";
import { COMPRESSED_FORMATS } from "../../src/resources/data/compressed_formats.ts";
import { imageBytes } from "../../src/resources/data/formats.ts";
import { amount, memoryOf, oneOf, refuse, unknownEnum } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { FLAT_IMAGES, MAX_LEVEL, MAX_SIDE } from "./textures.ts";

const BY_CODE = new Map(
  Object.values(COMPRESSED_FORMATS).map((format) => [format.internal, format]),
);

export function compressedTextureCalls(
  driver: Driver,
  extensions: () => Set<string>,
): Partial<ExtendedGL> {
  /** Checks a call, and gives its bytes. `at` and `size` have two or three numbers each. */
  function bytesFor(
    call: string,
    target: number,
    level: number,
    at: number[],
    size: number[],
    code: number,
    data: unknown,
  ): Uint8Array {
    oneOf(call, "the target", target, size.length === 2 ? FLAT_IMAGES : [C.TEXTURE_2D_ARRAY]);
    amount(call, "the level", level, MAX_LEVEL);
    for (const offset of at) amount(call, "an offset", offset, MAX_SIDE);
    const [width, height, depth = 1] = size.map((side) => amount(call, "a size", side, MAX_SIDE));
    const format = BY_CODE.get(code);
    if (!format || !extensions().has(format.block!.extension)) {
      unknownEnum(call, "the format", code);
    }
    const bytes = memoryOf(call, data);
    const needed = depth * imageBytes(format, width, height);
    if (bytes.length !== needed) {
      refuse(call, `it needs ${needed} bytes, but the array has ${bytes.length}`);
    }
    amount(call, "the size in bytes", needed, MAX_RESOURCE_BYTES);
    return bytes;
  }

  return {
    compressedTexImage2D(to, level, format, width, height, _, data): void {
      const bytes = bytesFor("compressedTexImage2D", to, level, [], [width, height], format, data);
      driver.native.glCompressedTexImage2D(
        to,
        level | 0,
        format,
        width | 0,
        height | 0,
        0,
        bytes.length,
        bytes,
      );
    },

    compressedTexImage3D(to, level, format, width, height, depth, _, data): void {
      const bytes = bytesFor(
        "compressedTexImage3D",
        to,
        level,
        [],
        [width, height, depth],
        format,
        data,
      );
      driver.native.glCompressedTexImage3D(
        to,
        level | 0,
        format,
        width | 0,
        height | 0,
        depth | 0,
        0,
        bytes.length,
        bytes,
      );
    },

    compressedTexSubImage2D(to, level, x, y, width, height, format, data): void {
      const bytes = bytesFor(
        "compressedTexSubImage2D",
        to,
        level,
        [x, y],
        [width, height],
        format,
        data,
      );
      driver.native.glCompressedTexSubImage2D(
        to,
        level | 0,
        x | 0,
        y | 0,
        width | 0,
        height | 0,
        format,
        bytes.length,
        bytes,
      );
    },

    compressedTexSubImage3D(to, level, x, y, z, width, height, depth, format, data): void {
      const bytes = bytesFor(
        "compressedTexSubImage3D",
        to,
        level,
        [x, y, z],
        [width, height, depth],
        format,
        data,
      );
      driver.native.glCompressedTexSubImage3D(
        to,
        level | 0,
        x | 0,
        y | 0,
        z | 0,
        width | 0,
        height | 0,
        depth | 0,
        format,
        bytes.length,
        bytes,
      );
    },
  };
}
