import type { Coverage } from "../../space/coverage.ts";
import type { Box, Projection } from "../../space/scales.ts";
import type { Track } from "../../space/track.ts";
import { walkRows } from "./rows.ts";
import { COARSE, FINE } from "./samples.ts";

const STRIDE = 4;
/** Rectangles are sampled finely unless that would make more stretches than this. */
const MOST_STRETCHES = 200_000;

/** Visits the rectangles that reach into a box of pixels, each as its part in that. A few come twice. */
function eachRectangle(
  track: Track,
  [toX, toY]: Projection,
  pixels: Box,
  visit: (part: Box, index: number) => void,
): void {
  const part: Box = [0.5, 0, 0, 0];
  const cut = (numbers: ArrayLike<number>, at: number): boolean => {
    const x0 = toX.locate(numbers[at]), x1 = toX.locate(numbers[at + 1]);
    const y0 = toY.locate(numbers[at + 2]), y1 = toY.locate(numbers[at + 3]);
    part[0] = Math.max(Math.min(x0, x1), pixels[0]);
    part[1] = Math.min(Math.max(x0, x1), pixels[1]);
    part[2] = Math.max(Math.min(y0, y1), pixels[2]);
    part[3] = Math.min(Math.max(y0, y1), pixels[3]);
    return part[0] <= part[1] && part[2] <= part[3];
  };
  walkRows(track, (box) => cut(box, 0), ({ data, start }, first, last) => {
    for (let row = first; row <= last; row++) if (cut(data, STRIDE * row)) visit(part, start + row);
  });
}

export function coverRectangles(track: Track, projection: Projection, coverage: Coverage): void {
  const pixels: Box = [0, coverage.width, 0, coverage.height];
  let widths = 0;
  eachRectangle(track, projection, pixels, (part) => widths += part[1] - part[0]);
  coverage.begin(widths * FINE > MOST_STRETCHES ? COARSE : FINE);
  // Fine lines are moved a little, each by another amount, since thin bars could keep step with even ones.
  const lineAt = (x: number): number =>
    coverage.samples === FINE
      ? Math.floor(x * FINE + (Math.floor(x * FINE) * 0.618034 % 1))
      : coverage.lineAt(x);
  eachRectangle(track, projection, pixels, (part) => {
    const from = lineAt(part[0]), to = lineAt(part[1]);
    if (from === to || part[2] === part[3]) return;
    coverage.mark(from, to);
    for (let line = from; line < to; line++) coverage.stretches.add(line, part[2], part[3]);
  });
}

/** The index of the last rectangle that has a place in pixels, or -1. */
export function rectangleAt(track: Track, projection: Projection, x: number, y: number): number {
  let found = -1;
  eachRectangle(track, projection, [x, x, y, y], (_, index) => found = index);
  return found;
}
