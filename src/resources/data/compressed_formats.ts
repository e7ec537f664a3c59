import * as X from "../../gl/extensions.ts";
import { type Format, FORMATS } from "./formats.ts";

/** A compressed format: GL's name in lower case, less its vendor. `"compressed "` may be left out. */
export type CompressedFormat = `${"" | "compressed "}${
  | `${"rgb" | "srgb"} s3tc dxt1`
  | `${"rgba" | "srgb alpha"} s3tc dxt${1 | 3 | 5}`
  | `${"" | "signed "}${"red rgtc1" | "rg rgtc2" | "red green rgtc2" | "r11 eac" | "rg11 eac"}`
  | `${"rgba" | "srgb alpha"} bptc unorm`
  | `rgb bptc ${"signed" | "unsigned"} float`
  | `${"rgb8" | "srgb8"}${"" | " punchthrough alpha1"} etc2`
  | `${"rgba8" | "srgb8 alpha8"} etc2 eac`
  | `${"rgba" | "srgb8 alpha8"} astc ${
    | "4x4"
    | "5x4"
    | "5x5"
    | "6x5"
    | "6x6"
    | "8x5"
    | "8x6"
    | "8x8"
    | "10x5"
    | "10x6"
    | "10x8"
    | "10x10"
    | "12x10"
    | "12x12"}`}`;

const table: Record<string, Format> = {};

/** By their names with no "compressed " before them. */
export const COMPRESSED_FORMATS: Readonly<Record<string, Format>> = table;

/** Adds formats whose codes count up from `first`. `small` finds those with blocks of 8 bytes. */
function add(extension: string, first: number, names: string[], small?: RegExp): void {
  names.forEach((name, i) => {
    const [, width = 4, height = 4] = /(\d+)x(\d+)/.exec(name)?.map(Number) ?? [];
    const block = { width, height, bytes: small?.test(name) ? 8 : 16, extension };
    table[name] = { ...FORMATS.rgba8, name, internal: first + i, renderable: false, block };
  });
}

const s3tc = (rgb: string, rgba: string): string[] => [
  `${rgb} s3tc dxt1`,
  ...[1, 3, 5].map((variant) => `${rgba} s3tc dxt${variant}`),
];
const bothSigns = (name: string): string[] => [name, `signed ${name}`];
const astc = (channels: string): string[] =>
  "4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12".split(" ")
    .map((size) => `${channels} astc ${size}`);

add(X.S3TC, 0x83f0, s3tc("rgb", "rgba"), /dxt1/);
add(X.S3TC_SRGB, 0x8c4c, s3tc("srgb", "srgb alpha"), /dxt1/);
add(X.RGTC, 0x8dbb, ["red rgtc1", "rg rgtc2"].flatMap(bothSigns), /rgtc1/);
add(X.RGTC, 0x8dbd, bothSigns("red green rgtc2"));
add(X.BPTC, 0x8e8c, ["rgba bptc unorm", "srgb alpha bptc unorm"]);
add(X.BPTC, 0x8e8e, ["rgb bptc signed float", "rgb bptc unsigned float"]);
add(X.ETC2, 0x9270, ["r11 eac", "rg11 eac"].flatMap(bothSigns), /r11/);
for (const [first, kind] of [[0x9274, "etc2"], [0x9276, "punchthrough alpha1 etc2"]] as const) {
  add(X.ETC2, first, [`rgb8 ${kind}`, `srgb8 ${kind}`], /./);
}
add(X.ETC2, 0x9278, ["rgba8 etc2 eac", "srgb8 alpha8 etc2 eac"]);
add(X.ASTC, 0x93b0, astc("rgba"));
add(X.ASTC, 0x93d0, astc("srgb8 alpha8"));

/** Blocks that decode to zeros. In ASTC and ETC2, bytes of zero do not. */
export function blankBlocks({ name, block }: Format, byteLength: number): Uint8Array {
  const bytes = new Uint8Array(byteLength);
  const size = block!.bytes;
  // ASTC's header for a block of one colour, and ETC2's choice to darken its black base colour.
  const [start, pattern] = name.includes("astc")
    ? [0, [0xfc, 0xfd, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff]]
    : [size - 4, name.includes("etc2") ? [0xff, 0xff] : []];
  for (let at = start; pattern.length > 0 && at < byteLength; at += size) bytes.set(pattern, at);
  return bytes;
}
