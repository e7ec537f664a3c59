// Renders docs/pictures/ again: all of it, or the examples that are named.

import { capture, exampleNames } from "./examples.ts";

/** These build their picture up over time. */
const FRAMES: Record<string, number> = {
  "framebuffer": 150,
  "particles": 150,
  "webgpu/flock": 150,
};

const all = [...exampleNames(), ...exampleNames("webgpu/").map((name) => `webgpu/${name}`)];
for (const name of Deno.args.length > 0 ? Deno.args : all) {
  const path = `docs/pictures/${name.replace("webgpu/", "")}.png`;
  await capture(name, FRAMES[name] ?? 1, path);
  console.log(path);
}
