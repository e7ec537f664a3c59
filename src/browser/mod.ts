/**
 * Declarative, typed GL: describe a draw call as data, and call it.
 *
 * This entry draws with WebGL2, in a page or a worker.
 *
 * @module
 */

import { createContext } from "../context/context.ts";
import type { CreateOptions, Degl } from "../core.ts";
import { openCanvas } from "./webgl_canvas.ts";
import { readImage } from "./images.ts";

export * from "../core.ts";
export * from "../lines/mod.ts";

/** Returns a context that draws on the given canvas, on a new one in the page, or off screen. */
export function create(options?: CreateOptions): Degl {
  return createContext({ open: openCanvas, losesContexts: true, readImage }, options);
}
