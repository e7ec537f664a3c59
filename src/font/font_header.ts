// Checks what a font file says of itself, before a parser believes it.

import { fail } from "../diagnostics/error.ts";

/** The most bytes in a file, and in what a compressed one unpacks to. */
const MOST_BYTES = 2 ** 27, MOST_UNPACKED = 2 ** 26;
const MOST_TABLES = 255;

export function checkFileSize(bytes: number): void {
  if (bytes > MOST_BYTES) {
    fail("limit", `the file is over ${MOST_BYTES / 2 ** 20} MiB, which is degl's own limit`);
  }
}

export function damaged(cause: string): never {
  fail("invalid-value", `the file is damaged: ${cause}`);
}

function checkUnpacked(bytes: number): void {
  if (bytes > MOST_UNPACKED) {
    fail("limit", `it unpacks to over ${MOST_UNPACKED / 2 ** 20} MiB, which is degl's own limit`);
  }
}

/** Checks a list of tables, each of whose entries has an offset and a length at a place. */
function checkTables(
  view: DataView,
  start: number,
  count: number,
  entry: number,
  offsetAt: number,
): void {
  if (count === 0 || count > MOST_TABLES) damaged(`it claims ${count} tables`);
  for (let at = start + offsetAt; at < start + count * entry; at += entry) {
    if (view.getUint32(at) + view.getUint32(at + 4) > view.byteLength) damaged("it is cut short");
  }
}

/** The sum of the lengths in a WOFF2 file's list of tables, whose numbers have 7 bits in each byte. */
function woff2Length(view: DataView): number {
  let at = 48, sum = 0;
  const next = (): number => {
    let value = 0;
    do value = 128 * value + (view.getUint8(at) & 127); while (view.getUint8(at++) & 128);
    return value;
  };
  for (let left = view.getUint16(12); left > 0; left--) {
    const flags = view.getUint8(at++), isOutlines = (flags & 63) === 10 || (flags & 63) === 11;
    if ((flags & 63) === 63) at += 4;
    sum += next();
    // A table that has been transformed has a second length.
    if (isOutlines === (flags >> 6 === 0)) sum += next();
  }
  return sum;
}

/** `index` is that of the font that is wanted from a collection. */
export function checkHeader(file: Uint8Array, index: number): void {
  if (file.length === 0) fail("invalid-value", "the file is empty");
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const tag = String.fromCharCode(...file.subarray(0, 4));
  try {
    const fonts = tag === "ttcf" ? view.getUint32(8) : 1;
    if (["\0\x01\0\0", "true", "OTTO", "ttcf"].includes(tag)) {
      const start = tag === "ttcf" && index < fonts ? view.getUint32(12 + 4 * index) : 0;
      if (fonts > file.length / 16) damaged(`it claims ${fonts} fonts`);
      if (index < fonts) checkTables(view, start + 12, view.getUint16(start + 4), 16, 8);
    } else if (tag === "wOFF" || tag === "wOF2") {
      if (view.getUint32(8) > file.length) damaged("it is cut short");
      if (tag === "wOFF") checkTables(view, 44, view.getUint16(12), 20, 4);
      const lengths = tag === "wOF2"
        ? [woff2Length(view)]
        : Array.from({ length: view.getUint16(12) }, (_, i) => view.getUint32(56 + 20 * i));
      checkUnpacked(lengths.reduce((sum, length) => sum + length));
    } else {fail(
        "invalid-value",
        "it is not a TTF, OTF, WOFF or WOFF2 file, or a collection of fonts",
      );}
    if (index >= fonts) {
      fail(
        "out-of-range",
        `the index is ${index}, but the file has ${fonts} ${fonts === 1 ? "font" : "fonts"}`,
      );
    }
  } catch (error) {
    if (error instanceof RangeError) damaged("it is cut short");
    throw error;
  }
}
