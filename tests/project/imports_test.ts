import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/programs.ts";

const BASE = ["diagnostics", "gl"];
const CORE = [...BASE, "shader", "state", "resources", "command", "context"];

/** What each folder may import from, besides itself. */
const ALLOWED: Record<string, string[]> = {
  diagnostics: [],
  gl: [],
  shader: BASE,
  state: BASE,
  resources: CORE.slice(0, 4),
  command: CORE.slice(0, 5),
  context: CORE,
  "core.ts": CORE,
  "internals.ts": CORE,
  space: ["diagnostics"],
  drawing: [...BASE, "core.ts", "internals.ts", "space"],
  lines: [...BASE, "core.ts", "internals.ts", "space", "drawing"],
  marks: [...BASE, "core.ts", "internals.ts", "space", "drawing"],
  plot: ["marks"],
  font: ["diagnostics", "marks", "image", "npm:"],
  regl: ["core.ts", "diagnostics"],
  webgpu: [...CORE, "npm:"],
  browser: [...CORE, "core.ts", "lines", "regl", "image", "webgpu", "marks", "font"],
  testing: CORE,
  image: [...BASE, "resources", "context", "npm:"],
  ffi: [...CORE, "regl", "webgpu", "mod.ts", "node:", "npm:"],
  "mod.ts": [...CORE, "core.ts", "lines", "ffi"],
};

const layerOf = (path: string) => path.replace(/^src\//, "").split("/")[0];

const sources = ["src", "ffi"]
  .flatMap((top) =>
    readdirSync(ROOT + top, { recursive: true, encoding: "utf8" }).map((name) => join(top, name))
  )
  .filter((path) => path.endsWith(".ts"))
  .concat("mod.ts")
  .map((path) => ({
    path,
    code: Deno.readTextFileSync(ROOT + path).replace(/\/\*[^]*?\*\/|\/\/ .*/g, ""),
  }));

Deno.test("imports point one way, and need no import map", () => {
  let seen = 0;
  for (const { path, code } of sources) {
    for (const [, specifier] of code.matchAll(/\b(?:from|import) "([^"]+)"/g)) {
      const target = specifier.startsWith(".")
        ? layerOf(join(dirname(path), specifier))
        : specifier.replace(/:.*/, ":");
      assert.ok(
        [layerOf(path), ...ALLOWED[layerOf(path)]].includes(target),
        `${path} imports ${specifier}`,
      );
      seen++;
    }
  }
  assert.ok(seen > 300);
});

Deno.test("no file imports itself by way of others, even for types", () => {
  const imports = new Map(sources.map(({ path, code }) => [
    path,
    [...code.matchAll(/\b(?:from|import) "(\.[^"]+)"/g)].map(([, to]) => join(dirname(path), to)),
  ]));
  const done = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    assert.ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" > "));
    if (done.has(path)) return;
    for (const next of imports.get(path)!) visit(next, [...trail, path]);
    done.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
  assert.ok(done.size > 150);
});

Deno.test("src/ has no Deno, no eval and no `any`, and the DOM only in src/browser", () => {
  for (const { path, code } of sources.filter(({ path }) => path.startsWith("src"))) {
    assert.doesNotMatch(code, /\bDeno\.|\beval\(|new Function|[:<] ?any\b/, path);
    if (layerOf(path) !== "browser") {
      assert.doesNotMatch(
        code,
        // A type may ask whether the DOM's are there, as in `{ OffscreenCanvas: ... }`.
        /\b(document\.|(OffscreenCanvas|HTML\w+Element)(?!:)|requestAnimationFrame)/,
        path,
      );
    }
  }
});
