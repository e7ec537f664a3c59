/** Samples are moved by this much, so that an edge at a round number falls clearly on one side. */
export const NUDGE = 0.002;
/** Stretches that are nearer than this are one. */
const TOUCHING = 1e-6;
/** The numbers of a stretch: its low and its high end, and the share of it that is covered. */
export const STRETCH = 3;
/** The most whole stretches in a line's list, and the bits for each pixel that take any further ones. */
const LISTED = 12, BITS = 8;

const bitAt = (height: number): number => Math.ceil((height - NUDGE) * BITS) | 0;

function grown<T extends Float64Array | Int32Array>(
  numbers: T,
  Type: new (length: number) => T,
): T {
  const more = new Type(2 * numbers.length);
  more.set(numbers);
  return more;
}

/**
 * The stretches that are covered along each of many lines. Each line has a linked list, the latest
 * first, since the next stretch most often meets that. A line that a path crosses again and again
 * gets a row of bits too, so that no stretch costs more than the first.
 */
export class Stretches {
  /** What `read` writes to. */
  out: Float64Array = new Float64Array(64 * STRETCH);
  /** Each line's first node. Node 0 ends every list, and meets nothing. */
  readonly heads: Int32Array;
  readonly #counts: Uint8Array;
  /** For each 64 lines, their words of bits side by side. `read` clears them. */
  readonly #bits: Int32Array[] = [];
  #nodes = new Float64Array(1024 * STRETCH).fill(-1);
  #next = new Int32Array(1024);
  #used = 1;

  constructor(lines: number, readonly height: number) {
    this.heads = new Int32Array(lines);
    this.#counts = new Uint8Array(lines);
  }

  /**
   * Lets the nodes be used again. Each line that has any must be emptied too, by setting its head
   * to 0.
   */
  release(): void {
    this.#used = 1;
  }

  /**
   * Adds a stretch to each of some lines, if it has a length. Their ends are in `ends`, two for
   * each line.
   */
  add(from: number, to: number, ends: Float64Array, share: number): void {
    const { heads } = this;
    for (let line = from; line < to; line++) {
      const low = ends[2 * line], high = ends[2 * line + 1], head = heads[line];
      if (!(low < high)) continue;
      let nodes = this.#nodes, at = head * STRETCH;
      if (head !== 0 && share === 1 && this.#counts[line] === LISTED) {
        this.#setBits(line, bitAt(low), bitAt(high));
        continue;
      }
      const lastLow = nodes[at], lastHigh = nodes[at + 1];
      if (low <= lastHigh + TOUCHING && high >= lastLow - TOUCHING && nodes[at + 2] * share === 1) {
        // The least and the most, with no branch: a processor cannot foresee which they are.
        nodes[at] = (low + lastLow - Math.abs(low - lastLow)) / 2;
        nodes[at + 1] = (high + lastHigh + Math.abs(high - lastHigh)) / 2;
        continue;
      }
      const node = this.#used++;
      if (node === this.#next.length) {
        nodes = this.#nodes = grown(nodes, Float64Array);
        this.#next = grown(this.#next, Int32Array);
      }
      this.#next[heads[line] = node] = head;
      nodes[at = node * STRETCH] = low;
      nodes[at + 1] = high;
      nodes[at + 2] = share;
      this.#counts[line] = (head === 0 ? 0 : this.#counts[line]) + (share === 1 ? 1 : 0);
    }
  }

  #bitsOf(line: number): Int32Array {
    return this.#bits[line >> 6] ??= new Int32Array(64 * ((this.height * BITS >> 5) + 1));
  }

  #setBits(line: number, from: number, to: number): void {
    const bits = this.#bitsOf(line), last = (to >> 5 << 6) + (line & 63);
    let at = (from >> 5 << 6) + (line & 63), mask = -1 << from;
    for (; at < last; at += 64, mask = -1) bits[at] |= mask;
    bits[at] |= mask & ~(-1 << to);
  }

  /** Writes the runs of a line's bits to `out` from a place on, and returns where they end. */
  #readBits(line: number, end: number): number {
    const bits = this.#bitsOf(line);
    for (let at = line & 63, isOn = 0; at < bits.length; bits[at] = 0, at += 64) {
      // Each bit that differs from the one below it starts or ends a run.
      for (
        let edges = bits[at] ^ (bits[at] << 1 | isOn);
        edges !== 0;
        edges &= edges - 1, isOn ^= 1
      ) {
        if (end === this.out.length) this.out = grown(this.out, Float64Array);
        this.out[end + isOn] = (32 * (at >> 6) + 31 - Math.clz32(edges & -edges)) / BITS;
        if (isOn) this.out[(end += STRETCH) - 1] = 1;
      }
    }
    return end;
  }

  /**
   * Writes a line's stretches to `out` from a place on, and returns where they end. The whole ones
   * do not overlap. Those with a share under 1 are left as they are, to be added to the rest.
   */
  read(line: number, start: number): number {
    const nodes = this.#nodes, next = this.#next;
    const hasBits = this.#counts[line] === LISTED;
    let end = start, { out } = this;
    for (let node = this.heads[line]; node !== 0; node = next[node]) {
      if (end === out.length) out = this.out = grown(out, Float64Array);
      const low = nodes[node * STRETCH], share = nodes[node * STRETCH + 2];
      if (hasBits && share === 1) {
        this.#setBits(line, bitAt(low), bitAt(nodes[node * STRETCH + 1]));
        continue;
      }
      // They are sorted from the top down, with the faint ones last.
      let at = end;
      while (share === 1 && at > start && (out[at - 1] < 1 || out[at - STRETCH] < low)) {
        for (let i = at; i < at + STRETCH; i++) out[i] = out[i - STRETCH];
        at -= STRETCH;
      }
      out[at] = low;
      out[at + 1] = nodes[node * STRETCH + 1];
      out[at + 2] = share;
      end += STRETCH;
    }
    if (hasBits) return this.#readBits(line, end);
    let kept = Math.min(start + STRETCH, end);
    for (let at = kept; at < end; at += STRETCH, kept += STRETCH) {
      let high = out[at + 1];
      while (kept > start && out[at + 2] === 1 && high >= out[kept - STRETCH] - TOUCHING) {
        kept -= STRETCH;
        high = Math.max(high, out[kept + 1]);
      }
      out[kept] = out[at];
      out[kept + 2] = out[at + 2];
      out[kept + 1] = high;
    }
    return kept;
  }
}
