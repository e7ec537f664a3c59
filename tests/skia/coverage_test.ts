// Antialiased lines with `overlap: "once"` against Skia's, on desktop GL and in Chromium.

import assert from "node:assert/strict";
import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import { CORNERS, DENSE, HEIGHT, type Path, SPARSE, WIDTH } from "./paths.ts";
import { difference, reference } from "./reference.ts";
import { drawScenes, type Scene } from "./scene.ts";

type Named = Scene & { name: string };

const WIDTHS = [0.5, 1, 1.5, 2, 3, 24];
const SHAPES = [["butt", "bevel"], ["round", "round"], ["square", "miter"]] as const;

/** Each path at each width, opaque and translucent. The caps and joins take turns. */
function strokes(paths: Record<string, Path[]>): Named[] {
  return Object.entries(paths).flatMap(([name, paths], i) =>
    WIDTHS.flatMap((width, j) =>
      [1, 0.4].map((alpha, k): Named => {
        const [cap, join] = SHAPES[(i + j + k) % 3];
        return { name, paths, width, alpha, cap, join, size: [WIDTH, HEIGHT] };
      })
    )
  );
}

/** Plain dashes, dots, a mixed pattern with an offset, and an odd list, with each shape of cap. */
function dashes(): Named[] {
  return Object.entries(CORNERS).flatMap(([name, paths], i) =>
    WIDTHS.flatMap((width, j) =>
      SHAPES.map(([cap, join], k): Named => {
        const unit = Math.max(3, Math.min(2 * width, 15));
        const patterns = [[2, 3], cap === "butt" ? [1, 1] : [0, 3], [4, 2.2, 0.4, 2.2], [3]];
        const turn = (i + j + k) % 4;
        const dash = patterns[turn].map((length) => unit * length);
        const dashOffset = [0, 0, -7.3, 4][turn];
        const alpha = (i + j) % 2 ? 1 : 0.4;
        return { name, paths, width, alpha, cap, join, dash, dashOffset, size: [WIDTH, HEIGHT] };
      })
    )
  );
}

const GROUPS = [
  { title: "dense lines", scenes: strokes(DENSE), smooth: false },
  { title: "sparse lines", scenes: strokes(SPARSE), smooth: true },
  { title: "dashes", scenes: dashes(), smooth: false },
];

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

function check(
  scenes: Named[],
  pictures: ArrayLike<number>[],
  expected: Float32Array[],
  smooth: boolean,
) {
  const worst = { ink: 0, off: 0, mean: 0 };
  const faults = scenes.flatMap(({ name, width, alpha, cap, join, dash }, i) => {
    const { ink, off, mean } = difference(pictures[i], expected[i], alpha);
    worst.ink = Math.max(worst.ink, Math.abs(ink));
    worst.off = Math.max(worst.off, off);
    if (width >= 1) worst.mean = Math.max(worst.mean, mean);
    const passes = Math.abs(ink) <= 0.05 && off <= (width < 1 ? 0.05 : 0.03) &&
      (!smooth || width < 1 || mean <= 0.03);
    const found = `ink ${percent(ink)}, off ${percent(off)}, mean ${mean.toFixed(3)}`;
    return passes ? [] : [`${name}, ${width} px, alpha ${alpha}, ${[cap, join, dash]}: ${found}`];
  });
  console.log(
    `the worst of ${scenes.length}: ink ${percent(worst.ink)}, off ${
      percent(worst.off)
    }, mean from 1 px ${worst.mean.toFixed(3)}`,
  );
  assert.deepEqual(faults, []);
}

Deno.test("coverage is Skia's", async (t) => {
  await using site = serve({ "main.js": await bundleTest("skia/scene.ts") });
  await using browser = await launch();
  const page = await open(browser, site);
  for (const { title, scenes, smooth } of GROUPS) {
    const expected = scenes.map(reference);
    await t.step(`${title} on desktop`, () => check(scenes, drawScenes(scenes), expected, smooth));
    await t.step(`${title} in Chromium`, async () => {
      const pictures: Uint8Array[] = await page.evaluate(
        `drawScenes(${JSON.stringify(scenes)})`,
      );
      check(scenes, pictures, expected, smooth);
    });
  }
});
