// Runs `count` operations of one kind from a seed. Any error but a DeglError is a fault.

import { create, DeglError, type ExtendedGL } from "@degl/degl";
import createREGL from "@degl/degl/regl";
import { createWebGPU } from "@degl/degl/webgpu";
import { assertColor, fill } from "../regl/cases.ts";
import { assert, assertUsable, fill as paint, type Loose } from "../support/scene.ts";
import { apiOperations } from "./api.ts";
import { computeOperations } from "./compute.ts";
import { Dice } from "./dice.ts";
import { glslOperations } from "./glsl.ts";
import { rawOperations } from "./raw.ts";
import { EXTENSIONS, reglOperations } from "./regl.ts";

const MAX_WORK = 70000;

/** Two billion vertices with no attributes are a valid draw, and take minutes. */
function skipSlowDraws(gl: Loose) {
  for (
    const [name, count, instances] of [["drawArrays", 2], ["drawArraysInstanced", 2, 3], [
      "drawElementsInstanced",
      1,
      4,
    ]] as Loose
  ) {
    const draw = gl[name];
    gl[name] = (...args: Loose[]) => {
      const numbers = [args[count], args[instances] ?? 1];
      if (
        !numbers.every(Number.isInteger) ||
        Math.max(...numbers, numbers[0] * numbers[1]) <= MAX_WORK
      ) draw(...args);
    };
  }
}

const [kindAndPlatform, seed, count] = Deno.args;
const [kind, onWebGPU] = kindAndPlatform.split(" on ");
const dice = new Dice(Number(seed));
console.info = console.warn = () => {};
using degl: Loose = await (onWebGPU ? createWebGPU : create)({
  headless: true,
  width: 8,
  height: 8,
  samples: dice.pick([0, 4]),
  mergeCalls: Number(seed) % 2 === 1,
  debug: kind !== "raw" && dice.chance(0.7),
});
skipSlowDraws(degl.gl);
// Whatever WebGPU itself finds fault with has got past degl's checks, and costs a frame.
degl.device?.pushErrorScope("validation");
const complaints: unknown[] = [];
console.error = (complaint) => complaints.push(complaint);
const regl = kind === "regl" && createREGL({ gl: degl.gl, extensions: EXTENSIONS });
const step = regl
  ? reglOperations(regl, dice)
  : kind === "raw"
  ? rawOperations(degl.gl, dice)
  : kind === "api"
  ? apiOperations(degl, dice)
  : kind === "compute"
  ? computeOperations(degl, dice)
  : glslOperations(degl, dice);

let accepted = 0;
for (let i = 0; i < Number(count); i++) {
  if (onWebGPU && i % 100 === 0) await degl.device.queue.onSubmittedWorkDone();
  try {
    step();
    accepted++;
  } catch (error) {
    // Through the API, the core's own checks must come before GL's and the FFI layer's.
    const isLate = error instanceof DeglError && kind !== "raw" &&
      (error.code === "gl-error" || error.code === "unsafe-call");
    if (isLate || !(error instanceof DeglError) || !/^(\(regl\) )?Cannot /.test(error.message)) {
      throw new Error(`operation ${i}`, { cause: error });
    }
  }
}

if (kind === "raw") (degl.gl as ExtendedGL).endTransformFeedback();
if (regl) {
  fill(regl)({ color: [0, 1, 0, 1] });
  assertColor(regl, 0, 0, [0, 1, 0, 1]);
  regl.destroy();
}
degl.resize(8, 8);
degl.refresh();
if (onWebGPU) {
  paint(degl, { framebuffer: null })({ color: [0, 1, 0, 1] });
  assert.deepEqual([...await degl.readAsync({ framebuffer: null, width: 1, height: 1 })], [
    0,
    255,
    0,
    255,
  ]);
  assert.isUndefined((await degl.device.popErrorScope())?.message);
} else degl.command({ framebuffer: null })(() => assertUsable(degl));
assert.deepEqual(complaints, []);
console.log(accepted);
