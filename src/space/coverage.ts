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

  /** The place of the first that ends at or above a height. */
  find(height: number): number {
    const { ends } = this;
    let from = 0;
    for (let to = this.length >> 1; from < to;) {
      const middle = (from + to) >> 1;
      if (ends[2 * middle + 1] < height) from = middle + 1;
      else to = middle;
    }
    return 2 * from;
  }

  add(low: number, high: number): void {
    const { ends, length } = this;
    const at = this.find(low - TOUCHING);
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
  /** The lines along which it is sampled, from the left. */
  readonly lines: Stretches[] = [];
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
  /** A polygon's extent on each line. */
  #lows = new Float64Array(0);
  #highs = new Float64Array(0);

  constructor(readonly width: number, readonly height: number) {
    this.right = width;
    this.#isReached = new Uint8Array(Math.ceil(width / STRIP));
  }

  /** Empties it. */
  begin(samples: number): void {
    const { lines, strips } = this;
    for (const strip of strips) {
      const first = strip * STRIP * this.samples;
      for (let i = first; i < first + STRIP * this.samples; i++) {
        lines[i].length = 0;
        lines[i].faint = undefined;
      }
      this.#isReached[strip] = 0;
    }
    strips.length = 0;
    this.samples = samples;
    const needed = this.#isReached.length * STRIP * samples;
    if (lines.length >= needed) return;
    while (lines.length < needed) lines.push(new Stretches());
    this.#lows = new Float64Array(needed);
    this.#highs = new Float64Array(needed);
  }

  /** The first line at or after an x, within the columns that are open. */
  #lineAt(x: number): number {
    const { samples } = this;
    const line = Math.ceil((x - NUDGE) * samples - 0.5);
    return Math.max(this.left * samples, Math.min(line, this.right * samples)) | 0;
  }

  #reach(from: number, to: number): void {
    const size = STRIP * this.samples;
    for (let strip = from / size | 0; strip * size < to; strip++) {
      if (this.#isReached[strip]) continue;
      this.#isReached[strip] = 1;
      this.strips.push(strip);
    }
  }

  #add(line: number, low: number, high: number): void {
    low = Math.max(low, 0);
    high = Math.min(high, this.height);
    if (!(low < high)) return;
    if (this.share === 1) this.lines[line].add(low, high);
    else if (this.samples > 1) (this.lines[line].faint ??= []).push(low, high, this.share);
    // Whole pixels cannot be faint, so that share of their columns is covered.
    else if (line * 0.618034 % 1 < this.share) this.lines[line].add(low, high);
    this.onStretch?.(line / this.samples | 0, low, high);
  }

  /** Whether a box is wholly covered already. */
  covers(left: number, right: number, bottom: number, top: number): boolean {
    const low = Math.max(bottom, 0), high = Math.min(top, this.height);
    for (let line = this.#lineAt(right) - 1, first = this.#lineAt(left); line >= first; line--) {
      const stretches = this.lines[line];
      const at = stretches.find(high);
      if (at === stretches.length || stretches.ends[at] > low) return false;
    }
    return true;
  }

  /** Adds two discs and all that lies between them. */
  capsule(ax: number, ay: number, ar: number, bx: number, by: number, br: number): void {
    if (Math.max(ay + ar, by + br) <= 0 || Math.min(ay - ar, by - br) >= this.height) return;
    const from = this.#lineAt(Math.min(ax - ar, bx - br)),
      to = this.#lineAt(Math.max(ax + ar, bx + br));
    this.#reach(from, to);
    // The two sides touch the discs where the radius points along (ux, uy) and (vx, vy). If one disc
    // holds the other, there are no sides, and these are NaN.
    const perLength = 1 / Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    const dx = (bx - ax) * perLength, dy = (by - ay) * perLength;
    const sine = (ar - br) * perLength, cosine = ar === br ? 1 : Math.sqrt(1 - sine * sine);
    const ux = dx * sine - dy * cosine, uy = dy * sine + dx * cosine;
    const vx = dx * sine + dy * cosine, vy = dy * sine - dx * cosine;
    const u0 = ax + ar * ux, u1 = bx + br * ux, uHeight = ay + ar * uy, uSlope = -ux / uy;
    const v0 = ax + ar * vx, v1 = bx + br * vx, vHeight = ay + ar * vy, vSlope = -vx / vy;
    const pitch = 1 / this.samples;
    for (let line = from; line < to; line++) {
      const x = (line + 0.5) * pitch + NUDGE;
      let low = Infinity, high = -Infinity;
      const inA = ar * ar - (x - ax) * (x - ax), inB = br * br - (x - bx) * (x - bx);
      if (inA > 0) {
        low = ay - Math.sqrt(inA);
        high = 2 * ay - low;
      }
      if (inB > 0) {
        const half = Math.sqrt(inB);
        if (by - half < low) low = by - half;
        if (by + half > high) high = by + half;
      }
      if (x >= u0 !== x >= u1) {
        const y = uHeight + (x - u0) * uSlope;
        if (y < low) low = y;
        if (y > high) high = y;
      }
      if (x >= v0 !== x >= v1) {
        const y = vHeight + (x - v0) * vSlope;
        if (y < low) low = y;
        if (y > high) high = y;
      }
      this.#add(line, low, high);
    }
  }

  /** Adds a convex polygon, given as the x and the y of each corner. */
  polygon(corners: readonly number[]): void {
    const lows = this.#lows, highs = this.#highs;
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
    for (let i = 0; i < corners.length; i += 2) {
      left = Math.min(left, corners[i]);
      right = Math.max(right, corners[i]);
      bottom = Math.min(bottom, corners[i + 1]);
      top = Math.max(top, corners[i + 1]);
    }
    const from = this.#lineAt(left), to = this.#lineAt(right);
    if (from === to || top <= 0 || bottom >= this.height) return;
    this.#reach(from, to);
    for (let line = from; line < to; line++) highs[line] = -(lows[line] = Infinity);
    const pitch = 1 / this.samples;
    for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
      const ax = corners[a], ay = corners[a + 1], bx = corners[b];
      const slope = (corners[b + 1] - ay) / (bx - ax);
      const end = this.#lineAt(Math.max(ax, bx));
      for (let line = this.#lineAt(Math.min(ax, bx)); line < end; line++) {
        const y = ay + ((line + 0.5) * pitch + NUDGE - ax) * slope;
        if (y < lows[line]) lows[line] = y;
        if (y > highs[line]) highs[line] = y;
      }
    }
    for (let line = from; line < to; line++) this.#add(line, lows[line], highs[line]);
  }
}
