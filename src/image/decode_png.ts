// fast-png, which writes our PNGs, misreads interlaced files of under 8 bits and inflates with no
// bound. So ISO 15948 is here, but for inflating.

import { fail } from "../diagnostics/error.ts";
import type { Image } from "../resources/textures/texture_api.ts";
import { inflateStart, inflateWhole } from "./inflate.ts";
import { checkImageSize, truncated } from "./limits.ts";
import { isIntact } from "./png_chunks.ts";

/** Samples in a pixel and the allowed bit depths, by colour type. */
const COLOR_TYPES: Record<number, [number, number[]] | undefined> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  3: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};
const PALETTED = 3;
/** These take 512 MiB. */
const MAX_PIXELS = 2 ** 27;

/** The first column and row of each pass, and its steps across and down. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [
  0,
  1,
  1,
  2,
]];

interface Png {
  width: number;
  height: number;
  depth: number;
  channels: number;
  interlaced: boolean;
  palette: Uint8Array | undefined;
  transparency: Uint8Array | undefined;
  /** The whole chunks that hold the compressed pixels. */
  pixelChunks: Uint8Array[];
}

function damaged(reason: string): never {
  fail("image", `the PNG is damaged: ${reason}`);
}

function readChunks(file: Uint8Array): Png {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const nameAt = (at: number): string => String.fromCharCode(...file.subarray(at, at + 4));
  if (file.length < 29) truncated();
  if (nameAt(12) !== "IHDR") damaged("it does not start with a header");
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  checkImageSize(width, height, MAX_PIXELS);
  const [depth, colorType, compression, filtering, interlace] = file.subarray(24, 29);
  const [channels, depths] = COLOR_TYPES[colorType] ??
    damaged(`there is no colour type ${colorType}`);
  if (!depths.includes(depth) || compression || filtering || interlace > 1) {
    damaged("its header has values that PNG lacks");
  }

  const png: Png = {
    width,
    height,
    depth,
    channels,
    interlaced: interlace === 1,
    palette: undefined,
    transparency: undefined,
    pixelChunks: [],
  };
  // As in libpng, the first chunk of a kind counts, and nothing that follows the pixels does.
  for (let at = 8; at + 12 <= file.length;) {
    const name = nameAt(at + 4);
    const chunk = file.subarray(at, at += 12 + view.getUint32(at));
    const data = chunk.subarray(8, -4);
    if (at > file.length || name === "IEND") break;
    if (name === "IDAT") png.pixelChunks.push(chunk);
    else if (png.pixelChunks.length > 0) continue;
    else if (name === "PLTE" && colorType === PALETTED) png.palette ??= data;
    else if (name === "tRNS" && isIntact(chunk) && fitsAsTransparency(data, png, colorType)) {
      png.transparency ??= data;
    }
  }
  if (png.pixelChunks.length === 0) truncated();
  if (colorType === PALETTED && !png.palette) damaged("its palette is missing");
  return png;
}

/** A palette's colours may each have an alpha. With no alpha channel, one colour may be clear. */
function fitsAsTransparency({ length }: Uint8Array, png: Png, colorType: number): boolean {
  if (colorType !== PALETTED) return png.channels % 2 === 1 && length === 2 * png.channels;
  return length > 0 && 3 * length <= (png.palette?.length ?? 0);
}

async function inflate(chunks: Uint8Array[], expected: number): Promise<Uint8Array> {
  const parts = chunks.map((chunk) => chunk.subarray(8, -4));
  // Some encoders pad the stream, or end it badly. The checksums tell that from later damage.
  const bytes = await inflateWhole(parts, expected) ??
    (chunks.every(isIntact) ? await inflateStart(parts, expected) : undefined) ??
    damaged("its pixels do not decompress");
  return bytes.length < expected ? truncated() : bytes;
}

/** Undoes one row's filter in place. `step` is the bytes in a pixel, rounded up. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) damaged(`there is no filter ${filter}`);
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < step ? 0 : row[i - step];
    const up = above[i];
    if (filter < 4) {
      row[i] += filter === 1 ? left : filter === 2 ? up : left + up >> 1;
      continue;
    }
    const corner = i < step ? 0 : above[i - step];
    const offLeft = Math.abs(up - corner);
    const offUp = Math.abs(left - corner);
    const offCorner = Math.abs(left + up - 2 * corner);
    row[i] += offLeft <= offUp && offLeft <= offCorner ? left : offUp <= offCorner ? up : corner;
  }
}

/** The function that writes pixel `x` of a row as RGBA at `out[at]`. */
function pixelWriter(
  { depth, channels, palette, transparency }: Png,
  out: Uint8Array,
): (row: Uint8Array, x: number, at: number) => void {
  const max = 2 ** depth - 1;
  const sample = (row: Uint8Array, index: number): number =>
    depth === 8
      ? row[index]
      : depth === 16
      ? row[2 * index] << 8 | row[2 * index + 1]
      : row[index * depth >> 3] >> 8 - depth - (index * depth & 7) & max;
  const colors = channels < 3 ? 1 : 3;
  return (row, x, at) => {
    if (palette) {
      const index = sample(row, x);
      for (let i = 0; i < 3; i++) out[at + i] = palette[3 * index + i] ?? 0;
      out[at + 3] = transparency?.[index] ?? 255;
      return;
    }
    let isKey = transparency !== undefined;
    for (let i = 0; i < 3; i++) {
      const channel = i % colors;
      const value = sample(row, x * channels + channel);
      isKey &&= value === (transparency![2 * channel] << 8 | transparency![2 * channel + 1]);
      out[at + i] = value * 255 / max + 0.5;
    }
    out[at + 3] = channels > colors
      ? sample(row, x * channels + colors) * 255 / max + 0.5
      : isKey
      ? 0
      : 255;
  };
}

export async function decodePng(file: Uint8Array): Promise<Image & { data: Uint8Array }> {
  const png = readChunks(file);
  const { width, height } = png;
  const bits = png.depth * png.channels;
  const passes = (png.interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil(columns * bits / 8) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
  const bytes = await inflate(
    png.pixelChunks,
    passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0),
  );

  const data = new Uint8Array(4 * width * height);
  const write = pixelWriter(png, data);
  let at = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, at += 1 + rowBytes) {
      const row = bytes.subarray(at + 1, at + 1 + rowBytes);
      unfilter(bytes[at], row, above, Math.ceil(bits / 8));
      const start = (height - 1 - top - y * down) * width + left;
      for (let x = 0; x < columns; x++) write(row, x, 4 * (start + x * across));
      above = row;
    }
  }
  return { width, height, data };
}
