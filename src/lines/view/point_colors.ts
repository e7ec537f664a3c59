import type { Tile, Tiles } from "../../space/tiles.ts";

/** Finds the colour of each pixel of a line that has one for each point. Later segments are on top. */
export class PointColors {
  /** For each column of pixels, where each pixel's segment is in `#segments`, plus `#base`. */
  readonly #columns: Float64Array[] = [];
  /** For each segment, the x, the y and the colour of both its ends. */
  #segments: number[] = [];
  #base = 1;
  #colorAt = 0;
  #isBody = false;
  #lastKey = -1;

  constructor(readonly height: number) {}

  /** Starts on a line whose points have their colours at a place among their numbers. */
  begin(colorAt: number): void {
    this.#base += this.#segments.length;
    this.#segments = [];
    this.#colorAt = colorAt;
  }

  /** A round end or a cap leaves the pixels that a body has, which keeps the colours in their places. */
  readonly onSegment = (from: number, to: number, isBody: boolean, data: Float64Array): void => {
    this.#isBody = isBody;
    this.#lastKey = -1;
    if (isBody && from !== to) return;
    for (const at of [from, to]) {
      const color = at + this.#colorAt;
      this.#segments.push(data[at], data[at + 1]);
      this.#segments.push(data[color], data[color + 1], data[color + 2], data[color + 3]);
    }
  };

  readonly onStretch = (column: number, low: number, high: number): void => {
    const rows = this.#columns[column] ??= new Float64Array(this.height);
    const base = this.#base, segment = base + this.#segments.length - 12;
    // The samples of one column mostly reach the same pixels.
    const key = column + 65536 * ((2 * low | 0) + 65536 * (2 * high | 0));
    if (key === this.#lastKey) return;
    this.#lastKey = key;
    // A body takes the pixels whose centres it has, and any others that have no segment yet.
    if (this.#isBody) rows.fill(segment, Math.round(low), Math.round(high));
    for (let row = low | 0; row < high; row++) if (rows[row] < base) rows[row] = segment;
  };

  /** Writes four floats for each pixel of a tile, after its coverage. */
  write({ x, y, width, height, first }: Tile, { floats }: Tiles): void {
    const segments = this.#segments;
    for (let column = x, at = first + (width * height + 3 >> 2); column < x + width; column++) {
      for (let row = y; row < y + height; row++, at += 4) {
        const a = (this.#columns[column]?.[row] ?? 0) - this.#base, b = a + 6;
        if (a < 0) {
          floats.fill(0, at, at + 4);
          continue;
        }
        const dx = segments[b] - segments[a], dy = segments[b + 1] - segments[a + 1];
        const along = (column + 0.5 - segments[a]) * dx + (row + 0.5 - segments[a + 1]) * dy;
        const share = along > 0 ? Math.min(along / (dx * dx + dy * dy), 1) : 0;
        for (let i = 2; i < 6; i++) {
          floats[at + i - 2] = segments[a + i] + share * (segments[b + i] - segments[a + i]);
        }
      }
    }
  }
}
