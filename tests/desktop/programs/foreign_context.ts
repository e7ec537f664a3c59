// Draws while other code takes the thread's GL context away, and prints what was drawn each time.

import { create } from "@degl/degl";
import { fill } from "../../support/scene.ts";

const { symbols: egl } = Deno.dlopen("libEGL.so.1", {
  eglGetCurrentDisplay: { parameters: [], result: "pointer" },
  eglMakeCurrent: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "u32" },
});

using degl = create({ headless: Deno.args[0] === "headless", width: 64, height: 64 });
const { gl } = degl;
const paint = fill(degl);
const red = () => degl.read({ width: 1, height: 1 })[0];
const seen = [];

paint({ color: [0.2, 0, 0, 1] });
const adapter = await navigator.gpu.requestAdapter();
paint({ color: [0.4, 0, 0, 1] });
seen.push(red());

// With no await between the other code and degl's.
const asking = navigator.gpu.requestAdapter();
paint({ color: [0.6, 0, 0, 1] });
seen.push(red());
await asking;

paint({ color: [0.2, 0, 0, 1] });
egl.eglMakeCurrent(egl.eglGetCurrentDisplay(), null, null, null);
degl.clear({ color: [0.8, 0, 0, 1] });
seen.push(red());

// A second copy of the module has its own record of the current context, and leaves its own current.
const path = `${Deno.makeTempDirSync()}/copy.js`;
const entry = new URL("../../../mod.ts", import.meta.url).href;
await new Deno.Command(Deno.execPath(), { args: ["bundle", "-q", "-o", path, entry] }).output();
const copy = await import(path);
Deno.removeSync(path.replace("/copy.js", ""), { recursive: true });
using other = copy.create({ headless: true, width: 8, height: 8 });
paint({ color: [1, 0, 0, 1] });
other.clear({ color: [0.2, 0, 0, 1] });
seen.push(red(), other.read()[0]);

(await adapter!.requestDevice()).destroy();
gl.clearColor(0.4, 0, 0, 1);
gl.clear(0x4000);
seen.push(red());
console.log(seen.join());
