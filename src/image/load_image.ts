import { reject } from "../diagnostics/checks.ts";
import { DeglError, explain, fail } from "../diagnostics/error.ts";
import { bytesOf } from "../gl/rows.ts";
import { collect } from "./collect.ts";
import { decodeJpeg, decodeWebp, type PhotoDecoder } from "./decode_photo.ts";
import { decodePng } from "./decode_png.ts";
import { formatOf } from "./file_formats.ts";
import { checkFileSize } from "./limits.ts";
import type { Decoded } from "./orientation.ts";

/** The part of `node:fs` that is used. Deno and Node both have it, with no import to bundle. */
interface FileSystem {
  promises: {
    stat(path: string | URL): Promise<{ size: number; isFile(): boolean }>;
    readFile(path: string | URL): Promise<Uint8Array>;
  };
}

async function readBytes(source: string | URL): Promise<Uint8Array> {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const files = (host.process?.getBuiltinModule?.("node:fs") as FileSystem | undefined)?.promises;
  const address = String(source);
  if (files && !/^(https?|data|blob):/i.test(address)) {
    const path = address.startsWith("file:") ? new URL(address) : address;
    const entry = await files.stat(path);
    if (!entry.isFile()) fail("image", "it is not a file");
    checkFileSize(entry.size);
    return files.readFile(path);
  }
  const response = await fetch(source);
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    fail("image", `the server answers ${response.status}`);
  }
  return collect(response.body, checkFileSize);
}

async function fileOf(source: unknown): Promise<Uint8Array> {
  if (ArrayBuffer.isView(source)) return bytesOf(source);
  if (source instanceof ArrayBuffer) {
    return new Uint8Array(source.byteLength ? source : new ArrayBuffer(0));
  }
  if (source instanceof Blob) return collect(source.stream(), checkFileSize);
  if (typeof source !== "string" && !(source instanceof URL)) {
    reject("the source", "a path, a URL or bytes", source);
  }
  try {
    return await readBytes(source);
  } catch (error) {
    if (error instanceof DeglError) throw error;
    const { name, message } = error as Error;
    fail(name === "NotCapable" ? "permission" : "image", message);
  }
}

export async function loadWith(decodePhoto: PhotoDecoder, source: unknown): Promise<Decoded> {
  try {
    const file = await fileOf(source);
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
