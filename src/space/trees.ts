/** Segments in a leaf. */
export const LEAF = 64;

/** Points one after another. Each has `stride` numbers, its coordinates first. A gap's are NaN. */
export interface Points {
  readonly data: Float64Array;
  readonly stride: number;
  readonly count: number;
}

/**
 * A binary tree that sums up the segments between points. Node 1 is the root, the children of node n
 * are 2n and 2n + 1, and the nodes from `leaves` on are leaves. Neighbours share an end point.
 */
export abstract class Tree {
  readonly leaves: number;
  /** `size` numbers for each node. */
  readonly values: Float64Array;
  /** The points that have changed since `refresh`, from the first to the last. */
  #changes: number[] = [0, Infinity];

  constructor(readonly points: Points, readonly size: number) {
    let leaves = 1;
    while (leaves * LEAF < points.data.length / points.stride - 1) leaves *= 2;
    this.leaves = leaves;
    this.values = new Float64Array(2 * leaves * size);
  }

  /** Sums up the points from `from` to `to`, both included, at a place among the values. */
  protected abstract fill(at: number, from: number, to: number): void;
  protected abstract join(at: number, first: number, second: number): void;

  touch(first: number, last: number): void {
    // Many small changes are cheaper to take in all at once.
    if (this.#changes.push(first, last) > 8 * this.leaves) this.#changes = [0, Infinity];
  }

  /** Takes in the points that have changed, at the cost of those. */
  refresh(): this {
    const { leaves, size } = this;
    while (this.#changes.length > 0) {
      let high = leaves + Math.min(leaves - 1, Math.floor(this.#changes.pop()! / LEAF));
      let low = leaves + Math.max(0, Math.floor((this.#changes.pop()! - 1) / LEAF));
      for (let node = low; node <= high; node++) {
        const from = (node - leaves) * LEAF;
        this.fill(node * size, from, Math.min(from + LEAF, this.points.count - 1));
      }
      while (low > 1) {
        low >>= 1;
        high >>= 1;
        for (let node = low; node <= high; node++) {
          this.join(node * size, 2 * node * size, (2 * node + 1) * size);
        }
      }
    }
    return this;
  }

  /**
   * Goes through the nodes that have a part of the segments from `from` to `to`, in order. `enter`
   * gets a node with the first and the last point of that part, and tells whether to go into its
   * children. `isWhole` is whether the part is all of the node.
   */
  walk(
    from: number,
    to: number,
    enter: (node: number, first: number, last: number, isWhole: boolean) => boolean,
    backwards = false,
  ): void {
    const end = this.points.count - 1, total = this.leaves * LEAF;
    for (let done = 0, size = total; done < total;) {
      const start = backwards ? total - done - size : done, stop = Math.min(start + size, end);
      const first = Math.max(start, from), last = Math.min(stop, to);
      const node = (total + start) >> (31 - Math.clz32(size));
      const goesIn = first < last && enter(node, first, last, first === start && last === stop);
      if (goesIn && size > LEAF) size >>= 1;
      // The next node is the largest that starts where this one ends.
      else size = (done += size) & -done;
    }
  }
}

/**
 * Writes the least and the most of each coordinate of some points, and then 1 if any is a gap. With
 * no points, the least is above the most.
 */
export function measureBox(
  { data, stride }: Points,
  dimension: number,
  from: number,
  to: number,
  out: Float64Array | number[],
  at: number,
): void {
  let gaps = 0;
  // Each turn takes two axes. In 3D, the second turn takes y again.
  for (let axis = 0; axis < dimension - 1; axis++) {
    let minA = Infinity, maxA = -Infinity, minB = Infinity, maxB = -Infinity;
    for (let i = from * stride + axis, end = to * stride + axis; i <= end; i += stride) {
      const a = data[i], b = data[i + 1];
      if (a < minA) minA = a;
      if (a > maxA) maxA = a;
      else if (a !== a) gaps = 1;
      if (b < minB) minB = b;
      if (b > maxB) maxB = b;
    }
    out[at + 2 * axis] = minA;
    out[at + 2 * axis + 1] = maxA;
    out[at + 2 * axis + 2] = minB;
    out[at + 2 * axis + 3] = maxB;
  }
  out[at + 2 * dimension] = gaps;
}

/** The box of each node's points, as `measureBox` writes it. */
export class BoxTree extends Tree {
  constructor(points: Points, readonly dimension: number) {
    super(points, 2 * dimension + 1);
  }

  protected fill(at: number, from: number, to: number): void {
    measureBox(this.points, this.dimension, from, to, this.values, at);
  }

  protected join(at: number, first: number, second: number): void {
    const { values, size } = this;
    for (let i = 0; i < size; i++) {
      const a = values[first + i], b = values[second + i];
      values[at + i] = i & 1 || i === size - 1 ? Math.max(a, b) : Math.min(a, b);
    }
  }

  hasGaps(node: number): boolean {
    return this.values[(node + 1) * this.size - 1] !== 0;
  }

  /** Whether a node's box reaches into another in x and y. */
  touches(node: number, box: ArrayLike<number>): boolean {
    const { values } = this;
    const at = node * this.size;
    return values[at] <= box[1] && values[at + 1] >= box[0] && values[at + 2] <= box[3] &&
      values[at + 3] >= box[2] && values[at] <= values[at + 1];
  }

  /** The first of a node's points that is on one side of its box. */
  pointOn(node: number, side: number): number {
    const { values, size, leaves, points: { data, stride } } = this;
    const value = values[node * size + side];
    while (node < leaves) node = values[2 * node * size + side] === value ? 2 * node : 2 * node + 1;
    let i = (node - leaves) * LEAF;
    while (data[i * stride + (side >> 1)] !== value) i++;
    return i;
  }
}

/** A list of boxes that can be searched. Each is kept as two points, its opposite corners. */
export class BoxList implements Points {
  data: Float64Array = new Float64Array(0);
  count = 0;
  #tree: BoxTree;

  constructor(readonly stride: number) {
    this.#tree = new BoxTree(this, stride);
  }

  /** Replaces a box or adds one at the end. `box` is as `measureBox` writes it. */
  set(index: number, box: ArrayLike<number>): void {
    const { stride } = this;
    const at = 2 * index * stride;
    if (at === this.data.length) {
      const before = this.data;
      (this.data = new Float64Array(2 * at + 2 * stride)).set(before);
      this.#tree = new BoxTree(this, stride);
    }
    for (let i = 0; i < 2 * stride; i++) {
      this.data[at + (i & 1) * stride + (i >> 1)] = box[0] <= box[1] ? box[i] : NaN;
    }
    this.count = Math.max(this.count, 2 * index + 2);
    this.#tree.touch(2 * index, 2 * index + 1);
  }

  /** The box of them all. */
  get whole(): number[] {
    const { values, size } = this.#tree.refresh();
    return Array.from(values.subarray(size, 2 * size - 1));
  }

  /** The boxes that reach into one in x and y, in order. */
  search(box: ArrayLike<number>): number[] {
    const { data, stride } = this, tree = this.#tree.refresh(), found: number[] = [];
    const [minX, maxX, minY, maxY] = Array.from(box);
    tree.walk(0, this.count - 1, (node, first, last) => {
      if (!tree.touches(node, box)) return false;
      if (node < tree.leaves) return true;
      for (let i = first, at = i * stride; i < last; i += 2, at += 2 * stride) {
        const isAcross = data[at] <= maxX && data[at + stride] >= minX;
        if (isAcross && data[at + 1] <= maxY && data[at + stride + 1] >= minY) found.push(i / 2);
      }
      return true;
    });
    return found;
  }
}
