/**
 * The same commands and lines on WebGPU, with compute shaders.
 *
 * Headless, this entry needs no permission and no system GL. A window needs `--allow-ffi`, for SDL2,
 * and `--unstable-webgpu`.
 *
 * @module
 */

import type { WebGPUDegl, WebGPUOptions } from "../src/webgpu/api.ts";
import { createOn } from "../src/webgpu/create.ts";
import { DESKTOP_HOST } from "./webgpu_host.ts";

export type * from "../src/webgpu/api.ts";

/**
 * Opens a window, or with `headless` only a drawing buffer, and promises a context that draws in it
 * with WebGPU.
 *
 * ```ts
 * import { createWebGPU } from "@degl/degl/webgpu";
 *
 * using degl = await createWebGPU({ headless: true, width: 1, height: 1 });
 * degl.clear({ color: [1, 0, 0, 1] });
 * console.log(await degl.readAsync()); // 255, 0, 0, 255
 * ```
 */
export function createWebGPU(options?: WebGPUOptions): Promise<WebGPUDegl> {
  return createOn(DESKTOP_HOST, options);
}
