import type { CreateOptions } from "../context/options.ts";
import type { Canvas, Surface } from "../context/surface.ts";
import type { ImageReader } from "../resources/textures/pixels.ts";
import type { Session } from "./session.ts";

/** A surface for WebGPU. It shows a session's picture in its own way, through `Session.show`. */
export interface Display {
  surface: Surface & { readonly announcesResizes?: boolean };
  canvas?(): Canvas;
  /** Runs whenever the draws that wait have been sent, and so at the end of each task that draws. */
  afterDraws?(): void;
}

/** What differs between Deno and a browser. */
export interface Host {
  /** What to do if there is no adapter. */
  advice: string;
  /** naga's binary, compiled. */
  compileNaga(): Promise<WebAssembly.Module>;
  readImage?: ImageReader;
  /** Opens a display, or takes the window that was given. For `undefined`, nothing is shown. The screen has the surface's size, unless this gives it another. */
  open(options: CreateOptions, session: Session): Display | undefined;
}
