import { type Coverage, STRIP } from "./coverage.ts";
import { NUDGE, STRETCH, type Stretches } from "./stretches.ts";
import { Texels } from "./texels.ts";

/** A rectangle of pixels. From the word `first` on, each has a byte of coverage, column by column. */
export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
  first: number;
}

/** Adds a tile's texel to a list: its corner, its size, its first word, and a word of the caller's. */
export function listTile(list: Texels, { x, y, width, height, first }: Tile, own: number): void {
  const at = 4 * list.allocate(1), { words } = list;
  words[at] = x | y << 16;
  words[at + 1] = width | height << 16;
  words[at + 2] = first;
  words[at + 3] = own;
}

/** What tiles are cut from. */
export type Covered = Pick<Coverage, "strips" | "reach" | "samples" | "height"> & {
  stretches: Pick<Stretches, "read" | "out">;
};

/** In place of `first`, for a tile that is wholly covered and so has no bytes. */
export const SOLID = -1;

/** An empty or a solid part is cut out if it has more rows than this. A tile costs a few pixels. */
const APART = 6;
const EMPTY = 0, PARTIAL = 1, WHOLE = 2;

/** The pixels of a frame's tiles, as a list of 32-bit words for the device. */
export class Tiles extends Texels {
  /** For each column of a strip, how the coverage changes from each row to the next, in 65,536ths of a byte. */
  #steps = new Int32Array(0);
  /** For each row, how the numbers of stretches change that touch it, and that cover it wholly. */
  #counts = new Int32Array(0);

  constructor() {
    super(1);
  }

  /**
   * Empties a coverage into tiles, which do not overlap. After its coverage, each has `extra` words
   * for each pixel.
   */
  add(coverage: Covered, onTile: (tile: Tile) => void, extra = 0): void {
    const { stretches, strips, reach, samples, height } = coverage;
    const rows = height + 2;
    if (this.#counts.length !== 2 * rows) {
      [this.#steps, this.#counts] = [new Int32Array(STRIP * rows), new Int32Array(2 * rows)];
    }
    const steps = this.#steps, counts = this.#counts, perSample = 255 * 65536 / samples;
    for (const strip of strips) {
      const x = Math.max(reach[2 * strip] / samples | 0, strip * STRIP);
      const width = Math.min(((reach[2 * strip + 1] - 1) / samples | 0) + 1, (strip + 1) * STRIP) -
        x;
      let bottom = height, top = 0, lines = extra ? -1 : width * samples;
      reach[2 * strip + 1] = 0;
      for (let line = x * samples, column = 0; column < width * rows; column += rows) {
        const end = stretches.read(line, line += samples), { out } = stretches;
        for (let at = 0; at < end; at += STRETCH) {
          const low = samples > 1 ? out[at] : Math.ceil(out[at] - 0.5 - NUDGE);
          const high = samples > 1 ? out[at + 1] : Math.ceil(out[at + 1] - 0.5 - NUDGE);
          const first = low | 0, last = high | 0, weight = perSample * out[at + 2] | 0;
          const lowPart = weight * (low - first) | 0, highPart = weight * (high - last) | 0;
          steps[column + first] += weight - lowPart, steps[column + first + 1] += lowPart;
          steps[column + last] -= weight - highPart, steps[column + last + 1] -= highPart;
          const above = high > last ? last + 1 : last;
          counts[2 * first]++, counts[2 * above]--;
          if (last - first > APART) counts[2 * first + 3]++, counts[2 * last + 1]--;
          if (out[at + 2] < 1) lines = -1;
          if (first < bottom) bottom = first;
          if (above > top) top = above;
        }
      }
      // Rows of one kind start at `since`, and those that are in no tile yet at `y`.
      let y = bottom, since = bottom, kind = PARTIAL, below = 0;
      for (let row = bottom, touching = 0, covering = 0; row <= top; row++) {
        if ((counts[2 * row] | counts[2 * row + 1]) === 0 && row < top) continue;
        touching += counts[2 * row], covering += counts[2 * row + 1];
        counts[2 * row] = counts[2 * row + 1] = 0;
        const now = row === top
          ? -1
          : touching === 0
          ? EMPTY
          : covering === lines
          ? WHOLE
          : PARTIAL;
        if (now === kind) continue;
        if (kind !== PARTIAL && row - since > APART) {
          this.#cut({ x, y, width, height: since - y, first: 0 }, below, extra, onTile);
          if (kind === WHOLE) onTile({ x, y: since, width, height: row - since, first: SOLID });
          y = row, below = kind === WHOLE ? 255 : 0;
        }
        since = row, kind = now;
      }
      if (y <= top) this.#cut({ x, y, width, height: top - y, first: 0 }, below, extra, onTile);
    }
    strips.length = 0;
  }

  /** Adds up the steps in a tile, from the coverage below it, and clears them. */
  #cut(tile: Tile, below: number, extra: number, onTile: (tile: Tile) => void): void {
    const { y, width, height } = tile, steps = this.#steps, rows = steps.length / STRIP;
    const first = tile.first = this.allocate((width * height + 3 >> 2) + extra * width * height);
    const { bytes } = this;
    for (let column = 0, to = 4 * first; column < width; column++) {
      let at = column * rows + y, sum = (below << 16) + 32768;
      for (const end = at + height; at < end; steps[at++] = 0) {
        sum = sum + steps[at] | 0;
        bytes[to++] = sum >>> 24 ? 255 : sum >> 16;
      }
      steps[at] = 0;
    }
    if (height > 0) onTile(tile);
  }
}
