// The WebGPU format in which each of degl's is stored.

import { COMPRESSED_FORMATS } from "../../resources/data/compressed_formats.ts";
import { type Format, GREY_FORMATS, RENDERBUFFER_FORMATS } from "../../resources/data/formats.ts";

export interface DeviceFormat {
  name: GPUTextureFormat;
  /** The format that the user asked for. */
  gl: Format;
  /** The channels and bytes of a texel as it is stored. */
  channels: number;
  bytes: number;
  /** Whether it has an alpha that the user's format lacks, and that must therefore stay 1. */
  opaque: boolean;
  /** Whether a compute shader can write to it. */
  storable: boolean;
}

const SPECIAL: Record<string, string> = {
  "srgb8": "rgba8unorm-srgb",
  "srgb8 alpha8": "rgba8unorm-srgb",
  "r11f g11f b10f": "rg11b10ufloat",
  "depth component16": "depth16unorm",
  "depth component24": "depth24plus",
  "depth component32f": "depth32float",
  "depth24 stencil8": "depth24plus-stencil8",
  "depth32f stencil8": "depth32float-stencil8",
  "stencil index8": "stencil8",
};

const SUFFIXES: Record<string, string> = { "": "unorm", f: "float", i: "sint", ui: "uint" };

/** By a part of GL's name. The first that fits counts. */
const COMPRESSED: [part: string, name: string][] = [
  ["dxt1", "bc1-rgba-unorm"],
  ["dxt3", "bc2-rgba-unorm"],
  ["dxt5", "bc3-rgba-unorm"],
  ["rgtc1", "bc4-r-unorm"],
  ["rgtc2", "bc5-rg-unorm"],
  ["bptc unsigned", "bc6h-rgb-ufloat"],
  ["bptc signed", "bc6h-rgb-float"],
  ["bptc", "bc7-rgba-unorm"],
  ["r11", "eac-r11unorm"],
  ["rg11", "eac-rg11unorm"],
  ["alpha1", "etc2-rgb8a1unorm"],
  ["etc2 eac", "etc2-rgba8unorm"],
  ["etc2", "etc2-rgb8unorm"],
];

function compressed(gl: Format): DeviceFormat {
  const { width, height, bytes } = gl.block!;
  let name = COMPRESSED.find(([part]) => gl.name.includes(part))?.[1] ??
    `astc-${width}x${height}-unorm`;
  if (gl.name.startsWith("signed")) name = name.replace("unorm", "snorm");
  if (gl.name.startsWith("srgb")) name += "-srgb";
  const opaque = /^s?rgb s3tc/.test(gl.name);
  return { name: name as GPUTextureFormat, gl, channels: 4, bytes, opaque, storable: false };
}

/** WebGPU has no formats of three channels, none of 16 bits in all, and no grey ones. */
function plain(gl: Format): DeviceFormat {
  const [, layout, bits = "8", suffix = ""] = /^(r|rg|rgba?)(8|16|32)(f|i|ui)?$/.exec(gl.name) ??
    [];
  const channels = layout && layout.length < 3 ? layout.length : 4;
  const name = SPECIAL[gl.name] ?? "rgba".slice(0, channels) + bits + SUFFIXES[suffix];
  const opaque = gl.channels === 3 && name.startsWith("rgba");
  const storable = layout === "rgba" || (channels < 3 && bits === "32");
  return {
    name: name as GPUTextureFormat,
    gl,
    channels,
    bytes: channels * Number(bits) / 8,
    opaque,
    storable,
  };
}

/** By GL's code for the format. */
export const DEVICE_FORMATS: ReadonlyMap<number, DeviceFormat> = new Map(
  Object.values({ ...RENDERBUFFER_FORMATS, ...GREY_FORMATS, ...COMPRESSED_FORMATS })
    .map((gl) => [gl.internal, gl.block ? compressed(gl) : plain(gl)]),
);

/** What a texel of the format counts towards the device's limit on all colour attachments. */
export function attachmentCost({ name, bytes }: DeviceFormat): number {
  return /^rgba8unorm|^rg11/.test(name) ? 8 : bytes;
}
