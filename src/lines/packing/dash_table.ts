import { MAX_DASH_LENGTHS } from "../style/values.ts";

interface Entry {
  key: string;
  place: number;
  texels: number;
  period: number;
  users: number;
}

/** The batch's own pattern is always first, with room for the longest that there can be. */
export const BATCH_PATTERN = 0;

/**
 * Dash patterns as texels of four floats, for the shaders to read. A pattern's first texel holds its
 * period, its number of dashes, their total length and its offset. Each dash follows, as its start and its end.
 * Lines with the same pattern share it.
 */
export class DashTable {
  length: number = 1 + MAX_DASH_LENGTHS;
  data: Float32Array = new Float32Array(4 * this.length);
  /** The texels that have changed since `takeChanges`. */
  #changed: [from: number, to: number] | undefined = [0, Infinity];
  #batchKey = "";
  #batchPeriod = 0;
  #offset = 0;
  readonly #byKey = new Map<string, Entry>();
  readonly #byPlace = new Map<number, Entry>();
  /** The places of patterns that no line uses any more, by their number of texels. */
  readonly #vacant: number[][] = [];

  setBatchPattern(lengths: readonly number[]): void {
    const key = lengths.join();
    if (key !== this.#batchKey) this.#batchPeriod = this.#write(BATCH_PATTERN, lengths);
    this.#batchKey = key;
  }

  /** Each pattern gets it less whole periods, since it may be too large for a float. */
  setOffset(offset: number): void {
    if (offset === this.#offset) return;
    this.#offset = offset;
    this.#writeOffset(BATCH_PATTERN, this.#batchPeriod);
    for (const { place, period } of this.#byKey.values()) this.#writeOffset(place, period);
  }

  /** The place of a line's pattern, which stays until it is released. */
  acquire(lengths: readonly number[]): number {
    const key = lengths.join();
    let entry = this.#byKey.get(key);
    if (!entry) {
      const texels = 1 + lengths.length / 2;
      const place = this.#vacant[texels]?.pop() ?? this.#grow(texels);
      entry = { key, texels, place, period: this.#write(place, lengths), users: 0 };
      this.#byKey.set(key, entry);
      this.#byPlace.set(place, entry);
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

  /** Returns the period. */
  #write(place: number, lengths: readonly number[]): number {
    const dashes = lengths.length / 2;
    let [period, drawn] = [0, 0];
    for (let i = 0; i < dashes; i++) {
      this.data.set([period, period + lengths[2 * i]], 4 * (place + 1 + i));
      drawn += lengths[2 * i];
      period += lengths[2 * i] + lengths[2 * i + 1];
    }
    this.data.set([period, dashes, drawn], 4 * place);
    this.#writeOffset(place, period);
    this.#markChanged(place, place + 1 + dashes);
    return period;
  }

  #writeOffset(place: number, period: number): void {
    this.data[4 * place + 3] = period && this.#offset - period * Math.round(this.#offset / period);
    this.#markChanged(place, place + 1);
  }

  #markChanged(from: number, to: number): void {
    const [first, end] = this.#changed ?? [from, to];
    this.#changed = [Math.min(first, from), Math.max(end, to)];
  }
}
