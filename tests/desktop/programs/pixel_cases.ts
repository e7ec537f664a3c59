// Runs the pixel tests one way, and prints the driver's version and then those that fail.

import { create } from "@degl/degl";
import { cases } from "../../pixels/all.ts";
import { oneWay } from "../../support/cases.ts";

using degl = create({ headless: true, width: 1, height: 1 });
console.log(degl.limits.version);
for (const { name, run } of oneWay(cases, Deno.args[0] === "debug")) {
  await run().catch((error) => console.log(`${name}: ${error.message}`));
}
