// The calls that a context and a window both have, with their checks.

import { boolean, text } from "../diagnostics/checks.ts";
import { explain } from "../diagnostics/error.ts";
import { checkCursor, type Cursor } from "./cursors.ts";
import type { Surface } from "./surface.ts";

/** What changes a window or a canvas. Where nothing is shown, they do nothing. */
export interface WindowControls {
  /** Sets the window's title, or the name that a screen reader gives the canvas. */
  setTitle(title: string): void;
  /** Fills the display, or stops doing so. A browser allows that only just after a click or a key. */
  setFullscreen(fullscreen: boolean): Promise<void>;
  /** Sets the pointer's shape over the window or canvas. `"none"` hides it. */
  setCursor(cursor: Cursor): void;
}

/** `perform` runs an action, and names it in any error. */
export function controlsOf(
  target: Pick<Surface, keyof WindowControls>,
  perform: <T>(action: string, work: () => T) => T,
): WindowControls {
  return {
    setTitle: (title) =>
      perform("set the title", () => {
        text(title, "the title");
        target.setTitle?.(title);
      }),
    setFullscreen(fullscreen): Promise<void> {
      const action = "set fullscreen";
      const done = perform(action, () => {
        boolean(fullscreen, "the argument");
        return target.setFullscreen?.(fullscreen);
      });
      return Promise.resolve(done).catch((error) => Promise.reject(explain(error, action)));
    },
    setCursor: (cursor) =>
      perform("set the cursor", () => {
        checkCursor(cursor);
        target.setCursor?.(cursor);
      }),
  };
}
