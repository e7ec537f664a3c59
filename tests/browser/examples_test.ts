import assert from "node:assert/strict";
import pixelmatch from "npm:pixelmatch@^8";
import { loadImage } from "@degl/degl/image";
import { bundle } from "../../scripts/bundle.ts";
import { capture, exampleNames, EXAMPLES } from "../../scripts/examples.ts";
import { launch, open, serve } from "../support/chromium.ts";
import { Child, eventually, temporaryFolder } from "../support/programs.ts";
import type { Loose } from "../support/scene.ts";

Deno.test("each example's first frame is the same on desktop and in Chromium", async (t) => {
  using folder = temporaryFolder();
  await using browser = await launch();
  for (const name of exampleNames()) {
    await t.step(name, async () => {
      const path = `${folder.path}/${name}.png`;
      const [script] = await Promise.all([
        bundle(new URL(`${name}.ts`, EXAMPLES), "tests/browser/capture_entry.ts"),
        capture(name, 1, path),
      ]);
      await using site = serve({ "main.js": script });
      await using page = await open(browser, site);
      const encoded = await (await page.waitForFunction(
        () => (globalThis as Loose).picture,
        null,
        { polling: 50, timeout: 120000 },
      )).jsonValue();
      const [{ width, height, data }, theirs] = await Promise.all([
        loadImage(path),
        loadImage(Uint8Array.fromBase64(encoded)),
      ]);
      assert.ok(new Set(new Uint32Array(data.buffer)).size > 20, "the picture is blank");
      // Edge pixels count too.
      const share = pixelmatch(data, theirs.data, undefined, width, height, {
        threshold: 0.1,
        includeAA: true,
      }) / (width * height);
      console.log(`${(100 * share).toFixed(3)}% of the pixels differ`);
      assert.ok(share <= 0.005, `${100 * share}% of the pixels differ`);
    });
  }
});

Deno.test("the gallery lists every example with a picture, and runs them beside their source", async () => {
  await using gallery = Child.deno("scripts/gallery.ts", ["0"]);
  const url = (await gallery.line()).split(" ").at(-1)!;
  await using browser = await launch();
  const page = await open(browser, { url }, { viewport: { width: 1440, height: 800 } });
  const widths: number[] = await page.evaluate(
    "[...document.images].map((image) => image.naturalWidth)",
  );
  assert.equal(
    widths.filter(Boolean).length,
    exampleNames().length + exampleNames("desktop/").length,
  );

  assert.doesNotMatch(await page.locator("main").innerText(), /`/);
  await page.locator("figure a").first().click();
  assert.match(await page.locator("pre").innerText(), /degl\.command<\{ angle: number \}>/);
  const [frame, source] = [
    await page.locator("iframe").boundingBox(),
    await page.locator("pre").boundingBox(),
  ];
  assert.ok(source!.x >= frame!.x + frame!.width, "the source is beside the picture");
  assert.ok(await page.locator("pre .keyword").count() > 5);
  const canvas = page.frameLocator("iframe").locator("canvas");
  await eventually(async () => {
    const { data } = await loadImage(await canvas.screenshot());
    assert.ok(data[4 * (300 * 800 + 400)] > 150 && data[4 * (10 * 800 + 10)] < 20);
  });
});
