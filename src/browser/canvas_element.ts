/// <reference lib="dom" />

// Finds or makes the canvas that a context's options ask for.

import { reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { type CreateOptions, DEFAULT_SIZE, inPixels, surfaceSide } from "../context/options.ts";
import type { Canvas } from "../context/surface.ts";

function findCanvas(source: unknown): Canvas {
  let found = source;
  if (typeof source === "string") {
    try {
      found = document.querySelector(source);
    } catch {
      found = undefined;
    }
  }
  if (typeof (found as Canvas | null)?.getContext === "function") return found as Canvas;
  reject("canvas", "a canvas, or a selector that finds one", source);
}

function makeCanvas(
  { headless, width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height }: CreateOptions,
  mayBeOffscreen: boolean,
): Canvas {
  const inPage = typeof document !== "undefined";
  const hasOffscreen = mayBeOffscreen && typeof OffscreenCanvas !== "undefined";
  if (!hasOffscreen && !inPage) {
    fail(
      "unsupported",
      "there is no WebGL2 here; call create in a page, or use @degl/degl with Deno",
    );
  }
  if (headless && hasOffscreen) return new OffscreenCanvas(width, height);
  if (!inPage) {
    fail(
      "no-display",
      "a worker has no page; pass an OffscreenCanvas as canvas, or headless: true",
    );
  }
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** Sets the sides that are given, in window units. With `styled`, it sets the size on the page too. */
export function setSize(
  canvas: Canvas,
  { width, height }: { width?: number; height?: number },
  pixelRatio: number,
  styled: boolean,
): void {
  // Both sides are checked before either is set.
  const sides = Object.entries({ width, height }).filter(([key, units]) =>
    units && surfaceSide(inPixels(units, pixelRatio), `${key} times pixelRatio`)
  ) as ["width" | "height", number][];
  for (const [key, units] of sides) {
    const pixels = inPixels(units, pixelRatio);
    // Setting a side clears the canvas, even to the size that it has.
    if (canvas[key] !== pixels) canvas[key] = pixels;
    if (styled) (canvas as HTMLCanvasElement).style[key] = `${units}px`;
  }
}

export function canvasFor(options: CreateOptions, mayBeOffscreen: boolean): Canvas {
  const canvas = options.canvas === undefined
    ? makeCanvas(options, mayBeOffscreen)
    : findCanvas(options.canvas);
  // A new canvas has been made with its size in window units.
  setSize(
    canvas,
    options.canvas ? options : canvas,
    options.pixelRatio ?? 1,
    "style" in canvas && !options.headless,
  );
  return canvas;
}

/** Adds a canvas that degl has made to the page, unless it is not to be shown. */
export function addToPage(canvas: Canvas, options: CreateOptions): void {
  if (!("style" in canvas) || options.headless || options.canvas) return;
  canvas.style.display = "block";
  if (options.title !== undefined) canvas.setAttribute("aria-label", options.title);
  (document.body ?? document.documentElement).append(canvas);
}
