import { BoxTree } from "./box_tree.ts";
import { LengthTree, type Metric } from "./length_tree.ts";

/** Points one after another, with their colours and widths if they have any. */
export interface Points {
  readonly coordinates: Float64Array;
  readonly colors: Float32Array | undefined;
  readonly widths: Float32Array | undefined;
}

/**
 * A stretch of a line's points. Its first point is the last of the page before, so that each
 * segment is in one page. A point that is not finite is a gap.
 */
export class Page implements Points {
  /** The points in it, and how many of those have been dropped, which makes them gaps. */
  count = 0;
  dropped = 0;
  readonly capacity: number;
  #boxes: BoxTree | undefined = undefined;
  #lengths: LengthTree | undefined = undefined;

  /** `start` is the index of its first point among all that the line has ever had. */
  constructor(
    readonly dimension: number,
    readonly start: number,
    readonly coordinates: Float64Array,
    readonly colors: Float32Array | undefined,
    readonly widths: Float32Array | undefined,
  ) {
    this.capacity = coordinates.length / dimension;
  }

  isGap(i: number): boolean {
    const { coordinates, dimension } = this;
    const at = i * dimension;
    const z = dimension === 3 ? coordinates[at + 2] : 0;
    return coordinates[at] * 0 + coordinates[at + 1] * 0 + z * 0 !== 0;
  }

  /** Its boxes, brought up to date. A log scale needs them with `positives`. */
  boxes(positives = false): BoxTree {
    if (!this.#boxes || (positives && !this.#boxes.positives)) {
      this.#boxes = new BoxTree(this, positives);
    }
    return this.#boxes.refresh();
  }

  /** Its lengths by a metric, brought up to date. Only those of the last metric are kept. */
  lengths(metric: Metric): LengthTree {
    if (this.#lengths?.metric !== metric) this.#lengths = new LengthTree(this, metric);
    return this.#lengths.refresh();
  }
}
