// Finds the union of convex shapes, in pixels.
//
// Each column of pixels is sampled along a few upright lines. For each of those it keeps the stretches
// that are covered, sorted and apart. So shapes that overlap count once, heights are exact, and a shape
// costs its width, however tall it is.

/** Samples are moved by this much, so that an edge at a round number falls clearly on one side. */
export const NUDGE = 0.002;
/** Stretches that are nearer than this are one. */
const TOUCHING = 1e-6;

/** The stretches along one line, as the low and the high end of each. */
export class Stretches {
  readonly ends: number[] = [0.5, 0.5];
  /** How many of `ends` are in use. */
  length = 0;
  /** Those that are only partly covered, and are added to the rest: low, high and share. */
  faint: number[] | undefined = undefined;

  clear(): this {
    this.length = 0;
    this.faint = undefined;
    return this;
  }

  add(low: number, high: number): void {
    const { ends, length } = this;
    let at = 0;
    for (let to = length; at < to;) {
      const middle = (at + to) >> 1 & ~1;
      if (ends[middle + 1] < low - TOUCHING) at = middle + 2;
      else to = middle;
    }
    let after = at;
    while (after < length && ends[after] <= high + TOUCHING) after += 2;
    if (after === at) {
      if (length === ends.length) ends.push(0.5, 0.5);
      for (let i = length - 1; i >= at; i--) ends[i + 2] = ends[i];
      ends[at] = low;
      ends[at + 1] = high;
      this.length += 2;
      return;
    }
    ends[at] = Math.min(low, ends[at]);
    ends[at + 1] = Math.max(high, ends[after - 1]);
    if (after === at + 2) return;
    for (let i = after; i < length; i++) ends[i - after + at + 2] = ends[i];
    this.length -= after - at - 2;
  }
}

/** Columns of pixels in a strip, which is the unit in which coverage is read. */
export const STRIP = 8;

export class Coverage {
  /**
   * For each line along which it is sampled, from the left: the ends of the stretch that was last added
   * to, which the next shape most often meets; and the stretches before that, if there are any.
   */
  latest: Float64Array = new Float64Array(0);
  lines: (Stretches | undefined)[] = [];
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
  readonly #spare: Stretches[] = [];

  constructor(readonly width: number, readonly height: number) {
    this.right = width;
    this.#isReached = new Uint8Array(Math.ceil(width / STRIP));
  }

  /** Empties it. */
  begin(samples: number): void {
    const { lines, strips } = this;
    const size = STRIP * this.samples;
    for (const strip of strips) {
      this.latest.fill(-1, 2 * strip * size, 2 * (strip + 1) * size);
      for (let line = strip * size; line < (strip + 1) * size; line++) {
        if (!lines[line]) continue;
        this.#spare.push(lines[line]!.clear());
        lines[line] = undefined;
      }
      this.#isReached[strip] = 0;
    }
    strips.length = 0;
    this.samples = samples;
    const needed = this.#isReached.length * STRIP * samples;
    if (lines.length >= needed) return;
    this.lines = Array.from({ length: needed });
    this.latest = new Float64Array(2 * needed).fill(-1);
    this.#shape = new Float64Array(2 * needed);
  }

  /** The first line at or after an x, within the columns that are open. */
  #lineAt(x: number): number {
    const { samples } = this;
    const line = Math.ceil((x - NUDGE) * samples - 0.5);
    return Math.max(this.left * samples, Math.min(line, this.right * samples)) | 0;
  }

  /** Adds the shape's stretches on some lines. */
  #take(from: number, to: number): void {
    const { samples, share, onStretch, height, latest } = this;
    const shape = this.#shape, size = STRIP * samples;
    for (let strip = from / size | 0; strip * size < to; strip++) {
      if (!this.#isReached[strip]) this.#isReached[strip] = this.strips.push(strip) && 1;
    }
    for (let line = from, at = 2 * from; line < to; line++, at += 2) {
      const low = shape[at] > 0 ? shape[at] : 0,
        high = shape[at + 1] < height ? shape[at + 1] : height;
      if (!(low < high)) continue;
      onStretch?.(line / samples | 0, low, high);
      if (share < 1) {
        if (samples > 1) (this.#earlier(line).faint ??= []).push(low, high, share);
        // Whole pixels cannot be faint, so that share of their columns is covered.
        if (samples > 1 || line * 0.618034 % 1 >= share) continue;
      }
      const lastLow = latest[at], lastHigh = latest[at + 1];
      if (low <= lastHigh + TOUCHING && high >= lastLow - TOUCHING) {
        // The least and the most, with no branch: a processor cannot foresee which they are.
        latest[at] = (low + lastLow - Math.abs(low - lastLow)) / 2;
        latest[at + 1] = (high + lastHigh + Math.abs(high - lastHigh)) / 2;
        continue;
      }
      if (lastHigh > 0) this.#earlier(line).add(lastLow, lastHigh);
      latest[at] = low;
      latest[at + 1] = high;
    }
  }

  #earlier(line: number): Stretches {
    return this.lines[line] ??= this.#spare.pop() ?? new Stretches();
  }

  /** All the stretches of a line that has more than its latest. */
  settle(line: number): Stretches | undefined {
    const { latest } = this, stretches = this.lines[line];
    if (stretches && latest[2 * line] < latest[2 * line + 1]) {
      stretches.add(latest[2 * line], latest[2 * line + 1]);
    }
    return stretches;
  }

  /**
   * Adds two discs and all that lies between them. Each is an x, a y and a radius in `discs`, which
   * spares the engine from boxing them.
   */
  capsule(discs: Float64Array): void {
    const ax = discs[0], ay = discs[1], ar = discs[2], bx = discs[3], by = discs[4], br = discs[5];
    if (Math.max(ay + ar, by + br) <= 0 || Math.min(ay - ar, by - br) >= this.height) return;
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
    this.#take(from, to);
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
    this.#take(from, to);
  }
}
