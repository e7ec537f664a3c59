// Builds the npm package into out/npm with dnt. Untested: see docs/releasing.md.

import { dirname } from "node:path";
import { build, emptyDir } from "jsr:@deno/dnt@^0.42";
import { embeddedNaga } from "./naga.ts";
import {
  addRequireEntry,
  ENTRIES,
  FONT_LICENCE,
  METADATA,
  referenceDisposable,
} from "./package_metadata.ts";

const outDir = "out/npm";
await emptyDir(outDir);
await build({
  entryPoints: ENTRIES,
  outDir,
  package: METADATA,
  shims: {},
  scriptModule: false,
  test: false,
  compilerOptions: { target: "ES2022", lib: ["ESNext", "DOM", "DOM.Iterable"] },
  postBuild(): void {
    for (const file of ["README.md", "LICENSE"]) Deno.copyFileSync(file, `${outDir}/${file}`);
    Deno.copyFileSync(FONT_LICENCE, `${outDir}/OFL.txt`);
    const manifest = JSON.parse(Deno.readTextFileSync(`${outDir}/package.json`));
    const { exports } = manifest;
    for (const { name } of ENTRIES) {
      referenceDisposable(`${outDir}/${exports[name].import.replace(/\.js$/, ".d.ts")}`);
    }
    const browser = `${outDir}/${dirname(exports["./regl"].import)}`;
    addRequireEntry(browser);
    Deno.writeTextFileSync(`${browser}/naga_binary.js`, embeddedNaga());
    exports["./regl"].require = exports["./regl"].import.replace(/\.js$/, ".cjs");
    exports["./regl/*"] = exports["./regl"];
    Deno.writeTextFileSync(`${outDir}/package.json`, JSON.stringify(manifest, null, 2));
  },
});
