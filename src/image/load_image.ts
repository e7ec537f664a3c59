import { reject } from "../diagnostics/checks.ts";
import { DeglError, explain, fail } from "../diagnostics/error.ts";
import { bytesOf } from "../gl/rows.ts";
import type { Image } from "../resources/textures/texture_api.ts";
import { collect } from "./collect.ts";
import { decodeJpeg } from "./decode_jpeg.ts";
import { decodePng } from "./decode_png.ts";
import { checkFileSize } from "./limits.ts";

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

/**
 * Decodes a PNG or a JPEG, whatever its name, into RGBA bytes with the bottom row first. So a
 * texture made from it is upright. EXIF orientation is applied; colour profiles are not.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { encodePng, loadImage } from "@degl/degl/image";
 *
 * using degl = create({ headless: true, width: 8, height: 8 });
 * const image = await loadImage(encodePng({ width: 8, height: 8, data: degl.read() }));
 * const texture = degl.texture({ ...image, mipmap: true });
 * ```
 */
export async function loadImage(
  source: string | URL | ArrayBufferView | ArrayBuffer | Blob,
): Promise<Image & { data: Uint8Array }> {
  try {
    const file = await fileOf(source);
    const startsWith = (...bytes: number[]): boolean => bytes.every((byte, i) => file[i] === byte);
    if (startsWith(0x89, 0x50, 0x4e, 0x47)) return await decodePng(file);
    if (startsWith(0xff, 0xd8, 0xff)) return decodeJpeg(file);
    fail(
      "image",
      file.length === 0
        ? "the file is empty"
        : "its format is unknown; it is neither a PNG nor a JPEG",
    );
  } catch (error) {
    const isNamed = typeof source === "string" || source instanceof URL;
    throw explain(
      error,
      isNamed ? `load the image "${String(source).slice(0, 200)}"` : "load an image",
    );
  }
}
