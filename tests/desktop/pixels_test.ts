import "../pixels/all.ts";
import { cases } from "../support/cases.ts";

for (const { name, run } of cases) Deno.test(`desktop: ${name}`, run);
