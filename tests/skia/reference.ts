import { createCanvas } from "npm:@napi-rs/canvas@^1";
import { MITER_LIMIT, type Scene } from "./scene.ts";

/** Skia adds up the coverage of edges that overlap. At this size, that error no longer shows. */
const SCALE = 6;

/** The alpha of each pixel, from 0 to 1, as Skia draws it at six times the size, averaged down. */
export function reference(scene: Scene): Float32Array {
  const { size: [width, height], paths, alpha, cap, join, dash = [], dashOffset = 0 } = scene;
  const pen = createCanvas(SCALE * width, SCALE * height).getContext("2d");
  // The points are scaled, and not the canvas, which would leave dashes and curves coarse.
  Object.assign(pen, {
    lineWidth: SCALE * scene.width,
    lineCap: cap,
    lineJoin: join,
    miterLimit: MITER_LIMIT,
    globalAlpha: alpha,
    lineDashOffset: SCALE * dashOffset,
  });
  // Skia does not turn the cap on a dash of no length with the path, as the standard has it, and
  // draws the smallest such dots 5% short. A dash of almost no length has neither fault.
  pen.setLineDash(dash.map((length) => Math.max(SCALE * length, 0.002)));
  for (const { points, closed } of paths) {
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(SCALE * x, SCALE * y);
    if (closed) pen.closePath();
    pen.stroke();
  }
  const { data } = pen.getImageData(0, 0, SCALE * width, SCALE * height);
  const alphas = new Float32Array(width * height);
  for (let y = 0, at = 3; y < SCALE * height; y++) {
    const row = Math.floor(y / SCALE) * width;
    for (let x = 0; x < SCALE * width; x++, at += 4) {
      alphas[row + Math.floor(x / SCALE)] += data[at] / (255 * SCALE * SCALE);
    }
  }
  return alphas;
}

export interface Difference {
  /** The sum of our alphas over the sum of Skia's, less 1. */
  ink: number;
  /** The share of the pixels that either inks whose coverage differs by more than a quarter. */
  off: number;
  /** The mean difference of coverage over those pixels. */
  mean: number;
}

export function difference(
  ours: ArrayLike<number>,
  theirs: Float32Array,
  alpha: number,
): Difference {
  let [ourInk, theirInk, inked, off, error] = [0, 0, 0, 0, 0];
  theirs.forEach((expected, i) => {
    const actual = ours[i] / 255;
    if (Math.max(actual, expected) / alpha < 0.02) return;
    const gap = Math.abs(actual - expected) / alpha;
    ourInk += actual;
    theirInk += expected;
    inked++;
    error += gap;
    if (gap > 0.25) off++;
  });
  return { ink: ourInk / theirInk - 1, off: off / inked, mean: error / inked };
}
