import type { SurfaceOptions } from "../../src/context/options.ts";
import { type NativeContext, releaseCurrent } from "../gl/driver.ts";
import { cString } from "../signature.ts";
import { firstContext } from "../versions.ts";
import { preferGlx, type Sdl, SDL_CONSTANTS as S, sdlError, startVideo } from "./library.ts";
import { SdlWindow } from "./window.ts";

function requestGL(sdl: Sdl, { profile }: SurfaceOptions, major = 3, minor = 3): void {
  sdl.SDL_GL_SetAttribute(S.GL_CONTEXT_MAJOR_VERSION, major);
  sdl.SDL_GL_SetAttribute(S.GL_CONTEXT_MINOR_VERSION, minor);
  sdl.SDL_GL_SetAttribute(
    S.GL_CONTEXT_PROFILE_MASK,
    profile === "compatibility" ? S.GL_CONTEXT_PROFILE_COMPATIBILITY : S.GL_CONTEXT_PROFILE_CORE,
  );
}

export function openGLWindow(options: SurfaceOptions, visible: boolean): SdlWindow {
  const sdl = startVideo(visible);
  // Loading GL for a window may make a trial context current.
  releaseCurrent();
  sdl.SDL_GL_ResetAttributes();
  for (const channel of [S.GL_RED_SIZE, S.GL_GREEN_SIZE, S.GL_BLUE_SIZE]) {
    sdl.SDL_GL_SetAttribute(channel, 8);
  }
  requestGL(sdl, options);
  const flags = S.WINDOW_OPENGL | (visible ? 0 : S.WINDOW_HIDDEN);
  try {
    return SdlWindow.open(sdl, options, flags);
  } catch {
    preferGlx(sdl);
    return SdlWindow.open(sdl, options, flags);
  }
}

/** A context for a window. Destroying the context releases the window, and so does a failure. */
export function createWindowContext(window: SdlWindow, options: SurfaceOptions): NativeContext {
  const { sdl, pointer } = window;
  releaseCurrent();
  const create = (flags: number): Deno.PointerValue => {
    sdl.SDL_GL_SetAttribute(S.GL_CONTEXT_FLAGS, flags);
    return sdl.SDL_GL_CreateContext(pointer);
  };
  let context: Deno.PointerValue;
  try {
    context = firstContext(options, (major, minor) => {
      requestGL(sdl, options, major, minor);
      return create(S.GL_CONTEXT_ROBUST_ACCESS_FLAG) ?? create(0);
    }, sdlError);
  } catch (error) {
    window.release();
    throw error;
  }
  sdl.SDL_GL_SetSwapInterval(options.vsync === false ? 0 : 1);
  return {
    api: "sdl",
    makeCurrent: () => window.exists && sdl.SDL_GL_MakeCurrent(pointer, context) === 0,
    release: () => void sdl.SDL_GL_MakeCurrent(null, null),
    getProcAddress: (name) => sdl.SDL_GL_GetProcAddress(cString(name)),
    destroy(): void {
      // Once another's window is gone, SDL may have unloaded the library that holds the context.
      if (window.exists) sdl.SDL_GL_DeleteContext(context);
      window.release();
    },
  };
}

export function createHiddenContext(options: SurfaceOptions): NativeContext {
  return createWindowContext(openGLWindow({ ...options, width: 1, height: 1 }, false), options);
}
