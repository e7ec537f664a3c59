import { encode } from "npm:fast-png@^8.0.0";
import type { Degl } from "../context/context_api.ts";
import { type Fields, fields, integer, record, reject } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { bytesOf, flipRows } from "../gl/rows.ts";
import type { Image } from "../resources/textures/texture_api.ts";
import { makeChunk } from "./png_chunks.ts";
import { readScreen, type ReglInstance } from "./read_screen.ts";

/** The options of `encodePng`. */
export interface PngOptions {
  /** The pixels in an inch, which set the picture's size in print and in documents. */
  dpi?: number;
}

const INCHES_PER_METRE = 1 / 0.0254;
/** The length of a PNG's signature and first chunk. */
const HEADER_BYTES = 33;

/** The chunks that the options ask for, which go between the header and the pixels. */
function chunksFor(options: unknown): Uint8Array {
  const { dpi } = fields(options, ["dpi"], "the options");
  if (dpi === undefined) return new Uint8Array(0);
  if (typeof dpi !== "number" || !(dpi >= 1 && dpi <= 1e7)) {
    reject("dpi", "a number from 1 to 10000000", dpi);
  }
  // The pixels across and down in a unit, and then 1, which says that the unit is a metre.
  const density = new DataView(new ArrayBuffer(9));
  for (const at of [0, 4]) density.setUint32(at, Math.round(dpi * INCHES_PER_METRE));
  density.setUint8(8, 1);
  return makeChunk("pHYs", bytesOf(density));
}

function encodeImage(image: Fields, chunks: Uint8Array): Uint8Array<ArrayBuffer> {
  if (image.data === undefined) {
    fail(
      "invalid-value",
      "it needs a context, or pixels as { width, height, data }, where data may come from read",
    );
  }
  const [width, height] = [integer(image.width, "width", 1), integer(image.height, "height", 1)];
  const given = image.data;
  const isDeep = given instanceof Uint16Array;
  if (!(isDeep || given instanceof Uint8Array || given instanceof Uint8ClampedArray)) {
    reject("data", "a Uint8Array or a Uint16Array", given);
  }
  const needed = 4 * width * height;
  if (given.length !== needed) {
    fail(
      "invalid-value",
      `data has ${given.length} values, but ${width} x ${height} pixels need ${needed}`,
    );
  }
  const data = isDeep ? new Uint16Array(given) : new Uint8Array(given);
  flipRows(bytesOf(data), data.byteLength / height, height);
  const plain = encode({ width, height, data, channels: 4, depth: isDeep ? 16 : 8 });
  const file = new Uint8Array(plain.length + chunks.length);
  file.set(plain.subarray(0, HEADER_BYTES));
  file.set(chunks, HEADER_BYTES);
  file.set(plain.subarray(HEADER_BYTES), HEADER_BYTES + chunks.length);
  return file;
}

/** The promise of a PNG file of what a context on WebGPU shows now. WebGPU cannot read at once. */
export function encodePng(
  degl: Degl & { readonly device: object },
  options?: PngOptions,
): Promise<Uint8Array<ArrayBuffer>>;
/**
 * A PNG file of what a context shows: its whole drawing buffer, as it looks in a page. An instance
 * of `/regl` may stand in for the context.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { encodePng } from "@degl/degl/image";
 *
 * using degl = create({ headless: true, width: 64, height: 48 });
 * degl.clear({ color: [0, 0.5, 1, 1] });
 * const file = encodePng(degl, { dpi: 300 });
 * ```
 */
export function encodePng(
  degl: Degl | { readonly _gl: object },
  options?: PngOptions,
): Uint8Array<ArrayBuffer>;
/** An upright PNG file of RGBA pixels of 8 or 16 bits, whose rows run bottom to top. */
export function encodePng(
  image: Omit<Image, "data"> & { data: Image["data"] | Uint16Array },
  options?: PngOptions,
): Uint8Array<ArrayBuffer>;
/** The same with no options, as in `images.map(encodePng)`. */
export function encodePng(image: Image): Uint8Array<ArrayBuffer>;
export function encodePng(
  source: unknown,
  options: unknown = {},
  list?: unknown,
): Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>> {
  return attempt("encode a PNG", () => {
    const given = typeof source === "function" && "_gl" in source
      ? source as unknown as Fields
      : record(source, "the context, or the image of { width, height, data },");
    // `map` passes an index and its list.
    const chunks = chunksFor(list ? {} : options);
    const finish = (image: object): Uint8Array<ArrayBuffer> => encodeImage(image as Fields, chunks);
    if (given.data !== undefined || typeof given.read !== "function") return finish(given);
    const shown = readScreen(source as Degl | ReglInstance);
    return shown instanceof Promise ? shown.then(finish) : finish(shown);
  });
}
