// Fills a window's top right quarter with green, on blue, and prints its events. A key loses its device.

import { openWindow } from "@degl/degl/ffi";
import { createWebGPU } from "@degl/degl/webgpu";
import { BLUE, boxes, GREEN } from "../../support/scene.ts";

const { own, ...options } = JSON.parse(Deno.args[0]);
const size = { title: "one", width: 200, height: 100 };
using window = own ? openWindow({ ...size, api: "webgpu" }) : undefined;
using degl = await createWebGPU({ ...size, debug: true, window, ...options });
for (const type of ["keydown", "resize", "close", "contextrestored"] as const) {
  degl.on(type, (event) => console.log(JSON.stringify(event)));
}
degl.on("keydown", () => degl.device.destroy());
const paint = boxes(degl);

await degl.frame(() => {
  degl.clear({ color: BLUE, depth: 1 });
  paint({ color: GREEN, box: [0, 0, 1, 1] });
});
