// The guides' programs, as they stand in the docs, in a page.

import assert from "node:assert/strict";
import type { Browser, Page } from "npm:playwright-core@^1.60";
import { loadImage } from "@degl/degl/image";
import { bundle } from "../../scripts/bundle.ts";
import { launch, open, serve } from "../support/chromium.ts";
import { samplesOf } from "../support/guides.ts";
import { eventually, temporaryFolder } from "../support/programs.ts";

async function inPage(browser: Browser, guide: string, body: (page: Page) => Promise<unknown>) {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/main.ts`, samplesOf(guide)[0]);
  await using site = serve({ "main.js": await bundle(new URL(`file://${folder.path}/main.ts`)) });
  await using page = await open(browser, site, { viewport: { width: 1000, height: 600 } });
  await body(page);
}

/** The mean x of the pixels that `test` takes, of which there must be many. */
async function meanX(page: Page, test: (color: Uint8Array) => boolean): Promise<number> {
  const { width, data } = await loadImage(await page.locator("canvas").screenshot());
  const xs = [];
  for (let at = 0; at < data.length; at += 4) if (test(data.subarray(at))) xs.push(at / 4 % width);
  assert.ok(xs.length > 500, `only ${xs.length} pixels`);
  return xs.reduce((sum, x) => sum + x) / xs.length;
}

Deno.test("the guides", async (t) => {
  await using browser = await launch();

  await t.step(
    "first steps: a drag turns the ring",
    () =>
      inPage(browser, "first-steps", async (page) => {
        const first = () => meanX(page, ([red]) => red === 255);
        await eventually(async () => assert.ok(await first() > 400));
        await page.mouse.move(50, 50);
        await page.mouse.down();
        await page.mouse.move(364, 50);
        await eventually(async () => assert.ok(await first() < 100));
      }),
  );

  await t.step(
    "a model: a click lights the crate under it",
    () =>
      inPage(browser, "model-picking", async (page) => {
        const lit = () => meanX(page, ([, , blue]) => blue > 140);
        await eventually(async () => assert.ok(await lit() < 340));
        await page.mouse.click(400, 200);
        await eventually(async () => assert.ok(Math.abs(await lit() - 400) < 25));
      }),
  );

  await t.step(
    "a live plot: both sensors show, and the pointer finds one",
    () =>
      inPage(browser, "live-plot", async (page) => {
        await eventually(() => meanX(page, ([red]) => red > 200));
        await meanX(page, ([, , blue]) => blue > 200);
        await eventually(async () => {
          await page.mouse.move(100 + 700 * Math.random(), 270);
          assert.match(
            await page.locator("canvas").getAttribute("aria-label") ?? "",
            /^Sensor 0: [1-3]\d\.\d$/,
          );
        });
      }),
  );
});
