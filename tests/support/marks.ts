// Points and fills whose data is in pixels, on the canvas of strokes.ts.

import type { Degl } from "@degl/degl";
import { createFills, createPoints } from "@degl/degl/plot";
import type { Loose } from "./scene.ts";
import { PIXEL_VIEW, SIDE } from "./strokes.ts";

export const pixelPoints = (degl: Degl, options: Loose = {}): Loose =>
  createPoints(degl, { view: PIXEL_VIEW, ...options });
export const pixelFills = (degl: Degl, options: Loose = {}): Loose =>
  createFills(degl, { view: PIXEL_VIEW, ...options });

/** The position of a pointer that is so many pixels from the bottom left. */
export const pointer = (x: number, y: number) => ({ offsetX: x, offsetY: SIDE - y });
