/**
 * The desktop's windows and GL, for programs that need more than `create` gives. Deno only.
 *
 * @module
 */

export { adoptWindow } from "./adopt.ts";
export { createHeadlessGL, type HeadlessGL } from "./headless.ts";
export { openWindow, type WindowOptions, type WindowSurface } from "./window.ts";
