// Prints the bytes that each new ideograph adds to the heap, once the caches of glyphs are full.

import { create } from "@degl/degl";
import { loadFont } from "@degl/degl/font";
import { createText } from "@degl/degl/plot";
import { FONTS } from "../../support/fonts.ts";
import type { Loose } from "../../support/scene.ts";

using degl = create({ headless: true, width: 16, height: 16 });
using text = createText(degl, { font: await loadFont(FONTS.collection) });
const COUNT = 4096;
const [first, second] = [0, COUNT].map((from) => {
  for (let i = 0; i < COUNT; i++) text.measure(String.fromCodePoint(0x4e00 + from + i));
  (globalThis as Loose).gc();
  return Deno.memoryUsage().heapUsed;
});
console.log((second - first) / COUNT);
