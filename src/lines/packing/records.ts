// The layout that the packer writes and the vertex shader reads: one record for each slot.

import { Texels } from "../../space/texels.ts";
import { listTile, type Tile } from "../../space/tiles.ts";

/** The bits of a record's fourth word. Its line's row in the table of lines is above them. */
export const FLAG = {
  /** The line goes on from this point to the next record's. */
  joined: 1,
  /** The slot draws that segment. Around a ring's seam, points are there only to shape its join. */
  drawn: 2,
  /** The record has no point. Its slot draws the cap of the piece that starts at the next. */
  startCap: 4,
  /** The point is the last of its piece, so its slot is free to draw that cap. */
  endCap: 8,
  /** The record has no point, but a tile's corner, its size and its first word. */
  tile: 16,
  colored: 16 | 32,
  ribbon: 16 | 64,
} as const;
export const LINE_SHIFT = 8;

/** Each column but the first ends at the last record that needs it. */
export class Records {
  /** x, y, z and the flags. */
  readonly points: Texels = new Texels(4);
  /**
   * The distance from the line's start, and the point's index. The two records beyond a ring's seam
   * have no use for an index, and hold the seam's distance on their side.
   */
  readonly path: Texels = new Texels(2);
  /**
   * A point that is given twice may have two looks. So there is the colour that the line leaves it
   * with, the one that it arrives with, and both widths.
   */
  readonly colors: Texels = new Texels(4);
  readonly arrivals: Texels = new Texels(4);
  readonly widths: Texels = new Texels(2);
  readonly residues: Texels = new Texels(4);
  readonly #columns: Texels[] = Object.values(this);

  get length(): number {
    return this.points.length;
  }

  /** Empties it, with room for about `expected` records. */
  clear(expected = this.length): this {
    for (const column of this.#columns) column.clear(column.length && expected);
    this.points.reserve(expected);
    return this;
  }

  addTile(row: number, kind: number, tile: Tile): void {
    listTile(this.points, tile, row << LINE_SHIFT | kind);
  }

  has(record: number, flags: number): boolean {
    return (this.points.words[4 * record + 3] & flags) !== 0;
  }

  /** Gives some records new flags. With none, they draw nothing, but still name their line's row. */
  mark(from: number, to: number, row: number, flags = 0): void {
    this.points.open(from, to);
    for (let at = from; at < to; at++) this.points.words[4 * at + 3] = row << LINE_SHIFT | flags;
  }

  /** Copies `count` of another's records, or of its own. */
  copy(source: Records, from: number, count: number, to: number): void {
    source.#columns.forEach(({ words, width, length }, i) => {
      const part = words.subarray(from * width, Math.min(from + count, length) * width);
      if (part.length === 0) return;
      this.#columns[i].open(to, to + part.length / width);
      this.#columns[i].words.set(part, to * width);
    });
  }
}
