/** Stretches that are nearer than this are one. */
const TOUCHING = 1e-6;
/** The numbers of a stretch: its low and its high end, and the share of it that is covered. */
export const STRETCH = 3;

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
 * first, since the next stretch most often meets that. They are sorted and merged when they are read.
 */
export class Stretches {
  /** What `read` writes to. */
  out: Float64Array = new Float64Array(64 * STRETCH);
  /** Each line's first node. Node 0 ends every list, and meets nothing. */
  readonly heads: Int32Array;
  /** How many more nodes each line gets before it is merged, to keep a path that goes over itself small. */
  readonly #credit: Int32Array;
  #nodes = new Float64Array(1024 * STRETCH).fill(-1);
  #next = new Int32Array(1024);
  #used = 1;
  /** The first of a list of nodes that merging has left over. */
  #free = 0;

  constructor(lines: number) {
    this.heads = new Int32Array(lines);
    this.#credit = new Int32Array(lines);
  }

  /** Lets the nodes be used again. Each line that has any must be emptied too, by setting its head to 0. */
  release(): void {
    this.#used = 1;
    this.#free = 0;
  }

  /** Adds a stretch to each of some lines, if it has a length. Their ends are in `ends`, two for each line. */
  add(from: number, to: number, ends: Float64Array, share: number): void {
    const { heads } = this;
    for (let line = from; line < to; line++) {
      const low = ends[2 * line], high = ends[2 * line + 1], head = heads[line];
      if (!(low < high)) continue;
      let nodes = this.#nodes, at = head * STRETCH;
      const lastLow = nodes[at], lastHigh = nodes[at + 1];
      if (low <= lastHigh + TOUCHING && high >= lastLow - TOUCHING && nodes[at + 2] * share === 1) {
        // The least and the most, with no branch: a processor cannot foresee which they are.
        nodes[at] = (low + lastLow - Math.abs(low - lastLow)) / 2;
        nodes[at + 1] = (high + lastHigh + Math.abs(high - lastHigh)) / 2;
        continue;
      }
      const node = this.#free || this.#used++;
      if (node === this.#next.length) {
        nodes = this.#nodes = grown(nodes, Float64Array);
        this.#next = grown(this.#next, Int32Array);
      }
      if (node === this.#free) this.#free = this.#next[node];
      this.#next[heads[line] = node] = head;
      nodes[at = node * STRETCH] = low;
      nodes[at + 1] = high;
      nodes[at + 2] = share;
      if (head === 0) this.#credit[line] = 16;
      else if (--this.#credit[line] === 0) this.#merge(line);
    }
  }

  #merge(line: number): void {
    const next = this.#next, end = this.read(line, 0);
    let node = this.heads[line], last = node;
    for (let at = 0; at < end; at += STRETCH, last = node, node = next[node]) {
      for (let i = 0; i < STRETCH; i++) this.#nodes[node * STRETCH + i] = this.out[at + i];
    }
    for (next[last] = 0; node !== 0; node = last) {
      last = next[node];
      next[node] = this.#free;
      this.#free = node;
    }
    this.#credit[line] = 16 + end / STRETCH;
  }

  /**
   * Writes a line's stretches to `out` from a place on, and returns where they end. The whole ones do not
   * overlap. Those with a share under 1 are left as they are, to be added to the rest.
   */
  read(line: number, start: number): number {
    const nodes = this.#nodes, next = this.#next;
    let end = start, { out } = this;
    for (let node = this.heads[line]; node !== 0; node = next[node], end += STRETCH) {
      if (end === out.length) out = this.out = grown(out, Float64Array);
      const low = nodes[node * STRETCH], share = nodes[node * STRETCH + 2];
      // They are sorted from the top down, with the faint ones last.
      let at = end;
      for (
        ;
        share === 1 && at > start && (out[at - 1] < 1 || out[at - STRETCH] < low);
        at -= STRETCH
      ) {
        for (let i = at; i < at + STRETCH; i++) out[i] = out[i - STRETCH];
      }
      out[at] = low;
      out[at + 1] = nodes[node * STRETCH + 1];
      out[at + 2] = share;
    }
    let kept = Math.min(start + STRETCH, end);
    for (let at = kept; at < end; at += STRETCH, kept += STRETCH) {
      let high = out[at + 1];
      for (
        ;
        kept > start && out[at + 2] === 1 && high >= out[kept - STRETCH] - TOUCHING;
        kept -= STRETCH
      ) {
        high = Math.max(high, out[kept - 2]);
      }
      out[kept] = out[at];
      out[kept + 2] = out[at + 2];
      out[kept + 1] = high;
    }
    return kept;
  }
}
