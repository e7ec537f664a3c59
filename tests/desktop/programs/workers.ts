// Three rounds of four Workers, each drawing its own colour. Half of them destroy nothing.

import { create } from "@degl/degl";
import { EGL_CONSTANTS } from "../../../ffi/egl.ts";
import { assert, assertFails, assertFilled, fill, type Loose } from "../../support/scene.ts";

const scope = globalThis as Loose;
if ("WorkerGlobalScope" in scope) {
  const id = Number(scope.name);
  const degl = create({ headless: true, width: 8, height: 8, debug: true });
  const paint = fill(degl);
  await degl.frame(({ tick }) => {
    const color = [id / 4, tick / 50, 0, 1];
    paint({ color });
    assertFilled(degl, color);
  }, { maxFrames: 50 });
  assertFails(() => create(), "unsupported", "main thread");
  if (id % 2) degl.destroy();
  // State that EGL keeps for a thread is freed twice if the thread ends as the process does.
  const { eglQueryAPI } =
    Deno.dlopen("libEGL.so.1", { eglQueryAPI: { parameters: [], result: "u32" } }).symbols;
  assert.equal(eglQueryAPI() === EGL_CONSTANTS.OPENGL_API, id % 2 === 0);
  scope.postMessage(id);
} else {
  for (let round = 0; round < 3; round++) {
    const ids = await Promise.all([0, 1, 2, 3].map((id) => {
      const worker = new Worker(import.meta.url, { type: "module", name: `${id}` });
      return new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data)).finally(() =>
        worker.terminate()
      );
    }));
    console.log(ids.join());
  }
}
