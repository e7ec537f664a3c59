// Reads a texture's options into a checked description, with no GL call.

import {
  boolean,
  choice,
  type Fields,
  fields,
  integer,
  isList,
  isPlain,
  optional,
  reject,
  withinLimit,
} from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import { checkSize } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import { type Format, FORMATS } from "../data/formats.ts";
import { type Picture, prepareUpload, readPicture, type Unpacking, type Upload } from "./pixels.ts";
import { readSampling, type Sampling, SAMPLING_KEYS } from "./sampling.ts";

export interface TextureLayout extends Unpacking {
  width: number;
  height: number;
  depth: number;
  format: Format;
  sampling: Sampling;
  bytes: number;
  /** The options given so far, but for size and data. An update adds to them. */
  settings: Fields;
}

const SETTINGS = ["format", "flipY", "premultiplyAlpha", ...SAMPLING_KEYS];
const COMMON = ["width", "height", "label", "restore", ...SETTINGS];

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

/** The data as one picture, or as one for each face or layer. */
function readPictures(
  device: Device,
  target: number,
  { data, faces }: Fields,
  format: Format,
): Picture[] {
  const read = (entry: unknown, layered = false): Picture =>
    readPicture(entry, format, layered, device.options.readImage);
  if (faces !== undefined) {
    if (!Array.isArray(faces) || faces.length !== 6) reject("faces", "a list of six", faces);
    return Array.from(faces, (face) => read(face));
  }
  if (data === undefined || data === null) return [];
  const listsImages = isLayered(target) && Array.isArray(data) && typeof data[0] === "object" &&
    !isList(data[0]);
  return listsImages
    ? Array.from(data, (layer) => ({ ...read(layer), depth: data.length }))
    : [read(data, isLayered(target))];
}

export function readLayout(
  device: Device,
  target: number,
  options: Fields,
  before?: TextureLayout,
): [TextureLayout, Upload[]] {
  const settings = { ...before?.settings };
  for (const key of SETTINGS) if (options[key] !== undefined) settings[key] = options[key];
  const format = choice(settings.format ?? "rgba", FORMATS, "format");
  if (format.depth && target === C.TEXTURE_3D) {
    fail("unsupported", "a 3D texture cannot have a depth format");
  }
  const pictures = readPictures(device, target, options, format);
  const [first = {}] = pictures;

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
  const depth = cube ? 6 : isLayered(target) ? side("depth") : 1;
  if (pictures.length > 1 && pictures.length !== depth) {
    fail("invalid-value", `data has ${pictures.length} layers, but depth is ${depth}`);
  }
  const sampling = readSampling(device, settings, format);
  const levelBytes = width * height * depth * format.bytes;
  checkSize(levelBytes);
  const layout = {
    width,
    height,
    depth,
    format,
    sampling,
    settings,
    bytes: Math.floor(
      levelBytes * (!sampling.mipmap ? 1 : target === C.TEXTURE_3D ? 8 / 7 : 4 / 3),
    ),
    flipY: optional(settings.flipY, boolean, "flipY") ?? false,
    premultiplyAlpha: optional(settings.premultiplyAlpha, boolean, "premultiplyAlpha") ?? false,
  };
  const uploads = pictures.map((picture, z) => {
    const region = { x: 0, y: 0, z, width, height, depth: depth / pictures.length };
    return prepareUpload(picture, region, format, layout, device.options.restore);
  });
  return [layout, uploads];
}

export function readSubimage(
  device: Device,
  target: number,
  part: unknown,
  layout: TextureLayout,
): Upload {
  const layered = isLayered(target);
  const extra = layered ? ["z", "depth"] : target === C.TEXTURE_CUBE_MAP ? ["face"] : [];
  const given = fields(part, ["x", "y", "width", "height", "data", ...extra], "the subimage");
  const picture = readPicture(given.data, layout.format, layered, device.options.readImage);
  const x = integer(given.x ?? 0, "x", 0, layout.width);
  const y = integer(given.y ?? 0, "y", 0, layout.height);
  const z = integer(given.z ?? given.face ?? 0, layered ? "z" : "face", 0, layout.depth - 1);
  const width = integer(given.width ?? picture.width ?? layout.width - x, "width");
  const height = integer(given.height ?? picture.height ?? layout.height - y, "height");
  const oneLayer = !layered || picture.width !== undefined;
  const depth = integer(given.depth ?? picture.depth ?? (oneLayer ? 1 : layout.depth - z), "depth");
  if (x + width > layout.width || y + height > layout.height || z + depth > layout.depth) {
    const axes = layered ? 3 : 2;
    const [size, at, whole] = [[width, height, depth], [x, y, z], [
      layout.width,
      layout.height,
      layout.depth,
    ]]
      .map((numbers) => numbers.slice(0, axes));
    fail(
      "out-of-range",
      `${size.join(" x ")} pixels at ${at.join(", ")} do not fit in its ${whole.join(" x ")}`,
    );
  }
  return prepareUpload(
    picture,
    { x, y, z, width, height, depth },
    layout.format,
    layout,
    device.options.restore,
  );
}
