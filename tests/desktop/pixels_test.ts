import { cases } from "../pixels/all.ts";
import { oneWay } from "../support/cases.ts";

// drivers_test.ts runs them the other way, on GL 3.3.
for (const { name, run } of oneWay(cases, false)) Deno.test(`desktop: ${name}`, () => run());
