// No failure may get lost. The harnesses of cases also run planted failures, each time that they run.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { launch, open, serve } from "../support/chromium.ts";
import { Child, ROOT, run, temporaryFolder } from "../support/programs.ts";

Deno.test("each property test is awaited", () => {
  const files = readdirSync(`${ROOT}tests`, { recursive: true, encoding: "utf8" });
  const calls = files.filter((file) => file.endsWith(".ts")).flatMap((file) =>
    Deno.readTextFileSync(`${ROOT}tests/${file}`).match(/.*\bfc\.(assert|check)\(/g)
      ?.map((line) => `${file}: ${line}`) ?? []
  );
  assert.ok(calls.length > 10);
  assert.deepEqual(calls.filter((line) => !/(await|return|=>) fc\./.test(line)), []);
});

Deno.test("an error in a page fails its test, however late it comes", async () => {
  for (const failure of ["throw new Error('planted')", "Promise.reject(new Error('planted'))"]) {
    await using site = serve({ "main.js": `onclick = () => { ${failure} }` });
    await assert.rejects(async () => {
      await using browser = await launch();
      const page = await open(browser, site);
      await Promise.all([page.waitForEvent("pageerror"), page.mouse.click(1, 1)]);
    }, /planted/);
  }
});

Deno.test("an error in a child program fails its test", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/main.ts`;
  Deno.writeTextFileSync(path, "console.log(1); Promise.reject(new Error('planted'));");
  await assert.rejects(run(Deno.execPath(), ["run", path]), /planted/);
  await assert.rejects(async () => {
    await using program = new Child(Deno.execPath(), ["run", path], {}, "null");
    await program.line();
    await assert.rejects(program.line(), /ended early/);
  }, /the program failed/);
});
