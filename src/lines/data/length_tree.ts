import { reject } from "../../diagnostics/checks.ts";
import { SegmentTree, type Stretch } from "./segment_tree.ts";

/** The length from one point to another, each given by where its coordinates start. */
export type Metric = (coordinates: Float64Array, from: number, to: number) => number;

export type DistanceFn = (a: number[], b: number[]) => number;

/** The Euclidean length, after each axis is multiplied by its scale. */
export function euclidean(
  dimension: number,
  [scaleX, scaleY, scaleZ]: number[] = [1, 1, 1],
): Metric {
  return (coordinates, from, to) => {
    const x = scaleX * (coordinates[to] - coordinates[from]);
    const y = scaleY * (coordinates[to + 1] - coordinates[from + 1]);
    const z = dimension === 3 ? scaleZ * (coordinates[to + 2] - coordinates[from + 2]) : 0;
    return Math.sqrt(x * x + y * y + z * z);
  };
}

/** The user's `distanceFn`, which is not asked about a point and itself. */
export function byFunction(dimension: number, distanceFn: DistanceFn): Metric {
  return (coordinates, from, to) => {
    const [a, b] = [from, to].map((at) => Array.from(coordinates.subarray(at, at + dimension)));
    const length = a.every((value, axis) => value === b[axis]) ? 0 : distanceFn(a, b);
    return Number.isFinite(length)
      ? length
      : reject(`the result of distanceFn from [${a}] to [${b}]`, "a finite number", length);
  };
}

/** The length of the path through each node's points. A gap has none. */
export class LengthTree extends SegmentTree {
  /** By node. */
  readonly values: Float64Array;

  constructor(page: Stretch, readonly metric: Metric) {
    super(page);
    this.values = new Float64Array(2 * this.leaves);
  }

  /** The length of the segment that ends at a point. */
  segment(i: number): number {
    const { page } = this;
    if (page.isGap(i - 1) || page.isGap(i)) return 0;
    return this.metric(page.coordinates, (i - 1) * page.dimension, i * page.dimension);
  }

  protected fillLeaf(node: number, from: number, to: number): void {
    let length = 0;
    for (let i = from + 1; i <= to; i++) length += this.segment(i);
    this.values[node] = length;
  }

  protected joinChildren(node: number): void {
    this.values[node] = this.values[2 * node] + this.values[2 * node + 1];
  }
}
