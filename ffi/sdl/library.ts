import { DeglError, fail } from "../../src/diagnostics/error.ts";
import { MAC_SYSTEM, requiredLibrary, SDL, setting } from "../library.ts";
import { type Bound, cString, definitionOf, readCString } from "../signature.ts";

export const SDL_SIGNATURES = {
  SDL_CreateSystemCursor: "i:p",
  SDL_CreateWindow: "Biiiiu:p",
  SDL_DestroyWindow: "p",
  SDL_GL_CreateContext: "p:p",
  SDL_GL_DeleteContext: "p",
  SDL_GL_GetDrawableSize: "pBB",
  SDL_GL_GetProcAddress: "B:p",
  SDL_GL_MakeCurrent: "pp:i",
  SDL_GL_ResetAttributes: "",
  SDL_GL_SetAttribute: "ii:i",
  SDL_GL_SetSwapInterval: "i:i",
  SDL_GL_SwapWindow: "p",
  SDL_GetCurrentDisplayMode: "iB:i",
  SDL_GetCurrentVideoDriver: ":p",
  SDL_GetError: ":p",
  SDL_GetMouseFocus: ":p",
  SDL_GetVersion: "B",
  SDL_GetWindowDisplayIndex: "p:i",
  SDL_GetWindowFlags: "p:u",
  SDL_GetWindowFromID: "u:p",
  SDL_GetWindowID: "p:u",
  SDL_GetWindowSize: "pBB",
  SDL_GetWindowWMInfo: "pB:i",
  SDL_HideWindow: "p",
  SDL_InitSubSystem: "u:i",
  SDL_Metal_CreateView: "p:p",
  SDL_Metal_GetDrawableSize: "pBB",
  SDL_PollEvent: "B:i",
  SDL_QuitSubSystem: "u",
  SDL_RestoreWindow: "p",
  SDL_SetCursor: "p",
  SDL_SetHint: "BB:i",
  SDL_SetWindowFullscreen: "pu:i",
  SDL_SetWindowSize: "pii",
  SDL_SetWindowTitle: "pB",
  SDL_ShowCursor: "i:i",
  SDL_WasInit: "u:u",
} as const;

/** By their C names, less "SDL_". */
export const SDL_CONSTANTS = {
  INIT_VIDEO: 0x20,
  WINDOWPOS_CENTERED: 0x2fff0000,
  WINDOW_OPENGL: 0x2,
  WINDOW_HIDDEN: 0x8,
  WINDOW_RESIZABLE: 0x20,
  WINDOW_MAXIMIZED: 0x80,
  WINDOW_FULLSCREEN_DESKTOP: 0x1001,
  WINDOW_ALLOW_HIGHDPI: 0x2000,
  GL_RED_SIZE: 0,
  GL_GREEN_SIZE: 1,
  GL_BLUE_SIZE: 2,
  GL_CONTEXT_MAJOR_VERSION: 17,
  GL_CONTEXT_MINOR_VERSION: 18,
  GL_CONTEXT_FLAGS: 20,
  GL_CONTEXT_PROFILE_MASK: 21,
  GL_CONTEXT_PROFILE_CORE: 1,
  GL_CONTEXT_PROFILE_COMPATIBILITY: 2,
  GL_CONTEXT_ROBUST_ACCESS_FLAG: 4,
  QUIT: 0x100,
  WINDOWEVENT: 0x200,
  WINDOWEVENT_ENTER: 10,
  WINDOWEVENT_LEAVE: 11,
  WINDOWEVENT_CLOSE: 14,
  KEYDOWN: 0x300,
  KEYUP: 0x301,
  TEXTINPUT: 0x303,
  MOUSEMOTION: 0x400,
  MOUSEBUTTONDOWN: 0x401,
  MOUSEBUTTONUP: 0x402,
  MOUSEWHEEL: 0x403,
  SYSWM_WINDOWS: 1,
  SYSWM_X11: 2,
  SYSWM_COCOA: 4,
  SYSWM_WAYLAND: 6,
} as const;

/** By their C names, less "KMOD_". */
export const SDL_MODIFIERS = {
  SHIFT: 0x3,
  CTRL: 0xc0,
  ALT: 0x300,
  GUI: 0xc00,
  NUM: 0x1000,
  CAPS: 0x2000,
} as const;

/** Each struct's size, and the offsets of the fields that are read, on 64-bit systems. */
export const SDL_STRUCTS = {
  SDL_Event: {
    "sizeof": 56,
    "type": 0,
    "window.windowID": 8,
    "window.event": 12,
    "key.repeat": 13,
    "key.keysym.scancode": 16,
    "key.keysym.sym": 20,
    "key.keysym.mod": 24,
    "text.text": 12,
    "motion.x": 20,
    "motion.y": 24,
    "button.button": 16,
    "button.clicks": 18,
    "button.x": 20,
    "button.y": 24,
    "wheel.x": 16,
    "wheel.y": 20,
    "wheel.preciseX": 28,
    "wheel.preciseY": 32,
  },
  SDL_DisplayMode: { sizeof: 24, refresh_rate: 12 },
  SDL_SysWMinfo: { sizeof: 72, subsystem: 4, info: 8 },
} as const;

export type Sdl = Bound<typeof SDL_SIGNATURES>;

const load = requiredLibrary(SDL, SDL_SIGNATURES);

/** On macOS, SDL ends the process if its video starts on another thread. */
function isMainThread(): boolean {
  if ("WorkerGlobalScope" in globalThis) return false;
  if (Deno.build.os !== "darwin") return true;
  const system = Deno.dlopen(MAC_SYSTEM, { pthread_main_np: definitionOf(":i") });
  return system.symbols.pthread_main_np() !== 0;
}

export function loadSdl(): Sdl {
  const sdl = load();
  if (isMainThread()) return sdl;
  fail(
    "unsupported",
    "a window needs the main thread, which a Worker is not, nor on macOS is `deno test`",
  );
}

export function sdlError(): string {
  return readCString(load().SDL_GetError());
}

const X11_USES_EGL = "SDL_VIDEO_X11_FORCE_EGL";

/** Has later windows under X11 use GLX, for a system whose EGL cannot draw in them. */
export function preferGlx(sdl: Sdl): void {
  sdl.SDL_SetHint(cString(X11_USES_EGL), cString("0"));
}

function setHints(sdl: Sdl): void {
  // sdl2-compat writes hints of its own the first time that it is started. Starting no subsystem
  // has it do so now, and not after these.
  sdl.SDL_InitSubSystem(0);
  const hints = {
    // Ctrl+C stays Deno's to handle.
    SDL_NO_SIGNAL_HANDLERS: "1",
    SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
    SDL_MOUSE_DOUBLE_CLICK_RADIUS: "4",
    SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
    SDL_VIDEO_ALLOW_SCREENSAVER: "1",
    // sdl2-compat turns this on, and so hides a high-DPI display's pixel ratio.
    SDL_VIDEO_WAYLAND_SCALE_TO_DISPLAY: "0",
    SDL_WINDOWS_DPI_SCALING: "1",
    // Deno's WebGPU ends the process if it finds a context of GLX's on the thread. sdl2-compat would
    // take this hint on macOS and Windows too, whose EGL has no desktop GL.
    ...["darwin", "windows"].includes(Deno.build.os) ? {} : { [X11_USES_EGL]: "1" },
  };
  for (const [name, value] of Object.entries(hints)) sdl.SDL_SetHint(cString(name), cString(value));
}

function failForDisplay(reason: string): never {
  const name = setting("DISPLAY");
  const advice = name
    ? `check that DISPLAY, which is ${name}, names one that is running`
    : "DISPLAY must name one";
  fail("no-display", `there is no display${reason}; ${advice}`);
}

/** Starts SDL's video on the driver that needs no display. SDL3 tries that one only on request. */
function startOffscreen(sdl: Sdl): boolean {
  const hint = cString("SDL_VIDEODRIVER");
  sdl.SDL_SetHint(hint, cString("offscreen"));
  const started = sdl.SDL_InitSubSystem(SDL_CONSTANTS.INIT_VIDEO) === 0;
  sdl.SDL_SetHint(hint, null);
  return started;
}

function start(visible: boolean): Sdl {
  const sdl = loadSdl();
  const { INIT_VIDEO } = SDL_CONSTANTS;
  const running = sdl.SDL_WasInit(INIT_VIDEO) !== 0;
  if (!running) setHints(sdl);
  if (!running && sdl.SDL_InitSubSystem(INIT_VIDEO) < 0) {
    const reason = sdlError();
    if (visible || !startOffscreen(sdl)) failForDisplay(` (${reason})`);
  }
  // With no display SDL2 starts all the same, on a driver that shows nothing.
  if (visible && /^(offscreen|dummy|evdev)$/.test(readCString(sdl.SDL_GetCurrentVideoDriver()))) {
    if (!running) sdl.SDL_QuitSubSystem(INIT_VIDEO);
    failForDisplay("");
  }
  return sdl;
}

/** Starts SDL's video. With `visible`, it must be able to show a window to someone. */
export function startVideo(visible: boolean): Sdl {
  try {
    return start(visible);
  } catch (error) {
    if (!visible || !(error instanceof DeglError) || error.code === "permission") throw error;
    fail(error.code, `${error.message}. To draw with no window, pass headless: true`);
  }
}
