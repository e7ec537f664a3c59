import { guarded } from "../support/stray_errors.ts";
import { casesOnWebGPU } from "./all.ts";

await import("./canvas.ts");
const share = new URLSearchParams(location.search).get("share")!;
Object.assign(globalThis, { cases: guarded(casesOnWebGPU(false, share)) });
