// regl's formats and types of textures, and how degl stores each.

import type { NumberType, TextureSettings } from "../../core.ts";
import { choice, integer } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";

export type StoredFormat = NonNullable<TextureSettings["format"]>;

/** A format with a type. */
export interface PixelKind {
  format: string;
  type: string;
  /** Numbers for each pixel in the data. */
  values: number;
  /** What the data is made of. */
  numbers: NumberType;
  /** Bits in a pixel. */
  bits: number;
  stored: StoredFormat;
  /** Set if degl stores four channels for fewer: the value that each takes, or "0" or "1". */
  spread?: readonly (number | "0" | "1")[];
  isCompressed?: boolean;
}

const SPREADS: Record<string, PixelKind["spread"]> = {
  "alpha": ["0", "0", "0", 0],
  "luminance": [0, 0, 0, "1"],
  "luminance alpha": [0, 0, 0, 1],
  "rgb": [0, 1, 2, "1"],
};
export const CHANNELS: Readonly<Record<string, number>> = {
  "alpha": 1,
  "luminance": 1,
  "luminance alpha": 2,
  "rgb": 3,
  "srgb": 3,
  "rgba": 4,
  "srgba": 4,
  "rgba4": 4,
  "rgb5 a1": 4,
  "rgb565": 3,
  "depth": 1,
  "depth stencil": 1,
};
const PACKED = ["rgba4", "rgb5 a1", "rgb565"];
/** Each with degl's name. A block of ETC1 is also one of ETC2. */
const COMPRESSED: Record<string, StoredFormat> = {
  "rgb s3tc dxt1": "rgb s3tc dxt1",
  "rgba s3tc dxt1": "rgba s3tc dxt1",
  "rgba s3tc dxt3": "rgba s3tc dxt3",
  "rgba s3tc dxt5": "rgba s3tc dxt5",
  "rgb etc1": "rgb8 etc2",
};
const TYPES: Record<string, string> = {
  ...Object.fromEntries(
    [...PACKED, "uint8", "uint16", "uint32", "float16", "float32", "depth stencil"].map((
      name,
    ) => [name, name]),
  ),
  "float": "float32",
  "half float": "float16",
};

/** The formats that a program with the given extensions can expect. */
export function formatNames(extensions: ReadonlySet<string>): string[] {
  const needs = {
    srgb: "ext_srgb",
    depth: "webgl_depth_texture",
    s3tc: "webgl_compressed_texture_s3tc",
    etc1: "webgl_compressed_texture_etc1",
  };
  return Object.keys({ ...CHANNELS, ...COMPRESSED }).filter((name) =>
    Object.entries(needs).every(([part, extension]) =>
      !name.includes(part) || extensions.has(extension)
    )
  );
}

export function formatFor(channels: unknown): string {
  return ["luminance", "luminance alpha", "rgb", "rgba"][integer(channels, "channels", 1, 4) - 1];
}

/** Whether a format names only its channels, and leaves the rest to the type. */
export function isUnsized(format: unknown): format is string {
  return typeof format === "string" && /^(s?rgba?|alpha|luminance( alpha)?)$/.test(format);
}

/** WebGL 1 has no colours in these integers, and a texture that is given them stays black. */
export function isUnstorable(format: unknown, type: unknown): boolean {
  return isUnsized(format) && typeof type === "string" && /^(int8|u?int(16|32))$/.test(type);
}

/** With `mipmap`, it is stored in a format that degl can make smaller levels of. */
export function pixelKind(givenFormat: unknown, givenType: unknown, mipmap: boolean): PixelKind {
  choice(givenFormat, { ...CHANNELS, ...COMPRESSED }, "format");
  const format = givenFormat as string;
  const type = choice(givenType ?? "uint8", TYPES, "type");
  if (format in COMPRESSED) {
    const bits = /dxt[35]/.test(format) ? 8 : 4;
    return {
      format,
      type,
      values: 0,
      numbers: "uint8",
      bits,
      stored: COMPRESSED[format],
      isCompressed: true,
    };
  }
  const packed = PACKED.find((name) => name === format || name === type);
  if (packed) {
    return {
      format,
      type: packed,
      values: 1,
      numbers: "uint16",
      bits: 16,
      stored: packed as StoredFormat,
    };
  }
  if (format === "depth stencil") {
    return {
      format,
      type: format,
      values: 1,
      numbers: "uint32",
      bits: 32,
      stored: "depth24 stencil8",
    };
  }
  if (format === "depth") {
    return type === "uint16"
      ? { format, type, values: 1, numbers: type, bits: 16, stored: "depth component16" }
      : {
        format,
        type: "uint32",
        values: 1,
        numbers: "uint32",
        bits: 32,
        stored: "depth component24",
      };
  }
  const values = CHANNELS[format];
  if (type === "uint8") {
    const kind = { format, type, values, numbers: type, bits: 8 * values } as const;
    if (!format.startsWith("s")) return { ...kind, stored: format as StoredFormat };
    return values === 3 && !mipmap
      ? { ...kind, stored: "srgb8" }
      : { ...kind, stored: "srgb8 alpha8", spread: SPREADS[format.slice(1)] };
  }
  if (!type.startsWith("float")) {
    fail("invalid-value", `the type "${type}" is only for depths, not for "${format}"`);
  }
  // WebGL2 has no floats in grey formats, and none that can be drawn to in three channels.
  const bits = type === "float16" ? 16 : 32;
  return {
    format,
    type,
    values,
    numbers: "float",
    bits: bits * values,
    stored: `rgba${bits}f`,
    spread: SPREADS[format.replace(/^s/, "")],
  };
}
