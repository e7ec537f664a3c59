/** Segments in a leaf. */
export const LEAF = 64;

/** What a tree needs to know of a page. */
export interface Stretch {
  readonly coordinates: Float64Array;
  readonly dimension: number;
  readonly capacity: number;
  readonly count: number;
  readonly dropped: number;
  isGap(i: number): boolean;
}

/**
 * A binary tree that sums up a page's segments. Node 1 is the root, the children of node n are 2n
 * and 2n + 1, and the nodes from `leaves` on are leaves. Neighbouring nodes share an end point.
 */
export abstract class SegmentTree {
  readonly leaves: number;
  /** The page as it was when the tree was last brought up to date. */
  #count = -1;
  #dropped = 0;

  constructor(readonly page: Stretch) {
    let leaves = 1;
    while (leaves * LEAF < page.capacity - 1) leaves *= 2;
    this.leaves = leaves;
  }

  /** Sums up the points from `from` to `to`, both included. There are none if `to` is less. */
  protected abstract fillLeaf(node: number, from: number, to: number): void;
  protected abstract joinChildren(node: number): void;

  /** Takes in the points that have been added and dropped, at the cost of those. */
  refresh(): this {
    const { count, dropped } = this.page;
    if (this.#count < 0) this.#update(0, Infinity);
    else {
      if (dropped > this.#dropped) this.#update(this.#dropped, dropped - 1);
      if (count > this.#count) this.#update(this.#count, count - 1);
    }
    this.#count = count;
    this.#dropped = dropped;
    return this;
  }

  #update(firstPoint: number, lastPoint: number): void {
    const { leaves } = this;
    let low = leaves + Math.max(0, Math.floor((firstPoint - 1) / LEAF));
    let high = leaves + Math.min(leaves - 1, Math.floor(lastPoint / LEAF));
    for (let node = low; node <= high; node++) {
      const from = (node - leaves) * LEAF;
      this.fillLeaf(node, from, Math.min(from + LEAF, this.page.count - 1));
    }
    while (low > 1) {
      low >>= 1;
      high >>= 1;
      for (let node = low; node <= high; node++) this.joinChildren(node);
    }
  }
}
