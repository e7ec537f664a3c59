// Reads the options of a framebuffer into the textures and renderbuffers that it draws to.

import { type Fields, isPlain, reject, withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Instance } from "../instance.ts";
import { sidesOf, whole } from "./arrays.ts";
import { behind } from "./held.ts";
import { HeldRenderbuffer } from "./renderbuffer.ts";
import { HeldTexture } from "./texture.ts";

export type Attachable = HeldTexture | HeldRenderbuffer;

const DEPTH_POINTS = { depth: "depth", stencil: "stencil", depthStencil: "depth stencil" };
export type DepthPoint = keyof typeof DEPTH_POINTS;

/** Each is held once for the framebuffer. */
export interface Attachments {
  colors: Attachable[];
  /** For each colour that is given as one face of a cube, that face. */
  faces: (number | undefined)[];
  /** The depth or stencil attachment, of which WebGL 1 allows one. */
  other: { point: DepthPoint; held: Attachable } | undefined;
}

export function allOf({ colors, other }: Attachments): Attachable[] {
  return other ? [...colors, other.held] : colors;
}

function formatOf(held: Attachable): string {
  return held instanceof HeldTexture ? held.pixelKind.format : held.format;
}

function attachable(value: unknown, what: string): Attachable {
  // An attachment may also be given as { data }.
  const held = behind(isPlain(value) ? value.data : value);
  return held instanceof HeldTexture || held instanceof HeldRenderbuffer
    ? held
    : reject(what, "a texture or a renderbuffer", value);
}

const FIRST_FACE = 0x8515;

/** The face that an attachment such as { data: cube, target } names by GL's code. */
function faceOf(value: unknown): number | undefined {
  const face = isPlain(value) ? whole(value.target) - FIRST_FACE : -1;
  return face >= 0 && face < 6 ? face : undefined;
}

/** The depth or stencil attachment that is given, or else the point of the one to make. */
function readOther(options: Fields): { point: DepthPoint; held?: Attachable } | undefined {
  const given = (Object.keys(DEPTH_POINTS) as DepthPoint[]).filter((point) =>
    options[point] && options[point] !== true
  );
  if (given.length > 1) {
    fail(
      "incomplete-framebuffer",
      `${
        given.join(" and ")
      } cannot be separate; give one of format "depth stencil" as depthStencil`,
    );
  }
  const [point] = given;
  if (point) {
    const held = attachable(options[point], point);
    if (formatOf(held) !== DEPTH_POINTS[point]) {
      fail(
        "incomplete-framebuffer",
        `${point} must have the format "${DEPTH_POINTS[point]}", not "${formatOf(held)}"`,
      );
    }
    return { point, held };
  }
  const [depth, stencil] = ["depth", "stencil"].map((key) =>
    options.depthStencil ?? options[key] ?? true
  );
  return depth || stencil
    ? { point: depth && stencil ? "depthStencil" : depth ? "depth" : "stencil" }
    : undefined;
}

function makeColor(instance: Instance, options: Fields, size: Fields, isCube: boolean): Attachable {
  const { colorFormat, colorType: type = "uint8", colorTexture = true } = options;
  const format = colorFormat ??
    (colorTexture
      ? "rgba"
      : type === "uint8"
      ? "rgba4"
      : /half|16/.test(`${type}`)
      ? "rgba16f"
      : "rgba32f");
  if (format === "rgba") return new HeldTexture(instance, isCube).start({ ...size, type });
  if (isCube) reject("colorFormat", '"rgba" for a cube', format);
  return new HeldRenderbuffer(instance).start({ ...size, format });
}

function checkColors(colors: Attachable[], faces: Attachments["faces"], isCube: boolean): void {
  for (const [i, held] of colors.entries()) {
    if (faces[i] === undefined && (held instanceof HeldTexture && held.isCube) !== isCube) {
      fail(
        "invalid-value",
        `each color must be ${isCube ? "a cube" : "a 2D texture or a renderbuffer"}`,
      );
    }
    if (/^(depth|stencil|alpha|luminance)/.test(formatOf(held))) {
      fail("incomplete-framebuffer", `color cannot have the format "${formatOf(held)}"`);
    }
  }
  const bits = colors.flatMap((held) => held instanceof HeldTexture ? held.pixelKind.bits : []);
  if (new Set(bits).size > 1) {
    fail("incomplete-framebuffer", "all colour attachments must have as many bits in a pixel");
  }
}

export function readAttachments(instance: Instance, options: Fields, isCube: boolean): Attachments {
  const color = options.color || options.colors;
  const given: unknown[] = Array.isArray(color) ? color : color ? [color] : [];
  const colors = Array.from(given, (value) => attachable(value, "color"));
  const faces = isCube ? [] : given.map(faceOf);
  const other = readOther(options);
  const model = colors[0] ?? other?.held;
  const sides = sidesOf(options);
  const size = {
    width: sides.width ?? model?.width ?? (isCube ? sides.height : undefined) ?? 1,
    height: sides.height ?? model?.height ?? (isCube ? sides.width : undefined) ?? 1,
  };
  const held = [...colors, ...other?.held ? [other.held] : []].map((each) => each.hold());
  try {
    const { maxColorAttachments } = instance.degl.limits;
    const count = color ? 0 : withinLimit(
      whole(options.colorCount ?? 1),
      "colorCount",
      1,
      maxColorAttachments,
      "maxColorAttachments",
    );
    for (let i = 0; i < count; i++) {
      held.push(colors[i] = makeColor(instance, options, size, isCube));
    }
    if (other && !other.held) {
      const isTexture = (options.depthTexture || options.depthStencilTexture) &&
        other.point !== "stencil";
      other.held = isTexture ? new HeldTexture(instance, false) : new HeldRenderbuffer(instance);
      held.push(other.held.start({ ...size, format: DEPTH_POINTS[other.point] }));
    }
    checkColors(colors, faces, isCube);
    for (const { width, height } of held) {
      if (width === size.width && height === size.height) continue;
      fail(
        "incomplete-framebuffer",
        `an attachment is ${width} x ${height}, but the framebuffer is ${size.width} x ${size.height}`,
      );
    }
  } catch (error) {
    for (const each of held) each.release();
    throw error;
  }
  return { colors, faces, other: other as Attachments["other"] };
}
