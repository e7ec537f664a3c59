import { fail } from "../src/diagnostics/error.ts";
import { flushDrawsOn } from "../src/gl/hooks.ts";
import { headlessSurface } from "../src/webgpu/headless.ts";
import type { Host } from "../src/webgpu/host.ts";
import { Pacer } from "./pacing.ts";
import { canvasOf, openWebGPUSurface } from "./window.ts";

/** It is never called. It tells Deno that the package is one of this module's, to be fetched with it. */
export const dependency = (): Promise<unknown> => import("npm:naga-wasm@30.1.0");

export const DESKTOP_HOST: Host = {
  advice:
    "it needs a driver for Vulkan, Metal or Direct3D 12, such as Debian's mesa-vulkan-drivers",
  // `import source` needs no permission, as reading the file would. Type checkers and bundlers do not
  // know it yet, so it stands in a module of its own, where they do not look.
  async compileNaga(): Promise<WebAssembly.Module> {
    if (typeof Deno === "undefined") {
      fail("unsupported", "this entry needs Deno; in a browser, use the npm package degl");
    }
    const code =
      'import source wasm from "npm:naga-wasm@30.1.0/naga_bg.wasm"; export default wasm;';
    return (await import("data:text/javascript,".concat(code))).default;
  },
  open(options, session) {
    if (!options.window && options.headless) {
      const pacer = new Pacer();
      return { surface: headlessSurface(session.gl, options, () => pacer.wait(0)) };
    }
    const surface = options.window ?? openWebGPUSurface(options);
    const canvas = canvasOf(surface);
    if (!canvas) return undefined;
    canvas.paint = () => {
      flushDrawsOn(session.gl);
      session.show(canvas.context, canvas.window.drawable, "opaque");
    };
    return { surface };
  },
};
