import { MAX_DASH_LENGTHS } from "../style/values.ts";

interface Entry {
  key: string;
  place: number;
  texels: number;
  users: number;
}

/** The batch's own pattern is always first, with room for the longest that there can be. */
export const BATCH_PATTERN = 0;

/**
 * Dash patterns as texels of four floats, for the shaders to read. A pattern's first texel holds its
 * period, its number of dashes and their total length. Each dash follows, as its start and its end.
 * Lines with the same pattern share it.
 */
export class DashTable {
  length: number = 1 + MAX_DASH_LENGTHS;
  data: Float32Array = new Float32Array(4 * this.length);
  /** The texels that have changed since `takeChanges`. */
  #changed: [from: number, to: number] | undefined = [0, Infinity];
  #batchKey = "";
  readonly #byKey = new Map<string, Entry>();
  readonly #byPlace = new Map<number, Entry>();
  /** The places of patterns that no line uses any more, by their number of texels. */
  readonly #vacant: number[][] = [];

  /** Whether any line has a pattern of its own. */
  get inUse(): boolean {
    return this.#byKey.size > 0;
  }

  setBatchPattern(lengths: readonly number[]): void {
    const key = lengths.join();
    if (key !== this.#batchKey) this.#write(BATCH_PATTERN, lengths);
    this.#batchKey = key;
  }

  /** The place of a line's pattern, which stays until it is released. */
  acquire(lengths: readonly number[]): number {
    const key = lengths.join();
    let entry = this.#byKey.get(key);
    if (!entry) {
      const texels = 1 + lengths.length / 2;
      entry = { key, texels, place: this.#vacant[texels]?.pop() ?? this.#grow(texels), users: 0 };
      this.#byKey.set(key, entry);
      this.#byPlace.set(entry.place, entry);
      this.#write(entry.place, lengths);
    }
    entry.users++;
    return entry.place;
  }

  release(place: number): void {
    const entry = this.#byPlace.get(place);
    if (!entry || --entry.users > 0) return;
    this.#byKey.delete(entry.key);
    this.#byPlace.delete(place);
    (this.#vacant[entry.texels] ??= []).push(place);
  }

  takeChanges(): [from: number, to: number] | undefined {
    const changed = this.#changed;
    this.#changed = undefined;
    return changed;
  }

  #grow(texels: number): number {
    this.length += texels;
    if (4 * this.length > this.data.length) {
      const data = new Float32Array(8 * this.length);
      data.set(this.data);
      this.data = data;
    }
    return this.length - texels;
  }

  #write(place: number, lengths: readonly number[]): void {
    const dashes = lengths.length / 2;
    let [period, drawn] = [0, 0];
    for (let i = 0; i < dashes; i++) {
      this.data.set([period, period + lengths[2 * i]], 4 * (place + 1 + i));
      drawn += lengths[2 * i];
      period += lengths[2 * i] + lengths[2 * i + 1];
    }
    this.data.set([period, dashes, drawn], 4 * place);
    const [from, to] = this.#changed ?? [Infinity, 0];
    this.#changed = [Math.min(from, place), Math.max(to, place + 1 + dashes)];
  }
}
