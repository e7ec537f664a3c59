// Every code sample is type-checked and run. One that is marked "no-run" is only checked.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { entryFlags } from "../../scripts/bundle.ts";
import { ROOT, run, temporaryFolder } from "../support/programs.ts";

const under = (folder: string, ending: string) =>
  readdirSync(ROOT + folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(ending)
  ).map((name) => `${folder}/${name}`);
const PAGES = ["README.md", ...under("docs", ".md")];

Deno.test("the samples in the README, the docs and the doc comments work", async (t) => {
  using folder = temporaryFolder();
  const samples = [...PAGES, "mod.ts", ...under("src", ".ts"), ...under("ffi", ".ts")].flatMap(
    (path) => {
      const text = Deno.readTextFileSync(ROOT + path).replace(
        /^ *\* ?(?!\/)/gm,
        (star) => path.endsWith(".ts") ? "" : star,
      );
      assert.doesNotMatch(text, /^```(js|javascript|typescript)$/m, `${path}: mark samples as ts`);
      return [...text.matchAll(/^```ts( no-run)?\n([^]*?)^```/gm)].map(([, noRun, code], index) => {
        const file = `${folder.path}/${path.replaceAll("/", "_")}_${index}.ts`;
        Deno.writeTextFileSync(file, code.replaceAll('from "degl', 'from "@degl/degl'));
        return { name: `${path}, sample ${index + 1}`, file, noRun };
      });
    },
  );
  assert.ok(samples.length > 20);
  await run(Deno.execPath(), [
    "check",
    ...entryFlags("mod.ts"),
    ...samples.map(({ file }) => file),
  ]);
  for (const { name, file } of samples.filter(({ noRun }) => !noRun)) {
    // A sample that would open a window runs headless, for two frames.
    const args = ["run", "-A", ...entryFlags("scripts/capture/desktop.ts"), file, "2", "frame.png"];
    await t.step(name, async () => void await run(Deno.execPath(), args, { cwd: folder.path }));
  }
});

Deno.test("the docs' links lead somewhere, and the README lists every page", () => {
  for (const page of PAGES) {
    for (const [, target] of Deno.readTextFileSync(ROOT + page).matchAll(/\]\((?!http)([^)#]+)/g)) {
      assert.ok(existsSync(`${ROOT}${dirname(page)}/${target}`), `${page} links to ${target}`);
    }
    assert.ok(
      page === "README.md" || Deno.readTextFileSync(`${ROOT}README.md`).includes(`(${page})`),
      page,
    );
  }
});
