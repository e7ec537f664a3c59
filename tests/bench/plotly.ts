// plotly.js's first picture, on regl and with the alias. Each round has a new browser, which has
// compiled no shader yet.

import { launch, open, serve } from "../support/chromium.ts";
import { installApplication } from "../support/installed.ts";
import { median } from "./race.ts";

const ROUNDS = 11;

const FIRST_PICTURE = `(async () => {
  const start = performance.now();
  await scenes["100,000 markers"]();
  const canvas = document.querySelector(".gl-canvas-context");
  const gl = canvas.getContext("webgl2") ?? canvas.getContext("webgl");
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return [performance.now() - start, canvas.toDataURL()];
})()`;

export async function racePlotly() {
  using application = await installApplication();
  const sides = [
    { name: "degl", script: await application.bundle("plotly", "esbuild"), times: [] as number[] },
    { name: "regl", script: await application.bundle("plotly", "regl"), times: [] as number[] },
  ];
  const pictures = new Set<string>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const { script, times } of round % 2 ? sides.toReversed() : sides) {
      await using site = serve({ "main.js": script }, false);
      await using browser = await launch();
      const page = await open(browser, site);
      const [time, picture] = await page.evaluate<[number, string]>(FIRST_PICTURE);
      times.push(time);
      pictures.add(picture);
    }
  }
  if (pictures.size !== 1) throw new Error("the pictures differ");
  return Object.fromEntries(sides.map(({ name, times }) => [name, { frame: median(times) }]));
}
