// Builds dist/ with `deno pack`, and unless --dist-only is given, the tarball out/degl-<version>.tgz.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { deno } from "./bundle.ts";
import { compactGlsl } from "./compact_glsl.ts";
import { embeddedNaga } from "./naga.ts";
import {
  addRequireEntry,
  ENTRIES,
  FONT_LICENCE,
  METADATA,
  referenceDisposable,
} from "./package_metadata.ts";

// `deno pack` builds the entries of a deno.json, and ours has those of the JSR package.
const stage = Deno.makeTempDirSync({ prefix: "degl-pack-" });
try {
  cpSync("src", `${stage}/src`, { recursive: true });
  for (const name of readdirSync(`${stage}/src`, { recursive: true, encoding: "utf8" })) {
    const path = `${stage}/src/${name}`;
    if (/^(drawing|lines|marks)\b.*\.ts$/.test(name)) {
      Deno.writeTextFileSync(path, compactGlsl(Deno.readTextFileSync(path)));
    }
  }
  const exports = Object.fromEntries(ENTRIES.map(({ name, path }) => [name, path]));
  const config = {
    name: "@degl/degl",
    version: METADATA.version,
    license: METADATA.license,
    exports,
  };
  Deno.writeTextFileSync(`${stage}/deno.json`, JSON.stringify(config));
  await deno(["pack", "--allow-dirty", "--no-source-maps", "--output", "built.tgz"], {
    cwd: stage,
  });
  execFileSync("tar", ["-xzf", "built.tgz"], { cwd: stage });
  rmSync("dist", { recursive: true, force: true });
  cpSync(`${stage}/package/src`, "dist/src", { recursive: true });
  for (const { path } of ENTRIES) referenceDisposable(`dist/${path.replace(/\.ts$/, ".d.ts")}`);
  cpSync(FONT_LICENCE, `dist/${FONT_LICENCE}`);
  addRequireEntry("dist/src/browser");
  Deno.writeTextFileSync("dist/src/browser/naga_binary.js", embeddedNaga());

  if (!Deno.args.includes("--dist-only")) {
    // The tarball is what a git install gets too, less the script that builds it.
    const { scripts: _, ...manifest } = JSON.parse(Deno.readTextFileSync("package.json"));
    for (const path of ["dist", "README.md", "LICENSE"]) {
      cpSync(path, `${stage}/npm/${path}`, { recursive: true });
    }
    Deno.writeTextFileSync(`${stage}/npm/package.json`, JSON.stringify(manifest, null, 2));
    mkdirSync("out", { recursive: true });
    const file = execFileSync("npm", ["pack", "--silent", `${stage}/npm`], {
      cwd: "out",
      encoding: "utf8",
    });
    console.log(`out/${file.trim()}`);
  }
} finally {
  rmSync(stage, { recursive: true });
}
