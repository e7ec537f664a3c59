import { fileURLToPath } from "node:url";
import { deno, entryFlags } from "./bundle.ts";

export const EXAMPLES: URL = new URL("../examples/", import.meta.url);

/** The names of the programs in a folder of examples/. Those at its top run on both platforms. */
export function exampleNames(folder = "."): string[] {
  const files = [...Deno.readDirSync(new URL(folder, EXAMPLES))].filter(({ isFile }) => isFile);
  return files.map(({ name }) => name.replace(/\.ts$/, "")).sort();
}

/** Runs an example headless, and writes its last frame as a PNG. */
export async function capture(name: string, frames: number, path: string): Promise<void> {
  const program = fileURLToPath(new URL(`${name}.ts`, EXAMPLES));
  await deno([
    "run",
    "--allow-all",
    ...entryFlags("scripts/capture/desktop.ts"),
    program,
    `${frames}`,
    path,
  ]);
}
