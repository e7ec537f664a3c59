/**
 * The same commands and lines on WebGPU, with compute shaders, in a page or a worker.
 *
 * @module
 */

import type { WebGPUDegl, WebGPUOptions } from "../webgpu/api.ts";
import { createOn } from "../webgpu/create.ts";
import { BROWSER_HOST } from "./webgpu_host.ts";

export type * from "../webgpu/api.ts";

/** Promises a context that draws with WebGPU on the given canvas, on a new one in the page, or off screen. */
export function createWebGPU(options?: WebGPUOptions): Promise<WebGPUDegl> {
  return createOn(BROWSER_HOST, options);
}
