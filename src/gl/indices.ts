export type IndexArray = Uint8Array | Uint16Array | Uint32Array;

/** The largest value of an index type restarts the primitive; WebGL2 cannot turn that off. */
export function restartIndex(bytesPerIndex: number): number {
  return 2 ** (8 * bytesPerIndex) - 1;
}

/** The highest vertex that a range of indices names, or -1 if it names none. */
export function highestIndex(indices: IndexArray, first: number, count: number): number {
  const restart = restartIndex(indices.BYTES_PER_ELEMENT);
  let highest = -1;
  for (let i = first; i < first + count; i++) {
    if (indices[i] > highest && indices[i] !== restart) highest = indices[i];
  }
  return highest;
}

/** Remembers `highestIndex` for the ranges that one index buffer is drawn with. */
export class IndexRanges {
  readonly #byFirst = new Map<number, Map<number, number>>();
  #size = 0;

  get(first: number, count: number): number | undefined {
    return this.#byFirst.get(first)?.get(count);
  }

  scan(indices: IndexArray, first: number, count: number): number {
    // A range that moves every frame must not grow the cache for ever.
    if (++this.#size > 4096) this.clear();
    const highest = highestIndex(indices, first, count);
    this.#byFirst.set(first, (this.#byFirst.get(first) ?? new Map()).set(count, highest));
    return highest;
  }

  clear(): void {
    this.#byFirst.clear();
    this.#size = 0;
  }
}

/** How many whole items an attribute array holds. A stride of 0 means tightly packed. */
export function itemsHeld(
  bytes: number,
  offset: number,
  itemBytes: number,
  stride: number,
): number {
  return Math.max(0, Math.floor((bytes - offset - itemBytes) / (stride || itemBytes)) + 1);
}
