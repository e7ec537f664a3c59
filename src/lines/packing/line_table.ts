import { hasPointColors, hasPointWidths, type StoredLine } from "../data/looks.ts";
import { BATCH_PATTERN, DashTable } from "./dash_table.ts";

/** The bits that say how a line differs from the batch. */
export const OWN = {
  color: 1,
  width: 2,
  colors: 4,
  widths: 8,
  hidden: 16,
} as const;

/** Where each of a row's numbers is. The first two texels are floats, and the others integers. */
const FIELD = {
  color: 0,
  width: 4,
  points: 5,
  length: 6,
  /** The distance in the line's first record, which is not 0 once points have been dropped. */
  firstDistance: 7,
  /** The line's first record, and the number of records that it has room for. */
  start: 8,
  room: 9,
  own: 10,
  pattern: 11,
  /** The line's index in its batch. */
  line: 12,
  /** The index that its records have for its first point. */
  firstIndex: 13,
} as const;
export const LINE_TEXELS = 4;
const STRIDE = 4 * LINE_TEXELS;

/** What the shaders know about each line as a whole. A record names its line by the row. */
export class LineTable {
  count = 0;
  words: Uint32Array;
  /** Whether any line has differed from the batch. If none has, the shaders need not look. */
  anyOwn = false;
  readonly dashes: DashTable = new DashTable();
  /** The same memory as `words`. */
  #floats: Float32Array;

  constructor(expected: number) {
    this.words = new Uint32Array(expected * STRIDE);
    this.#floats = new Float32Array(this.words.buffer);
  }

  /** Adds a row for a line's index, and returns the row. */
  add(line: number): number {
    if (this.count * STRIDE === this.words.length) {
      const words = new Uint32Array(2 * (this.count + 8) * STRIDE);
      words.set(this.words);
      [this.words, this.#floats] = [words, new Float32Array(words.buffer)];
    }
    this.words[this.count * STRIDE + FIELD.line] = line;
    return this.count++;
  }

  setLook(row: number, line: StoredLine): void {
    const { words, dashes } = this;
    const { color, width, dash, visible } = line;
    const at = row * STRIDE;
    if (color) this.#floats.set(color, at + FIELD.color);
    this.#floats[at + FIELD.width] = width ?? 0;
    const own = words[at + FIELD.own] = (color ? OWN.color : 0) |
      (width === undefined ? 0 : OWN.width) | (hasPointColors(line) ? OWN.colors : 0) |
      (hasPointWidths(line) ? OWN.widths : 0) | (visible ? 0 : OWN.hidden);
    if (words[at + FIELD.pattern] !== BATCH_PATTERN) dashes.release(words[at + FIELD.pattern]);
    words[at + FIELD.pattern] = dash ? dashes.acquire(dash) : BATCH_PATTERN;
    this.anyOwn ||= own !== 0 || dash !== undefined;
  }

  setPath(row: number, points: number, length: number, firstIndex = 0, firstDistance = 0): void {
    const at = row * STRIDE;
    this.#floats[at + FIELD.points] = points;
    this.#floats[at + FIELD.length] = length;
    this.#floats[at + FIELD.firstDistance] = firstDistance;
    this.words[at + FIELD.firstIndex] = firstIndex;
  }

  place(row: number, start: number, room: number): void {
    this.words[row * STRIDE + FIELD.start] = start;
    this.words[row * STRIDE + FIELD.room] = room;
  }

  start(row: number): number {
    return this.words[row * STRIDE + FIELD.start];
  }

  room(row: number): number {
    return this.words[row * STRIDE + FIELD.room];
  }
}
