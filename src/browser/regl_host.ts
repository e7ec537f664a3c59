/// <reference lib="dom" />

// Finds or makes the canvas of a regl instance.

import { type CreateOptions, DEFAULT_SIZE, surfaceSide } from "../context/options.ts";
import { type Fields, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { Host } from "../regl/host.ts";
import { create } from "./mod.ts";
import { answerAsWebGL1 } from "./webgl1.ts";

function find(place: unknown, what: string): HTMLElement {
  let element = place;
  try {
    if (typeof place === "string") element = document.querySelector(place);
  } catch {
    element = undefined;
  }
  return typeof element === "object" && element
    ? element as HTMLElement
    : reject(what, "an element, or a selector that finds one", place);
}

/** Adds a canvas that fills a container, or for the page's body the window, until `signal` aborts. */
function addCanvas(
  container: HTMLElement,
  pixelRatio: number,
  signal: AbortSignal,
): HTMLCanvasElement {
  const canvas = container.appendChild(document.createElement("canvas"));
  const fillsWindow = container === document.body;
  Object.assign(canvas.style, {
    border: 0,
    margin: 0,
    padding: 0,
    top: 0,
    left: 0,
    width: "100%",
    height: "100%",
  });
  if (fillsWindow) {
    canvas.style.position = "absolute";
    Object.assign(container.style, { margin: 0, padding: 0 });
  }
  const fit = (): void => {
    const box = fillsWindow
      ? { width: innerWidth, height: innerHeight }
      : canvas.getBoundingClientRect();
    // Setting a side clears the canvas, even to the size that it has.
    for (const key of ["width", "height"] as const) {
      const pixels = Math.trunc(box[key] * pixelRatio);
      if (canvas[key] !== pixels) canvas[key] = pixels;
    }
  };
  fit();
  // A change of size inside an observer's callback would be an error if it changed the container's.
  const observer = new ResizeObserver(() => setTimeout(() => signal.aborted || fit()));
  if (fillsWindow) addEventListener("resize", fit, { signal });
  else observer.observe(container);
  signal.addEventListener("abort", () => {
    observer.disconnect();
    canvas.remove();
  });
  return canvas;
}

function findCanvas(
  { canvas, container, headless, width, height }: Fields,
  pixelRatio: number,
  signal: AbortSignal,
): HTMLCanvasElement | OffscreenCanvas {
  if (canvas) return find(canvas, "canvas") as HTMLCanvasElement;
  if (headless) {
    const size = {
      width: surfaceSide(width ?? DEFAULT_SIZE.width, "width"),
      height: surfaceSide(height ?? DEFAULT_SIZE.height, "height"),
    };
    // In some WebKits only an element has WebGL2.
    if (typeof document !== "undefined") {
      return Object.assign(document.createElement("canvas"), size);
    }
    if (typeof OffscreenCanvas !== "undefined") return new OffscreenCanvas(size.width, size.height);
  }
  if (typeof document === "undefined") {
    fail(
      "no-display",
      "there is no page here; in a worker, pass an OffscreenCanvas, and on a server, use @degl/degl/regl with Deno",
    );
  }
  const place = container ? find(container, "container") : document.body;
  return "getContext" in place ? place as HTMLCanvasElement : addCanvas(place, pixelRatio, signal);
}

export function openCanvasHost(options: Fields, settings: CreateOptions): Host {
  const pixelRatio = settings.pixelRatio ??
    (options.headless ? 1 : globalThis.devicePixelRatio ?? 1);
  const life = new AbortController();
  try {
    const gl = options.gl as WebGL2RenderingContext | undefined ?? answerAsWebGL1(
      findCanvas(options, pixelRatio, life.signal).getContext?.("webgl2", options.attributes) as
        | WebGL2RenderingContext
        | null ??
        fail(
          "unsupported",
          "there is no WebGL2 here: the browser lacks it, or the canvas has another kind of context. If that is WebGL 1, call createREGL.upgradeWebGL1() first",
        ),
    );
    // regl's frames wait for the display, even on a canvas that is in no page.
    const degl = create({ ...settings, gl, pixelRatio, headless: false });
    const attributes = gl.getContextAttributes?.() ?? {};
    return {
      degl,
      attributes,
      emptiesAfterFrames: false,
      needsFrames: false,
      reopening: { gl },
      close: () => life.abort(),
    };
  } catch (error) {
    life.abort();
    throw error;
  }
}
