import { fail } from "../../src/diagnostics/error.ts";
import type { Cursor } from "../../src/context/cursors.ts";
import { Emitter } from "../../src/context/events.ts";
import {
  DEFAULT_SIZE,
  inPixels,
  type SurfaceOptions,
  surfaceSide,
} from "../../src/context/options.ts";
import { Pacer } from "../pacing.ts";
import { cString } from "../signature.ts";
import { showCursor } from "./cursors.ts";
import { Input, RawEvent } from "./input.ts";
import { type Sdl, SDL_CONSTANTS as S, SDL_STRUCTS, sdlError } from "./library.ts";

/** The windows that degl opened. SDL has one event queue for all of them. */
const opened = new Map<number, SdlWindow>();

/** Events kept for a window whose frame loop is not running, before the oldest are dropped. */
const MAX_WAITING_EVENTS = 4096;

/**
 * The events that windows read. All others are dropped, because `Input` looks at which event comes
 * next, and sdl2-compat follows each window event with SDL3's form of it.
 */
const USED_EVENTS: readonly number[] = [
  S.QUIT,
  S.WINDOWEVENT,
  S.KEYDOWN,
  S.KEYUP,
  S.TEXTINPUT,
  S.MOUSEMOTION,
  S.MOUSEBUTTONDOWN,
  S.MOUSEBUTTONUP,
  S.MOUSEWHEEL,
];

function pumpEvents(sdl: Sdl): void {
  for (let event = new RawEvent(); sdl.SDL_PollEvent(event.bytes); event = new RawEvent()) {
    if (!USED_EVENTS.includes(event.int("type"))) continue;
    // Each of these but QUIT has its window's id in the same place.
    const receivers = event.int("type") === S.QUIT
      ? opened.values()
      : [opened.get(event.int("window.windowID"))];
    for (const window of receivers) {
      if (window && window.waiting.push(event) > MAX_WAITING_EVENTS) window.waiting.shift();
    }
  }
}

/** X11 ends the process on a request that is too long. */
function titleOf(title: string): Uint8Array {
  return cString(title.slice(0, 1024));
}

/** Whether any window has had a cursor of its own. SDL has one for all, so each then sets its own on entry. */
let cursorsDiffer = false;

/** An SDL window's size, events and pace, whatever draws in it. */
export class SdlWindow {
  readonly events: Emitter = new Emitter();
  readonly waiting: RawEvent[] = [];
  /** In pixels. */
  width = 1;
  height = 1;
  pixelRatio = 1;
  /** The pixels that it covers on the display, which differ only with a `pixelRatio` of the user's. */
  readonly drawable = { width: 1, height: 1 };
  closed = false;
  /** Runs when the size in pixels has changed, before the event goes out. */
  onResize: () => void = () => {};
  readonly #id: number;
  readonly #input = new Input();
  readonly #pacer = new Pacer();
  #cursor: Cursor | undefined;

  /** A window that is not `owned` keeps its events, and is never hidden or destroyed from here. */
  constructor(
    readonly sdl: Sdl,
    readonly pointer: Deno.PointerValue,
    readonly owned: boolean,
    readonly vsync: boolean,
    readonly ownRatio?: number,
  ) {
    this.#id = sdl.SDL_GetWindowID(pointer);
    if (owned) opened.set(this.#id, this);
    this.#measure();
  }

  static open(sdl: Sdl, options: SurfaceOptions, flags: number): SdlWindow {
    const {
      width = DEFAULT_SIZE.width,
      height = DEFAULT_SIZE.height,
      title = "degl",
      resizable = true,
    } = options;
    const allFlags = flags | S.WINDOW_ALLOW_HIGHDPI | (resizable ? S.WINDOW_RESIZABLE : 0);
    const pointer = sdl.SDL_CreateWindow(
      titleOf(title),
      S.WINDOWPOS_CENTERED,
      S.WINDOWPOS_CENTERED,
      width,
      height,
      allFlags,
    );
    if (!pointer) fail("unsupported", `SDL cannot open a window: ${sdlError()}`);
    return new SdlWindow(sdl, pointer, true, options.vsync ?? true, options.pixelRatio);
  }

  /** Whether the pointer is still this window's. Other code may have destroyed it. */
  get exists(): boolean {
    return this.sdl.SDL_WasInit(S.INIT_VIDEO) !== 0 &&
      Deno.UnsafePointer.equals(this.sdl.SDL_GetWindowFromID(this.#id), this.pointer);
  }

  /** The frames a second of the display that the window is on now. */
  get refreshRate(): number {
    const { sizeof, refresh_rate } = SDL_STRUCTS.SDL_DisplayMode;
    const mode = new Int32Array(sizeof / 4);
    if (this.exists) {
      this.sdl.SDL_GetCurrentDisplayMode(this.sdl.SDL_GetWindowDisplayIndex(this.pointer), mode);
    }
    return mode[refresh_rate / 4] || 60;
  }

  async nextFrame(): Promise<void> {
    // A swap may not wait (no compositor, a hidden window), so a timer keeps the pace too. It runs
    // a little fast, to leave the last word to a swap that does.
    await this.#pacer.wait(this.vsync ? 950 / this.refreshRate : 0);
    if (this.closed) return;
    if (!this.exists) return this.#closeByRequest();
    if (this.owned) pumpEvents(this.sdl);
    this.followSize();
    while (this.waiting.length > 0 && !this.closed) {
      const event = this.waiting.shift()!;
      const type = event.int("type");
      const change = type === S.WINDOWEVENT && event.byte("window.event");
      if (change === S.WINDOWEVENT_ENTER && cursorsDiffer) {
        showCursor(this.sdl, this.#cursor ?? "default");
      }
      if (type === S.QUIT || change === S.WINDOWEVENT_CLOSE) {
        this.sdl.SDL_HideWindow(this.pointer);
        return this.#closeByRequest();
      }
      for (const each of this.#input.translate(event, this.waiting)) this.events.emit(each);
    }
  }

  #checkOpen(): void {
    if (this.closed || !this.exists) fail("destroyed", "the window is closed");
  }

  setTitle(title: string): void {
    this.#checkOpen();
    this.sdl.SDL_SetWindowTitle(this.pointer, titleOf(title));
  }

  setFullscreen(fullscreen: boolean): void {
    this.#checkOpen();
    const flags = fullscreen ? S.WINDOW_FULLSCREEN_DESKTOP : 0;
    if (this.sdl.SDL_SetWindowFullscreen(this.pointer, flags) < 0) fail("unsupported", sdlError());
    this.followSize();
  }

  setCursor(cursor: Cursor): void {
    this.#checkOpen();
    this.#cursor = cursor;
    cursorsDiffer = true;
    const hovered = this.sdl.SDL_GetMouseFocus();
    if (!hovered || Deno.UnsafePointer.equals(hovered, this.pointer)) showCursor(this.sdl, cursor);
  }

  resize(width: number, height: number): void {
    this.#checkOpen();
    surfaceSide(inPixels(Math.max(width, height), this.pixelRatio), "a side times pixelRatio");
    const { sdl, pointer } = this;
    // A maximized window would keep its size, while SDL took it to have the new one.
    if (sdl.SDL_GetWindowFlags(pointer) & S.WINDOW_MAXIMIZED) sdl.SDL_RestoreWindow(pointer);
    sdl.SDL_SetWindowSize(pointer, width, height);
    this.followSize();
  }

  followSize(): void {
    if (!this.#measure()) return;
    const { width, height, pixelRatio } = this;
    this.onResize();
    this.events.emit({ type: "resize", width, height, pixelRatio });
  }

  /** Stops using the window. `keep` only hides one that something else still points at. */
  release(keep = false): void {
    this.closed = true;
    if (!this.owned || !opened.delete(this.#id) || !this.exists) return;
    if (keep) this.sdl.SDL_HideWindow(this.pointer);
    else this.sdl.SDL_DestroyWindow(this.pointer);
  }

  #closeByRequest(): void {
    this.closed = true;
    this.events.emit({ type: "close" });
  }

  /** Tells whether the size or the pixel ratio has changed. */
  #measure(): boolean {
    const { sdl, pointer } = this;
    const [across, down, pixelsAcross, pixelsDown] = [0, 0, 0, 0].map(() => new Int32Array(1));
    sdl.SDL_GetWindowSize(pointer, across, down);
    const metal = Deno.build.os === "darwin" &&
      !(sdl.SDL_GetWindowFlags(pointer) & S.WINDOW_OPENGL);
    (metal ? sdl.SDL_Metal_GetDrawableSize : sdl.SDL_GL_GetDrawableSize)(
      pointer,
      pixelsAcross,
      pixelsDown,
    );
    const { drawable, ownRatio } = this;
    drawable.width = Math.max(1, pixelsAcross[0]);
    drawable.height = Math.max(1, pixelsDown[0]);
    const width = ownRatio ? inPixels(across[0], ownRatio) : drawable.width;
    const height = ownRatio ? inPixels(down[0], ownRatio) : drawable.height;
    const pixelRatio = ownRatio ?? width / Math.max(1, across[0]);
    const changed = width !== this.width || height !== this.height ||
      pixelRatio !== this.pixelRatio;
    Object.assign(this, { width, height, pixelRatio });
    return changed;
  }
}
