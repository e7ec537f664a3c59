import { casesOnWebGPU } from "./all.ts";

await import("./canvas.ts");
Object.assign(globalThis, { cases: casesOnWebGPU(false) });
