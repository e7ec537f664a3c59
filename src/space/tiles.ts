import { type Coverage, NUDGE, Stretches, STRIP } from "./coverage.ts";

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

/** The pixels of a frame's tiles, as a list of 32-bit words for the device. */
export class Tiles {
  words: Uint32Array = new Uint32Array(0);
  length = 0;
  /** The same memory. */
  bytes: Uint8Array = new Uint8Array(0);
  floats: Float32Array = new Float32Array(0);
  /** How the coverage changes from each row to the next, in one column. */
  #steps = new Float64Array(0);
  readonly #rows = new Stretches();

  /** Empties it, and lets go of memory that the last frame did not need. */
  clear(): void {
    const used = this.length;
    this.length = 0;
    if (this.words.length > 4 * used + 2 ** 16) this.#resize(used);
  }

  #resize(capacity: number): void {
    const before = this.words.subarray(0, this.length);
    (this.words = new Uint32Array(capacity)).set(before);
    this.bytes = new Uint8Array(this.words.buffer);
    this.floats = new Float32Array(this.words.buffer);
  }

  /** Makes room for some words at the end, and returns the first. */
  allocate(count: number): number {
    if (this.length + count > this.words.length) this.#resize(2 * (this.length + count));
    return (this.length += count) - count;
  }

  /** Cuts what is covered into tiles, which do not overlap. `onTile` may allocate more words for each. */
  add(coverage: Coverage, onTile: (tile: Tile) => void, hasSolids = false): void {
    const { lines, latest, samples } = coverage;
    if (this.#steps.length < coverage.height + 2) {
      this.#steps = new Float64Array(coverage.height + 2);
    }
    const rows = this.#rows;
    for (const strip of coverage.strips) {
      let left = -1, right = -1;
      // The heights that all the lines of the strip cover.
      let floor = 0, ceiling = hasSolids ? Infinity : 0;
      rows.length = 0;
      for (let line = strip * STRIP * samples, end = line + STRIP * samples; line < end; line++) {
        const all = coverage.settle(line);
        floor = Math.max(floor, latest[2 * line]);
        ceiling = Math.min(ceiling, all ? 0 : latest[2 * line + 1]);
        if (!all && latest[2 * line + 1] < 0) continue;
        if (left < 0) left = line;
        right = line;
        if (!all) this.#reach(latest, 2 * line, 2 * line + 2, 2);
        else {
          this.#reach(all.ends, 0, all.length, 2);
          if (all.faint) this.#reach(all.faint, 0, all.faint.length, 3);
        }
      }
      const x = left / samples | 0, width = (right / samples | 0) + 1 - x;
      const tiles: Tile[] = [];
      const cut = (y: number, top: number, isSolid = false): Tile => {
        const first = isSolid ? SOLID : this.allocate((width * (top - y) + 3) >> 2);
        return { x, y, width, height: top - y, first };
      };
      const hasSolid = ceiling - floor > 2 * APART;
      if (hasSolid) {
        const from = Math.ceil(floor), to = Math.floor(ceiling);
        tiles.push(cut(rows.ends[0] | 0, from), cut(to, rows.ends[1] - APART | 0));
        onTile(cut(from, to, true));
      }
      for (let i = 0; i < rows.length && !hasSolid; i += 2) {
        tiles.push(cut(rows.ends[i] | 0, rows.ends[i + 1] - APART | 0));
      }
      for (let column = 0; column < width && tiles.length > 0; column++) {
        for (let line = (x + column) * samples, end = line + samples; line < end; line++) {
          const all = lines[line];
          if (all) {
            this.#step(all.ends, 0, all.length, 2, samples);
            if (all.faint) this.#step(all.faint, 0, all.faint.length, 3, samples);
          } else if (latest[2 * line + 1] > 0) {
            this.#step(latest, 2 * line, 2 * line + 2, 2, samples);
          }
        }
        for (let i = 0; i < tiles.length; i++) {
          this.#sum(tiles[i], column, hasSolid && i > 0 ? 255 : 0);
        }
      }
      tiles.forEach(onTile);
    }
  }

  /** Notes the rows of some stretches, each of which is `size` numbers. */
  #reach(ends: ArrayLike<number>, from: number, to: number, size: number): void {
    const rows = this.#rows;
    for (let i = from, at = 0; i < to; i += size) {
      const low = ends[i] | 0, high = Math.ceil(ends[i + 1]) + APART | 0;
      while (at < rows.length && rows.ends[at + 1] < high) at += 2;
      if (at >= rows.length || low < rows.ends[at]) rows.add(low, high), at = 0;
    }
  }

  #step(ends: ArrayLike<number>, from: number, to: number, size: number, samples: number): void {
    const steps = this.#steps;
    for (let i = from; i < to; i += size) {
      const low = samples > 1 ? ends[i] : Math.ceil(ends[i] - 0.5 - NUDGE);
      const high = samples > 1 ? ends[i + 1] : Math.ceil(ends[i + 1] - 0.5 - NUDGE);
      const first = low | 0, last = high | 0, weight = 255 * (size > 2 ? ends[i + 2] : 1) / samples;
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
