// Finds the union of convex shapes, in pixels.
//
// Each column of pixels is sampled along a few upright lines. For each of those it keeps the
// stretches that are covered. So shapes that overlap count once, heights are exact, and a shape
// costs its width, however tall it is.

import { NUDGE, Stretches } from "./stretches.ts";

/** Columns of pixels in a strip, which is the unit in which coverage is read. */
export const STRIP = 16;

export class Coverage {
  stretches: Stretches = new Stretches(0, 0);
  /** Lines in a column of pixels. With 1, pixels are wholly covered or empty, by their centres. */
  samples = 1;
  /** The strips that shapes have reached, in any order. Whoever reads them all empties this. */
  readonly strips: number[] = [];
  /** For each strip, the first line that was reached and the one after the last; or two zeros. */
  readonly reach: Int32Array;
  /** Shapes are cut off at these columns of pixels. */
  left = 0;
  right: number;
  /** The share of the next shapes that is drawn. */
  share = 1;
  /** Is told of each stretch that is added, with its column of pixels. */
  onStretch: ((column: number, low: number, high: number) => void) | undefined = undefined;
  /** The ends of the polygon that is being added, on each line. */
  #shape = new Float64Array(0);

  constructor(readonly width: number, readonly height: number) {
    this.right = width;
    this.reach = new Int32Array(2 * Math.ceil(width / STRIP));
  }

  begin(samples: number): void {
    const lines = this.reach.length / 2 * STRIP * (this.samples = samples);
    this.stretches.release();
    if (this.stretches.lines >= lines && this.strips.length === 0) return;
    this.stretches = new Stretches(lines, this.height);
    this.#shape = new Float64Array(2 * lines);
    this.reach.fill(this.strips.length = 0);
  }

  /** The first line at or after an x, within the columns that are open. */
  lineAt(x: number): number {
    const { samples, left, right } = this;
    return Math.ceil(((x < left ? left : x > right ? right : x) - NUDGE) * samples - 0.5) | 0;
  }

  /** Call it for the lines that are about to be covered. */
  mark(from: number, to: number): void {
    const { reach } = this, size = STRIP * this.samples;
    for (let strip = from / size | 0; strip * size < to; strip++) {
      if (reach[2 * strip + 1] === 0) this.strips.push(strip), reach[2 * strip] = from;
      if (from < reach[2 * strip]) reach[2 * strip] = from;
      if (to > reach[2 * strip + 1]) reach[2 * strip + 1] = to;
    }
  }

  /** Adds a stretch that is faint, or that someone is to be told of. */
  #addSlowly(line: number, low: number, high: number): void {
    const { samples, share, stretches } = this, isFaint = share < 1 && samples > 1;
    if (low < 0) low = 0;
    if (high > this.height) high = this.height;
    // Whole pixels cannot be faint, so that share of their columns is covered.
    if (!(low < high) || (samples === 1 && line * 0.618034 % 1 >= share)) return;
    this.onStretch?.(line / samples | 0, low, high);
    if (isFaint) stretches.shelve(line, 1);
    stretches.add(line, low, high);
    if (isFaint) stretches.shelve(line, share);
  }

  /**
   * Adds two discs and all that lies between them. Each is an x, a y and a radius in `discs`, from a
   * place on, which spares the engine from boxing them.
   */
  capsule(discs: Float64Array, a = 0, b = 3): void {
    if (discs[a + 2] !== discs[b + 2]) return this.#taper(discs, a, b);
    const first = discs[a] <= discs[b] ? a : b, second = a + b - first;
    const ax = discs[first], ay = discs[first + 1], radius = discs[a + 2];
    const rise = discs[second + 1] - ay;
    const from = this.lineAt(ax - radius), to = this.lineAt(discs[second] + radius);
    const bottom = rise < 0 ? ay + rise : ay, top = rise < 0 ? ay : ay + rise;
    if (from >= to || top + radius <= 0 || bottom - radius >= this.height) return;
    // The top at an x is on the disc whose centre is `lean` to the right of that, as far as the ends
    // allow. The bottom is on the one as far to the left.
    const run = discs[second] - ax + 1e-7, slope = rise / run;
    const lean = radius * rise / Math.sqrt(run * run + rise * rise);
    const { stretches } = this, pitch = 1 / this.samples;
    const isPlain = this.share === 1 && !this.onStretch;
    this.mark(from, to);
    // Discs and upright strokes are the most common, and are quicker this way.
    let line = from, x = (from + 0.5) * pitch + NUDGE - ax;
    for (; run === 1e-7 && isPlain && line < to; line++, x += pitch) {
      const half = Math.sqrt(Math.abs(radius * radius - x * x));
      stretches.add(line, bottom - half, top + half);
    }
    for (; line < to; line++, x += pitch) {
      const up = (Math.abs(x + lean) - Math.abs(x + lean - run) + run) / 2;
      const down = (Math.abs(x - lean) - Math.abs(x - lean - run) + run) / 2;
      const high = ay + slope * up + Math.sqrt(Math.abs(radius * radius - (x - up) * (x - up)));
      const low = ay + slope * down -
        Math.sqrt(Math.abs(radius * radius - (x - down) * (x - down)));
      if (isPlain) stretches.add(line, low, high);
      else this.#addSlowly(line, low, high);
    }
  }

  #taper(discs: Float64Array, a: number, b: number): void {
    const dx = discs[b] - discs[a], dy = discs[b + 1] - discs[a + 1], squared = dx * dx + dy * dy;
    const narrowing = discs[a + 2] - discs[b + 2];
    const side = Math.sqrt(squared - narrowing * narrowing);
    /** Where a side touches a disc. If one disc holds the other, there are no sides. */
    const touch = (at: number, by: number): number[] => [
      discs[at] + discs[at + 2] * (dx * narrowing - dy * by) / squared,
      discs[at + 1] + discs[at + 2] * (dy * narrowing + dx * by) / squared,
    ];
    this.capsule(discs, a, a);
    if (side > 0) {
      this.polygon([...touch(a, side), ...touch(b, side), ...touch(b, -side), ...touch(a, -side)]);
    }
    this.capsule(discs, b, b);
  }

  /** Adds a convex polygon, given as the x and the y of each corner. */
  polygon(corners: readonly number[]): void {
    const shape = this.#shape, pitch = 1 / this.samples;
    const isPlain = this.share === 1 && !this.onStretch;
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
    for (let i = 0; i < corners.length; i += 2) {
      left = Math.min(left, corners[i]), right = Math.max(right, corners[i]);
      bottom = Math.min(bottom, corners[i + 1]), top = Math.max(top, corners[i + 1]);
    }
    const from = this.lineAt(left), to = this.lineAt(right);
    if (from >= to || top <= 0 || bottom >= this.height) return;
    this.mark(from, to);
    for (let line = from; line < to; line++) shape[2 * line + 1] = -(shape[2 * line] = Infinity);
    for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
      const ax = corners[a], ay = corners[a + 1], bx = corners[b];
      const slope = (corners[b + 1] - ay) / (bx - ax);
      const end = this.lineAt(Math.max(ax, bx));
      for (let line = this.lineAt(Math.min(ax, bx)); line < end; line++) {
        const y = ay + ((line + 0.5) * pitch + NUDGE - ax) * slope;
        if (y < shape[2 * line]) shape[2 * line] = y;
        if (y > shape[2 * line + 1]) shape[2 * line + 1] = y;
      }
    }
    for (let line = from; line < to; line++) {
      if (isPlain) this.stretches.add(line, shape[2 * line], shape[2 * line + 1]);
      else this.#addSlowly(line, shape[2 * line], shape[2 * line + 1]);
    }
  }
}
