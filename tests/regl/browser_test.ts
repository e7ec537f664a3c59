import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import { runInPage } from "../support/harness.ts";

Deno.test("/regl beside regl, in Chromium", async (t) => {
  await using site = serve({ "main.js": await bundleTest("regl/page.ts") }, false);
  await using browser = await launch();
  await runInPage(t, await open(browser, site));
});
