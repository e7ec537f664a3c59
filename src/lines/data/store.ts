import { integer } from "../../diagnostics/checks.ts";
import { fail, within } from "../../diagnostics/error.ts";
import type { Warn } from "../../space/columns.ts";
import { BoxList } from "../../space/trees.ts";
import { readLine } from "./line_input.ts";
import { Looks, type StoredLine } from "./looks.ts";

/** The most numbers in the block of memory that a batch's lines share. Further lines get their own. */
const MAX_BLOCK = 2 ** 22;

/** Runs work on one line, and names the line in its errors. */
export function onLine<T>(index: number, work: () => T): T {
  return within("line", index, work);
}

/** A batch's lines as the user gave them, in doubles. It knows nothing of drawing. */
export class Store {
  lines: StoredLine[] = [];
  looks: Looks = new Looks();
  /** Batches take turns in two blocks, so that setting one in every frame allocates little. */
  #block: Float64Array = new Float64Array(0);
  #spare: Float64Array = new Float64Array(0);
  #boxes: BoxList | undefined;
  /** The lines whose boxes are out of date. */
  readonly #stale = new Set<number>();
  /** The lines that have been replaced since the looks were counted. */
  #replaced = 0;

  /** `boxesNow` is for a batch whose every render reads its boxes. */
  constructor(readonly dimension: number, readonly boxesNow = false) {}

  /**
   * Checks and copies a batch of so many points, which `set` then takes. The present one is not
   * touched.
   */
  read(lines: readonly unknown[], points: number, warnOf: (line: number) => Warn): StoredLine[] {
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
    const paging = { allocate, boxesNow: this.boxesNow }, { dimension } = this;
    const read = (line: unknown, i: number): StoredLine =>
      onLine(i, () => readLine(line, dimension, warnOf(i), paging));
    return Array.from(lines, read);
  }

  set(lines: StoredLine[]): void {
    this.lines = lines;
    [this.#block, this.#spare] = [this.#spare, this.#block];
    // A block that is much larger than the batch is not worth keeping.
    if (this.#spare.length > 4 * this.#block.length) this.#spare = new Float64Array(0);
    this.#boxes = undefined;
    this.#stale.clear();
    this.#recount();
  }

  #recount(): void {
    this.looks = new Looks();
    this.#replaced = 0;
    for (const line of this.lines) this.looks.add(line);
  }

  checkIndex(given: unknown): number {
    const index = integer(given, "the index");
    if (index < this.lines.length) return index;
    fail("out-of-range", `the index is ${index}, but the batch has ${this.lines.length} lines`);
  }

  /** Replaces a line or adds one at the end. Call it also after a line's points have changed. */
  put(index: number, line: StoredLine): void {
    const before = this.lines[index];
    this.lines[index] = line;
    if (this.#boxes && (before === line || before?.track !== line.track)) this.#stale.add(index);
    // Each replacement pays for counting a few hundred lines again.
    if (before && before !== line && 256 * ++this.#replaced >= this.lines.length) this.#recount();
    else this.looks.add(line);
  }

  /** The box of each line. */
  get boxes(): BoxList {
    const changed = this.#boxes ? this.#stale : this.lines.keys();
    const boxes = this.#boxes ??= new BoxList(this.dimension);
    for (const index of changed) boxes.set(index, this.lines[index].track.box());
    this.#stale.clear();
    return boxes;
  }
}
