import { reject } from "../diagnostics/checks.ts";
import { DeglError, type ErrorCode, fail } from "../diagnostics/error.ts";
import { bytesOf } from "../gl/rows.ts";
import { collect } from "./collect.ts";

/** A file: its path, its URL or its bytes. */
export type FileSource = string | URL | ArrayBufferView | ArrayBuffer | Blob;

/** The part of `node:fs` that is used. Deno and Node both have it, with no import to bundle. */
interface FileSystem {
  promises: {
    stat(path: string | URL): Promise<{ size: number; isFile(): boolean }>;
    readFile(path: string | URL): Promise<Uint8Array>;
  };
}

async function readBytes(
  source: string | URL,
  code: ErrorCode,
  checkFileSize: (bytes: number) => void,
): Promise<Uint8Array> {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const files = (host.process?.getBuiltinModule?.("node:fs") as FileSystem | undefined)?.promises;
  const address = String(source);
  if (files && !/^(https?|data|blob):/i.test(address)) {
    const path = address.startsWith("file:") ? new URL(address) : address;
    const entry = await files.stat(path);
    if (!entry.isFile()) fail(code, "it is not a file");
    checkFileSize(entry.size);
    return files.readFile(path);
  }
  const response = await fetch(source);
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    fail(code, `the server answers ${response.status}`);
  }
  return collect(response.body, checkFileSize);
}

/** `code` is that of the error if it cannot be read, and `checkFileSize` throws for one that is too long. */
export async function fileOf(
  source: unknown,
  code: ErrorCode,
  checkFileSize: (bytes: number) => void,
): Promise<Uint8Array> {
  if (ArrayBuffer.isView(source)) return bytesOf(source);
  if (source instanceof ArrayBuffer) {
    return new Uint8Array(source.byteLength ? source : new ArrayBuffer(0));
  }
  if (source instanceof Blob) return collect(source.stream(), checkFileSize);
  if (typeof source !== "string" && !(source instanceof URL)) {
    reject("the source", "a path, a URL or bytes", source);
  }
  try {
    return await readBytes(source, code, checkFileSize);
  } catch (error) {
    if (error instanceof DeglError) throw error;
    const { name, message } = error as Error;
    fail(name === "NotCapable" ? "permission" : code, message);
  }
}
