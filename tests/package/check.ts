/// <reference lib="dom" />

import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launch, open, serve, WITH_WEBGPU } from "../support/chromium.ts";
import { ROOT, run, temporaryFolder } from "../support/programs.ts";

const TOOLS = ["typescript@5.9", "esbuild@0.28", "publint@0.3"];

/** A little over today's size, so that growth is noticed. */
const MOST_BYTES = 67000;

/** The programs that are run, and the pixel that each reports. */
const PIXELS = {
  triangle: "255,0,255,255",
  everything: "0,255,255,255",
  regl: "255,255,0,255",
  webgpu: "51,102,255,255",
  lines: "204,0,51,255",
  marks: "128,0,128,255",
  text: "0,255,0,255",
};

/** Installs a tarball or a git URL in an empty folder and uses it. Returns its programs' gzipped sizes. */
export async function checkPackage(source: string): Promise<Record<string, number>> {
  using folder = temporaryFolder();
  const inFolder = (command: string, ...args: string[]) => run(command, args, { cwd: folder.path });
  Deno.writeTextFileSync(`${folder.path}/package.json`, '{ "type": "module" }');
  await inFolder("npm", "install", source, ...TOOLS);
  await inFolder("npx", "publint", "run", "node_modules/degl", "--strict", "--pack", "false");

  const installed = `${folder.path}/node_modules/degl`;
  for (
    const file of readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.(js|ts|json)$/.test(name)
    )
  ) {
    const code = Deno.readTextFileSync(`${installed}/${file}`).replace(/\/\*[^]*?\*\//g, "");
    assert.doesNotMatch(code, /\bDeno\.|dlopen|shim-deno|\beval\(|new Function/, file);
    if (file.endsWith(".d.ts")) assert.doesNotMatch(code, /\bany\b/, file);
  }

  assert.match(
    Deno.readTextFileSync(`${installed}/dist/src/marks/text/OFL.txt`),
    /Open Font License/,
  );

  const inNode =
    `import * as degl from "degl"; import "degl/image"; import "degl/font"; import "degl/testing"; import "degl/webgpu";
    try { degl.create(); } catch (error) { console.log(JSON.stringify([error.code, error.message, Object.keys(degl)])); }`;
  const [code, message, names] = JSON.parse(
    await inFolder("node", "--input-type=module", "--eval", inNode),
  );
  assert.deepEqual([code, names], ["unsupported", Object.keys(await import("@degl/degl"))]);
  assert.match(message, /WebGL2/);

  const required =
    'console.log(typeof require("degl/regl"), typeof require("degl/regl/dist/regl.min.js"))';
  assert.equal(
    await inFolder("node", "--input-type=commonjs", "--eval", required),
    "function function",
  );

  cpSync(`${ROOT}tests/package/consumer`, folder.path, { recursive: true });
  const strict = ["--strict", "--noEmit", "--target", "es2022", "--module", "node16"];
  await inFolder("npx", "tsc", ...strict, ...readdirSync(`${ROOT}tests/package/consumer`));

  await using browser = await launch(...WITH_WEBGPU);
  const scripts = [];
  for (const [name, pixel] of Object.entries(PIXELS)) {
    const script = await inFolder(
      "npx",
      "esbuild",
      `${name}.ts`,
      "--bundle",
      "--minify",
      "--format=esm",
    );
    await using site = serve({ "main.js": script }, name === "webgpu" ? "wasm" : true);
    const page = await open(browser, site);
    assert.equal(await (await page.waitForFunction(() => document.title)).jsonValue(), pixel);
    scripts.push(script);
  }
  const holding = (text: string) => scripts.map((script) => script.includes(text));
  assert.deepEqual(
    holding("miterPoint"),
    [false, true, false, false, true, false, false],
    "only a program with lines bundles them",
  );
  assert.deepEqual(
    holding("_reglType"),
    [false, false, true, false, false, false, false],
    "only a regl program bundles /regl",
  );
  assert.deepEqual(
    holding("createRenderPipeline"),
    [false, false, false, true, false, false, false],
    "only a WebGPU program bundles /webgpu",
  );
  assert.deepEqual(
    holding("degl_inMarker"),
    [false, false, false, false, false, true, false],
    "only a program with points bundles them",
  );
  assert.equal(
    holding("leftClasses").indexOf(true),
    6,
    "only a program with text bundles its font",
  );
  const [triangle, , regl, webgpu, lines, marks, text] = scripts.map((script) =>
    gzipSync(script, { level: 9 }).length
  );
  assert.ok(triangle < MOST_BYTES, `a triangle program has grown to ${triangle} bytes`);
  return { triangle, lines, marks, text, regl, webgpu };
}
