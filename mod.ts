/**
 * Declarative, typed GL: describe a draw call as data, and call it.
 *
 * This entry draws in a desktop window or headless, through Deno's FFI (`--allow-ffi`).
 *
 * @module
 */

import { DESKTOP_PLATFORM } from "./ffi/platform.ts";
import { createContext } from "./src/context/context.ts";
import type { CreateOptions, Degl } from "./src/core.ts";

export * from "./src/core.ts";
export * from "./src/lines/mod.ts";

/**
 * Opens a window, or with `headless` only a drawing buffer, and returns the context that draws in it.
 *
 * ```ts
 * import { create } from "@degl/degl";
 *
 * using degl = create({ headless: true, width: 1, height: 1 });
 * degl.clear({ color: [1, 0, 0, 1] });
 * console.log(degl.read()); // 255, 0, 0, 255
 * ```
 */
export function create(options?: CreateOptions): Degl {
  return createContext(DESKTOP_PLATFORM, options);
}
