import { fail } from "../src/diagnostics/error.ts";
import type { Platform } from "../src/context/context.ts";
import { openHeadless } from "./headless.ts";
import { openGLSurface } from "./window.ts";

export const DESKTOP_PLATFORM: Platform = {
  losesContexts: false,
  open(options) {
    if (options.gl) return undefined;
    // A program for both platforms may name a canvas; here it gets a window.
    if (typeof Deno === "undefined") {
      fail("unsupported", "this entry needs Deno; in a browser, use the npm package degl");
    }
    return options.headless ? openHeadless(options) : openGLSurface(options);
  },
};
