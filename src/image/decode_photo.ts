// JPEG and WebP, by the fastest decoder that the platform has.

import { fail } from "../diagnostics/error.ts";
import { type JpegHeader, readJpegHeader } from "./jpeg_header.ts";
import { MAX_PHOTO_PIXELS, truncated } from "./limits.ts";
import { type Decoded, orient } from "./orientation.ts";
import { checkWebpHeader } from "./webp_header.ts";

/**
 * A platform's decoder, for a file whose header has been checked. `jpeg` is `undefined` for a WebP.
 * It gives upright pixels with the bottom row first, or `undefined` if it cannot run for this file.
 */
export type PhotoDecoder = (file: Uint8Array, jpeg?: JpegHeader) => Promise<Decoded | undefined>;

/** This is slow, but runs anywhere, and reads CMYK. It makes up no pixels that the file lacks. */
async function decodeInScript(header: JpegHeader): Promise<Decoded> {
  const { default: jpeg } = await import("npm:jpeg-js@^0.4.4");
  const file = await new Blob(header.tidied as Uint8Array<ArrayBuffer>[]).arrayBuffer();
  try {
    const decoded = jpeg.decode(file, {
      useTArray: true,
      colorTransform: header.isRgb ? false : undefined,
      // The size has been checked; these only lift the decoder's own lower limits.
      maxResolutionInMP: Math.ceil(MAX_PHOTO_PIXELS / 1e6),
      maxMemoryUsageInMB: 4096,
    });
    return orient(decoded, header.orientation);
  } catch (error) {
    if (!header.hasEnd) truncated();
    fail("image", `the JPEG is damaged: ${(error as Error).message}`);
  }
}

export async function decodeJpeg(file: Uint8Array, decode: PhotoDecoder): Promise<Decoded> {
  const header = readJpegHeader(file);
  // Some cameras leave out only the last marker. The other decoders cannot tell that from a cut.
  return (header.hasEnd ? await decode(file, header) : undefined) ?? decodeInScript(header);
}

export async function decodeWebp(file: Uint8Array, decode: PhotoDecoder): Promise<Decoded> {
  checkWebpHeader(file);
  return await decode(file) ??
    fail(
      "unsupported",
      "there is no WebP decoder here; degl has one in a browser, and in @degl/degl/image under Deno if it can import npm:@jsquash/webp",
    );
}
