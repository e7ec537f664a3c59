// Makes and destroys many things, and prints the resident megabytes at two points of each run.

import { create } from "@degl/degl";
import { assertFilled, fill, GREEN, type Loose, SQUARE } from "../../support/scene.ts";

function soak(name: string, rounds: number, round: (i: number) => void) {
  const megabytes = [];
  for (let i = 1; i <= rounds; i++) {
    round(i);
    if (i % (rounds / 50) === 0) (globalThis as Loose).gc();
    if (i === rounds / 5 || i === rounds) {
      megabytes.push(Math.round(Deno.memoryUsage().rss / 2 ** 20));
    }
  }
  console.log(JSON.stringify({ name, megabytes }));
}

soak("1,000 contexts", 1000, () => {
  using degl = create({ headless: true, width: 64, height: 64 });
  degl.framebuffer();
  fill(degl)({ color: GREEN });
  assertFilled(degl, GREEN);
});

using degl = create({ headless: true, width: 8, height: 8 });
fill(degl);
soak("100,000 resources", 20000, (i) => {
  using position = degl.buffer({ data: SQUARE, byteLength: 16384 });
  using elements = degl.elements([0, 1, 2, 3, 4, 5]);
  using color = degl.texture({ width: 32, height: 32 });
  using depth = degl.renderbuffer({ width: 32, height: 32, format: "depth component16" });
  using framebuffer = degl.framebuffer({ color, depth });
  using paint = fill(degl, { attributes: { position }, elements, framebuffer });
  paint({ color: GREEN });
  if (i % 100 === 0) framebuffer.use(() => assertFilled(degl, GREEN));
});
if (degl.stats.bytes !== 0) throw new Error("resources are left");
