import { cases } from "../pixels/all.ts";
import { oneWay } from "../support/cases.ts";
import { runHere, shareOf } from "../support/harness.ts";

// drivers_test.ts runs them the other way, on GL 3.3.
Deno.test("the pixel tests on desktop", (t) => runHere(t, oneWay(cases, false, shareOf("2/3"))));
