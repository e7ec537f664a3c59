import type { BoxTree } from "../data/box_tree.ts";
import type { StoredLine } from "../data/line_input.ts";
import type { Page } from "../data/page.ts";
import { LEAF } from "../data/segment_tree.ts";
import { LINE_BOX, type Store } from "../data/store.ts";
import type { Projection } from "./projection.ts";

/** A line, the point of its track at the nearer end of its nearest segment, and the pixels to that. */
export interface Nearest {
  line: number;
  point: number;
  distance: number;
}

/** A search for the segment that is nearest to a position, which opens only boxes that could hold it. */
class Search {
  found: Nearest | undefined;
  /** The square of the distance to beat. */
  best: number;
  #line = 0;

  constructor(
    readonly projection: Projection,
    readonly x: number,
    readonly y: number,
    radius: number,
    readonly hasDots: boolean,
  ) {
    this.best = radius * radius;
  }

  /** At the same distance, the line that is drawn on top wins. */
  #beats(squared: number): boolean {
    return squared < this.best || (squared === this.best && this.found?.line !== this.#line);
  }

  line(line: StoredLine, index: number): void {
    this.#line = index;
    const { pages } = line.track;
    const trees = pages.map((page) => page.boxes(this.projection.hasLog));
    const away = trees.map((tree) => this.#squaredDistance(tree, 1));
    // The nearest page comes first, since what it finds rules out most of the others.
    const nearest = away.indexOf(Math.min(...away));
    const visit = (i: number): void => {
      if (this.#beats(away[i])) this.#visit(line, pages[i], trees[i], 1, 0, trees[i].leaves * LEAF);
    };
    if (nearest >= 0) visit(nearest);
    for (let i = 0; i < pages.length; i++) if (i !== nearest) visit(i);
    if (line.closed) this.#closings(line, trees);
  }

  /** Infinity for a node with no points. */
  #squaredDistance(tree: BoxTree, node: number): number {
    const { projection } = this;
    return projection.node(tree, node) ? projection.squaredDistanceTo(this.x, this.y) : Infinity;
  }

  #visit(
    line: StoredLine,
    page: Page,
    tree: BoxTree,
    node: number,
    from: number,
    size: number,
  ): void {
    if (size === LEAF) return this.#scan(line, page, from, Math.min(from + LEAF, page.count - 1));
    const first = this.#squaredDistance(tree, 2 * node);
    const second = this.#squaredDistance(tree, 2 * node + 1);
    for (let turn = 0, child = second < first ? 1 : 0; turn < 2; turn++, child = 1 - child) {
      const away = child ? second : first;
      if (away === Infinity || !this.#beats(away)) continue;
      this.#visit(line, page, tree, 2 * node + child, from + child * size / 2, size / 2);
    }
  }

  #scan(line: StoredLine, page: Page, from: number, to: number): void {
    let lastX = NaN, lastY = NaN;
    for (let i = from; i <= to; i++) {
      const x = this.#x(page, i), y = this.#y(page, i);
      const index = page.start + i;
      if (lastX + lastY === lastX + lastY) this.#segment(lastX, lastY, x, y, index - 1, index);
      else if (this.hasDots && this.#isGap(line, index - 1)) {
        this.#segment(x, y, x, y, index, index);
      }
      lastX = x;
      lastY = y;
    }
  }

  #x(page: Page, i: number): number {
    const isGap = page.dimension === 3 && page.isGap(i);
    return isGap ? NaN : this.projection.x.project(page.coordinates[i * page.dimension]);
  }

  #y(page: Page, i: number): number {
    return this.projection.y.project(page.coordinates[i * page.dimension + 1]);
  }

  #place({ track }: StoredLine, index: number): [number, number] {
    if (track.isGap(index)) return [NaN, NaN];
    const page = track.pageOf(index);
    return [this.#x(page, index - page.start), this.#y(page, index - page.start)];
  }

  #isGap(line: StoredLine, index: number): boolean {
    return this.#place(line, index).some(Number.isNaN);
  }

  #segment(ax: number, ay: number, bx: number, by: number, a: number, b: number): void {
    // A segment of no length is drawn only as a dot.
    if (ax === bx && ay === by && !this.hasDots) return;
    const along = (this.x - ax) * (bx - ax) + (this.y - ay) * (by - ay);
    const share = along <= 0 ? 0 : Math.min(along / ((bx - ax) ** 2 + (by - ay) ** 2), 1);
    const squared = (ax + share * (bx - ax) - this.x) ** 2 + (ay + share * (by - ay) - this.y) ** 2;
    if (!this.#beats(squared)) return;
    this.best = squared;
    this.found = { line: this.#line, point: share > 0.5 ? b : a, distance: Math.sqrt(squared) };
  }

  /** Tries the segments that close a line's pieces, which are in no box. */
  #closings(line: StoredLine, trees: BoxTree[]): void {
    const { first, end } = line.track;
    const close = (from: number, to: number): void =>
      this.#segment(...this.#place(line, to), ...this.#place(line, from), to, from);
    const { projection } = this;
    if (trees.every((tree) => projection.node(tree, 1) && !projection.gaps)) {
      return close(first, end - 1);
    }
    for (let i = first, from = first; i <= end; i++) {
      if (!this.#isGap(line, i)) continue;
      if (i - from > 2) close(from, i - 1);
      from = i + 1;
    }
  }
}

/** `x` and `y` are pixels from the viewport's centre. `hasDots` is whether a lone point is drawn. */
export function nearest(
  store: Store,
  projection: Projection,
  [x, y]: number[],
  radius: number,
  hasDots: boolean,
): Nearest | undefined {
  const search = new Search(projection, x, y, radius, hasDots);
  const { lines, boxes } = store;
  for (let index = 0; index < lines.length; index++) {
    if (!projection.line(boxes, LINE_BOX * index)) continue;
    if (projection.squaredDistanceTo(x, y) > search.best || !lines[index].visible) continue;
    search.line(lines[index], index);
  }
  return search.found;
}
