import { BoxTree, LEAF, measureBox, type Points, type Tree } from "./trees.ts";

/** The most points in a page: a power of two of segments. */
const PAGE = 2 ** 18 + 1;

/** Points that are yet to be stored. */
export interface PointSource {
  count: number;
  /** Writes some of them one after another. It may throw for one that is wrong. */
  copy(from: number, count: number, out: Float64Array, at: number, stride: number): void;
}

/** How a track's pages are made. */
export interface Paging {
  allocate(numbers: number): Float64Array;
  /** Whether to make a large page's boxes at once, while its points are still in the processor's cache. */
  boxesNow: boolean;
}

/**
 * A stretch of a track. Its first point is the last of the page before, so that each segment is in
 * one page. A point that has been dropped is a gap.
 */
export class Page implements Points {
  count = 0;
  #trees: Record<string, Tree> | undefined = undefined;

  /** `start` is the index of its first point in the track. */
  constructor(
    readonly dimension: number,
    readonly start: number,
    readonly data: Float64Array,
    readonly stride: number,
  ) {}

  /** The tree that is kept under a name, made on first use and brought up to date. */
  tree<T extends Tree>(name: string, make: (page: Page) => T): T {
    return ((this.#trees ??= {})[name] ??= make(this)).refresh() as T;
  }

  get boxes(): BoxTree {
    return this.tree("boxes", (page) => new BoxTree(page, page.dimension));
  }

  touch(first: number, last: number): void {
    for (const name in this.#trees) this.#trees[name].touch(first, last);
  }
}

/** The points of a page from one to another, both included. */
export interface Span {
  page: Page;
  from: number;
  to: number;
}

/**
 * A series of points in doubles. They are kept in pages, so that adding and dropping copy nothing. A
 * point keeps its index: the track holds those from `first` up to `end`.
 */
export class Track {
  readonly pages: Page[] = [];
  end: number;
  /** What derived.ts has worked out from it. */
  derived: Record<string, unknown> | undefined = undefined;

  /** A point has `stride` numbers: its coordinates, and then any others that belong to it. */
  constructor(readonly dimension: number, readonly stride: number, public first = 0) {
    this.end = first;
  }

  get count(): number {
    return this.end - this.first;
  }

  append(source: PointSource, paging?: Paging): void {
    const { stride, pages } = this;
    // Pages of half the track's size keep a long one's pages few and a short one's memory small.
    const room = pages.length > 0 ? Math.max(LEAF, Math.ceil(this.count / 2)) : 0;
    for (let from = 0; from < source.count;) {
      let page = pages[pages.length - 1];
      if (!page || page.count * stride === page.data.length) {
        page = this.#addPage(Math.max(source.count - from, room), paging);
      }
      const count = Math.min(source.count - from, page.data.length / stride - page.count);
      source.copy(from, count, page.data, page.count * stride, stride);
      page.touch(page.count, (page.count += count) - 1);
      if (paging?.boxesNow && count > LEAF) page.boxes.refresh();
      this.end += count;
      from += count;
    }
  }

  #addPage(wanted: number, paging: Paging | undefined): Page {
    const { dimension, stride, end } = this;
    const before = this.pages.at(-1);
    const size = Math.min(before ? wanted + 1 : wanted, PAGE) * stride;
    const data = paging?.allocate(size) ?? new Float64Array(size);
    const page = new Page(dimension, before ? end - 1 : end, data, stride);
    if (before) {
      data.set(before.data.subarray(-stride));
      page.count = 1;
    }
    this.pages.push(page);
    return page;
  }

  /** Drops the points before an index. */
  dropUpTo(first: number): void {
    if (first <= this.first) return;
    const { pages, stride } = this;
    while (pages.length > 1 && pages[1].start <= first) pages.shift();
    const [page] = pages;
    const from = Math.max(this.first - page.start, 0), to = first - page.start;
    page.data.fill(NaN, from * stride, to * stride);
    page.touch(from, to);
    this.first = first;
  }

  /** The last page that holds a point. */
  pageOf(index: number): Page {
    const { pages } = this;
    let low = 0;
    for (let high = pages.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (pages[middle].start <= index) low = middle;
      else high = middle - 1;
    }
    return pages[low];
  }

  /** The points from one index to another, page by page. Neighbouring spans share a point. */
  spans(first = this.first, last = this.end - 1): Span[] {
    const spans: Span[] = [];
    for (const page of this.pages) {
      const from = Math.max(first - page.start, 0);
      const to = Math.min(last - page.start, page.count - 1);
      if (from < to || (from === to && first === last && spans.length === 0)) {
        spans.push({ page, from, to });
      }
    }
    return spans;
  }

  /** One of a point's numbers; NaN for an index that it does not hold. */
  value(index: number, at = 0): number {
    if (index < this.first || index >= this.end) return NaN;
    const { data, start } = this.pageOf(index);
    return data[(index - start) * this.stride + at];
  }

  isGap(index: number): boolean {
    return Number.isNaN(this.value(index));
  }

  point(index: number): number[] {
    return Array.from({ length: this.dimension }, (_, axis) => this.value(index, axis));
  }

  /** The box of its points, as `measureBox` writes it. */
  box(): number[] {
    const { dimension, pages } = this;
    const box = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity, 0];
    if (pages.length === 1 && pages[0].count <= LEAF) {
      measureBox(pages[0], dimension, 0, pages[0].count - 1, box, 0);
    } else for (const { boxes } of pages) widen(box, boxes.values, boxes.size, dimension);
    return box;
  }
}

/** Makes a box hold another too, which starts at `values[at]`. */
export function widen(box: number[], values: ArrayLike<number>, at: number, axes: number): void {
  for (let side = 0; side < 2 * axes; side += 2) {
    box[side] = Math.min(box[side], values[at + side]);
    box[side + 1] = Math.max(box[side + 1], values[at + side + 1]);
  }
}
