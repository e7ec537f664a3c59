// naga's binary, which /webgpu checks shaders with, for pages and for the npm package.

import { gzipSync } from "node:zlib";
// This makes Deno fetch the package.
import "npm:naga-wasm@30.1.0";

const BINARY = new URL(import.meta.resolve("npm:naga-wasm@30.1.0/naga_bg.wasm"));

/** What a page that is bundled from the source has to serve as naga_bg.wasm, beside its script. */
export function nagaBinary(): Uint8Array<ArrayBuffer> {
  return Deno.readFileSync(BINARY);
}

/** The source of a module that takes the place of the built src/browser/naga_binary.js, and has the bytes in it. */
export function embeddedNaga(): string {
  const licence = Deno.readTextFileSync(new URL("../../LICENSE-MIT", BINARY));
  return `/*! The binary of naga-wasm, a build of wgpu's naga, compressed with gzip.\n\n${licence}*/

const PACKED = "${gzipSync(nagaBinary(), { level: 9 }).toString("base64")}";

export function nagaBinary() {
  const text = atob(PACKED);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
}
`;
}
