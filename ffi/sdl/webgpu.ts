import { fail } from "../../src/diagnostics/error.ts";
import { SDL_CONSTANTS as S, SDL_STRUCTS, sdlError } from "./library.ts";
import type { SdlWindow } from "./window.ts";

type Handles = Omit<ConstructorParameters<typeof Deno.UnsafeWindowSurface>[0], "width" | "height">;

function nativeHandles({ sdl, pointer }: SdlWindow): Handles {
  const { sizeof, subsystem, info } = SDL_STRUCTS.SDL_SysWMinfo;
  const view = new DataView(new ArrayBuffer(sizeof));
  // The struct starts with the version that the caller expects.
  sdl.SDL_GetVersion(view);
  if (!sdl.SDL_GetWindowWMInfo(pointer, view)) {
    fail("unsupported", `SDL has no native handle for the window: ${sdlError()}`);
  }
  const [first, second, third] = [0, 8, 16].map((at) =>
    Deno.UnsafePointer.create(view.getBigUint64(info + at, true))
  );
  switch (view.getInt32(subsystem, true)) {
    case S.SYSWM_X11:
      return { system: "x11", displayHandle: first, windowHandle: second };
    case S.SYSWM_WAYLAND:
      return { system: "wayland", displayHandle: first, windowHandle: second };
    case S.SYSWM_WINDOWS:
      return { system: "win32", windowHandle: first, displayHandle: third };
    case S.SYSWM_COCOA:
      return {
        system: "cocoa",
        windowHandle: first,
        displayHandle: sdl.SDL_Metal_CreateView(pointer),
      };
  }
  fail("unsupported", "WebGPU cannot draw on this window system");
}

export function requireWebGPU(): void {
  if (!Deno.UnsafeWindowSurface) {
    fail("unsupported", "a WebGPU window needs the flag --unstable-webgpu");
  }
}

/** A window's WebGPU canvas context, and the showing of its frames. */
export class WebGPUCanvas {
  /** Set by a context that draws in the window: puts its picture there, just before that is shown. */
  paint: (() => void) | undefined;
  #surface: Deno.UnsafeWindowSurface | undefined;
  #context: GPUCanvasContext | undefined;
  /** Presenting a frame that was never begun is an error. */
  #begun = false;

  constructor(readonly window: SdlWindow) {
    this.window.onResize = () => {
      const { width, height } = this.window.drawable;
      if (this.#surface) Object.assign(this.#surface, { width, height });
    };
  }

  /** Made on first use, since Deno can make one only after an adapter has been requested. */
  get context(): GPUCanvasContext {
    if (this.#context) return this.#context;
    const { window } = this;
    if (window.closed) fail("destroyed", "the window is closed");
    const handles = nativeHandles(window);
    let context: GPUCanvasContext;
    try {
      this.#surface = new Deno.UnsafeWindowSurface({
        ...handles,
        ...window.drawable,
      });
      context = this.#surface.getContext("webgpu") as GPUCanvasContext;
    } catch (error) {
      fail(
        "unsupported",
        `${
          (error as Error).message
        }; await navigator.gpu.requestAdapter() first, and check that it finds one`,
      );
    }
    const begin = context.getCurrentTexture.bind(context);
    context.getCurrentTexture = () => {
      const texture = begin();
      this.#begun = true;
      return texture;
    };
    return this.#context = context;
  }

  present(): void {
    this.paint?.();
    if (!this.#begun) return;
    this.#begun = false;
    this.#surface?.present();
  }

  close(): void {
    // Deno frees a surface only when it is collected, and until then its window must exist.
    this.window.release(this.#surface !== undefined);
  }
}
