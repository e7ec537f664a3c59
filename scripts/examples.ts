import { fileURLToPath, pathToFileURL } from "node:url";
import { deno, entryFlags } from "./bundle.ts";

export const EXAMPLES: URL = new URL("../examples/", import.meta.url);

/** The names of the programs in a folder of examples/. Those at its top run in Deno and in a page. */
export function exampleNames(folder = "."): string[] {
  const files = [...Deno.readDirSync(new URL(folder, EXAMPLES))].filter(({ isFile }) => isFile);
  return files.map(({ name }) => name.replace(/\.ts$/, "")).sort();
}

/** The examples at the top that use what WebGPU lacks, each with what that is. */
export const ONLY_ON_GL: Readonly<Record<string, string>> = { fountain: "transform feedback" };

/** An example's source. For WebGPU, the call that makes its context is swapped, and nothing else. */
export function sourceOf(name: string, onWebGPU = false): string {
  const source = Deno.readTextFileSync(new URL(`${name}.ts`, EXAMPLES));
  if (!onWebGPU || source.includes("createWebGPU")) return source;
  return source.replace(/\bcreate, |, create\b(?= \})/, "")
    .replace(
      /^import \{ create \} from "@degl\/degl";\n|(?<=from "@degl\/degl";\n)/m,
      'import { createWebGPU } from "@degl/degl/webgpu";\n',
    )
    .replace("degl = create(", "degl = await createWebGPU(");
}

/** Has `use` work on a module with that source. */
export async function withExample<T>(
  name: string,
  onWebGPU: boolean,
  use: (module: URL) => Promise<T>,
): Promise<T> {
  const original = new URL(`${name}.ts`, EXAMPLES);
  if (!onWebGPU) return await use(original);
  const path = Deno.makeTempFileSync({ prefix: "degl-", suffix: ".ts" });
  const absolute = (_: string, relative: string): string => `from "${new URL(relative, original)}"`;
  Deno.writeTextFileSync(path, sourceOf(name, true).replace(/from "(\.[^"]*)"/g, absolute));
  try {
    return await use(pathToFileURL(path));
  } finally {
    Deno.removeSync(path);
  }
}

/** Runs an example headless, and writes its last frame as a PNG. */
export async function capture(
  name: string,
  frames: number,
  path: string,
  onWebGPU = false,
): Promise<void> {
  const flags = ["--allow-all", ...entryFlags("scripts/capture/desktop.ts")];
  await withExample(
    name,
    onWebGPU,
    (module) => deno(["run", ...flags, fileURLToPath(module), `${frames}`, path]),
  );
}
