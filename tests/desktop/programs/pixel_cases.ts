// Runs the pixel tests one way. It prints the driver and then the cases that fail, and exits with 1
// if any do.

import { create } from "@degl/degl";
import { cases } from "../../pixels/all.ts";
import { oneWay } from "../../support/cases.ts";
import { ONLY, shareOf } from "../../support/harness.ts";
import { guarded, judge } from "../../support/stray_errors.ts";
import { driverFault } from "../driver_faults.ts";

using degl = create({ headless: true, width: 1, height: 1 });
console.log(degl.limits.version, degl.limits.renderer);
const isDebug = Deno.args[0] === "debug";
let passed = 0;
for (const { name, run } of guarded(oneWay(cases, isDebug, shareOf(isDebug ? "1/3" : "1/1")))) {
  if (!ONLY.test(name)) continue;
  await judge(name, run()).then(() => passed++, (error) => {
    const fault = driverFault(name);
    console.log(fault ? `The driver is at fault (${fault}): ${name}` : `${name}: ${error.message}`);
    if (!fault) Deno.exitCode = 1;
  });
}
console.log(`${passed} cases passed`);
