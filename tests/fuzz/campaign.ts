import assert from "node:assert/strict";
import { run } from "../support/programs.ts";

/** Operations for each seed. A shader takes far longer than a call. */
export const OPERATIONS = {
  api: 10000,
  raw: 10000,
  regl: 5000,
  glsl: 400,
  sequences: 900,
  "api on WebGPU": 6000,
  "glsl on WebGPU": 400,
  "compute on WebGPU": 1500,
  "sequences on WebGPU": 600,
};

export const KINDS = Object.keys(OPERATIONS) as (keyof typeof OPERATIONS)[];

/** Runs one seed of one kind in a process of its own, and returns how many operations succeeded. */
export async function fuzz(kind: keyof typeof OPERATIONS, seed: number): Promise<number> {
  const script = kind.startsWith("sequences") ? "tests/sequences/child.ts" : "tests/fuzz/child.ts";
  const args = ["run", "-A", script, kind, `${seed}`, `${OPERATIONS[kind]}`];
  // glibc then spoils freed memory, so that a use of it shows.
  const env = { MALLOC_PERTURB_: "165" };
  const accepted = Number(
    await run(Deno.execPath(), args, { env, signal: AbortSignal.timeout(300000) }),
  );
  assert.ok(accepted > OPERATIONS[kind] / 10, `only ${accepted} operations got past the checks`);
  return accepted;
}
