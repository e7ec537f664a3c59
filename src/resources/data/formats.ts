// The one table of pixel formats, for textures, renderbuffers and `read`.

import * as C from "../../gl/constants.ts";
import { type Scalar, SCALARS } from "./numbers.ts";

/** A format of colours or other data. `"rgba"` is `"rgba8"` and `"rgb"` is `"rgb8"`. */
export type ColorFormat =
  | "rgba"
  | "rgb"
  | "srgb8"
  | "srgb8 alpha8"
  | "r11f g11f b10f"
  | "rgba4"
  | "rgb5 a1"
  | "rgb565"
  | `${"r" | "rg" | "rgb" | "rgba"}${"8" | "16f" | "32f"}`
  | `${"r" | "rg" | "rgba"}${"8" | "16" | "32"}${"i" | "ui"}`;

/** Bytes that a shader reads as (l, l, l, 1), (0, 0, 0, a) or (l, l, l, a). For textures only. */
export type GreyFormat = "luminance" | "alpha" | "luminance alpha";

/** A format of depths, with or without stencil values. */
export type DepthFormat =
  | "depth component16"
  | "depth component24"
  | "depth component32f"
  | "depth24 stencil8"
  | "depth32f stencil8";

export interface Format {
  name: string;
  /** GL's three names for it: how it is stored, its channels, and the type of uploads. */
  internal: number;
  layout: number;
  type: number;
  channels: number;
  /** Numbers for each pixel in an upload: one for each channel, or one that holds them all. */
  values: number;
  /** What uploads are made of. Half floats go up as floats. */
  scalar: Scalar;
  /** Bytes in a pixel on the device. */
  bytes: number;
  /** What a shader reads from it and writes to it. */
  kind: "float" | "int" | "uint";
  /** 16 or 32 for a floating-point colour format, else 0. */
  floatBits: number;
  depth: boolean;
  stencil: boolean;
  /** Whether it can be drawn to, given the extension for floats. */
  renderable: boolean;
  /** Set for a compressed format: the pixels and bytes of a block, and the extension that has it. */
  block?: { width: number; height: number; bytes: number; extension: string };
}

const table: Record<string, Format> = {};
export const FORMATS: Readonly<Record<string, Format>> = table;

function add(
  name: string,
  internal: number,
  layout: number,
  channels: number,
  scalar: Scalar,
  more?: Partial<Format>,
): void {
  const kind = name.endsWith("ui") ? "uint" : name.endsWith("i") ? "int" : "float";
  const depth = name.startsWith("depth");
  const floatBits = depth || !name.endsWith("f") ? 0 : name.endsWith("32f") ? 32 : 16;
  table[name] = {
    name,
    internal,
    layout,
    channels,
    values: channels,
    scalar,
    kind,
    depth,
    floatBits,
    type: scalar.code,
    bytes: channels * (floatBits / 8 || scalar.bytes),
    stencil: name.includes("stencil"),
    renderable: channels !== 3,
    ...more,
  };
}

const { float, uint8, int8, uint16, int16, uint32, int32 } = SCALARS;

// Each row has the formats of one, two, three and four channels.
for (
  const [suffix, scalar, ...internals] of [
    ["8", uint8, C.R8, C.RG8, C.RGB8, C.RGBA8],
    ["16f", float, C.R16F, C.RG16F, C.RGB16F, C.RGBA16F],
    ["32f", float, C.R32F, C.RG32F, C.RGB32F, C.RGBA32F],
    ["8ui", uint8, C.R8UI, C.RG8UI, 0, C.RGBA8UI],
    ["8i", int8, C.R8I, C.RG8I, 0, C.RGBA8I],
    ["16ui", uint16, C.R16UI, C.RG16UI, 0, C.RGBA16UI],
    ["16i", int16, C.R16I, C.RG16I, 0, C.RGBA16I],
    ["32ui", uint32, C.R32UI, C.RG32UI, 0, C.RGBA32UI],
    ["32i", int32, C.R32I, C.RG32I, 0, C.RGBA32I],
  ] as const
) {
  const layouts = suffix.endsWith("i")
    ? [C.RED_INTEGER, C.RG_INTEGER, 0, C.RGBA_INTEGER]
    : [C.RED, C.RG, C.RGB, C.RGBA];
  internals.forEach((internal, i) => {
    if (internal) add("rgba".slice(0, i + 1) + suffix, internal, layouts[i], i + 1, scalar);
  });
}
table.rgb8.renderable = true;
table.rgb = table.rgb8;
table.rgba = table.rgba8;
add("srgb8", C.SRGB8, C.RGB, 3, uint8);
add("srgb8 alpha8", C.SRGB8_ALPHA8, C.RGBA, 4, uint8);
add("r11f g11f b10f", C.R11F_G11F_B10F, C.RGB, 3, float, { bytes: 4, renderable: true });
for (
  const [name, internal, layout, channels, type] of [
    ["rgba4", C.RGBA4, C.RGBA, 4, C.UNSIGNED_SHORT_4_4_4_4],
    ["rgb5 a1", C.RGB5_A1, C.RGBA, 4, C.UNSIGNED_SHORT_5_5_5_1],
    ["rgb565", C.RGB565, C.RGB, 3, C.UNSIGNED_SHORT_5_6_5],
  ] as const
) add(name, internal, layout, channels, uint16, { type, values: 1, bytes: 2, renderable: true });
add("depth component16", C.DEPTH_COMPONENT16, C.DEPTH_COMPONENT, 1, uint16);
add("depth component24", C.DEPTH_COMPONENT24, C.DEPTH_COMPONENT, 1, uint32);
add("depth component32f", C.DEPTH_COMPONENT32F, C.DEPTH_COMPONENT, 1, float);
add("depth24 stencil8", C.DEPTH24_STENCIL8, C.DEPTH_STENCIL, 1, uint32, {
  type: C.UNSIGNED_INT_24_8,
});
add("depth32f stencil8", C.DEPTH32F_STENCIL8, C.DEPTH_STENCIL, 2, uint32, {
  type: C.FLOAT_32_UNSIGNED_INT_24_8_REV,
});

/** Renderbuffers have one format that textures lack. */
export const RENDERBUFFER_FORMATS: Readonly<Record<string, Format>> = {
  ...table,
  "stencil index8": {
    ...table.r8ui,
    name: "stencil index8",
    internal: C.STENCIL_INDEX8,
    kind: "float",
    stencil: true,
  },
};

function grey(name: GreyFormat, layout: number, { channels }: Format): Format {
  const sizes = { channels, values: channels, bytes: channels };
  return { ...table.r8, ...sizes, name, internal: layout, layout, renderable: false };
}

export const GREY_FORMATS: Readonly<Record<string, Format>> = {
  "luminance": grey("luminance", C.LUMINANCE, table.r8),
  "alpha": grey("alpha", C.ALPHA, table.r8),
  "luminance alpha": grey("luminance alpha", C.LUMINANCE_ALPHA, table.rg8),
};

/** The bytes of one layer. */
export function imageBytes({ block, bytes }: Format, width: number, height: number): number {
  return block
    ? Math.ceil(width / block.width) * Math.ceil(height / block.height) * block.bytes
    : width * height * bytes;
}

export function isColor({ depth, stencil }: Format): boolean {
  return !depth && !stencil;
}
