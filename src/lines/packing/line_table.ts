import { Texels } from "../../space/texels.ts";
import { hasPointColors, hasPointWidths, type StoredLine } from "../data/looks.ts";
import { BATCH_PATTERN, DashTable } from "./dash_table.ts";

/** The bits that say how a line differs from the batch. */
export const OWN = { color: 1, width: 2, colors: 4, widths: 8, hidden: 16 } as const;

/**
 * Where each of a row's numbers is. The first two texels are floats, and the others integers.
 * `start` is the line's first record, and `room` the number that it has room for. `firstDistance`
 * and `firstIndex` are those in its first record, which are not 0 once points have been dropped.
 */
const [COLOR, WIDTH, POINTS, LENGTH, FIRST_DISTANCE] = [0, 4, 5, 6, 7];
const [START, ROOM, OWN_BITS, PATTERN, LINE_INDEX, FIRST_INDEX] = [8, 9, 10, 11, 12, 13];
export const LINE_TEXELS = 4;

/** What the shaders know about each line as a whole. A record names its line by the row. */
export class LineTable {
  readonly texels: Texels = new Texels(4);
  readonly dashes: DashTable = new DashTable();
  /** Whether any line has differed from the batch. If none has, the shaders need not look. */
  anyOwn = false;
  /** The first rows, whose records have not moved since they were listed in runs. */
  settled = 0;

  get count(): number {
    return this.texels.length / LINE_TEXELS;
  }

  clear(): void {
    this.texels.clear();
    this.dashes.clear();
    this.anyOwn = false;
    this.settled = 0;
  }

  /** Returns the first word of a row that is about to change. */
  #open(row: number): number {
    this.texels.open(row * LINE_TEXELS, (row + 1) * LINE_TEXELS);
    return 4 * LINE_TEXELS * row;
  }

  /** `index` is the line's in its batch. */
  setLook(row: number, index: number, line: StoredLine): void {
    const at = this.#open(row), { words, floats } = this.texels;
    const { color, width, dash, visible } = line;
    if (color) floats.set(color, at + COLOR);
    floats[at + WIDTH] = width ?? 0;
    const own = words[at + OWN_BITS] = (color ? OWN.color : 0) |
      (width === undefined ? 0 : OWN.width) | (hasPointColors(line) ? OWN.colors : 0) |
      (hasPointWidths(line) ? OWN.widths : 0) | (visible ? 0 : OWN.hidden);
    words[at + PATTERN] = dash ? this.dashes.placeOf(dash) : BATCH_PATTERN;
    words[at + LINE_INDEX] = index;
    this.anyOwn ||= own !== 0 || dash !== undefined;
  }

  setPath(row: number, points: number, length: number, firstIndex = 0, firstDistance = 0): void {
    const at = this.#open(row), { words, floats } = this.texels;
    floats[at + POINTS] = points;
    floats[at + LENGTH] = length;
    floats[at + FIRST_DISTANCE] = firstDistance;
    words[at + FIRST_INDEX] = firstIndex;
  }

  place(row: number, start: number, room: number): void {
    const at = this.#open(row);
    this.texels.words[at + START] = start;
    this.texels.words[at + ROOM] = room;
    if (row < this.settled) this.settled = 0;
  }

  start(row: number): number {
    return this.texels.words[4 * LINE_TEXELS * row + START];
  }

  room(row: number): number {
    return row < this.count ? this.texels.words[4 * LINE_TEXELS * row + ROOM] : 0;
  }
}
