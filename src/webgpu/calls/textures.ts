import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { ExtendedGL } from "../../gl/extended_gl.ts";
import { imageBytes } from "../../resources/data/formats.ts";
import type { NumberArray } from "../../resources/data/numbers.ts";
import type { Backend } from "../backend.ts";
import { initialize } from "../passes/target.ts";
import { type Region, writeImage, writePixels } from "../passes/uploads.ts";
import { DEVICE_FORMATS } from "../resources/formats.ts";
import { canDrawTo, type Shape, Store } from "../resources/store.ts";
import { DIMENSIONS, TextureObject } from "../resources/texture.ts";

/** The face that one of GL's targets names, or 0 if it names no face. */
export function faceOf(target: number): number {
  return target in DIMENSIONS ? 0 : target - C.TEXTURE_CUBE_MAP_POSITIVE_X;
}

function isWithin(store: Store, { level, origin, size }: Region): boolean {
  return level < store.shape.levels &&
    store.sizeOf(level).every((side, i) =>
      origin[i] >= 0 && size[i] >= 0 && origin[i] + size[i] <= side
    );
}

export function textureCalls({ state, timeline, blitter, samplers }: Backend): Partial<ExtendedGL> {
  const bound = (target: number): TextureObject | undefined => {
    state.changed = true;
    return state.textures[state.unit]?.get(target in DIMENSIONS ? target : C.TEXTURE_CUBE_MAP) ??
      state.flag(C.INVALID_OPERATION);
  };

  /** The store of the bound texture, if it has the region and that is not empty. */
  const storeWith = (target: number, region: Region): Store | undefined => {
    const store = bound(target)?.store;
    if (!store || !isWithin(store, region)) return state.flag(C.INVALID_VALUE);
    return region.size.includes(0) ? undefined : store;
  };

  const write = (target: number, region: Region, pixels: object): void => {
    const store = storeWith(target, region);
    if (!store) return;
    if (!ArrayBuffer.isView(pixels)) {
      return writeImage(blitter, store, region, pixels, state.unpacking);
    }
    const { gl } = store.format;
    const [width, height, depth] = region.size;
    const length = depth * (gl.block ? imageBytes(gl, width, height) : width * height * gl.values);
    const numbers = pixels as NumberArray;
    if (!(numbers.length >= length)) return state.flag(C.INVALID_OPERATION);
    writePixels(blitter, store, region, numbers.subarray(0, length));
  };

  /** The core allocates level 0 first, and for a cube the first face, which is when all are made. */
  const allocate = (
    target: number,
    level: number,
    internalFormat: number,
    size: Region["size"],
    pixels: object | null,
  ): void => {
    const [texture, format] = [bound(target), DEVICE_FORMATS.get(internalFormat)];
    if (!texture || !format) return state.flag(C.INVALID_ENUM);
    const [width, height, depth] = size;
    if (level === 0 && faceOf(target) === 0) {
      const shape: Shape = {
        width,
        height,
        depth: texture.target === C.TEXTURE_CUBE_MAP ? 6 : depth,
        is3D: target === C.TEXTURE_3D,
        levels: texture.usesLevels ? texture.levelsFor(width, height, depth) : 1,
        samples: 1,
      };
      texture.store = new Store(timeline, format, shape);
    } else if (!texture.store) return state.flag(C.INVALID_OPERATION);
    const store = level > 0 ? texture.growLevels() : texture.store;
    const region: Region = { level, origin: [0, 0, faceOf(target)], size };
    if (pixels) write(target, region, pixels);
    else if (faceOf(target) === 0 && isWithin(store, region)) {
      store.imagesOf(level).forEach(initialize);
    }
  };

  const copy = (target: number, region: Region, x: number, y: number): void => {
    const [store, source] = [
      storeWith(target, region),
      state.read.target?.colors[state.read.readIndex],
    ];
    if (!store || !source) return;
    const { level, origin: [toX, toY, layer], size: [width, height] } = region;
    blitter.copy({
      source,
      from: [x, y, width, height],
      target: { store, level, layer },
      to: [toX, toY, width, height],
    });
  };

  const flatRegion = (
    target: number,
    level: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): Region => (
    { level, origin: [x, y, faceOf(target)], size: [width, height, 1] }
  );
  const setParameter = (target: number, name: number, value: number): void =>
    bound(target)?.setParameter(name, value);

  return {
    createTexture: () => new TextureObject(samplers),
    deleteTexture(texture): void {
      if (texture) (texture as TextureObject).store = undefined;
      state.changed = true;
    },
    activeTexture: (unit) => void (state.unit = unit - C.TEXTURE0),
    bindTexture(target, texture): void {
      if (texture) (texture as TextureObject).target ||= target;
      (state.textures[state.unit] ??= new Map()).set(target, texture as TextureObject | null);
      state.changed = true;
    },
    texParameteri: setParameter,
    texParameterf: setParameter,
    // Rows of numbers are always packed tightly, as the core asks for them to be.
    pixelStorei(name, value): void {
      if (name === C.UNPACK_FLIP_Y_WEBGL) state.unpacking.flipY = Boolean(value);
      if (name === C.UNPACK_PREMULTIPLY_ALPHA_WEBGL) {
        state.unpacking.premultipliedAlpha = Boolean(value);
      }
      if (name === C.UNPACK_COLORSPACE_CONVERSION_WEBGL) {
        state.unpacking.rawColors = value === C.NONE;
      }
    },
    generateMipmap(target): void {
      const texture = bound(target);
      if (!texture?.store) return;
      if (!canDrawTo(timeline, texture.store.format)) {
        fail(
          "unsupported",
          `this device cannot make mipmaps of "${texture.store.format.gl.name}"; give them as levels`,
        );
      }
      const store = texture.growLevels();
      for (let level = 1; level < store.shape.levels; level++) {
        store.imagesOf(level).forEach(initialize);
        blitter.shrink(store, level);
      }
    },

    texImage2D: (target, level, format, width, height, _border, _layout, _type, pixels) =>
      allocate(target, level, format, [width, height, 1], pixels),
    texImage3D: (target, level, format, width, height, depth, _border, _layout, _type, pixels) =>
      allocate(target, level, format, [width, height, depth], pixels),
    compressedTexImage2D: (target, level, format, width, height, _border, data) =>
      allocate(target, level, format, [width, height, 1], data),
    compressedTexImage3D: (target, level, format, width, height, depth, _border, data) =>
      allocate(target, level, format, [width, height, depth], data),
    texSubImage2D: (target, level, x, y, width, height, _layout, _type, pixels) =>
      write(target, flatRegion(target, level, x, y, width, height), pixels),
    texSubImage3D: (target, level, x, y, z, width, height, depth, _layout, _type, pixels) =>
      write(target, { level, origin: [x, y, z], size: [width, height, depth] }, pixels),
    compressedTexSubImage2D: (target, level, x, y, width, height, _format, data) =>
      write(target, flatRegion(target, level, x, y, width, height), data),
    compressedTexSubImage3D: (target, level, x, y, z, width, height, depth, _format, data) =>
      write(target, { level, origin: [x, y, z], size: [width, height, depth] }, data),
    copyTexSubImage2D: (target, level, toX, toY, x, y, width, height) =>
      copy(target, flatRegion(target, level, toX, toY, width, height), x, y),
    copyTexSubImage3D: (target, level, toX, toY, toZ, x, y, width, height) =>
      copy(target, { level, origin: [toX, toY, toZ], size: [width, height, 1] }, x, y),
  };
}
