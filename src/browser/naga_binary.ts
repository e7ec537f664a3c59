import { fail } from "../diagnostics/error.ts";

/**
 * naga's WebAssembly, from beside the script. The npm package has another module in this one's place,
 * with the bytes inside it, so that no bundler needs any setup: see scripts/naga.ts.
 */
export async function nagaBinary(): Promise<ArrayBuffer> {
  const url = new URL("naga_bg.wasm", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) {
    fail("missing-library", `${url} is not there; serve that file of naga-wasm beside the script`);
  }
  return response.arrayBuffer();
}
