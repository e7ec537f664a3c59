import { fuzz, KINDS } from "./campaign.ts";

for (const kind of KINDS) {
  Deno.test(`fuzzing: ${kind}`, async () =>
    void await Promise.all([1, 2].map((seed) => fuzz(kind, seed))));
}
