import assert from "node:assert/strict";
import { bundleTest, launch, open, serve } from "../support/chromium.ts";

Deno.test("Chromium, under script-src 'self'", async (t) => {
  await using site = serve({ "main.js": await bundleTest("browser/pixels_page.ts") });
  await using browser = await launch();
  const page = await open(browser, site);
  await page.waitForFunction(() => "cases" in globalThis);
  const names: string[] = await page.evaluate("cases.map(({ name }) => name)");
  assert.ok(names.length > 100);
  for (const [index, name] of names.entries()) {
    await t.step(name, async () => void await page.evaluate(`cases[${index}].run()`));
  }
});
