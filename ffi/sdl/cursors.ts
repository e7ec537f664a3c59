import type { Cursor } from "../../src/context/cursors.ts";
import type { Sdl } from "./library.ts";

/** SDL's cursors in the order of their numbers, by their C names, with the CSS names that each stands for. */
export const SYSTEM_CURSORS: Readonly<Record<string, RegExp>> = {
  ARROW: /^default$/,
  IBEAM: /text$/,
  WAIT: /^wait$/,
  CROSSHAIR: /^(crosshair|cell)$/,
  WAITARROW: /^progress$/,
  SIZENWSE: /^(nwse|nw|se)-/,
  SIZENESW: /^(nesw|ne|sw)-/,
  SIZEWE: /^(ew|e|w|col)-/,
  SIZENS: /^(ns|n|s|row)-/,
  SIZEALL: /^(move|all-scroll|grabbing)$/,
  NO: /^not?-/,
  HAND: /^(pointer|grab)$/,
};

/** SDL keeps these until its video stops. */
const made = new Map<number, Deno.PointerValue>();

/** Gives the pointer a shape, in all windows. One that SDL lacks is an arrow. */
export function showCursor(sdl: Sdl, name: Cursor): void {
  const id = Math.max(0, Object.values(SYSTEM_CURSORS).findIndex((names) => names.test(name)));
  if (!made.has(id)) made.set(id, sdl.SDL_CreateSystemCursor(id));
  sdl.SDL_SetCursor(made.get(id)!);
  sdl.SDL_ShowCursor(name === "none" ? 0 : 1);
}
