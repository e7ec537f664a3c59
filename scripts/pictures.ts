// Renders docs/pictures/ again: all of it, or the examples that are named.

import { capture, exampleNames } from "./examples.ts";

/** These build their picture up over time. */
const FRAMES: Record<string, number> = { framebuffer: 150, particles: 150 };

for (const name of Deno.args.length > 0 ? Deno.args : exampleNames()) {
  await capture(name, FRAMES[name] ?? 1, `docs/pictures/${name}.png`);
  console.log(`docs/pictures/${name}.png`);
}
