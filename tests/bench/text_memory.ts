import { create } from "@degl/degl";
import { loadFont } from "@degl/degl/font";
import { createText } from "@degl/degl/plot";
import { FONTS } from "../support/fonts.ts";
import { type Loose, seeded } from "../support/scene.ts";

/** The bytes that JavaScript and the device hold at every 5,000th of 100,000 frames, as texts, sizes and ideographs change. */
export async function textMemory(): Promise<number[]> {
  using degl = create({ headless: true, width: 64, height: 64 });
  using text = createText(degl, { font: await loadFont(FONTS.collection) });
  const random = seeded(1), held = [];
  for (let frame = 1; frame <= 100_000; frame++) {
    const ideograph = String.fromCodePoint(0x4e00 + 20_000 * random() | 0);
    text.setLabels([{ text: `${ideograph}${frame % 97}`, at: [2, 40], size: 8 + 12 * random() }]);
    text.render();
    if (frame % 100 === 0) degl.read({ width: 1, height: 1 });
    if (frame % 5000 !== 0) continue;
    (globalThis as Loose).gc();
    const { heapUsed, external } = Deno.memoryUsage();
    held.push(heapUsed + external + degl.stats.bytes);
  }
  return held;
}
