import { Extremes } from "./extremes.ts";
import { Page } from "./page.ts";
import type { PointInput } from "./point_input.ts";

/** The most points in a page: a power of two of segments. */
const PAGE = 2 ** 18 + 1;
const LEAST_PAGE = 65;

/** How a track's pages are made. */
export interface Paging {
  allocate(numbers: number): Float64Array;
  /** Whether to make each page's boxes at once, while its points are still in the processor's cache. */
  boxesNow: boolean;
}

const PLAINLY: Paging = { allocate: (numbers) => new Float64Array(numbers), boxesNow: false };

/** A line's points, in doubles. They are kept in pages, so that adding and dropping copy nothing. */
export class Track {
  readonly pages: Page[] = [];
  /** It holds the points from `first` up to `end`, counted among all that it has ever had. */
  first = 0;
  end = 0;
  /** Whether no x has been given so far. */
  countsX = true;
  readonly hasColors: boolean;
  readonly hasWidths: boolean;
  /** Of the colours and widths that its points have had. */
  readonly extremes: Extremes | undefined;

  constructor(readonly dimension: number, points: PointInput, paging: Paging = PLAINLY) {
    this.hasColors = points.colors !== undefined;
    this.hasWidths = points.widths !== undefined;
    this.extremes = this.hasColors || this.hasWidths ? new Extremes() : undefined;
    this.#add(points, 0, paging);
  }

  get count(): number {
    return this.end - this.first;
  }

  /** Adds points, and then drops the oldest beyond `keep`. */
  append(points: PointInput, keep: number): void {
    // Pages of half the line's size keep a long line's pages few and a short one's memory small.
    const room = Math.max(LEAST_PAGE, Math.ceil(Math.min(this.count, keep) / 2));
    this.#add(points, room, PLAINLY);
    if (this.count > keep) this.#dropUpTo(this.end - keep);
  }

  #add(points: PointInput, room: number, paging: Paging): void {
    const { colors, widths } = points;
    for (let from = 0; from < points.count;) {
      let page = this.pages.at(-1);
      if (!page || page.count === page.capacity) {
        page = this.#addPage(Math.max(points.count - from, room), paging);
      }
      const count = Math.min(points.count - from, page.capacity - page.count);
      points.copy(from, count, page.coordinates, page.count * this.dimension);
      page.colors?.set(colors!.subarray(4 * from, 4 * (from + count)), 4 * page.count);
      page.widths?.set(widths!.subarray(from, from + count), page.count);
      page.count += count;
      if (paging.boxesNow) page.boxes();
      this.end += count;
      from += count;
    }
    if (points.count > 0) this.countsX &&= points.countsX;
    this.extremes?.addPoints(points);
  }

  #addPage(wanted: number, paging: Paging): Page {
    const { dimension } = this;
    const before = this.pages.at(-1);
    const capacity = Math.min(before ? wanted + 1 : wanted, PAGE);
    const page = new Page(
      dimension,
      before ? this.end - 1 : this.end,
      paging.allocate(capacity * dimension),
      this.hasColors ? new Float32Array(4 * capacity) : undefined,
      this.hasWidths ? new Float32Array(capacity) : undefined,
    );
    if (before) {
      page.coordinates.set(before.coordinates.subarray(-dimension));
      page.colors?.set(before.colors!.subarray(-4));
      page.widths?.set(before.widths!.subarray(-1));
      page.count = 1;
    }
    this.pages.push(page);
    return page;
  }

  #dropUpTo(first: number): void {
    const { pages, dimension } = this;
    this.first = first;
    while (pages.length > 1 && pages[1].start <= first) pages.shift();
    const [page] = pages;
    const dropped = first - page.start;
    page.coordinates.fill(NaN, page.dropped * dimension, dropped * dimension);
    page.dropped = dropped;
  }

  /** The page that holds a point, by its index among all that the line has ever had. */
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

  point(index: number): number[] {
    const { coordinates, start } = this.pageOf(index);
    const at = (index - start) * this.dimension;
    return Array.from(coordinates.subarray(at, at + this.dimension));
  }

  /** An index that it does not hold counts as a gap too. */
  isGap(index: number): boolean {
    if (index < this.first || index >= this.end) return true;
    const page = this.pageOf(index);
    return page.isGap(index - page.start);
  }
}
