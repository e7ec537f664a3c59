import { Emitter } from "../src/context/events.ts";
import { attempt, DeglError, fail } from "../src/diagnostics/error.ts";
import {
  DEFAULT_SIZE,
  inPixels,
  type SurfaceOptions,
  surfaceOptions,
  surfaceSide,
} from "../src/context/options.ts";
import type { Surface } from "../src/context/surface.ts";
import type { ExtendedGL } from "../src/gl/extended_gl.ts";
import { flushDrawsOn, hooksOf } from "../src/gl/hooks.ts";
import { createCglContext } from "./cgl.ts";
import { createEglContext } from "./egl.ts";
import { type DesktopGL, wrapContext } from "./gl/desktop_gl.ts";
import type { NativeContext } from "./gl/driver.ts";
import { loadOpenGL } from "./gl/native.ts";
import { Pacer } from "./pacing.ts";
import { createHiddenContext } from "./sdl/gl_context.ts";

/** A GL with a drawing buffer and no window. `resize` empties that, if the size is a new one. */
export type HeadlessGL = ExtendedGL & Disposable & {
  resize(width: number, height: number): void;
  destroy(): void;
};

function createContext(options: SurfaceOptions): NativeContext {
  if (Deno.build.os === "darwin") return createCglContext(options);
  if (Deno.build.os === "windows") return createHiddenContext(options);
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
  const { width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height, pixelRatio = 1 } = options;
  const opened = wrapContext(
    createContext(options),
    options,
    inPixels(width, pixelRatio),
    inPixels(height, pixelRatio),
  );
  const { gl, screen } = opened;
  hooksOf(gl).resize = (across, down) => {
    const [width, height] = [inPixels(across, pixelRatio), inPixels(down, pixelRatio)];
    if (width === screen.width && height === screen.height) return undefined;
    flushDrawsOn(gl);
    screen.resize(width, height);
    return { width, height, pixelRatio };
  };
  return opened;
}

export function openHeadless(options: SurfaceOptions): Surface {
  const { gl, driver, screen } = openGL(options);
  const pacer = new Pacer();
  const events = new Emitter();
  return {
    gl,
    get width(): number {
      return screen.width;
    },
    get height(): number {
      return screen.height;
    },
    headless: true,
    on: events.on,
    resize(width, height): void {
      const size = hooksOf(gl).resize!(width, height);
      if (size) events.emit({ type: "resize", ...size });
    },
    makeCurrent: () => driver.makeCurrent(),
    nextFrame: () => pacer.wait(0),
    // With nothing to swap, a driver would queue frames without end.
    present: () => gl.flush(),
    close: () => driver.destroy(),
  };
}

/**
 * A GL that needs no window and no display. It is EGL's, or on macOS CGL's, or else that of a hidden SDL window.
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
  const resize = (width: number, height: number): void =>
    attempt(
      "resize",
      () => void hooksOf(gl).resize!(surfaceSide(width, "width"), surfaceSide(height, "height")),
    );
  return Object.assign(gl, { resize, destroy, [Symbol.dispose]: destroy });
}
