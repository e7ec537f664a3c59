import { explain } from "../diagnostics/error.ts";
import { decodeJpeg, decodeWebp, type PhotoDecoder } from "./decode_photo.ts";
import { decodePng } from "./decode_png.ts";
import { formatOf } from "./file_formats.ts";
import { fileOf } from "./file_source.ts";
import { checkFileSize } from "./limits.ts";
import type { Decoded } from "./orientation.ts";

export async function loadWith(decodePhoto: PhotoDecoder, source: unknown): Promise<Decoded> {
  try {
    const file = await fileOf(source, "image", checkFileSize);
    return await { PNG: decodePng, JPEG: decodeJpeg, WebP: decodeWebp }[formatOf(file)](
      file,
      decodePhoto,
    );
  } catch (error) {
    const isNamed = typeof source === "string" || source instanceof URL;
    throw explain(
      error,
      isNamed ? `load the image "${String(source).slice(0, 200)}"` : "load an image",
    );
  }
}
