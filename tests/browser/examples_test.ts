import assert from "node:assert/strict";
import pixelmatch from "npm:pixelmatch@^8";
import type { Image } from "@degl/degl";
import { loadImage } from "@degl/degl/image";
import { bundle } from "../../scripts/bundle.ts";
import { capture, exampleNames, EXAMPLES, ONLY_ON_GL } from "../../scripts/examples.ts";
import { launch, open, serve, WITH_WEBGPU } from "../support/chromium.ts";
import { Child, eventually, temporaryFolder } from "../support/programs.ts";
import type { Loose } from "../support/scene.ts";

/** Asserts that at most a share of the pixels differ. Edge pixels count too. */
function assertAlike({ width, height, data }: Image, other: Image, most: number) {
  const options = { threshold: 0.1, includeAA: true };
  const share = pixelmatch(data as Loose, other.data as Loose, undefined, width, height, options) /
    (width * height);
  console.log(`${(100 * share).toFixed(3)}% of the pixels differ`);
  assert.ok(share <= most, `${100 * share}% of the pixels differ`);
}

Deno.test("each example's first frame is the same on desktop, in Chromium and on WebGPU", async (t) => {
  using folder = temporaryFolder();
  await using browser = await launch();
  const captured = async (name: string, onWebGPU: boolean) => {
    await capture(name, 1, `${folder.path}/frame.png`, onWebGPU);
    return await loadImage(`${folder.path}/frame.png`);
  };
  for (const name of exampleNames()) {
    const expected = await captured(name, false);
    assert.ok(new Set(new Uint32Array(expected.data.buffer)).size > 20, `${name} is blank`);
    await t.step(`${name}, in Chromium`, async () => {
      const script = await bundle(
        new URL(`${name}.ts`, EXAMPLES),
        "tests/browser/capture_entry.ts",
      );
      await using site = serve({ "main.js": script });
      await using page = await open(browser, site);
      const encoded = await (await page.waitForFunction(
        () => (globalThis as Loose).picture,
        null,
        { polling: 50, timeout: 120000 },
      )).jsonValue();
      assertAlike(expected, await loadImage(Uint8Array.fromBase64(encoded)), 0.005);
    });
    await t.step(`${name}, on WebGPU`, async () => {
      if (name in ONLY_ON_GL) {
        await assert.rejects(captured(name, true), new RegExp(ONLY_ON_GL[name]));
      } else assertAlike(expected, await captured(name, true), 0.01);
    });
  }
});

Deno.test("the examples of compute draw, and move", async () => {
  using folder = temporaryFolder();
  for (const name of exampleNames("webgpu/")) {
    const inks = [];
    for (const frames of [1, 3]) {
      await capture(`webgpu/${name}`, frames, `${folder.path}/frame.png`);
      const { data } = await loadImage(`${folder.path}/frame.png`);
      inks.push(data.filter((value, at) => at % 4 < 3 && value > 80).length);
    }
    assert.ok(inks[0] > 30000 && inks[1] > 30000 && inks[0] !== inks[1], `${name}: ${inks}`);
  }
});

Deno.test("the gallery lists every example with a picture, and runs them beside their source", async () => {
  await using gallery = Child.deno("scripts/gallery.ts", ["0"]);
  const url = (await gallery.line()).split(" ").at(-1)!;
  await using browser = await launch(...WITH_WEBGPU);
  const page = await open(browser, { url }, { viewport: { width: 1440, height: 800 } });
  const widths: number[] = await page.evaluate(
    "[...document.images].map((image) => image.naturalWidth)",
  );
  assert.equal(
    widths.filter(Boolean).length,
    [".", "desktop/", "webgpu/"].flatMap((folder) => exampleNames(folder)).length,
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
  const showsTriangle = () =>
    eventually(async () => {
      const { data } = await loadImage(await canvas.screenshot());
      assert.ok(data[4 * (300 * 800 + 400)] > 150 && data[4 * (10 * 800 + 10)] < 20);
    });
  await showsTriangle();

  await page.getByRole("link", { name: "WebGPU" }).click();
  await page.waitForURL(/webgpu/);
  assert.match(await page.locator("pre").innerText(), /await createWebGPU\(/);
  await showsTriangle();
  assert.ok(await canvas.evaluate((element: Loose) => element.getContext("webgpu") !== null));
});
