import { cases } from "../pixels/all.ts";

await import("./canvas_cases.ts");
await import("./restore_cases.ts");

Object.assign(globalThis, { cases });
