import assert from "node:assert/strict";
import { bundleTest, launch, open, serve } from "../support/chromium.ts";

Deno.test("/regl beside regl, in Chromium", async (t) => {
  await using site = serve({ "main.js": await bundleTest("regl/page.ts") }, false);
  await using browser = await launch();
  const page = await open(browser, site);
  const names: string[] = await page.evaluate("cases.map(({ name }) => name)");
  assert.ok(names.length > 100);
  for (const [index, name] of names.entries()) {
    await t.step(name, async () => void await page.evaluate(`cases[${index}].run()`));
  }
});
