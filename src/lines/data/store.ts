import { integer, reject } from "../../diagnostics/checks.ts";
import { fail, restate } from "../../diagnostics/error.ts";
import { BOX } from "./box_tree.ts";
import { readLine, type StoredLine } from "./line_input.ts";
import { Looks } from "./looks.ts";
import { pointCount } from "./point_input.ts";

/** The most numbers in the block of memory that a batch's lines share. Further lines get their own. */
const MAX_BLOCK = 2 ** 22;
/** Up to this many lines, a change to one has the looks of all counted afresh. */
const FEW_LINES = 256;
/** The least and the most x and y. */
export const LINE_BOX = 4;

/** Runs work on one line, and names the line in its errors. */
export function onLine<T>(index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw restate(error, `line ${index}: `);
  }
}

/** A batch's lines as the user gave them, in doubles. It knows nothing of drawing. */
export class Store {
  lines: StoredLine[] = [];
  looks: Looks = new Looks();
  /** Batches take turns in two blocks, so that setting one in every frame allocates little. */
  #block: Float64Array = new Float64Array(0);
  #spare: Float64Array = new Float64Array(0);
  #boxes = new Float64Array(0);
  /** The lines whose boxes are out of date. */
  #stale: Set<number> | "all" = "all";

  /** `needsBoxes` is for a batch whose every render reads them. */
  constructor(readonly dimension: number, readonly needsBoxes = false) {}

  /** The number of points in what may be a batch. */
  countPoints(lines: unknown): number {
    if (!Array.isArray(lines)) reject("the batch", "an array of lines", lines);
    return lines.reduce((sum, line) => sum + pointCount(line, this.dimension), 0);
  }

  /** Checks and copies a batch, which `set` then takes. The present one is not touched. */
  read(lines: readonly unknown[], points: number): StoredLine[] {
    const wanted = Math.min(points * this.dimension, MAX_BLOCK);
    if (wanted > this.#spare.length || 4 * wanted + 4096 < this.#spare.length) {
      this.#spare = new Float64Array(wanted + (wanted >> 3));
    }
    const block = this.#spare;
    let used = 0;
    const allocate = (numbers: number): Float64Array =>
      used + numbers > block.length
        ? new Float64Array(numbers)
        : block.subarray(used, used += numbers);
    const paging = { allocate, boxesNow: this.needsBoxes };
    return Array.from(
      lines,
      (line, i) => onLine(i, () => readLine(line, this.dimension, paging)),
    );
  }

  set(lines: StoredLine[]): void {
    this.lines = lines;
    [this.#block, this.#spare] = [this.#spare, this.#block];
    // A block that is much larger than the batch is not worth keeping.
    if (this.#spare.length > 4 * this.#block.length) this.#spare = new Float64Array(0);
    this.#stale = "all";
    this.#recount();
  }

  #recount(): void {
    this.looks = new Looks();
    for (const line of this.lines) this.looks.add(line);
  }

  checkIndex(given: unknown): number {
    const index = integer(given, "the index");
    if (index < this.lines.length) return index;
    fail("out-of-range", `the index is ${index}, but the batch has ${this.lines.length} lines`);
  }

  /** Replaces a line or adds one at the end. Call it also after a line's points have changed. */
  put(index: number, line: StoredLine): void {
    const isNewLook = index < this.lines.length && line !== this.lines[index];
    this.lines[index] = line;
    if (this.#stale !== "all") this.#stale.add(index);
    if (isNewLook && this.lines.length <= FEW_LINES) this.#recount();
    else this.looks.add(line);
  }

  /** `LINE_BOX` numbers for each line, by which most lines are passed over without a look at them. */
  get boxes(): Float64Array {
    const { lines } = this;
    if (this.#boxes.length < LINE_BOX * lines.length) {
      const grown = new Float64Array(LINE_BOX * (lines.length + (lines.length >> 1)));
      grown.set(this.#boxes);
      this.#boxes = grown;
    }
    const boxes = this.#boxes;
    for (const index of this.#stale === "all" ? lines.keys() : this.#stale) {
      for (let side = 0; side < LINE_BOX; side++) {
        boxes[LINE_BOX * index + side] = extreme(lines[index], side);
      }
    }
    if (this.#stale === "all") this.#stale = new Set();
    else this.#stale.clear();
    return boxes;
  }

  /** The least and the most of each coordinate, or `undefined` if there is no point. */
  bounds(): [min: number, max: number][] | undefined {
    const { lines, boxes } = this;
    const ranges = Array.from({ length: this.dimension }, (_, axis): [number, number] => {
      let [min, max] = [Infinity, -Infinity];
      for (let i = 0, at = 2 * axis; i < lines.length; i++, at += LINE_BOX) {
        min = Math.min(min, axis < 2 ? boxes[at] : extreme(lines[i], BOX.minZ));
        max = Math.max(max, axis < 2 ? boxes[at + 1] : extreme(lines[i], BOX.maxZ));
      }
      return [min, max];
    });
    return ranges[0][0] <= ranges[0][1] ? ranges : undefined;
  }
}

/** One side of a line's box, numbered as in `BOX`. */
function extreme({ track }: StoredLine, side: number): number {
  const isMost = side === BOX.maxX || side === BOX.maxY || side === BOX.maxZ;
  let value = isMost ? -Infinity : Infinity;
  for (const page of track.pages) {
    const own = page.boxes().values[side];
    value = isMost ? Math.max(value, own) : Math.min(value, own);
  }
  return value;
}
