import { SegmentTree, type Stretch } from "./segment_tree.ts";

/** Where each of a node's numbers is. A box with no points has its least above its most. */
export const BOX = {
  minX: 0,
  maxX: 1,
  minY: 2,
  maxY: 3,
  /** In 3D. */
  minZ: 4,
  maxZ: 5,
  /** In 2D, with `positives`: where the box starts on a log scale. */
  leastPositiveX: 4,
  leastPositiveY: 5,
  /** 1 if any of its points is a gap. */
  gaps: 6,
} as const;
const STRIDE = 7;

/** Where a node's numbers start. */
export function boxAt(node: number): number {
  return (node - 1) * STRIDE;
}

/** The bounding box of each node's points. */
export class BoxTree extends SegmentTree {
  readonly values: Float64Array;

  constructor(page: Stretch, readonly positives: boolean) {
    super(page);
    this.values = new Float64Array(boxAt(2 * this.leaves));
  }

  protected fillLeaf(node: number, from: number, to: number): void {
    const { coordinates, dimension } = this.page;
    let minX = Infinity, maxX = -Infinity, minY = Infinity, maxY = -Infinity;
    let gaps = 0;
    for (let at = from * dimension, last = to * dimension; at <= last; at += dimension) {
      const x = coordinates[at];
      const y = coordinates[at + 1];
      if (x * 0 + y * 0 !== 0 || (dimension === 3 && coordinates[at + 2] * 0 !== 0)) {
        gaps = 1;
        continue;
      }
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
    }
    const { values } = this;
    const at = boxAt(node);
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
    const at = boxAt(node), a = boxAt(2 * node), b = a + STRIDE;
    const isDeep = this.page.dimension === 3;
    for (let i = 0; i < STRIDE; i++) {
      const isLeast = i === BOX.leastPositiveY ? !isDeep : i !== BOX.gaps && i % 2 === 0;
      values[at + i] = isLeast
        ? Math.min(values[a + i], values[b + i])
        : Math.max(values[a + i], values[b + i]);
    }
  }
}
