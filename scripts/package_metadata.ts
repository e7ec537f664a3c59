// Both npm builds take their metadata and their entries from package.json.

import manifest from "../package.json" with { type: "json" };

const { name, version, description, keywords, license, sideEffects } = manifest;

export const METADATA = { name, version, description, keywords, license, sideEffects };

/** That of the built-in font, which must ship with it. */
export const FONT_LICENCE = "src/marks/text/OFL.txt";

/**
 * Each entry's name, and the module that it is built from. "./regl/*" is none of its own: it is what
 * an alias makes of "regl/dist/regl.min.js".
 */
export const ENTRIES: { name: string; path: string }[] = Object.entries(manifest.exports)
  .filter(([name]) => !name.includes("*"))
  .map(([name, files]) => ({
    name,
    path: ("import" in files ? files.import : files).default
      .replace("./dist/", "./")
      .replace(/\.js$/, ".ts"),
  }));

/** Lets the declarations name `Disposable` in a project whose `lib` is older. */
export function referenceDisposable(declarationFile: string): void {
  Deno.writeTextFileSync(
    declarationFile,
    `/// <reference lib="esnext.disposable" />\n${Deno.readTextFileSync(declarationFile)}`,
  );
}

/**
 * Writes regl.cjs and its declarations in the folder of the built regl.js. Libraries call what
 * `require("regl")` returns, so that has to be the function, and not a module that holds it.
 */
export function addRequireEntry(folder: string): void {
  Deno.writeTextFileSync(`${folder}/regl.cjs`, 'module.exports = require("./regl.js").default;\n');
  Deno.writeTextFileSync(
    `${folder}/regl.d.cts`,
    [
      '// @ts-ignore: the setting "node16" refuses any import of a module here, even of its types.',
      'import REGL from "./regl.js";',
      "export = REGL;\n",
    ].join("\n"),
  );
}
