import { reject } from "../src/diagnostics/checks.ts";
import { attempt, fail } from "../src/diagnostics/error.ts";
import { type SurfaceOptions, surfaceOptions } from "../src/context/options.ts";
import { loadOpenGL } from "./gl/native.ts";
import { loadSdl, type Sdl, SDL_CONSTANTS as S } from "./sdl/library.ts";
import { SdlWindow } from "./sdl/window.ts";
import { glSurface, type WindowSurface } from "./window.ts";

/** SDL counts its windows from 1, and never reuses a number. */
const MAX_WINDOW_ID = 1 << 16;

function addressOf(source: unknown): bigint {
  const pointer = typeof source === "object" && source !== null && "raw" in source
    ? source.raw
    : source;
  if (typeof pointer === "bigint") return pointer;
  try {
    return Deno.UnsafePointer.value(pointer as Deno.PointerValue);
  } catch {
    reject("the source", "an SDL_Window pointer, or an object with one in `raw`", source);
  }
}

/** Looks among SDL's own windows, so that a wrong pointer is never followed. */
function findWindow(sdl: Sdl, address: bigint): Deno.PointerValue {
  for (let id = 1; id <= MAX_WINDOW_ID && sdl.SDL_WasInit(S.INIT_VIDEO); id++) {
    const pointer = sdl.SDL_GetWindowFromID(id);
    if (pointer && Deno.UnsafePointer.value(pointer) === address) return pointer;
  }
  fail(
    "invalid-value",
    "the pointer is not an open SDL window; if its owner loads its own copy of SDL2, set DEGL_SDL_LIBRARY to that file",
  );
}

/**
 * A surface on an SDL2 window that other code opened with `SDL_WINDOW_OPENGL`: an `SDL_Window*`, or
 * a deno_sdl2 `Window`. That code goes on reading the events, and destroys the window after `close`.
 *
 * ```ts no-run
 * import { create } from "@degl/degl";
 * import { adoptWindow } from "@degl/degl/ffi";
 *
 * declare const pointer: Deno.PointerValue;
 * using window = adoptWindow(pointer);
 * using degl = create({ window });
 * degl.clear({ color: [0, 0.2, 0.4, 1] });
 * window.present();
 * ```
 */
export function adoptWindow(
  source: Deno.PointerValue | bigint | object,
  options: Pick<
    SurfaceOptions,
    "vsync" | "version" | "profile" | "samples" | "alpha" | "pixelRatio"
  > = {},
): WindowSurface {
  return attempt("adopt a window", () => {
    const checked = surfaceOptions(options);
    const sdl = loadSdl();
    const pointer = findWindow(sdl, addressOf(source));
    if (!(sdl.SDL_GetWindowFlags(pointer) & S.WINDOW_OPENGL)) {
      fail(
        "invalid-value",
        "the window was opened without SDL_WINDOW_OPENGL (in deno_sdl2, call .opengl() on the builder)",
      );
    }
    loadOpenGL();
    return glSurface(
      new SdlWindow(sdl, pointer, false, checked.vsync ?? true, checked.pixelRatio),
      checked,
    );
  });
}
