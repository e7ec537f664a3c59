import { type Box, dataIn, type Projection } from "../../space/scales.ts";
import { branchAndBound, type Nearest } from "../../space/search.ts";
import type { Page, Track } from "../../space/track.ts";
import type { BoxTree } from "../../space/trees.ts";
import { type Run, runsOf, sortedPage } from "./sorting.ts";

/** Sorting costs about as much as so many looks at every point. */
const LOOKS = 32;
/** More points than this are sorted at once, since a look at them all would delay a frame. */
const MOST_UNSORTED = 2 ** 18;
/** Distances that differ by fewer pixels than this are the same. */
const SAME = 1e-9;

/** Gets a point's pixel and its index in the track, and under a camera its depth. */
export type Visit = (x: number, y: number, index: number, depth?: number) => void;

/**
 * Keeps the nearest of the points that it is offered. Of two that are as near, that is the one with the
 * lesser depth, or else the later.
 */
export class Closest implements Nearest {
  index = -1;
  #depth = Infinity;

  /** `distance` starts as the radius of the search. Distances that differ by less than `same` are equal. */
  constructor(
    readonly x: number,
    readonly y: number,
    public distance: number,
    readonly same = SAME,
  ) {}

  offer(x: number, y: number, index: number, depth = 0): void {
    const distance = Math.sqrt((x - this.x) ** 2 + (y - this.y) ** 2);
    const isOnTop = depth === this.#depth ? index > this.index : depth < this.#depth;
    if (
      distance === Infinity || !(distance <= this.distance + (isOnTop ? this.same : -this.same))
    ) return;
    this.distance = distance;
    this.index = index;
    this.#depth = depth;
  }
}

/**
 * Finds a track's points by their place. It searches a sorted copy, and looks at each point that has
 * been added since. The copy is made anew once that has cost as much as sorting does, so points that
 * change in every frame are never sorted.
 */
export class Scatter {
  #sorted: Page | undefined;
  /** The index after the last point that was sorted, and the points that have been looked at since. */
  #end = 0;
  #looked = 0;

  constructor(readonly track: Track) {}

  /** The points that are not in the sorted copy. */
  #unsorted(): Run[] {
    const { track } = this, first = Math.max(this.#end, track.first), count = track.end - first;
    if (this.#end <= track.first) this.#sorted = undefined;
    if (count === 0) return [];
    if (count > MOST_UNSORTED || (this.#looked += count) > LOOKS * track.count + 4096) {
      [this.#sorted, this.#end, this.#looked] = [sortedPage(track), track.end, 0];
      return [];
    }
    return runsOf(track, first);
  }

  /** Visits the points in a box of pixels, and perhaps a few just outside it, in any order. */
  each(projection: Projection, pixels: Box, visit: Visit): void {
    const [toX, toY] = projection, box = dataIn(projection, pixels), [minX, maxX, minY, maxY] = box;
    const { first } = this.track;
    const scan = ({ data, stride, from, to, start }: Run): void => {
      for (let i = from, at = i * stride; i < to; i++, at += stride) {
        const x = data[at], y = data[at + 1];
        const index = start === undefined ? data[at + 2] : start + i;
        if (x >= minX && x <= maxX && y >= minY && y <= maxY && index >= first) {
          visit(toX.locate(x), toY.locate(y), index);
        }
      }
    };
    this.#unsorted().forEach(scan);
    if (!this.#sorted?.count) return;
    const { data, stride, count, boxes } = this.#sorted;
    // A leaf shares its last point with the next, which takes it.
    boxes.walk(0, count - 1, (node, from, to) => {
      if (!boxes.touches(node, box)) return false;
      if (node >= boxes.leaves) scan({ data, stride, from, to });
      return true;
    });
    scan({ data, stride, from: count - 1, to: count });
  }

  /** Offers a search the points that could be its nearest. */
  search([toX, toY]: Projection, closest: Closest): void {
    const { first } = this.track, { x, y } = closest;
    const scan = ({ data, stride, from, to, start }: Run): void => {
      for (let i = from, at = i * stride; i < to; i++, at += stride) {
        const pixel = toX.locate(data[at]);
        if (!(Math.abs(pixel - x) <= closest.distance + SAME)) continue;
        const index = start === undefined ? data[at + 2] : start + i;
        if (index >= first) closest.offer(pixel, toY.locate(data[at + 1]), index);
      }
    };
    const outside = (at: number, a: number, b: number): number =>
      Math.max(Math.min(a, b) - at, at - Math.max(a, b), 0);
    const away = ({ values, size }: BoxTree, node: number): number => {
      const at = node * size;
      const across = outside(x, toX.locate(values[at]), toX.locate(values[at + 1]));
      const up = outside(y, toY.locate(values[at + 2]), toY.locate(values[at + 3]));
      return Math.sqrt(across * across + up * up);
    };
    this.#unsorted().forEach(scan);
    if (!this.#sorted) return;
    branchAndBound(
      { pages: [this.#sorted] },
      away,
      () => closest.distance + 2 * SAME,
      ({ data, stride }, from, to) => scan({ data, stride, from, to: to + 1 }),
    );
  }
}
