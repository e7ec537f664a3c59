// The long run: deno task fuzz [operations] [first seed]

import { fuzz, KINDS, OPERATIONS } from "./campaign.ts";

const wanted = Number(Deno.args[0] ?? 1e6);
let [seed, done, accepted, faults] = [Number(Deno.args[1] ?? 100), 0, 0, 0];

await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
  while (done < wanted) {
    const kind = KINDS[seed % KINDS.length];
    done += OPERATIONS[kind];
    await fuzz(kind, seed++).then((count) => accepted += count, (error) => {
      faults++;
      console.error(error.message);
    });
  }
}));
console.log(`${done} operations, of which ${accepted} were accepted; ${faults} runs had a fault`);
Deno.exit(faults > 0 ? 1 : 0);
