// For the fuzzer: plays about `count` steps in each way, and prints how many draws were painted.

import { create } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";
import { play, WAYS } from "./play.ts";

const STEPS = 300;
const [kind, seed, count] = Deno.args;
const open = kind.endsWith("WebGPU") ? createWebGPU : create;

let painted = 0;
for (let i = 0; i < Number(count) / STEPS; i++) {
  let draws = 0;
  for (const way in WAYS) draws = await play(open, way, 100 * Number(seed) + i, STEPS);
  painted += draws;
}
console.log(painted);
