// Reads which part of a texture is to be overwritten.

import { type Fields, fields, integer } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { Format } from "../data/formats.ts";
import { prepareUpload, readPicture, type Region, type Upload } from "./pixels.ts";
import { isLayered, levelSize, type Receiver, type TextureLayout } from "./texture_layout.ts";

/** The keys that name a place in a texture of the given shape. */
export function placeKeys(target: number): string[] {
  return [
    "x",
    "y",
    "level",
    ...isLayered(target) ? ["z"] : target === C.TEXTURE_CUBE_MAP ? ["face"] : [],
  ];
}

/**
 * The place that `given` names, with all that lies between it and the far edges. In messages, its keys
 * have `prefix` before them.
 */
export function readPlace(
  target: number,
  layout: TextureLayout,
  given: Fields,
  prefix = "",
): Region {
  const level = integer(given.level ?? 0, `${prefix}level`);
  if (level >= layout.levels) {
    fail(
      "out-of-range",
      `level is ${level}, but it has ${
        layout.levels > 1 ? `only ${layout.levels} levels` : "no mipmaps"
      }`,
    );
  }
  const { width, height, depth } = levelSize(layout, target, level);
  const x = integer(given.x ?? 0, `${prefix}x`, 0, width);
  const y = integer(given.y ?? 0, `${prefix}y`, 0, height);
  const z = integer(
    given.z ?? given.face ?? 0,
    prefix + (isLayered(target) ? "z" : "face"),
    0,
    depth - 1,
  );
  return { level, x, y, z, width: width - x, height: height - y, depth: depth - z };
}

/** Fails unless a part fits in the room that `readPlace` found for it. */
export function checkFit(target: number, part: Region, room: Region): void {
  if (part.width <= room.width && part.height <= room.height && part.depth <= room.depth) return;
  const { x, y, z } = room;
  const [size, at, whole] = [
    [part.width, part.height, part.depth],
    [x, y, z],
    [x + room.width, y + room.height, z + room.depth],
  ].map((numbers) => numbers.slice(0, isLayered(target) ? 3 : 2));
  fail(
    "out-of-range",
    `${size.join(" x ")} pixels at ${at.join(", ")} do not fit in its ${whole.join(" x ")}`,
  );
}

function checkBlocks({ block, name }: Format, part: Region, room: Region): void {
  if (!block) return;
  const isAligned = (start: number, size: number, rest: number, step: number): boolean =>
    start % step === 0 && (size % step === 0 || size === rest);
  if (
    isAligned(part.x, part.width, room.width, block.width) &&
    isAligned(part.y, part.height, room.height, block.height)
  ) return;
  fail(
    "invalid-value",
    `a part of "${name}" must be whole blocks of ${block.width} x ${block.height} pixels`,
  );
}

export function readSubimage(texture: Receiver, source: unknown): Upload {
  const { device, target, layout } = texture;
  const layered = isLayered(target);
  const keys = [...placeKeys(target), "width", "height", "data", ...layered ? ["depth"] : []];
  const given = fields(source, keys, "the subimage");
  const picture = readPicture(given.data, layout.format, layered, device.options.readImage);
  const room = readPlace(target, layout, given);
  const oneLayer = !layered || picture.width !== undefined;
  const part = {
    ...room,
    width: integer(given.width ?? picture.width ?? room.width, "width"),
    height: integer(given.height ?? picture.height ?? room.height, "height"),
    depth: integer(given.depth ?? picture.depth ?? (oneLayer ? 1 : room.depth), "depth"),
  };
  checkFit(target, part, room);
  checkBlocks(layout.format, part, room);
  return prepareUpload(picture, part, layout.format, layout, texture);
}
