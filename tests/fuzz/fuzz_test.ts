import { fuzz } from "./campaign.ts";

for (const kind of ["api", "raw", "regl", "glsl"] as const) {
  Deno.test(`fuzzing: ${kind}`, async () =>
    void await Promise.all([1, 2].map((seed) => fuzz(kind, seed))));
}
