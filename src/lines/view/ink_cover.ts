/**
 * The heights that a line has just inked in one narrow column, and in the column before. A gap that
 * begins and ends in there cannot show, so a dense series with many gaps can be drawn as one piece.
 */
export class InkCover {
  #x = NaN;
  #low = 0;
  #high = 0;
  #earlierLow = Infinity;
  #earlierHigh = -Infinity;
  /** The column's width, and the height that counts as none. */
  #tolerance = 0;

  reset(tolerance: number): void {
    this.#x = NaN;
    this.#tolerance = tolerance;
  }

  /** Notes a stroke that lies between two x and spans the given heights. */
  add(left: number, right: number, low: number, high: number): void {
    const width = this.#tolerance;
    if (right - left > width) return this.reset(width);
    const away = Math.abs(left - this.#x);
    if (away <= width && low <= this.#high && high >= this.#low) {
      if (low < this.#low) this.#low = low;
      if (high > this.#high) this.#high = high;
    } else if (!(away <= width) || high - low > this.#high - this.#low) {
      const isNear = away <= 2 * width;
      this.#earlierLow = isNear ? this.#low : Infinity;
      this.#earlierHigh = isNear ? this.#high : -Infinity;
      this.#x = left;
      this.#low = low;
      this.#high = high;
    }
  }

  covers(left: number, right: number, low: number, high: number): boolean {
    const slack = this.#tolerance;
    if (!(left >= this.#x - slack && right <= this.#x + 2 * slack)) return false;
    low += slack;
    high -= slack;
    return (low >= this.#low && high <= this.#high) ||
      (low >= this.#earlierLow && high <= this.#earlierHigh);
  }
}
