// mozjpeg and libwebp, as jSquash builds them for WebAssembly.

import { fail } from "../diagnostics/error.ts";
import { bytesOf } from "../gl/rows.ts";
import type { PhotoDecoder } from "./decode_photo.ts";
import { orient } from "./orientation.ts";

const CODECS = {
  jpeg: {
    glue: () => import("npm:@jsquash/jpeg@^1.6/codec/dec/mozjpeg_dec.js"),
    wasm: "npm:@jsquash/jpeg@^1.6/codec/dec/mozjpeg_dec.wasm",
  },
  webp: {
    glue: () => import("npm:@jsquash/webp@^1.5/codec/dec/webp_dec.js"),
    wasm: "npm:@jsquash/webp@^1.5/codec/dec/webp_dec.wasm",
  },
};

interface Codec {
  decode(
    file: Uint8Array,
    ...options: boolean[]
  ): { width: number; height: number; data: Uint8ClampedArray } | null;
}

/**
 * `import source` needs no permission, as reading the file would. Type checkers and bundlers do not
 * know it yet, so it stands in a module of its own, where they do not look.
 */
async function compiled(specifier: string): Promise<WebAssembly.Module> {
  const code = `import source wasm from ${JSON.stringify(specifier)}; export default wasm;`;
  const url = "data:text/javascript,".concat(code);
  return (await import(url)).default;
}

export const decodeWithWasm: PhotoDecoder = async (file, jpeg) => {
  // mozjpeg does not turn CMYK into RGB.
  if (jpeg && jpeg.channels !== 1 && jpeg.channels !== 3) return undefined;
  const parts = CODECS[jpeg ? "jpeg" : "webp"];
  // A project with a node_modules of its own may lack the package.
  const [glue, wasm] = await Promise.all([parts.glue(), compiled(parts.wasm)]).catch(() => []);
  if (!glue || !wasm) return undefined;
  const complaints: string[] = [];
  // Each file gets a new instance, since one keeps all the memory that it ever took, and ends at an error.
  const codec: Codec = await glue.default({
    printErr: (line: string) => complaints.push(line),
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(wasm, imports);
      done(instance);
      return instance.exports;
    },
  } as object);
  let image: ReturnType<Codec["decode"]> = null;
  try {
    image = jpeg ? codec.decode(file, false) : codec.decode(file);
  } catch { /* Its last complaint says why. */ }
  if (!image) {
    fail("image", [`the ${jpeg ? "JPEG" : "WebP"} is damaged`, ...complaints.slice(-1)].join(": "));
  }
  const { width, height, data } = image;
  return orient({ width, height, data: bytesOf(data) }, jpeg?.orientation);
};
