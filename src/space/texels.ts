/** A little under the largest number that a texel holds as a float. */
export const FLOAT_MAX = 3.4e38;

/** A list for the device that can grow, and that remembers which parts of it have changed. */
export class Texels {
  length = 0;
  words: Uint32Array = new Uint32Array(0);
  /** The same memory. */
  floats: Float32Array = new Float32Array(0);
  bytes: Uint8Array = new Uint8Array(0);
  /** The ranges that have changed since the device had a copy; `undefined` if all have. */
  changes: [from: number, to: number][] | undefined = undefined;

  /** `width` is the 32-bit words in each texel. */
  constructor(readonly width: number) {}

  /** Empties it, and lets go of its memory unless about `expected` texels would need that. */
  clear(expected = this.length): void {
    this.length = 0;
    this.changes = undefined;
    if (this.words.length > 4 * expected * this.width + 4096) this.#reallocate(0);
  }

  /** Makes room for some more texels, so that `length` can be raised by so many. */
  reserve(count: number): void {
    const needed = (this.length + count) * this.width, had = this.words.length;
    if (needed > had) this.#reallocate(Math.ceil(Math.max(1.125 * needed, 1.5 * had, 512) / 4) * 4);
  }

  /** Adds some texels at the end, and returns the first. */
  allocate(count: number): number {
    this.reserve(count);
    return (this.length += count) - count;
  }

  /** Lengthens it to hold a texel. */
  reach(index: number): this {
    if (index >= this.length) this.allocate(index + 1 - this.length);
    return this;
  }

  /** Call it before changing a range, which it lengthens the list to hold. */
  open(from: number, to: number): void {
    this.reach(to - 1);
    if (this.changes && this.changes.push([from, to]) > 64) this.changes = undefined;
  }

  #reallocate(size: number): void {
    const before = this.words.subarray(0, this.length * this.width);
    (this.words = new Uint32Array(size)).set(before);
    this.floats = new Float32Array(this.words.buffer);
    this.bytes = new Uint8Array(this.words.buffer);
  }
}
