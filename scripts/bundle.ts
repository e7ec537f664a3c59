import { fileURLToPath } from "node:url";

const ROOT = new URL("../", import.meta.url);

/** Runs Deno itself, and returns what it prints. */
export async function deno(args: string[], options: Deno.CommandOptions = {}): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, ...options })
    .output();
  const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  if (!success) {
    throw new Error(`deno ${args.join(" ").slice(0, 200)} failed:\n${text(stdout)}${text(stderr)}`);
  }
  return text(stdout);
}

/** The flags that make "@degl/degl" mean the given module of this project. */
export function entryFlags(entry: string): string[] {
  const paths = {
    "": entry,
    "/image": entry.includes("browser") ? "src/browser/image.ts" : "src/image/mod.ts",
    "/plot": "src/plot/mod.ts",
    "/font": entry.includes("browser") ? "src/browser/font.ts" : "src/font/mod.ts",
    "/testing": "src/testing/mod.ts",
    "/ffi": "ffi/mod.ts",
    "/webgpu": entry.includes("browser")
      ? "src/browser/webgpu.ts"
      : entry.includes("capture")
      ? "scripts/capture/webgpu.ts"
      : "ffi/webgpu.ts",
    "/regl": entry.includes("browser") ? "src/browser/regl.ts" : "ffi/regl.ts",
  };
  const imports = Object.fromEntries(
    Object.entries(paths).map(([name, path]) => [`@degl/degl${name}`, new URL(path, ROOT).href]),
  );
  return [
    "--no-config",
    "--node-modules-dir=none",
    "--import-map",
    `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`,
  ];
}

/** One script for a page, in which "@degl/degl" is the browser entry. */
export function bundle(module: URL, entry = "src/browser/mod.ts"): Promise<string> {
  return deno([
    "bundle",
    "--quiet",
    "--platform=browser",
    ...entryFlags(entry),
    fileURLToPath(module),
  ]);
}
