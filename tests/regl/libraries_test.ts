// Libraries that were written for regl draw the same when `regl` is an alias of `degl/regl`.

import assert from "node:assert/strict";
import type { Browser } from "npm:playwright-core@^1.60";
import { loadImage } from "@degl/degl/image";
import { launch, open, serve } from "../support/chromium.ts";
import { installApplication } from "../support/installed.ts";
import { within } from "../support/programs.ts";

type Pictures = Record<string, Uint8Array>;

const BUNDLERS: Record<string, ("esbuild" | "vite")[]> = {
  plotly: ["esbuild", "vite"],
  scatterplot: ["esbuild", "vite"],
  gpu_lines: ["esbuild", "vite"],
  cosmos: ["esbuild"],
};

/** What each scene draws with GL, on white. Any error or warning fails, unless it is regl's run. */
async function picturesOf(
  browser: Browser,
  library: string,
  script: string,
  isOurs: boolean,
): Promise<Pictures> {
  // regl needs `eval`, and degl is given none.
  await using site = serve({ "main.js": script }, isOurs);
  await using page = await open(browser, site, { viewport: { width: 600, height: 400 } });
  const complaints: string[] = [];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (message) => {
    const text = message.text();
    // cosmos draws to a framebuffer that it has destroyed, and is rightly warned of that.
    if (/the framebuffer is destroyed/.test(text) && library === "cosmos") return;
    if (/\(regl\)|GL_INVALID|WebGL: INVALID/.test(text)) complaints.push(text);
  });
  const pictures: Pictures = {};
  for (const name of await page.evaluate<string[]>("Object.keys(scenes)")) {
    await within(
      page.evaluate(`(async () => {
        await scenes[${JSON.stringify(name)}]();
        for (let i = 0; i < 8; i++) await new Promise(requestAnimationFrame);
      })()`),
      name,
    );
    const png = await page.screenshot({ style: "svg { display: none !important }" });
    pictures[name] = (await loadImage(png)).data;
  }
  if (isOurs) assert.deepEqual(complaints, []);
  return pictures;
}

/** The share of the pixels that either picture inks, in which they differ. */
function difference(ours: Uint8Array, theirs: Uint8Array): number {
  let [inked, differing] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    const channels = [at, at + 1, at + 2];
    if (channels.some((i) => ours[i] < 255 || theirs[i] < 255)) inked++;
    if (channels.some((i) => Math.abs(ours[i] - theirs[i]) > 2)) differing++;
  }
  assert.ok(
    inked > 1500 && new Set(theirs).size > 8,
    `the picture is blank, but for ${inked} pixels`,
  );
  return differing / inked;
}

Deno.test("regl's libraries, from npm", async (t) => {
  using application = await installApplication();
  await using browser = await launch();
  for (const [name, bundlers] of Object.entries(BUNDLERS)) {
    const theirs = await picturesOf(browser, name, await application.bundle(name, "regl"), false);
    for (const bundler of bundlers) {
      await t.step(`${name}, aliased with ${bundler}`, async () => {
        const ours = await picturesOf(browser, name, await application.bundle(name, bundler), true);
        const shares = Object.keys(theirs).map((scene) =>
          [scene, difference(ours[scene], theirs[scene])] as const
        );
        console.log(
          shares.map(([scene, share]) => `${scene}: ${(100 * share).toFixed(2)}%`).join(", "),
        );
        assert.deepEqual(shares.filter(([, share]) => share > 0.01), []);
      });
    }
  }
});
