import { runHere, shareOf } from "../support/harness.ts";
import { casesOnWebGPU } from "./all.ts";

Deno.test("WebGPU in Deno", (t) => runHere(t, casesOnWebGPU(true, shareOf("1/2"))));
