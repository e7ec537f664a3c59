// Where a band has many rows to a pixel, its picture is their average. That follows from how the
// heights of its two edges are spread, in whatever order they come.

import type { Axis } from "../../space/scales.ts";
import { LEAF, type Points, Tree } from "../../space/trees.ts";

/** The heights that stand for each edge of a node. */
const LEVELS = 16;
/**
 * After the levels of the lower edge and of the upper come three sums: of the edges' steps, of the
 * segments, and of those that have no gap.
 */
const TRAVEL = 2 * LEVELS, ROWS = TRAVEL + 1, DRAWN = TRAVEL + 2;
/** Edges that go up and down so many times as far as they reach are noise. */
const NOISY = 4;
const GOLDEN = 0.618034;

const lows = new Float64Array(LEAF), highs = new Float64Array(LEAF);

/** For each node of a band, evenly spaced quantiles of both edges, as quarters of scaled values. */
export class SpreadTree extends Tree {
  /** Only the axis's scale matters. */
  constructor(points: Points, readonly axis: Axis) {
    super(points, DRAWN + 1);
  }

  protected fill(at: number, from: number, to: number): void {
    const { points: { data, stride }, values, axis } = this;
    let travel = 0, drawn = 0;
    for (let row = from, a = from * stride; row < to; row++, a += stride) {
      const first = axis.rescale(data[a + 1]) / 4;
      const firstStep = axis.rescale(data[a + stride + 1]) / 4 - first;
      const second = axis.rescale(data[a + 2]) / 4;
      const secondStep = axis.rescale(data[a + stride + 2]) / 4 - second;
      if (Number.isNaN(firstStep)) continue;
      // Each segment is sampled at another share of its way.
      const share = row * GOLDEN % 1;
      lows[drawn] = Math.min(first + share * firstStep, second + share * secondStep);
      highs[drawn++] = Math.max(first + share * firstStep, second + share * secondStep);
      travel += Math.abs(firstStep) + Math.abs(secondStep);
    }
    [lows, highs].forEach((edge, i) => {
      edge.subarray(0, drawn).sort();
      for (let k = 0; k < LEVELS; k++) {
        values[at + i * LEVELS + k] = edge[(k + 0.5) * drawn / LEVELS | 0];
      }
    });
    values.set([travel, Math.max(to - from, 0), drawn], at + TRAVEL);
  }

  protected join(at: number, first: number, second: number): void {
    const { values } = this, weightA = values[first + DRAWN], weightB = values[second + DRAWN];
    for (const k of [TRAVEL, ROWS, DRAWN]) values[at + k] = values[first + k] + values[second + k];
    // The children's levels are merged, and evenly spaced ones are kept. Ties go another way with each
    // step up the tree, so that the errors cancel, and are alike in neighbours.
    const tie = (Math.clz32(at / this.size) - Math.clz32(this.leaves)) & 1 ? 0.49 : 0.51;
    for (let edge = 0; edge < TRAVEL; edge += LEVELS) {
      for (let a = 0, b = 0, k = 0; k < LEVELS && weightA + weightB > 0;) {
        const takesA = b === LEVELS ||
          (a < LEVELS && values[first + edge + a] <= values[second + edge + b]);
        const level = takesA ? values[first + edge + a++] : values[second + edge + b++];
        while (k < LEVELS && (k + tie) * (weightA + weightB) <= a * weightA + b * weightB) {
          values[at + edge + k++] = level;
        }
      }
    }
  }

  /** Whether the order of a node's rows makes little difference to its picture. */
  isNoise(node: number): boolean {
    const { values } = this, low = node * this.size, high = low + LEVELS;
    const reach = values[high - 1] - values[low] + values[high + LEVELS - 1] - values[high];
    return values[low + TRAVEL] > NOISY * reach;
  }

  /**
   * The scaled height that a share of the lower (0) or the upper (1) edge of a node is below. The last
   * shares stand for its gaps, and give NaN.
   */
  level(node: number, edge: number, share: number): number {
    const { values } = this, at = node * this.size;
    const own = share * values[at + ROWS] / values[at + DRAWN];
    const place = Math.max(0, Math.min(own * LEVELS - 0.5, LEVELS - 1));
    const k = Math.min(place | 0, LEVELS - 2);
    const below = values[at + edge * LEVELS + k], above = values[at + edge * LEVELS + k + 1];
    return own <= 1 ? 4 * (below + (place - k) * (above - below)) : NaN;
  }
}
