// Prints the megabytes that lines hold with their points, and after each way of letting those go.

import { create, createLines } from "@degl/degl";
import type { Loose } from "../../support/scene.ts";

using degl = create({ headless: true, width: 64, height: 64 });
const y = new Float32Array(1e6).map((_, i) => 2 + Math.sin(i / 1e4));

async function megabytes(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    (globalThis as Loose).gc();
    await new Promise((done) => setTimeout(done, 10));
  }
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 1e6;
}

/** The lines stay within reach, as they do in a program that has a variable for them. */
const kept = [];
for (const view of [undefined, { x: [0, y.length], y: [1, 3], yScale: "log" as const }]) {
  for (const way of ["destroy", "setLines"]) {
    const before = await megabytes();
    const lines = createLines(degl, { dimension: 2, view });
    kept.push(lines);
    for (let i = 0; i < 2; i++) lines.setLines([{ y }]);
    if (view) lines.render();
    const held = await megabytes() - before;
    if (way === "destroy") lines.destroy();
    else lines.setLines([]);
    console.log(JSON.stringify({ way, view: !!view, held, left: await megabytes() - before }));
  }
}
for (const lines of kept) lines.destroy();
