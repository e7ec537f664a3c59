import { attempt, DeglError, fail } from "../src/diagnostics/error.ts";
import { DEFAULT_SIZE, type SurfaceOptions, surfaceOptions } from "../src/context/options.ts";
import type { Surface } from "../src/context/surface.ts";
import type { GL } from "../src/gl/gl.ts";
import { createEglContext } from "./egl.ts";
import { type DesktopGL, wrapContext } from "./gl/desktop_gl.ts";
import type { NativeContext } from "./gl/driver.ts";
import { loadOpenGL } from "./gl/native.ts";
import { Pacer } from "./pacing.ts";
import { createHiddenContext } from "./sdl/gl_context.ts";

/** A GL with a drawing buffer and no window. */
export type HeadlessGL = GL & Disposable & { destroy(): void };

function createContext(options: SurfaceOptions): NativeContext {
  const lacksLibrary = (error: unknown): error is DeglError =>
    error instanceof DeglError && error.code === "missing-library";
  try {
    return createEglContext(options);
  } catch (withEgl) {
    if (!lacksLibrary(withEgl)) throw withEgl;
    try {
      return createHiddenContext(options);
    } catch (withSdl) {
      if (!(withSdl instanceof DeglError)) throw withSdl;
      fail("missing-library", `${withEgl.message}. A hidden window failed too: ${withSdl.message}`);
    }
  }
}

function openGL(options: SurfaceOptions): DesktopGL {
  loadOpenGL();
  const { width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height } = options;
  return wrapContext(createContext(options), options, width, height);
}

export function openHeadless(options: SurfaceOptions): Surface {
  const { gl, driver, screen: { width, height } } = openGL(options);
  const pacer = new Pacer();
  return {
    gl,
    width,
    height,
    headless: true,
    makeCurrent: () => driver.makeCurrent(),
    nextFrame: () => pacer.wait(0),
    // With nothing to swap, a driver would queue frames without end.
    present: () => gl.flush(),
    close: () => driver.destroy(),
  };
}

/**
 * A GL that needs no window and no display: EGL, or a hidden SDL window where there is no EGL.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { createHeadlessGL } from "@degl/degl/ffi";
 *
 * using gl = createHeadlessGL({ width: 64, height: 64 });
 * using degl = create({ gl });
 * degl.clear({ color: [1, 0, 0, 1] });
 * ```
 */
export function createHeadlessGL(options: SurfaceOptions = {}): HeadlessGL {
  const { gl, driver } = attempt("create a headless GL", () => openGL(surfaceOptions(options)));
  const destroy = (): void => driver.destroy();
  return Object.assign(gl, { destroy, [Symbol.dispose]: destroy });
}
