// The layout that the packer writes and the vertex shader reads: one record for each slot.

import type { Tile } from "../../space/tiles.ts";

/** The bits of a record's fourth word. Its line's row in the table of lines is above them. */
export const FLAG = {
  /** A segment starts at this point. */
  segment: 1,
  joinedBefore: 2,
  joinedAfter: 4,
  /** Not a point: its words are the way to its segment, its number within the cap, and the part. */
  cap: 8,
  /** The segment starts or ends where its loop closes, and the distance along the path jumps. */
  seamBefore: 32,
  seamAfter: 64,
  /**
   * Not a point: its words are a tile's corner, its size and its first word. The seams' bits tell
   * its kind.
   */
  tile: 16,
  colored: 16 | 32,
  ribbon: 16 | 64,
} as const;
export const LINE_SHIFT = 8;

/** Numbers for each record, by column. */
export const COLUMNS = {
  points: 4,
  path: 2,
  colors: 4,
  arrivals: 4,
  widths: 2,
  residues: 4,
} as const;
export type Column = keyof typeof COLUMNS;

const COLUMN_WIDTHS = Object.entries(COLUMNS) as [Column, number][];
const NONE = new Float32Array(0);

export class Records {
  length = 0;
  capacity = 0;
  /** x, y, z and the flags. */
  points: Float32Array = NONE;
  /** The same memory, for the flags. */
  words: Uint32Array = new Uint32Array(0);
  /**
   * The distance from the line's start, and the point's index as it was given. The two records
   * beyond a loop's seam have no use for an index, and hold the seam's distance on their side.
   */
  path: Float32Array = NONE;
  /**
   * These are empty until a line needs them. A point that is given twice may have two looks, so
   * there is the colour that the line leaves it with, the one that it arrives with, and both
   * widths.
   */
  colors: Float32Array = NONE;
  arrivals: Float32Array = NONE;
  widths: Float32Array = NONE;
  /** Integers, which `residueWords` gives as such. */
  residues: Float32Array = NONE;
  #residueWords: Int32Array = new Int32Array(0);

  /** Empties it, with room for about `expected` records. Memory of the right size is used again. */
  reset(expected: number): void {
    this.length = 0;
    this.colors =
      this.arrivals =
      this.widths =
      this.residues =
        NONE;
    if (expected > this.capacity || 4 * expected + 4096 < this.capacity) {
      this.#reallocate(expected + (expected >> 3) + 16);
    }
  }

  reserve(more: number): void {
    if (this.length + more > this.capacity) {
      this.#reallocate(Math.max(this.length + more, Math.ceil(1.5 * this.capacity)));
    }
  }

  column(name: Column): Float32Array {
    return this[name] === NONE
      ? this[name] = new Float32Array(this.capacity * COLUMNS[name])
      : this[name];
  }

  get residueWords(): Int32Array {
    const { buffer } = this.column("residues");
    if (this.#residueWords.buffer !== buffer) this.#residueWords = new Int32Array(buffer);
    return this.#residueWords;
  }

  setResidues(at: number, x: number, y: number, z: number): void {
    const words = this.residueWords;
    words[4 * at] = x;
    words[4 * at + 1] = y;
    words[4 * at + 2] = z;
  }

  /** A repeat of a point changes only how the line leaves it. */
  setColor(at: number, numbers: ArrayLike<number>, from: number, isRepeat: boolean): void {
    const [leaving, arriving] = [this.column("colors"), this.column("arrivals")];
    for (let i = 0; i < 4; i++) {
      leaving[4 * at + i] = numbers[from + i];
      if (!isRepeat) arriving[4 * at + i] = numbers[from + i];
    }
  }

  setWidth(at: number, width: number, isRepeat: boolean): void {
    this.column("widths").fill(width, 2 * at, 2 * at + (isRepeat ? 1 : 2));
  }

  addTile(row: number, kind: number, tile: Tile): void {
    this.reserve(1);
    const { words } = this, at = 4 * this.length++;
    words[at] = tile.x | tile.y << 16;
    words[at + 1] = tile.width | tile.height << 16;
    words[at + 2] = tile.first;
    words[at + 3] = row << LINE_SHIFT | kind;
  }

  /** Makes records draw nothing. `bits` names their line, which every record in its room must. */
  blank(from: number, to: number, bits: number): void {
    for (let at = from; at < to; at++) this.words[4 * at + 3] = bits;
  }

  /** Copies `count` of another's records, or of its own, to a place that has been reserved. */
  copy(source: Records, from: number, count: number, to: number): void {
    for (const [name, width] of COLUMN_WIDTHS) {
      if (source[name] !== NONE) {
        this.column(name).set(
          source[name].subarray(from * width, (from + count) * width),
          to * width,
        );
      }
    }
  }

  #reallocate(capacity: number): void {
    this.capacity = capacity;
    for (const [name, width] of COLUMN_WIDTHS) {
      const before = this[name];
      if (before === NONE && name !== "points" && name !== "path") continue;
      (this[name] = new Float32Array(capacity * width)).set(
        before.subarray(0, this.length * width),
      );
    }
    this.words = new Uint32Array(this.points.buffer);
  }
}
