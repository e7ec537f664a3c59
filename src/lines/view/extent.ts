/** The upright strips into which an extent divides the viewport. */
export const STRIPS = 16;

/** Where a frame draws, as the heights that it reaches in each strip. A layer merges only those. */
export class Extent {
  /** Pixels from the viewport's centre. An empty strip has its bottom above its top. */
  readonly bottoms: Float64Array = new Float64Array(STRIPS);
  readonly tops: Float64Array = new Float64Array(STRIPS);
  /** Whole pixels in a strip, from the viewport's left edge. */
  stripWidth = 1;
  /** How many of each the frame has. */
  bands = 0;
  segments = 0;
  #half = 0;

  reset(viewportWidth: number): void {
    this.#half = viewportWidth / 2;
    this.stripWidth = Math.ceil(viewportWidth / STRIPS);
    this.bands = this.segments = 0;
    this.bottoms.fill(Infinity);
    this.tops.fill(-Infinity);
  }

  /** Bands do not overlap, so a frame of little else looks the same with no layer. */
  get isMostlyBands(): boolean {
    return this.bands > 0 && this.segments <= 2 * this.bands + 16;
  }

  include(left: number, right: number, bottom: number, top: number): void {
    const { bottoms, tops, stripWidth } = this;
    const last = Math.min(Math.floor((right + this.#half) / stripWidth), STRIPS - 1);
    for (let i = Math.max(Math.floor((left + this.#half) / stripWidth), 0); i <= last; i++) {
      if (bottom < bottoms[i]) bottoms[i] = bottom;
      if (top > tops[i]) tops[i] = top;
    }
  }
}
