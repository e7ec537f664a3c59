export { cases } from "./cases.ts";

// A bundler would drop static imports, since package.json says that no module has side effects.
await import("./commands.ts");
await import("./destroyed.ts");
await import("./geometry.ts");
await import("./instance.ts");
await import("./loose_input.ts");
await import("./targets.ts");
await import("./textures.ts");
