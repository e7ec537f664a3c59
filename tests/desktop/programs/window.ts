// Fills a window's top right quarter with green, on blue, and prints its events.

import { create } from "@degl/degl";
import { INPUT_TYPES } from "../../support/expected_input.ts";
import { assertFilled, BLUE, boxes, GREEN, RED } from "../../support/scene.ts";

using degl = create({
  title: "one",
  width: 200,
  height: 100,
  debug: true,
  ...JSON.parse(Deno.args[0] ?? "{}"),
});
using offscreen = create({ headless: true, width: 8, height: 8 });
for (const type of [...INPUT_TYPES, "resize", "close"] as const) {
  degl.on(type, (event) => console.log(JSON.stringify(event)));
}
if (Deno.args[1]) degl.resize(...JSON.parse(Deno.args[1]) as [number, number]);
const paint = boxes(degl);

await degl.frame(() => {
  degl.clear({ color: BLUE, depth: 1 });
  offscreen.clear({ color: RED });
  paint({ color: GREEN, box: [0, 0, 1, 1] });
  assertFilled(offscreen, RED);
});
