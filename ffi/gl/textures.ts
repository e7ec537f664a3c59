import * as C from "../../src/gl/constants.ts";
import { TEXTURE_MAX_ANISOTROPY } from "../../src/gl/extensions.ts";
import type { GL } from "../../src/gl/gl.ts";
import { FORMATS } from "../../src/resources/data/formats.ts";
import { amount, int, oneOf, partOf, real, refuse, uint } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { DESKTOP } from "./native.ts";
import { GLRecord } from "./objects.ts";
import type { Block, PixelStore } from "./pixel_store.ts";

const FACES = [0, 1, 2, 3, 4, 5].map((face) => C.TEXTURE_CUBE_MAP_POSITIVE_X + face);
export const FLAT_IMAGES: readonly number[] = [C.TEXTURE_2D, ...FACES];
export const LAYERED: readonly number[] = [C.TEXTURE_3D, C.TEXTURE_2D_ARRAY];
const TARGETS = [C.TEXTURE_2D, C.TEXTURE_CUBE_MAP, ...LAYERED];

const PARAMETERS = [
  C.TEXTURE_MIN_FILTER,
  C.TEXTURE_MAG_FILTER,
  C.TEXTURE_WRAP_S,
  C.TEXTURE_WRAP_T,
  C.TEXTURE_WRAP_R,
  C.TEXTURE_COMPARE_MODE,
  C.TEXTURE_COMPARE_FUNC,
  C.TEXTURE_BASE_LEVEL,
  C.TEXTURE_MAX_LEVEL,
  C.TEXTURE_MIN_LOD,
  C.TEXTURE_MAX_LOD,
  TEXTURE_MAX_ANISOTROPY,
];

/** Formats that a core profile lacks: the one that stands in, and where each channel comes from. */
const LEGACY = new Map([
  [C.LUMINANCE, { format: C.RED, swizzle: [C.RED, C.RED, C.RED, C.ONE] }],
  [C.ALPHA, { format: C.RED, swizzle: [C.ZERO, C.ZERO, C.ZERO, C.RED] }],
  [C.LUMINANCE_ALPHA, { format: C.RG, swizzle: [C.RED, C.RED, C.RED, DESKTOP.GREEN] }],
]);
const NO_SWIZZLE = [C.RED, DESKTOP.GREEN, DESKTOP.BLUE, C.ALPHA];

/** Each internal format, with the one format that its uploads may have. */
const UPLOAD_FORMATS = new Map([
  ...Object.values(FORMATS).map(({ internal, layout }) => [internal, layout] as const),
  ...[C.RGB, C.RGBA, ...LEGACY.keys()].map((format) => [format, format] as const),
  [C.RGB10_A2, C.RGBA],
]);

export const MAX_SIDE: number = 1 << 16;
export const MAX_LEVEL = 16;

export function textureCalls(driver: Driver, store: PixelStore): Partial<GL> {
  function blockOf(
    call: string,
    target: number,
    level: number,
    size: number[],
    format: number,
    type: number,
  ): Block {
    oneOf(call, "the target", target, size.length === 2 ? FLAT_IMAGES : LAYERED);
    amount(call, "the level", level, MAX_LEVEL);
    const [width, height, depth] = size.map((side) => amount(call, "a size", side, MAX_SIDE));
    return { call, width, height, depth, format, type };
  }

  function define(
    block: Block,
    target: number,
    level: number,
    internal: number,
    pixels: unknown,
    offset?: unknown,
  ): void {
    const { call, width, height, depth, type } = block;
    if (UPLOAD_FORMATS.get(internal) !== block.format) {
      refuse(call, "the internal format is unknown, or does not go with the format");
    }
    const legacy = LEGACY.get(block.format);
    const format = legacy?.format ?? block.format;
    const upload = (bytes: Uint8Array): void => {
      const { native } = driver;
      const stored = legacy?.format ?? internal;
      if (depth === undefined) {
        native.glTexImage2D(target, level | 0, stored, width, height, 0, format, type, bytes);
      } else {native.glTexImage3D(
          target,
          level | 0,
          stored,
          width,
          height,
          depth,
          0,
          format,
          type,
          bytes,
        );}
      const owner = FACES.includes(target) ? C.TEXTURE_CUBE_MAP : target;
      (legacy?.swizzle ?? NO_SWIZZLE).forEach((source, i) =>
        native.glTexParameteri(owner, DESKTOP.TEXTURE_SWIZZLE_R + i, source)
      );
    };
    if (pixels === null) store.blank(block, upload);
    else store.unpack(block, partOf(call, pixels, offset), upload);
  }

  function overwrite(
    block: Block,
    target: number,
    level: number,
    at: number[],
    pixels: unknown,
    offset?: unknown,
  ): void {
    const { call, width, height, depth, type } = block;
    const [x, y, z] = at.map((offset) => amount(call, "an offset", offset, MAX_SIDE));
    const format = LEGACY.get(block.format)?.format ?? block.format;
    store.unpack(block, partOf(call, pixels, offset), (bytes) => {
      if (depth === undefined) {
        driver.native.glTexSubImage2D(target, level | 0, x, y, width, height, format, type, bytes);
      } else {driver.native.glTexSubImage3D(
          target,
          level | 0,
          x,
          y,
          z,
          width,
          height,
          depth,
          format,
          type,
          bytes,
        );}
    });
  }

  const target = (call: string, value: number): number => oneOf(call, "the target", value, TARGETS);
  function parameter(call: string, name: number, value: number): number {
    // Drivers index their tables of levels with the base level.
    if (name === C.TEXTURE_BASE_LEVEL) amount(call, "the base level", value, MAX_LEVEL - 2);
    return oneOf(call, "the parameter", name, PARAMETERS);
  }

  return {
    createTexture(): object {
      const texture = new GLRecord(driver, "texture", driver.generate("glGenTextures"));
      driver.textures.set(texture.name, texture);
      return texture.handle;
    },
    deleteTexture(handle): void {
      const texture = driver.retire("deleteTexture", "texture", handle);
      if (!texture) return;
      driver.textures.delete(texture.name);
      driver.native.glDeleteTextures(1, new Uint32Array([texture.name]));
    },
    activeTexture: (unit) => driver.native.glActiveTexture(uint(unit)),
    bindTexture: (to, handle) =>
      driver.native.glBindTexture(
        target("bindTexture", to),
        driver.openOrNull("bindTexture", "texture", handle)?.name ?? 0,
      ),
    texParameteri: (of, name, value) =>
      driver.native.glTexParameteri(
        target("texParameteri", of),
        parameter("texParameteri", name, value),
        int(value),
      ),
    texParameterf: (of, name, value) =>
      driver.native.glTexParameterf(
        target("texParameterf", of),
        parameter("texParameterf", name, value),
        real(value),
      ),
    generateMipmap: (of) => driver.native.glGenerateMipmap(target("generateMipmap", of)),
    pixelStorei: (name, value) => store.set(name, value),

    texImage2D(to, level, internal, width, height, _, format, type, ...source): void {
      const block = blockOf("texImage2D", to, level, [width, height], format, type);
      define(block, to, level, internal, ...source);
    },
    texImage3D(to, level, internal, width, height, depth, _, format, type, ...source): void {
      const block = blockOf("texImage3D", to, level, [width, height, depth], format, type);
      define(block, to, level, internal, ...source);
    },
    texSubImage2D(to, level, x, y, width, height, format, type, ...source): void {
      const block = blockOf("texSubImage2D", to, level, [width, height], format, type);
      overwrite(block, to, level, [x, y], ...source);
    },
    texSubImage3D(to, level, x, y, z, width, height, depth, format, type, ...source): void {
      const block = blockOf("texSubImage3D", to, level, [width, height, depth], format, type);
      overwrite(block, to, level, [x, y, z], ...source);
    },
  };
}
