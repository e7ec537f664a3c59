// Other people's shaders, taken from their npm packages as the test runs.

import assert from "node:assert/strict";
import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import { assertAsGlslang } from "./comparison.ts";
import { tryCorpus } from "./corpus.ts";
import type { Pair } from "./raw_gl.ts";
import { TRANSITIONS } from "./transitions.ts";

async function assertCorpus(pairs: Pair[], least: number) {
  await using browser = await launch();
  const { valid, inked, merged, faults } = await tryCorpus(browser, pairs);
  console.log(
    `${valid.length} of ${pairs.length} compile in raw WebGL, ${inked} draw, ${merged} batches merge`,
  );
  assert.equal(faults.join("\n"), "");
  assert.ok(valid.length >= least && inked > 0.7 * valid.length && merged > 1.5 * valid.length);
}

async function captured(): Promise<Pair[]> {
  await using site = serve({ "main.js": await bundleTest("shaders/capture_page.ts") }, false);
  await using browser = await launch();
  const page = await open(browser, site);
  await page.waitForFunction(() => "capture" in globalThis);
  return await page.evaluate("capture()");
}

Deno.test("the shaders of three.js and PixiJS", async (t) => {
  const pairs = await captured();
  const ofThree = pairs.filter(({ name }) => name.startsWith("three"));
  await t.step("three.js", () => assertCorpus(ofThree, 30));
  await t.step("PixiJS", () => assertCorpus(pairs.filter((pair) => !ofThree.includes(pair)), 35));
  await t.step("three.js's are preprocessed as glslangValidator does it", () => {
    for (const { vert, frag } of ofThree) [vert, frag].forEach(assertAsGlslang);
  });
});

Deno.test("the shaders of gl-transitions", () => assertCorpus(TRANSITIONS, 60));
