import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import { runInPage } from "../support/harness.ts";

Deno.test("Chromium, under script-src 'self'", async (t) => {
  await using site = serve({ "main.js": await bundleTest("browser/pixels_page.ts") });
  await using browser = await launch();
  await runInPage(t, await open(browser, site));
});
