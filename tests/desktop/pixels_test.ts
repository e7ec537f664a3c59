import { cases } from "../pixels/all.ts";

for (const { name, run } of cases) Deno.test(`desktop: ${name}`, () => run());
