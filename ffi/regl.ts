/**
 * regl 2.1's API on degl, in a desktop window or headless. Map `regl` to this entry.
 *
 * @module
 */

import { createInstance } from "../src/regl/create.ts";
import type { CreateREGL } from "../src/regl/types/mod.ts";
import type { REGL } from "../src/regl/types/namespace.ts";
import { openDesktopHost } from "./regl_host.ts";

export type * from "../src/regl/types/mod.ts";

/**
 * Makes an instance in a new window, with `headless` in none, or on a GL from `createHeadlessGL`.
 *
 * ```ts
 * import createREGL from "@degl/degl/regl";
 *
 * const regl = createREGL({ headless: true, width: 1, height: 1 });
 * regl.clear({ color: [1, 0, 0, 1] });
 * console.log(regl.read()); // 255, 0, 0, 255
 * regl.destroy();
 * ```
 */
const REGL: CreateREGL = Object.assign(
  (source?: unknown) => createInstance(openDesktopHost, source),
  { upgradeWebGL1: () => () => {} },
);

export default REGL;
