import { Inflate } from "npm:fflate@^0.8.2";
import { fail } from "../diagnostics/error.ts";
import { collect } from "./collect.ts";

const ZLIB_HEADER_BYTES = 2;
/** More than the longest block that is not compressed, so each slice of a stream gives something. */
const SLICE_BYTES = 70000;

const blobOf = (parts: Uint8Array[]): Blob => new Blob(parts as Uint8Array<ArrayBuffer>[]);

/** What a zlib stream holds, unless it has any flaw, or holds far more than `expected` bytes. */
export function inflateWhole(
  parts: Uint8Array[],
  expected: number,
): Promise<Uint8Array | undefined> {
  return collect(
    blobOf(parts).stream().pipeThrough(new DecompressionStream("deflate")),
    (length) => length > 2 * expected + 65536 && fail("limit", "the stream is too long"),
  ).catch(() => undefined);
}

/**
 * The start of what a zlib stream holds: at least `expected` bytes, if it has them. This is slower,
 * but does not mind what follows those bytes, where the platform's inflater would drop its output.
 */
export async function inflateStart(
  parts: Uint8Array[],
  expected: number,
): Promise<Uint8Array | undefined> {
  const stream = new Uint8Array(await blobOf(parts).slice(ZLIB_HEADER_BYTES).arrayBuffer());
  // A slice that fails gives nothing. So a second try takes that slice a byte at a time.
  let failedAt = Infinity;
  for (let tries = 0; tries < 2; tries++) {
    const output: Uint8Array[] = [];
    const inflater = new Inflate((bytes) => output.push(bytes));
    let at = 0;
    try {
      for (let length = 0; length < expected; length += output.at(-1)!.length) {
        const end = at + (at < failedAt ? SLICE_BYTES : 1);
        inflater.push(stream.subarray(at, end));
        if (at >= stream.length || at < failedAt && output.at(-1)!.length === 0) break;
        at = end;
      }
    } catch {
      failedAt = at;
      continue;
    }
    return new Uint8Array(await blobOf(output).arrayBuffer());
  }
}
