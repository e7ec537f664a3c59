import { integer } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { emptyBox } from "../../drawing/bounds.ts";
import { widenByRange } from "../../space/search.ts";
import { BoxList } from "../../space/trees.ts";
import type { StoredFill } from "./fill_input.ts";
import { widenByRows } from "./rows.ts";

function widenByFill(
  box: number[],
  { kind, track }: StoredFill,
  min = -Infinity,
  max = Infinity,
): number[] {
  (kind === "rings" ? widenByRange : widenByRows)(box, track, min, max);
  return box;
}

/** The fills as the user gave them, in doubles, with a tree of their boxes. */
export class Batch {
  readonly fills: StoredFill[] = [];
  readonly boxes: BoxList = new BoxList(2);
  /** These go up when what the fills cover changes, and when anything does. */
  shapeVersion = 0;
  version = 0;

  constructor(fills: StoredFill[] = []) {
    fills.forEach((fill, index) => this.put(index, fill));
  }

  checkIndex(given: unknown): number {
    const index = integer(given, "the index");
    if (index < this.fills.length) return index;
    fail("out-of-range", `the index is ${index}, but the batch has ${this.fills.length} fills`);
  }

  /** Replaces a fill or adds one at the end. Call it also after a fill's rows have changed. */
  put(index: number, fill: StoredFill): void {
    this.fills[index] = fill;
    this.boxes.set(index, widenByFill(emptyBox(2), fill));
    this.shapeVersion++;
    this.version++;
  }

  restyle(index: number, fill: StoredFill): void {
    if (fill.visible !== this.fills[index].visible) this.shapeVersion++;
    this.fills[index] = fill;
    this.version++;
  }

  /** The box of all the fills, or of what the visible ones have in a range of x. */
  box(range?: number[]): number[] {
    if (!range) return this.boxes.whole;
    const box = emptyBox(2);
    for (const index of this.boxes.search([...range, -Infinity, Infinity])) {
      if (this.fills[index].visible) widenByFill(box, this.fills[index], range[0], range[1]);
    }
    return box;
  }
}
