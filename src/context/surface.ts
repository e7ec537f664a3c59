import type { GL } from "../gl/gl.ts";
import type { Cursor } from "./cursors.ts";
import type { Subscribe } from "./events.ts";

/** A browser's canvas element or `OffscreenCanvas`, where the project has the DOM's types. */
export type Canvas =
  | (typeof globalThis extends { HTMLCanvasElement: { prototype: infer Element } } ? Element
    : never)
  | (typeof globalThis extends { OffscreenCanvas: { prototype: infer Offscreen } } ? Offscreen
    : never);

/** Where frames go. Implement it to draw in a window of your own; only the size is required. */
export interface Surface {
  /** The drawing buffer's width in pixels. */
  readonly width: number;
  /** The drawing buffer's height in pixels. */
  readonly height: number;
  /** Pixels per window unit. Default 1. */
  readonly pixelRatio?: number;
  /** The GL that draws on it, unless `create` is given one. */
  readonly gl?: GL;
  /** `true` if nobody sees it, so that `frame` runs once by default. */
  readonly headless?: boolean;
  /** `true` once it is gone, which ends the frame loop. */
  readonly closed?: boolean;
  /** Makes its GL the thread's current one. Called before each frame and by `refresh`. */
  makeCurrent?(): void;
  /** Resolves when the next frame is due, with events delivered and the size up to date. */
  nextFrame?(): Promise<void> | void;
  /** Shows what has been drawn. */
  present?(): void;
  /** Takes a new size, in window units. Without it, the context's `resize` is an error. */
  resize?(width: number, height: number): void;
  /** Sets its title. Without this or the next two, the context's call of the same name does nothing. */
  setTitle?(title: string): void;
  /** Fills the display, or stops doing so. */
  setFullscreen?(fullscreen: boolean): Promise<void> | void;
  /** Sets the pointer's shape over it. */
  setCursor?(cursor: Cursor): void;
  /** Its events. */
  on?: Subscribe;
  /** Closes it. degl does so only with the surfaces that it opens. */
  close?(): void;
}
