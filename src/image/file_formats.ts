import { fail } from "../diagnostics/error.ts";

/** What each format's files start with, as text. */
const SIGNATURES = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF....WEBP/s,
  GIF: /^GIF8[79]a/,
  BMP: /^BM/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  AVIF: /^....ftyp(....)*?avi[fs]/s,
  HEIC: /^....ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s,
};

export function formatOf(file: Uint8Array): "PNG" | "JPEG" | "WebP" {
  if (file.length === 0) fail("image", "the file is empty");
  const start = String.fromCharCode(...file.subarray(0, 32));
  const [name] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (name === "PNG" || name === "JPEG" || name === "WebP") return name;
  fail(
    "image",
    name
      ? `it is in the ${name} format, which cannot be read; convert it to PNG, JPEG or WebP`
      : "its format is unknown; it is neither a PNG nor a JPEG nor a WebP",
  );
}
