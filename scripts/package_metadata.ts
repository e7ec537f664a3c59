// Both npm builds take their metadata and their entries from package.json.

import manifest from "../package.json" with { type: "json" };

const { name, version, description, keywords, license, sideEffects } = manifest;

export const METADATA = { name, version, description, keywords, license, sideEffects };

/** Each entry's name, and the module that it is built from. */
export const ENTRIES: { name: string; path: string }[] = Object.entries(manifest.exports)
  .map(([name, files]) => ({
    name,
    path: files.default.replace("./dist/", "./").replace(/\.js$/, ".ts"),
  }));

/** Lets the declarations name `Disposable` in a project whose `lib` is older. */
export function referenceDisposable(declarationFile: string): void {
  Deno.writeTextFileSync(
    declarationFile,
    `/// <reference lib="esnext.disposable" />\n${Deno.readTextFileSync(declarationFile)}`,
  );
}
