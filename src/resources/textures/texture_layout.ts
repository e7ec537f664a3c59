// Reads a texture's options into a checked description, with no GL call.

import {
  boolean,
  choice,
  type Fields,
  fields,
  isList,
  isPlain,
  optional,
  reject,
  withinLimit,
} from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import { COMPRESSED_FORMATS } from "../data/compressed_formats.ts";
import { checkSize } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import { type Format, FORMATS, GREY_FORMATS, imageBytes } from "../data/formats.ts";
import {
  type Picture,
  prepareUpload,
  readPicture,
  type Region,
  type Unpacking,
  type Upload,
} from "./pixels.ts";
import { readSampling, type Sampling, SAMPLING_KEYS } from "./sampling.ts";

export interface TextureLayout extends Unpacking {
  width: number;
  height: number;
  depth: number;
  format: Format;
  sampling: Sampling;
  /** The mipmap levels that it has, level 0 included. */
  levels: number;
  /** Whether the user fills them all, so that none is ever made from level 0. */
  ownsLevels: boolean;
  bytes: number;
  /** The options given so far, but for size and data. An update adds to them. */
  settings: Fields;
}

/** The texture that options or data are read for. One that is being made has no layout yet. */
export interface Receiver {
  device: Device;
  name: string;
  target: number;
  layout: TextureLayout;
  /** Whether its uploads are kept, to be sent again after a lost context. */
  keepsData: boolean;
}

const SETTINGS = ["format", "flipY", "premultiplyAlpha", "colorSpace", ...SAMPLING_KEYS];
const COMMON = ["width", "height", "levels", "label", "restore", ...SETTINGS];

const TEXTURE_FORMATS = { ...FORMATS, ...GREY_FORMATS, ...COMPRESSED_FORMATS };

export function isLayered(target: number): boolean {
  return target === C.TEXTURE_3D || target === C.TEXTURE_2D_ARRAY;
}

/** The long form of what a texture is made or updated from. */
export function textureOptions(source: unknown, target: number): Fields {
  if (source === undefined) return {};
  if (target === C.TEXTURE_CUBE_MAP) return fields(source, [...COMMON, "faces"], "the options");
  if (!isPlain(source)) return { data: source ?? reject("the options", "an object", source) };
  return fields(source, [...COMMON, "data", ...isLayered(target) ? ["depth"] : []], "the options");
}

/** The size of a mipmap level. Only a 3D texture has fewer layers there. */
export function levelSize(
  { width, height, depth }: Pick<Region, "width" | "height" | "depth">,
  target: number,
  level: number,
): Pick<Region, "width" | "height" | "depth"> {
  const halved = (side: number): number => Math.max(1, side >> level);
  return {
    width: halved(width),
    height: halved(height),
    depth: target === C.TEXTURE_3D ? halved(depth) : depth,
  };
}

/** One level's data as one picture, or as one for each face or layer. */
function readPictures(device: Device, target: number, data: unknown, format: Format): Picture[] {
  const read = (entry: unknown, layered = false): Picture =>
    readPicture(entry, format, layered, device.options.readImage);
  if (data === undefined || data === null) return [];
  if (target === C.TEXTURE_CUBE_MAP) {
    if (!Array.isArray(data) || data.length !== 6) reject("faces", "a list of six", data);
    return Array.from(data, (face) => read(face));
  }
  const listsImages = isLayered(target) && Array.isArray(data) && typeof data[0] === "object" &&
    !isList(data[0]);
  return listsImages
    ? Array.from(data, (layer) => ({ ...read(layer), depth: data.length }))
    : [read(data, isLayered(target))];
}

/** The data of each level that is given. */
function levelsOf({ data, faces, levels }: Fields): unknown[] {
  if (faces === null) reject("faces", "a list of six", faces);
  if (levels === undefined) return [data ?? faces];
  if (!Array.isArray(levels) || levels.length === 0 || levels.length > 32) {
    reject("levels", "a list with the data of each level", levels);
  }
  if ((data ?? faces) !== undefined) {
    fail(
      "invalid-value",
      `levels starts with level 0, so it goes in place of ${faces ? "faces" : "data"}`,
    );
  }
  return Array.from(levels);
}

function readFormat(device: Device, target: number, settings: Fields): Format {
  const name = settings.format ?? "rgba";
  const format = choice(
    typeof name === "string" ? name.replace(/^compressed /, "") : name,
    TEXTURE_FORMATS,
    "format",
  );
  if ((format.depth || format.block) && target === C.TEXTURE_3D) {
    fail(
      "unsupported",
      `a 3D texture cannot have a ${format.depth ? "depth" : "compressed"} format`,
    );
  }
  if (!format.block) return format;
  device.capabilities.require(format.block.extension, `"${format.name}"`);
  for (const key of ["flipY", "premultiplyAlpha"]) {
    if (settings[key]) fail("unsupported", `${key} is not possible for a compressed format`);
  }
  return format;
}

function readSize(
  device: Device,
  target: number,
  options: Fields,
  first: Picture = {},
  before?: TextureLayout,
): Pick<Region, "width" | "height" | "depth"> {
  const cube = target === C.TEXTURE_CUBE_MAP;
  const limitName = cube
    ? "maxCubeMapSize"
    : target === C.TEXTURE_3D
    ? "max3DTextureSize"
    : "maxTextureSize";
  const side = (key: "width" | "height" | "depth", across?: unknown): number => {
    const name = key === "depth" && target === C.TEXTURE_2D_ARRAY
      ? "maxArrayTextureLayers"
      : limitName;
    const size = options[key] ?? across ?? first[key] ?? before?.[key] ?? 1;
    return withinLimit(size, key, 1, device.capabilities.limits[name], name);
  };
  const width = side("width", cube ? options.height : undefined);
  const height = side("height", cube ? width : undefined);
  if (cube && width !== height) {
    fail("invalid-value", `a cube's faces are square, not ${width} x ${height}`);
  }
  return { width, height, depth: cube ? 6 : isLayered(target) ? side("depth") : 1 };
}

export function readLayout(texture: Receiver, options: Fields): [TextureLayout, Upload[]] {
  const { device, target } = texture;
  const before: TextureLayout | undefined = texture.layout;
  const settings = { ...before?.settings };
  for (const key of SETTINGS) if (options[key] !== undefined) settings[key] = options[key];
  const format = readFormat(device, target, settings);
  const given = levelsOf(options).map((data) => readPictures(device, target, data, format));
  const size = readSize(device, target, options, given[0][0], before);
  const { width, height, depth } = size;
  if (/s3tc|rgtc|bptc/.test(format.name) && (width % 4 || height % 4)) {
    fail(
      "invalid-value",
      `"${format.name}" needs sides that are multiples of 4, not ${width} x ${height}`,
    );
  }

  const mostLevels = 32 - Math.clz32(Math.max(width, height, target === C.TEXTURE_3D ? depth : 1));
  if (given.length > mostLevels) {
    fail(
      "invalid-value",
      `levels has ${given.length} entries, but ${width} x ${height} pixels have only ${mostLevels} levels`,
    );
  }
  // An update keeps the user's levels, unless it says otherwise or brings a picture of a new size.
  const isNewPicture = given[0].length > 0 && (width !== before?.width || height !== before.height);
  const keepsLevels = before?.ownsLevels && options.mipmap === undefined && !isNewPicture;
  const ownLevels = options.levels
    ? given.length
    : keepsLevels
    ? Math.min(before.levels, mostLevels)
    : 0;
  const sampling = readSampling(device, settings, format, ownLevels);
  const levels = ownLevels || (sampling.mipmap ? mostLevels : 1);
  const bytes = depth * imageBytes(format, width, height);
  checkSize(bytes);
  const layout = {
    ...size,
    format,
    sampling,
    settings,
    levels,
    ownsLevels: ownLevels > 0,
    bytes: Math.floor(bytes * (levels === 1 ? 1 : target === C.TEXTURE_3D ? 8 / 7 : 4 / 3)),
    flipY: optional(settings.flipY, boolean, "flipY") ?? false,
    premultiplyAlpha: optional(settings.premultiplyAlpha, boolean, "premultiplyAlpha") ?? false,
    rawColors: choice(
      settings.colorSpace ?? "browser",
      { browser: false, none: true },
      "colorSpace",
    ),
  };
  const uploads = given.flatMap((pictures, level) => {
    const whole = levelSize(size, target, level);
    if (pictures.length > 1 && pictures.length !== whole.depth) {
      fail("invalid-value", `data has ${pictures.length} layers, but depth is ${whole.depth}`);
    }
    return pictures.map((picture, z) => {
      const region = { level, x: 0, y: 0, z, ...whole, depth: whole.depth / pictures.length };
      return prepareUpload(picture, region, format, layout, texture);
    });
  });
  return [layout, uploads];
}
