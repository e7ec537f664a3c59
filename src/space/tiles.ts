import { type Coverage, STRIP } from "./coverage.ts";
import { NUDGE, STRETCH } from "./stretches.ts";
import { Texels } from "./texels.ts";

/** A rectangle of pixels. From the word `first` on, each has a byte of coverage, column by column. */
export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
  first: number;
}

/** In place of `first`, for a tile that is wholly covered and so has no bytes. */
export const SOLID = -1;

/** Covered rows that are nearer than this share a tile, since a tile costs more than a few pixels. */
const APART = 6;

/** The runs of rows that some stretches reach, as the first row of each and the one after its last. */
function rowsOf(stretches: Float64Array, end: number): number[] {
  const rows: number[] = [];
  for (let at = 0, from = 0; at < end; at += STRETCH) {
    const low = stretches[at] | 0, high = Math.ceil(stretches[at + 1] - 1e-9) | 0;
    if (from < rows.length && low >= rows[from] && high <= rows[from + 1]) continue;
    while (from > 0 && rows[from - 1] + APART >= low) from -= 2;
    while (from < rows.length && rows[from + 1] + APART < low) from += 2;
    let to = from;
    while (to < rows.length && rows[to] - APART <= high) to += 2;
    if (to === from) rows.splice(from, 0, low, high);
    else {
      rows[from] = Math.min(rows[from], low);
      rows[from + 1] = Math.max(rows[to - 1], high);
      if (to > from + 2) rows.splice(from + 2, to - from - 2);
    }
  }
  return rows;
}

/** The pixels of a frame's tiles, as a list of 32-bit words for the device. */
export class Tiles extends Texels {
  /** How the coverage changes from each row to the next, in one column. */
  #steps = new Float64Array(0);
  /** Where the stretches of each column of a strip end. */
  readonly #ends = new Int32Array(STRIP);

  constructor() {
    super(1);
  }

  /** Empties a coverage into tiles, which do not overlap. After its coverage, each has `extra` words for each pixel. */
  add(coverage: Coverage, onTile: (tile: Tile) => void, extra = 0): void {
    const { stretches, strips, reach, samples, height } = coverage, ends = this.#ends;
    if (this.#steps.length < height + 2) this.#steps = new Float64Array(height + 2);
    for (const strip of strips) {
      const base = strip * STRIP * samples;
      const left = Math.max((reach[2 * strip] - base) / samples | 0, 0);
      const right = Math.min((reach[2 * strip + 1] - 1 - base) / samples | 0, STRIP - 1);
      reach[2 * strip + 1] = 0;
      let end = 0, isSingle = extra === 0;
      for (let column = left, line = base + left * samples; column <= right; ends[column++] = end) {
        for (let i = 0; i < samples; i++, line++) {
          const start = end;
          end = stretches.read(line, start);
          isSingle &&= end === start + STRETCH && stretches.out[end - 1] === 1;
        }
      }
      const { out } = stretches, x = strip * STRIP + left, width = right + 1 - left;
      const cut = (y: number, top: number, isSolid = false): Tile => {
        const pixels = width * (top - y);
        const first = isSolid ? SOLID : this.allocate((pixels + 3 >> 2) + extra * pixels);
        return { x, y, width, height: top - y, first };
      };
      // The rows that all the lines of the strip cover are a tile with no bytes.
      let floor = 0, ceiling = isSingle ? height : 0;
      for (let at = 0; isSingle && at < end; at += STRETCH) {
        floor = Math.max(floor, Math.ceil(out[at]) | 0);
        ceiling = Math.min(ceiling, out[at + 1] | 0);
      }
      const rows = rowsOf(out, end), hasSolid = ceiling - floor > 2 * APART, tiles: Tile[] = [];
      if (hasSolid) onTile(cut(floor, ceiling, true)), rows.splice(1, 0, floor, ceiling);
      for (let i = 0; i < rows.length; i += 2) tiles.push(cut(rows[i], rows[i + 1]));
      for (let column = left; column <= right; column++) {
        this.#step(out, column > left ? ends[column - 1] : 0, ends[column], samples);
        for (let i = 0; i < tiles.length; i++) {
          this.#sum(tiles[i], column - left, hasSolid && i > 0 ? 255 : 0);
        }
      }
      for (const tile of tiles) onTile(tile);
    }
    strips.length = 0;
  }

  #step(stretches: Float64Array, from: number, to: number, samples: number): void {
    const steps = this.#steps;
    for (let at = from; at < to; at += STRETCH) {
      const low = samples > 1 ? stretches[at] : Math.ceil(stretches[at] - 0.5 - NUDGE);
      const high = samples > 1 ? stretches[at + 1] : Math.ceil(stretches[at + 1] - 0.5 - NUDGE);
      const first = low | 0, last = high | 0, weight = 255 * stretches[at + 2] / samples;
      steps[first] += weight * (first + 1 - low);
      steps[first + 1] += weight * (low - first);
      steps[last] -= weight * (last + 1 - high);
      steps[last + 1] -= weight * (high - last);
    }
  }

  #sum({ y, height, first }: Tile, column: number, below: number): void {
    const steps = this.#steps, { bytes } = this;
    let sum = below + 0.5;
    for (let row = y, at = 4 * first + column * height; row < y + height; row++) {
      sum += steps[row];
      steps[row] = 0;
      bytes[at++] = sum > 255 ? 255 : sum;
    }
    steps[y + height] = steps[y + height + 1] = 0;
  }
}
