/// <reference lib="dom" />

import { fail } from "../diagnostics/error.ts";
import type { CreateOptions } from "../context/options.ts";
import type { Surface } from "../context/surface.ts";
import { addToPage, canvasFor } from "./canvas_element.ts";
import { holdContext, makeRoomFor } from "./canvas_pool.ts";
import { CanvasSurface } from "./canvas_surface.ts";

export function openCanvas(options: CreateOptions, mayBeOffscreen = true): Surface | undefined {
  if (options.gl) {
    const gl = options.gl as WebGL2RenderingContext;
    return gl.canvas ? new CanvasSurface(gl.canvas, gl, options) : undefined;
  }
  const canvas = canvasFor(options, mayBeOffscreen);
  makeRoomFor(canvas);
  const gl = canvas.getContext("webgl2", {
    antialias: (options.samples ?? 0) > 1,
    alpha: options.alpha ?? true,
    stencil: true,
    // As on desktop, so that pictures can build up and be read at any time.
    preserveDrawingBuffer: true,
  }) as WebGL2RenderingContext | null;
  if (!gl) {
    // Some WebKits have an OffscreenCanvas with no WebGL2. An element that is in no page does as well.
    if (!options.canvas && !("style" in canvas)) return openCanvas(options, false);
    fail(
      "unsupported",
      "there is no WebGL2 here: the browser lacks it, or the canvas has another kind of context",
    );
  }
  addToPage(canvas, options);
  return new CanvasSurface(canvas, gl, options, holdContext(gl));
}
