import { Texels } from "../../space/texels.ts";
import { MAX_DASH_LENGTHS } from "../style/values.ts";

/** The batch's own pattern is always first, with room for the longest that there can be. */
export const BATCH_PATTERN = 0;

/**
 * Dash patterns for the shaders to read. A pattern's first texel holds its period, its number of
 * dashes, their total length and its offset. Each dash follows, as its start and its end.
 */
export class DashTable {
  readonly texels: Texels = new Texels(4);
  /** The lines' own patterns, by their text. Lines with the same pattern share it. */
  readonly patterns: Map<string, [place: number, lengths: readonly number[]]> = new Map();
  #offset = 0;

  clear(): void {
    this.texels.clear();
    this.patterns.clear();
  }

  placeOf(lengths: readonly number[]): number {
    const key = lengths.join(), place = Math.max(this.texels.length, 1 + MAX_DASH_LENGTHS);
    if (this.patterns.has(key)) return this.patterns.get(key)![0];
    this.patterns.set(key, [place, lengths]);
    this.#write(place, lengths);
    return place;
  }

  /** Takes up the batch's pattern, and the offset of them all, for a render. */
  follow(lengths: readonly number[], offset: number): void {
    if (this.#offset !== (this.#offset = offset)) {
      for (const pattern of this.patterns.values()) this.#write(...pattern);
    }
    this.#write(BATCH_PATTERN, lengths);
  }

  #write(place: number, lengths: readonly number[]): void {
    const { texels } = this, numbers: number[] = [], offset = this.#offset;
    let [period, drawn] = [0, 0];
    for (let i = 0; i < lengths.length; period += lengths[i++] + lengths[i++]) {
      numbers.push(period, period + lengths[i], 0, 0);
      drawn += lengths[i];
    }
    // Whole periods are taken off the offset, since it may be too large for a float.
    const rest = period && offset - period * Math.round(offset / period);
    numbers.unshift(period, lengths.length / 2, drawn, rest);
    const end = place + numbers.length / 4;
    const old = texels.floats.subarray(4 * place, 4 * texels.length);
    if (numbers.every((value, i) => Math.fround(value) === old[i])) return;
    texels.open(place, end);
    texels.floats.set(numbers, 4 * place);
  }
}
