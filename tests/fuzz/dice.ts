import { type Loose, seeded } from "../support/scene.ts";

const NUMBERS = [
  0,
  -0,
  -1,
  0.5,
  NaN,
  Infinity,
  -Infinity,
  255,
  256,
  65535,
  65537,
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2 ** 32 + 1,
  2 ** 53,
  1e300,
];

function detached(): Float32Array {
  const array = new Float32Array(16);
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

export class Dice {
  readonly #next: () => number;

  constructor(seed: number) {
    this.#next = seeded(seed);
  }

  below(limit: number): number {
    return Math.floor(this.#next() * limit);
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  pick<T>(values: readonly T[]): T {
    return values[this.below(values.length)];
  }

  numbers(length: number, scale = 1): number[] {
    return Array.from({ length }, () => this.#next() * scale);
  }

  /** Something that nobody should pass. */
  junk(): Loose {
    if (this.chance(0.5)) return this.pick(NUMBERS);
    return this.pick<() => unknown>([
      () => undefined,
      () => null,
      () => true,
      () => "",
      () => "constructor",
      () => 1n,
      () => Symbol(),
      () => ({}),
      () => [],
      () => [[]],
      () => [undefined],
      () => Object.create(null),
      () => () => 1,
      () => Promise.resolve(),
      detached,
      () => new DataView(new ArrayBuffer(7)),
      () => new ArrayBuffer(5),
      () => new BigInt64Array(2),
      () => new Array(5),
      () => new Uint8Array(new SharedArrayBuffer(12)),
      () => new Float32Array(9).subarray(3),
      () => Array(4).fill(this.pick(NUMBERS)),
    ])();
  }

  /** A copy of a value in which any part may have become junk, or one of `strays`. */
  spoil(value: Loose, rate: number, strays: readonly unknown[]): Loose {
    if (this.chance(rate)) return this.chance(0.3) ? this.pick(strays) : this.junk();
    if (Array.isArray(value)) {
      return value.map((part) =>
        this.spoil(part, value.length > 8 ? rate / value.length : rate, strays)
      );
    }
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, this.spoil(part, rate, strays)]),
    );
  }
}
