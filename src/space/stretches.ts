/** Samples are moved by this much, so that an edge at a round number falls clearly on one side. */
export const NUDGE = 0.002;
/** Stretches that are nearer than this are one. */
const TOUCHING = 1e-6;
/** The numbers of a stretch that is read: its low and its high end, and the share that is covered. */
export const STRETCH = 3;
/** A stretch in a list has the place of the next one too. */
const NODE = 4;
/** The most whole stretches in a line's list, and the bits for each pixel that take any further ones. */
const LISTED = 12, BITS = 8;

const bitAt = (height: number): number => Math.ceil((height - NUDGE) * BITS) | 0;

function doubled(numbers: Float64Array): Float64Array {
  const more = new Float64Array(2 * numbers.length);
  more.set(numbers);
  return more;
}

/**
 * The stretches that are covered along each of many lines. The next stretch on a line most often
 * meets the latest, so that one is kept at hand, and the others in a linked list. A line that a path
 * crosses again and again gets a row of bits too, so that no stretch costs more than the first.
 */
export class Stretches {
  /** What `read` writes to. */
  out: Float64Array = new Float64Array(64 * STRETCH);
  /** The ends of each line's latest stretch. Both are 0 if there is none. */
  readonly #latest: Float64Array;
  /** Where each line's list starts among the nodes, or 0, and the whole stretches in it. */
  readonly #heads: Int32Array;
  readonly #counts: Uint8Array;
  /** For each 64 lines, their words of bits side by side. */
  readonly #bits: Int32Array[] = [];
  #nodes: Float64Array = new Float64Array(1024 * NODE);
  #used = NODE;

  constructor(readonly lines: number, readonly height: number) {
    this.#latest = new Float64Array(2 * lines);
    this.#heads = new Int32Array(lines);
    this.#counts = new Uint8Array(lines);
  }

  /** Lets the nodes be used again, once every line has been read. */
  release(): void {
    this.#used = NODE;
  }

  add(line: number, low: number, high: number): void {
    const latest = this.#latest, wasLow = latest[2 * line], wasHigh = latest[2 * line + 1];
    if (low <= wasHigh + TOUCHING && high >= wasLow - TOUCHING) {
      // The least and the most, with no branch: a processor cannot foresee which they are.
      low = (low + wasLow - Math.abs(low - wasLow)) / 2;
      high = (high + wasHigh + Math.abs(high - wasHigh)) / 2;
    } else if (wasLow < wasHigh) this.shelve(line, 1);
    latest[2 * line] = low;
    latest[2 * line + 1] = high;
  }

  /** Moves a line's latest stretch to its list, as one of which a share is covered. */
  shelve(line: number, share: number): void {
    const latest = this.#latest, at = this.#used;
    const low = Math.max(latest[2 * line], 0), high = Math.min(latest[2 * line + 1], this.height);
    latest[2 * line] = latest[2 * line + 1] = 0;
    if (!(low < high)) return;
    if (share === 1 && this.#counts[line] === LISTED) {
      return this.#setBits(line, bitAt(low), bitAt(high));
    }
    if ((this.#used += NODE) > this.#nodes.length) this.#nodes = doubled(this.#nodes);
    const nodes = this.#nodes;
    nodes[at] = low;
    nodes[at + 1] = high;
    nodes[at + 2] = share;
    nodes[at + 3] = this.#heads[line];
    this.#heads[line] = at;
    if (share === 1) this.#counts[line]++;
  }

  #setBits(line: number, from: number, to: number): void {
    const bits = this.#bits[line >> 6] ??= new Int32Array(64 * ((this.height * BITS >> 5) + 1));
    const last = (to >> 5 << 6) + (line & 63);
    let at = (from >> 5 << 6) + (line & 63), mask = -1 << from;
    for (; at < last; at += 64, mask = -1) bits[at] |= mask;
    bits[at] |= mask & ~(-1 << to);
  }

  /**
   * Empties some lines. Their stretches go to `out`, and this returns where they end. A line's whole
   * ones do not overlap. Those with a share under 1 are as they were, to be added to the rest.
   */
  read(from: number, to: number): number {
    const latest = this.#latest, { height } = this;
    let end = 0;
    for (let line = from; line < to; line++) {
      const low = latest[2 * line], high = latest[2 * line + 1];
      if (this.#heads[line] !== 0) end = this.#readList(line, end);
      else if (high > 0 && low < high && low < height) {
        if (end === this.out.length) this.out = doubled(this.out);
        const { out } = this;
        out[end++] = low > 0 ? low : 0, out[end++] = high < height ? high : height, out[end++] = 1;
      }
      latest[2 * line] = latest[2 * line + 1] = 0;
    }
    return end;
  }

  #readList(line: number, start: number): number {
    this.shelve(line, 1);
    const nodes = this.#nodes, head = this.#heads[line], hasBits = this.#counts[line] === LISTED;
    this.#heads[line] = this.#counts[line] = 0;
    let end = start, hasFaint = false;
    for (let node = head; node !== 0; node = nodes[node + 3] | 0) {
      let low = nodes[node], high = nodes[node + 1];
      if (nodes[node + 2] < 1) hasFaint = true;
      else if (hasBits) this.#setBits(line, bitAt(low), bitAt(high));
      else {
        if (end === this.out.length) this.out = doubled(this.out);
        // It takes in those that it meets, and the last of the others fills each one's place.
        const { out } = this;
        for (let at = end - STRETCH; at >= start; at -= STRETCH) {
          if (low > out[at + 1] + TOUCHING || high < out[at] - TOUCHING) continue;
          low = Math.min(low, out[at]);
          high = Math.max(high, out[at + 1]);
          out[at] = out[end -= STRETCH];
          out[at + 1] = out[end + 1];
        }
        out[end++] = low, out[end++] = high, out[end++] = 1;
      }
    }
    const bits = this.#bits[line >> 6];
    for (let at = line & 63, isOn = 0; hasBits && at < bits.length; bits[at] = 0, at += 64) {
      // Each bit that differs from the one below it starts or ends a run.
      for (let edges = bits[at] ^ (bits[at] << 1 | isOn); edges; edges &= edges - 1, isOn ^= 1) {
        if (end === this.out.length) this.out = doubled(this.out);
        this.out[end++] = (32 * (at >> 6) + 31 - Math.clz32(edges & -edges)) / BITS;
        if (isOn) this.out[end++] = 1;
      }
    }
    for (let node = head; hasFaint && node !== 0; node = nodes[node + 3] | 0) {
      if (end === this.out.length) this.out = doubled(this.out);
      for (let i = 0; i < STRETCH && nodes[node + 2] < 1; i++) this.out[end++] = nodes[node + i];
    }
    return end;
  }
}
