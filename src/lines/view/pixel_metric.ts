import type { Metric } from "../data/length_tree.ts";
import type { Axis, Projection } from "./projection.ts";

/**
 * Scales that differ by less are the same. In a pan, rounding changes the scale a little, which far
 * along a line would make its dashes jump.
 */
const SAME = 1e-4;

const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) > SAME;

/** Lengths on screen. A pan, and a zoom that is the same on both axes, measure nothing again. */
export class PixelMetric {
  metric!: Metric;
  /** Makes its results pixels. */
  factor = 1;
  #axes: [Axis, Axis] | undefined;

  follow({ x, y }: Projection): void {
    const [wasX, wasY] = this.#axes ?? [];
    if (
      wasX?.isLog !== x.isLog || wasY?.isLog !== y.isLog ||
      differ(Math.abs(x.scale / y.scale), Math.abs(wasX.scale / wasY.scale))
    ) {
      this.#axes = [x, y];
      this.factor = 1;
      this.metric = (coordinates, from, to) => {
        const across = x.between(coordinates[from], coordinates[to]);
        const up = y.between(coordinates[from + 1], coordinates[to + 1]);
        const length = Math.sqrt(across * across + up * up);
        return length < Infinity ? length : 0;
      };
    } else if (differ(Math.abs(x.scale / wasX.scale), this.factor)) {
      this.factor = Math.abs(x.scale / wasX.scale);
    }
  }
}
