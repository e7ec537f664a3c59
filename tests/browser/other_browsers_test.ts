import assert from "node:assert/strict";
import { stop, transform } from "npm:esbuild@^0.28";
import { bundleTest } from "../support/chromium.ts";
import { ONLY, runSteps, shareOf } from "../support/harness.ts";
import { openIn, serveReporting } from "../support/other_browsers.ts";
import { Child, eventually } from "../support/programs.ts";

/** The tests have `using`, which WebKit lacks. */
async function withoutUsing(script: string): Promise<string> {
  const { code } = await transform(script, { target: "es2022" });
  await stop();
  return `Symbol.dispose ??= Symbol.for("Symbol.dispose");\n${code}`;
}

for (
  const [browser, way, share] of [["Firefox", "debug", "2/3"], ["WebKitGTK", "", "3/3"]] as const
) {
  Deno.test(`${browser}, under script-src 'self'`, async (t) => {
    await using site = serveReporting(
      await withoutUsing(await bundleTest("browser/pixels_page.ts")),
    );
    const only = encodeURIComponent(ONLY.source);
    const query = `report&${way}&only=${only}&share=${shareOf(share)}`;
    await using _window = await openIn(browser, `${site.url}?${query}`);
    const { names } = await site.next();
    await runSteps(t, names, async () => assert.ifError((await site.next()).error));
  });
}

Deno.test("WebKitGTK runs the gallery's examples as they are written", async () => {
  await using gallery = Child.deno("scripts/gallery.ts", ["0"]);
  const url = (await gallery.line()).split(" ").at(-1)!;
  await using browser = await openIn("WebKitGTK", `${url}run/triangle`);
  await eventually(async () => {
    // The background, and the triangle's warm corners.
    const { data } = await browser.display.screenshot("root");
    const count = (test: (at: number) => boolean) =>
      data.reduce((sum, _, at) => sum + Number(at % 4 === 0 && test(at)), 0);
    assert.ok(count((at) => data[at] === 13 && data[at + 2] === 23) > 100000);
    assert.ok(count((at) => data[at] > 220 && data[at + 2] < 140) > 3000);
  });
});
