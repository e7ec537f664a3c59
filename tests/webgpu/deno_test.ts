import { casesOnWebGPU } from "./all.ts";

Deno.test("WebGPU in Deno", async (t) => {
  for (const { name, run } of casesOnWebGPU(true)) await t.step(name, run);
});
