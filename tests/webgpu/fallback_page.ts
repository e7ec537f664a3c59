// Draws with WebGPU, or else with WebGL2, and leaves the reason and the pixel in `result`.

import { create } from "@degl/degl";
import { createWebGPU } from "@degl/degl/webgpu";

let reason = "";
const degl = await createWebGPU({ width: 1, height: 1 }).catch((error) => {
  reason = `${error.code}: ${error.message}`;
  return create({ width: 1, height: 1 });
});
degl.clear({ color: [0, 1, 0, 1] });
const canvases = document.querySelectorAll("canvas").length;
Object.assign(globalThis, { result: { reason, canvases, pixel: (await degl.readAsync()).join() } });
