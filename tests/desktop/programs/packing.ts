import { create } from "@degl/degl";
import { assertPacks } from "../../support/packing.ts";

using degl = create({ headless: true, version: [3, 3], debug: true });
assertPacks(degl);
console.log("packed");
