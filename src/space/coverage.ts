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
  /** The strips that shapes have reached, in any order. */
  readonly strips: number[] = [];
  /** Shapes are cut off at these columns of pixels. */
  left = 0;
  right: number;
  /** The share of the next shapes that is drawn. */
  share = 1;
  /** Is told of each stretch that is added, with its column of pixels. */
  onStretch: ((column: number, low: number, high: number) => void) | undefined = undefined;
  readonly #isReached: Uint8Array;
  /** The ends of the shape that is being added, on each line. */
  #shape = new Float64Array(0);

  constructor(readonly width: number, readonly height: number) {
    this.right = width;
    this.#isReached = new Uint8Array(Math.ceil(width / STRIP));
  }

  /** Empties it. */
  begin(samples: number): void {
    const { stretches, strips } = this, size = STRIP * this.samples;
    for (const strip of strips) {
      stretches.heads.fill(0, strip * size, (strip + 1) * size);
      this.#isReached[strip] = 0;
    }
    stretches.release();
    strips.length = 0;
    this.samples = samples;
    const needed = this.#isReached.length * STRIP * samples;
    if (stretches.heads.length >= needed) return;
    this.stretches = new Stretches(needed, this.height);
    this.#shape = new Float64Array(2 * needed);
  }

  /** The first line at or after an x, within the columns that are open. */
  #lineAt(x: number): number {
    const { samples } = this;
    const line = Math.ceil((x - NUDGE) * samples - 0.5);
    return Math.max(this.left * samples, Math.min(line, this.right * samples)) | 0;
  }

  /** Adds the shape's stretches on some lines. `isInside` is whether it is within the height. */
  #take(from: number, to: number, isInside: boolean): void {
    const { samples, share, onStretch, height } = this;
    const isPlain = isInside && share === 1 && !onStretch;
    const shape = this.#shape, size = STRIP * samples;
    for (let strip = from / size | 0; strip * size < to; strip++) {
      if (!this.#isReached[strip]) this.strips.push(strip);
      this.#isReached[strip] = 1;
    }
    for (let line = from, at = 2 * from; !isPlain && line < to; line++, at += 2) {
      shape[at] = Math.max(shape[at], 0);
      // Whole pixels cannot be faint, so that share of their columns is covered.
      shape[at + 1] = samples === 1 && line * 0.618034 % 1 >= share
        ? 0
        : Math.min(shape[at + 1], height);
      if (shape[at] < shape[at + 1]) onStretch?.(line / samples | 0, shape[at], shape[at + 1]);
    }
    this.stretches.add(from, to, shape, samples > 1 ? share : 1);
  }

  /**
   * Adds two discs and all that lies between them. Each is an x, a y and a radius in `discs`, which
   * spares the engine from boxing them.
   */
  capsule(discs: Float64Array): void {
    const ax = discs[0], ay = discs[1], ar = discs[2], bx = discs[3], by = discs[4], br = discs[5];
    const bottom = Math.min(ay - ar, by - br), top = Math.max(ay + ar, by + br);
    if (top <= 0 || bottom >= this.height) return;
    const from = this.#lineAt(ax - ar < bx - br ? ax - ar : bx - br);
    const to = this.#lineAt(ax + ar > bx + br ? ax + ar : bx + br);
    // The two sides touch the discs where the radius points along (ux, uy) and (vx, vy). If one disc
    // holds the other, there are no sides, and these are NaN.
    const perLength = 1 / Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    const dx = (bx - ax) * perLength, dy = (by - ay) * perLength;
    const sine = (ar - br) * perLength, cosine = ar === br ? 1 : Math.sqrt(1 - sine * sine);
    const ux = dx * sine - dy * cosine, uy = dy * sine + dx * cosine;
    const vx = dx * sine + dy * cosine, vy = dy * sine - dx * cosine;
    const u0 = ax + ar * ux, u1 = bx + br * ux, uHeight = ay + ar * uy, uSlope = -ux / uy;
    const v0 = ax + ar * vx, v1 = bx + br * vx, vHeight = ay + ar * vy, vSlope = -vx / vy;
    const pitch = 1 / this.samples, shape = this.#shape;
    for (let line = from; line < to; line++) {
      const x = (line + 0.5) * pitch + NUDGE;
      const inA = ar * ar - (x - ax) * (x - ax), inB = br * br - (x - bx) * (x - bx);
      const halfA = inA > 0 ? Math.sqrt(inA) : -Infinity,
        halfB = inB > 0 ? Math.sqrt(inB) : -Infinity;
      let low = ay - halfA < by - halfB ? ay - halfA : by - halfB;
      let high = ay + halfA > by + halfB ? ay + halfA : by + halfB;
      if ((x - u0) * (x - u1) < 0) {
        const y = uHeight + (x - u0) * uSlope;
        if (y < low) low = y;
        if (y > high) high = y;
      }
      if ((x - v0) * (x - v1) < 0) {
        const y = vHeight + (x - v0) * vSlope;
        if (y < low) low = y;
        if (y > high) high = y;
      }
      shape[2 * line] = low;
      shape[2 * line + 1] = high;
    }
    this.#take(from, to, bottom > 0.001 && top < this.height - 0.001);
  }

  /** Adds a convex polygon, given as the x and the y of each corner. */
  polygon(corners: readonly number[]): void {
    const shape = this.#shape;
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
    for (let i = 0; i < corners.length; i += 2) {
      left = Math.min(left, corners[i]);
      right = Math.max(right, corners[i]);
      bottom = Math.min(bottom, corners[i + 1]);
      top = Math.max(top, corners[i + 1]);
    }
    const from = this.#lineAt(left), to = this.#lineAt(right);
    if (from === to || top <= 0 || bottom >= this.height) return;
    for (let line = from; line < to; line++) shape[2 * line + 1] = -(shape[2 * line] = Infinity);
    const pitch = 1 / this.samples;
    for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
      const ax = corners[a], ay = corners[a + 1], bx = corners[b];
      const slope = (corners[b + 1] - ay) / (bx - ax);
      const end = this.#lineAt(Math.max(ax, bx));
      for (let line = this.#lineAt(Math.min(ax, bx)); line < end; line++) {
        const y = ay + ((line + 0.5) * pitch + NUDGE - ax) * slope;
        if (y < shape[2 * line]) shape[2 * line] = y;
        if (y > shape[2 * line + 1]) shape[2 * line + 1] = y;
      }
    }
    this.#take(from, to, bottom > 0.001 && top < this.height - 0.001);
  }
}
