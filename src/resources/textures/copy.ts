// Copies pixels from the screen or a framebuffer into a texture, on the device.

import { fields, isList, record, vector } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import { DEFAULT_STATE, DISCARD, SCISSOR_TEST } from "../../state/table.ts";
import { type Format, GREY_FORMATS } from "../data/formats.ts";
import type { Device } from "../device/device.ts";
import { requireRenderable } from "../device/format_support.ts";
import { checkAttachment, type Target } from "../device/target.ts";
import { readArea } from "../framebuffers/target_choice.ts";
import type { Region } from "./pixels.ts";
import { checkFit, placeKeys, readPlace } from "./subimage.ts";
import { isLayered, type TextureLayout } from "./texture_layout.ts";
import { attachImage, imageTarget } from "./transfers.ts";

interface Destination {
  readonly device: Device;
  readonly target: number;
  readonly handle: GLObject | null;
  readonly layout: TextureLayout;
}

export interface Copy {
  source: Target;
  attachment: number;
  /** The corner in the source. */
  x: number;
  y: number;
  to: Region;
}

const KEYS = ["framebuffer", "attachment", "x", "y", "width", "height", "to"];

export function readCopy(texture: Destination, options: unknown = {}): Copy {
  const { device, target, layout } = texture;
  for (const key of ["level", "face", "z"]) {
    if (key in record(options, "the options")) fail("unknown-key", `${key} goes inside to`);
  }
  const given = fields(options, KEYS, "the options");
  const place = isList(given.to)
    ? { x: vector(given.to, 2, "to")[0], y: given.to[1] }
    : given.to ?? {};
  const room = readPlace(target, layout, fields(place, placeKeys(target), "to"), "to.");
  const { target: source, attachment, x, y, width, height } = readArea(device, given, room);
  const to = { ...room, width, height, depth: 1 };
  checkFit(target, to, room);
  if ((width === 0 && given.width === undefined) || (height === 0 && given.height === undefined)) {
    fail(
      "out-of-range",
      `the copy from ${x}, ${y} to ${to.x}, ${to.y} starts at an edge, and has no pixels`,
    );
  }
  const { name, depth, block } = layout.format;
  if (depth || block || name in GREY_FORMATS) {
    fail("unsupported", `pixels cannot be copied into a texture of format "${name}"`);
  }
  if (source.writesTo(texture, to)) {
    fail("feedback-loop", "the source draws to this very image; copy to another texture");
  }
  return { source, attachment, x, y, to };
}

/** WebGL2 copies straight across only between channels of the same kind and size. */
function matches(from: Format, to: Format): boolean {
  const isSrgb = ({ name }: Format): boolean => name.startsWith("srgb");
  return from.channels >= to.channels && from.type === to.type && from.kind === to.kind &&
    from.bytes / from.channels === to.bytes / to.channels && isSrgb(from) === isSrgb(to);
}

/** `prepare` is called once the copy is known to be possible. It may change GL's bindings. */
export function copyPixels(texture: Destination, copy: Copy, prepare: () => void): void {
  const { device: { gl, cache, targets, capabilities }, target, handle, layout: { format } } =
    texture;
  const { source, attachment, x, y, to } = copy;
  source.bindToRead(attachment);
  const from = source === targets.screen
    ? targets.screen.format
    : checkAttachment(source, attachment);
  if (from.kind !== format.kind) {
    fail("invalid-value", `pixels of "${from.name}" cannot be copied into "${format.name}"`);
  }
  if (!matches(from, format)) {
    requireRenderable(capabilities, format, `copying "${from.name}" into`);
  }
  prepare();
  source.bindToRead(attachment);
  if (!matches(from, format)) return convert(texture, copy, from);
  cache.editTexture(target, handle);
  if (isLayered(target)) {
    gl.copyTexSubImage3D(target, to.level, to.x, to.y, to.z, x, y, to.width, to.height);
  } else {
    gl.copyTexSubImage2D(
      imageTarget(target, to.z),
      to.level,
      to.x,
      to.y,
      x,
      y,
      to.width,
      to.height,
    );
  }
}

/** A blit converts formats, but not from multisampled pixels, so they go by way of a plain copy. */
function convert(texture: Destination, { x, y, to }: Copy, from: Format): void {
  const { gl, cache } = texture.device;
  const { width, height } = to;
  if (width === 0 || height === 0) return;
  const between = { target: C.TEXTURE_2D, handle: gl.createTexture() };
  cache.packTightly();
  cache.editTexture(C.TEXTURE_2D, between.handle);
  gl.texImage2D(C.TEXTURE_2D, 0, from.internal, width, height, 0, from.layout, from.type, null);
  gl.copyTexSubImage2D(C.TEXTURE_2D, 0, 0, 0, x, y, width, height);

  const [read, draw] = [gl.createFramebuffer(), gl.createFramebuffer()];
  cache.bindDrawFramebuffer(read);
  attachImage(gl, C.COLOR_ATTACHMENT0, between, 0, 0);
  cache.bindDrawFramebuffer(draw);
  attachImage(gl, C.COLOR_ATTACHMENT0, texture, to.z, to.level);
  cache.bindReadFramebuffer(read);
  cache.applyRow(SCISSOR_TEST, DEFAULT_STATE);
  cache.applyRow(DISCARD, DEFAULT_STATE);
  gl.blitFramebuffer(
    0,
    0,
    width,
    height,
    to.x,
    to.y,
    to.x + width,
    to.y + height,
    C.COLOR_BUFFER_BIT,
    C.NEAREST,
  );
  cache.bindDrawFramebuffer(null);
  gl.deleteFramebuffer(read);
  gl.deleteFramebuffer(draw);
  gl.deleteTexture(between.handle);
}
