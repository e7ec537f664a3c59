import { callable, choice } from "../src/diagnostics/checks.ts";
import { attempt, fail } from "../src/diagnostics/error.ts";
import type { Subscribe } from "../src/context/events.ts";
import {
  type Clock,
  FrameLoop,
  type FrameOptions,
  type Frames,
} from "../src/context/frame_loop.ts";
import { type SurfaceOptions, surfaceOptions, surfaceSide } from "../src/context/options.ts";
import type { Surface } from "../src/context/surface.ts";
import { controlsOf, type WindowControls } from "../src/context/window_controls.ts";
import type { GL } from "../src/gl/gl.ts";
import { flushDrawsOn } from "../src/gl/hooks.ts";
import type { FrameContext } from "../src/state/frame_context.ts";
import { wrapContext } from "./gl/desktop_gl.ts";
import { loadOpenGL } from "./gl/native.ts";
import { createWindowContext, openGLWindow } from "./sdl/gl_context.ts";
import { startVideo } from "./sdl/library.ts";
import { requireWebGPU, WebGPUCanvas } from "./sdl/webgpu.ts";
import { SdlWindow } from "./sdl/window.ts";

/** The options of `openWindow`. */
export interface WindowOptions extends SurfaceOptions {
  /** What draws in it. Default `"gl"`. */
  api?: "gl" | "webgpu";
}

/** An SDL2 window. Give it to `create` or `createWebGPU` as `window`. */
export interface WindowSurface
  extends Omit<Surface, keyof WindowControls>, WindowControls, Disposable {
  /** Pixels per window unit. */
  readonly pixelRatio: number;
  /** `true` once the user or `close` has closed it. */
  readonly closed: boolean;
  /** Adds an event handler. Events arrive while a frame loop runs. */
  on: Subscribe;
  /** The WebGPU canvas context. Request an adapter first. */
  getContext(api: "webgpu"): GPUCanvasContext;
  /** The GL. */
  getContext(api: "gl" | "webgl2"): GL;
  /** A frame loop like a context's, for drawing that does not go through one. */
  frame(callback: (context: FrameContext) => unknown, options?: FrameOptions): Frames;
  /** Shows what has been drawn. A frame loop does so by itself. */
  present(): void;
  /** Asks the system for a new size, in window units. */
  resize(width: number, height: number): void;
  /** Frees its GL, and closes the window unless it was adopted. */
  close(): void;
}

/** What draws in a window. */
interface Painter {
  api: "gl" | "webgpu";
  context(): GL | GPUCanvasContext;
  makeCurrent?(): void;
  present(): void;
  close(): void;
}

function surfaceOn(window: SdlWindow, painter: Painter): WindowSurface {
  const close = (): void => {
    loop.stop();
    painter.close();
  };
  const surface: WindowSurface = {
    get width(): number {
      return window.width;
    },
    get height(): number {
      return window.height;
    },
    get pixelRatio(): number {
      return window.pixelRatio;
    },
    get closed(): boolean {
      return window.closed;
    },
    gl: painter.api === "gl" ? painter.context() as GL : undefined,
    on: window.events.on,
    ...controlsOf(window, attempt),
    makeCurrent: painter.makeCurrent,
    nextFrame: () => window.nextFrame(),
    resize: (width, height) =>
      attempt(
        "resize",
        () => window.resize(surfaceSide(width, "width"), surfaceSide(height, "height")),
      ),
    present(): void {
      if (window.closed || !window.exists) return;
      painter.present();
      // The owner of an adopted window may run a loop of its own, with no `nextFrame`.
      if (!window.owned) window.followSize();
    },
    getContext: ((api: string) =>
      attempt("get the window's context", () => {
        const wanted = choice(api, { gl: "gl", webgl2: "gl", webgpu: "webgpu" }, "the API");
        if (wanted !== painter.api) {
          fail("invalid-value", `the window was not opened with api: "${wanted}"`);
        }
        return painter.context();
      })) as WindowSurface["getContext"],
    frame: (callback, options) =>
      attempt("start a frame loop", () => {
        callable(callback, "the callback");
        return loop.add(() => callback(withSizes(loop.clock, window)), options);
      }),
    close,
    [Symbol.dispose]: close,
  };
  const loop = new FrameLoop(surface, { tick: 0, time: 0, deltaTime: 0 });
  return surface;
}

function withSizes(clock: Clock, { width, height, pixelRatio }: SdlWindow): FrameContext {
  return {
    ...clock,
    pixelRatio,
    viewportWidth: width,
    viewportHeight: height,
    framebufferWidth: width,
    framebufferHeight: height,
    drawingBufferWidth: width,
    drawingBufferHeight: height,
  };
}

export function glSurface(window: SdlWindow, options: SurfaceOptions): WindowSurface {
  const { gl, driver, screen } = wrapContext(
    createWindowContext(window, options),
    options,
    window.width,
    window.height,
  );
  window.onResize = () =>
    attempt("resize the window", () => {
      flushDrawsOn(gl);
      screen.resize(window.width, window.height);
    });
  return surfaceOn(window, {
    api: "gl",
    context: () => gl,
    makeCurrent: () => driver.makeCurrent(),
    present(): void {
      driver.makeCurrent();
      flushDrawsOn(gl);
      screen.show(window.drawable, () => window.sdl.SDL_GL_SwapWindow(window.pointer));
    },
    close: () => driver.destroy(),
  });
}

export function openGLSurface(options: SurfaceOptions): WindowSurface {
  loadOpenGL();
  return glSurface(openGLWindow(options, true), options);
}

const canvases = new WeakMap<Surface, WebGPUCanvas>();

/** What draws in a window that was opened for WebGPU; `undefined` for any other surface. */
export function canvasOf(surface: Surface): WebGPUCanvas | undefined {
  return canvases.get(surface);
}

export function openWebGPUSurface(options: SurfaceOptions): WindowSurface {
  requireWebGPU();
  const window = SdlWindow.open(startVideo(true), options, 0);
  const canvas = new WebGPUCanvas(window);
  const surface = surfaceOn(window, {
    api: "webgpu",
    context: () => canvas.context,
    present: () => canvas.present(),
    close: () => canvas.close(),
  });
  canvases.set(surface, canvas);
  return surface;
}

/**
 * Opens a window. A context does so by itself; call this to draw without one, or to keep the window longer.
 *
 * ```ts no-run
 * import { create } from "@degl/degl";
 * import { openWindow } from "@degl/degl/ffi";
 *
 * using window = openWindow({ title: "Mine", width: 640, height: 480 });
 * using degl = create({ window });
 * await degl.frame(() => degl.clear({ color: [0, 0.2, 0.4, 1] }));
 * ```
 */
export function openWindow(options: WindowOptions = {}): WindowSurface {
  return attempt("open a window", () => {
    const checked = surfaceOptions(options, ["api"]);
    if (!choice(checked.api ?? "gl", { gl: false, webgpu: true }, "api")) {
      return openGLSurface(checked);
    }
    if (checked.pixelRatio !== undefined) {
      fail("unsupported", "a window for WebGPU has the display's pixelRatio");
    }
    return openWebGPUSurface(checked);
  });
}
