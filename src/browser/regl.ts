/**
 * regl 2.1's API on degl, with WebGL2. Alias `regl` to this entry.
 *
 * @module
 */

import { createInstance } from "../regl/create.ts";
import type { CreateREGL } from "../regl/types/mod.ts";
import type { REGL } from "../regl/types/namespace.ts";
import { openCanvasHost } from "./regl_host.ts";
import { upgradeWebGL1 } from "./webgl1.ts";

export type * from "../regl/types/mod.ts";

/**
 * Makes an instance on a canvas, in a container or on a WebGL2 context, or else fills the window.
 */
const REGL: CreateREGL = Object.assign(
  (source?: unknown) => createInstance(openCanvasHost, source),
  { upgradeWebGL1 },
);

export default REGL;
