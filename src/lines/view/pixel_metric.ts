import { euclidean, type Metric } from "../../space/derived.ts";
import type { Projection } from "../../space/scales.ts";

/**
 * Scales that differ by less are the same. In a pan, rounding changes the scale a little, which far
 * along a line would make its dashes jump.
 */
const SAME = 1e-4;

const differ = (a: number, b: number): boolean => !(Math.abs(a / b - 1) <= SAME);

/** Lengths on screen. A pan, and a zoom that is the same on both axes, measure nothing again. */
export class PixelMetric {
  /** Its results are small enough not to overflow. */
  metric!: Metric;
  /** The pixels in each of its units. */
  pixels = 1;
  #weights = [NaN, NaN];

  follow(projection: Projection): void {
    const gains = projection.map(({ gain }) => Math.abs(gain));
    const most = Math.max(...gains);
    const weights = gains.map((gain) => gain / most / 4);
    if (weights.some((weight, axis) => differ(weight, this.#weights[axis]))) {
      this.metric = euclidean(2, this.#weights = weights);
      this.pixels = most;
    } else if (differ(most, this.pixels)) this.pixels = most;
  }
}
