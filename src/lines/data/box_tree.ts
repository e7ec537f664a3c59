import { SegmentTree, type Stretch } from "./segment_tree.ts";

/** Where each of a node's numbers is. A box with no points has its least above its most. */
export const BOX = {
  minX: 0,
  maxX: 1,
  minY: 2,
  maxY: 3,
  /** 1 if any of its points is a gap. */
  gaps: 4,
  /** In 3D. */
  minZ: 5,
  maxZ: 6,
  /** In 2D, with `positives`: where the box starts on a log scale. */
  leastPositiveX: 5,
  leastPositiveY: 6,
} as const;

/** The bounding box of each node's points. */
export class BoxTree extends SegmentTree {
  readonly values: Float64Array;
  readonly #stride: number;

  constructor(page: Stretch, readonly positives: boolean) {
    super(page);
    this.#stride = positives || page.dimension === 3 ? 7 : 5;
    this.values = new Float64Array(this.at(2 * this.leaves));
  }

  /** Where a node's numbers start. */
  at(node: number): number {
    return (node - 1) * this.#stride;
  }

  protected fillLeaf(node: number, from: number, to: number): void {
    const { coordinates, dimension } = this.page;
    let minX = Infinity, maxX = -Infinity, minY = Infinity, maxY = -Infinity;
    let gaps = 0;
    for (let at = from * dimension, last = to * dimension; at <= last; at += dimension) {
      const x = coordinates[at];
      const y = coordinates[at + 1];
      // Only a finite number less itself is 0.
      if (x - x + (y - y) !== 0 || (dimension === 3 && coordinates[at + 2] * 0 !== 0)) {
        gaps = 1;
        continue;
      }
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
    }
    const { values } = this;
    const at = this.at(node);
    values[at + BOX.minX] = minX;
    values[at + BOX.maxX] = maxX;
    values[at + BOX.minY] = minY;
    values[at + BOX.maxY] = maxY;
    values[at + BOX.gaps] = gaps;
    if (dimension === 3) {
      values[at + BOX.minZ] = this.#least(from, to, 2, 1, -Infinity);
      values[at + BOX.maxZ] = -this.#least(from, to, 2, -1, -Infinity);
    } else if (this.positives) {
      values[at + BOX.leastPositiveX] = minX > 0 ? minX : this.#least(from, to, 0, 1, 0);
      values[at + BOX.leastPositiveY] = minY > 0 ? minY : this.#least(from, to, 1, 1, 0);
    }
  }

  /** The least of one coordinate times `sign`, among those above `floor`. */
  #least(from: number, to: number, axis: number, sign: number, floor: number): number {
    const { page } = this;
    let least = Infinity;
    for (let i = from; i <= to; i++) {
      const value = sign * page.coordinates[i * page.dimension + axis];
      if (value > floor && value < least && !page.isGap(i)) least = value;
    }
    return least;
  }

  protected joinChildren(node: number): void {
    const { values } = this;
    const at = this.at(node), a = this.at(2 * node), b = a + this.#stride;
    for (let i = 0; i < this.#stride; i++) {
      const isLeast = i === BOX.minX || i === BOX.minY || i === BOX.minZ ||
        (i === BOX.leastPositiveY && this.page.dimension === 2);
      const first = values[a + i], second = values[b + i];
      values[at + i] = first < second === isLeast ? first : second;
    }
  }
}
