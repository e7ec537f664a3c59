import { guarded } from "../support/stray_errors.ts";
import { casesOnWebGPU } from "./all.ts";

await import("./canvas.ts");
Object.assign(globalThis, { cases: guarded(casesOnWebGPU(false)) });
