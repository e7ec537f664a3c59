/// <reference lib="dom" />

import { fail } from "../diagnostics/error.ts";
import type { Canvas } from "../context/surface.ts";
import type { Host } from "../webgpu/host.ts";
import { addToPage, canvasFor } from "./canvas_element.ts";
import { CanvasSurface } from "./canvas_surface.ts";
import { flushCanvas } from "./canvas_watch.ts";
import { readImage } from "./images.ts";

/** The methods that take a canvas's picture. */
const TAKERS = ["toDataURL", "toBlob", "convertToBlob", "transferToImageBitmap"];

function contextOf(canvas: Canvas): GPUCanvasContext {
  const context = (canvas as OffscreenCanvas).getContext("webgpu") as GPUCanvasContext | null ??
    fail(
      "unsupported",
      "the canvas has another kind of context, and so cannot have one for WebGPU",
    );
  // The picture reaches the canvas at the end of the task, unless it is asked for sooner.
  for (const name of TAKERS) {
    const method = Reflect.get(canvas, name);
    if (!method || Object.hasOwn(canvas, name)) continue;
    Reflect.set(canvas, name, (...args: unknown[]): unknown => {
      flushCanvas(canvas);
      return method.apply(canvas, args);
    });
  }
  return context;
}

export const BROWSER_HOST: Host = {
  advice: "it needs a browser that has WebGPU turned on, and a page from https or localhost",
  compileNaga: async () =>
    WebAssembly.compile(await (await import("./naga_binary.ts")).nagaBinary()),
  readImage,
  open(options, session) {
    if (options.window) return undefined;
    const canvas = canvasFor(options, true);
    // Nothing is copied to a headless context's own canvas until someone asks for that.
    let context = options.headless && !options.canvas ? undefined : contextOf(canvas);
    const show = (): void =>
      session.show(context!, canvas, options.alpha === false ? "opaque" : "premultiplied");
    addToPage(canvas, options);
    session.screen.size = canvas;
    return {
      surface: new CanvasSurface(canvas, session.gl, options),
      afterDraws: () => void (context && show()),
      canvas(): Canvas {
        if (context) return canvas;
        context = contextOf(canvas);
        session.flush();
        return canvas;
      },
    };
  },
};
