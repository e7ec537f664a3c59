/// <reference lib="dom" />

import { fail } from "../diagnostics/error.ts";
import { bytesOf } from "../gl/rows.ts";
import type { PhotoDecoder } from "../image/decode_photo.ts";
import { orient } from "../image/orientation.ts";

function newPen(): OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D | null | undefined {
  const options: CanvasRenderingContext2DSettings = { willReadFrequently: true };
  try {
    return new OffscreenCanvas(1, 1).getContext("2d", options);
  } catch {
    return globalThis.document && document.createElement("canvas").getContext("2d", options);
  }
}

/** The browser's own decoders, which need nothing of a page's Content Security Policy. */
export const decodeInBrowser: PhotoDecoder = async (file, jpeg) => {
  const pen = newPen();
  if (!pen) return undefined;
  // The browser applies a JPEG's orientation.
  const bitmap = await createImageBitmap(new Blob([file.slice()]), { colorSpaceConversion: "none" })
    .catch(() =>
      fail("image", `the ${jpeg ? "JPEG" : "WebP"} is damaged, or too large for this browser`)
    );
  const { width, height } = bitmap;
  try {
    Object.assign(pen.canvas, { width, height });
    pen.drawImage(bitmap, 0, 0);
    return orient({ width, height, data: bytesOf(pen.getImageData(0, 0, width, height).data) });
  } catch {
    // A phone's canvas may be smaller than its photos.
    return undefined;
  } finally {
    bitmap.close();
    pen.canvas.width = 0;
  }
};
