import { BATCH_PATTERN, DashTable } from "./dash_table.ts";
import type { LineInput } from "./line_input.ts";
import { Looks } from "./looks.ts";

/** The bits that say what a line has of its own. */
export const OWN = { color: 1, width: 2, colors: 4, widths: 8 } as const;

/** Where each of a line's numbers is. The first two texels are floats, and the third is integers. */
export const FIELD = {
  color: 0,
  width: 4,
  points: 5,
  length: 6,
  /** The line's first record, and the number of records that it has room for. */
  start: 8,
  room: 9,
  own: 10,
  pattern: 11,
} as const;
export const LINE_TEXELS = 3;
const STRIDE = 4 * LINE_TEXELS;

/** What the shaders know about each line as a whole. */
export class LineTable {
  readonly floats: Float32Array;
  /** The same memory. */
  readonly words: Uint32Array;
  readonly dashes: DashTable = new DashTable();
  readonly looks: Looks = new Looks();

  constructor(readonly count: number) {
    this.floats = new Float32Array(count * STRIDE);
    this.words = new Uint32Array(this.floats.buffer);
  }

  describe(index: number, line: LineInput, length: number): void {
    const { floats, words } = this;
    const { color, width, dash, colors, widths } = line;
    const at = index * STRIDE;
    if (color) floats.set(color, at + FIELD.color);
    floats[at + FIELD.width] = width ?? 0;
    floats[at + FIELD.points] = line.count;
    floats[at + FIELD.length] = length;
    words[at + FIELD.own] = (color ? OWN.color : 0) | (width === undefined ? 0 : OWN.width) |
      (colors ? OWN.colors : 0) | (widths ? OWN.widths : 0);
    if (words[at + FIELD.pattern] !== BATCH_PATTERN) this.dashes.release(words[at + FIELD.pattern]);
    words[at + FIELD.pattern] = dash ? this.dashes.acquire(dash) : BATCH_PATTERN;
    this.looks.add(line);
  }

  place(index: number, start: number, room: number): void {
    this.words[index * STRIDE + FIELD.start] = start;
    this.words[index * STRIDE + FIELD.room] = room;
  }

  start(index: number): number {
    return this.words[index * STRIDE + FIELD.start];
  }

  room(index: number): number {
    return this.words[index * STRIDE + FIELD.room];
  }

  /** Fills in the lengths that are still NaN. */
  measure(lengthOf: (start: number, points: number) => number): void {
    const { floats } = this;
    for (let i = 0, at = 0; i < this.count; i++, at += STRIDE) {
      if (!Number.isNaN(floats[at + FIELD.length])) continue;
      floats[at + FIELD.length] = lengthOf(this.start(i), floats[at + FIELD.points]);
    }
  }
}
