import { BOX, type BoxTree } from "../data/box_tree.ts";
import type { LengthTree, Metric } from "../data/length_tree.ts";
import type { StoredLine } from "../data/line_input.ts";
import type { Page } from "../data/page.ts";
import { LEAF } from "../data/segment_tree.ts";
import type { Track } from "../data/track.ts";
import { InkCover } from "./ink_cover.ts";
import { Path } from "./path.ts";
import type { Projection } from "./projection.ts";

/** How one line is to be traced. Lengths are in pixels. */
export interface Tracing {
  projection: Projection;
  /** How far outside the viewport a point can be and still show. */
  margin: number;
  /** A node that is no wider or no higher than this counts as a stroke. 0 keeps every point. */
  narrow: number;
  /** Whether a gap that cannot show may be closed. */
  bridges: boolean;
  /** How far a piece's end falls short of the ink that a round corner there would have. */
  capInset: number;
  /** For a line whose distances are needed, with a factor for its results. */
  metric: Metric | undefined;
  factor: number;
}

/**
 * A block is a node that is thinned on its own, and never culled in part. So its points do not
 * depend on where the view is, and nothing changes in a pan.
 */
const BLOCK = { width: 48, height: 2048 };

/** With fewer points than this in a narrow column, looking for its extremes gains nothing. */
const LEAST_GROUP = 6;

/** Points are the same if they are this share of `narrow` apart on both axes. */
const SPACING = 0.6;

/** Walks a line's trees, and finds the pieces of its path that are near the viewport. */
export class Tracer {
  readonly #path = new Path();
  readonly #cover = new InkCover();
  #how!: Tracing;
  #track!: Track;
  #closed = false;
  #onPiece!: (path: Path, closed: boolean) => void;
  #page!: Page;
  #boxes!: BoxTree;
  #lengths: LengthTree | undefined;
  #distance = 0;
  /** Whether a gap has come since the path's last point. */
  #inGap = false;
  /** Whether the path's last point is the first after a gap, or of the line. */
  #isStart = false;
  /** Of the page. */
  #hasGaps = false;
  #bridges = false;

  /** Calls back with each piece. A closed one ends with its first point. Returns the line's length. */
  trace(line: StoredLine, how: Tracing, onPiece: (path: Path, closed: boolean) => void): number {
    const { projection, metric } = this.#how = how;
    this.#track = line.track;
    this.#closed = line.closed;
    this.#onPiece = onPiece;
    this.#path.length = this.#distance = 0;
    this.#inGap = false;
    for (const page of line.track.pages) {
      this.#page = page;
      this.#boxes = page.boxes(projection.hasLog);
      this.#lengths = metric && page.lengths(metric);
      projection.node(this.#boxes, 1);
      this.#hasGaps = projection.gaps;
      this.#bridges = how.bridges && !line.closed && this.#hasGaps;
      this.#cover.reset(how.narrow);
      this.#point(0);
      this.#visit(1, 0, this.#boxes.leaves * LEAF, false);
    }
    this.#finish();
    return this.#distance;
  }

  /** Goes through a node of `size` segments, whose first point has been dealt with. */
  #visit(node: number, from: number, size: number, inBlock: boolean): void {
    const to = Math.min(from + size, this.#page.count - 1);
    if (to <= from) return;
    const { projection, margin } = this.#how;
    if (inBlock && size > LEAF && this.#isPlainlyLarge(node)) {
      this.#visit(2 * node, from, size / 2, true);
      return this.#visit(2 * node + 1, from + size / 2, size / 2, true);
    }
    if (!projection.node(this.#boxes, node)) return this.#skip(node, to);
    // The pieces of a closed line need their true ends, which are joined.
    if (!inBlock && projection.isOutside(margin) && !(projection.gaps && this.#closed)) {
      this.#path.fixLast();
      if (projection.gaps) this.#finish();
      this.#skip(node, to);
      return this.#path.fixLast();
    }
    // A block that loses its oldest points in each frame would be thinned differently in each.
    const opens = !inBlock &&
      (size === LEAF || (from >= this.#page.dropped && this.#isBlock(node)));
    if (opens) {
      this.#path.fixLast();
      this.#cover.reset(this.#how.narrow);
    }
    if (!(inBlock || opens) || !this.#sumUp(node, to)) {
      if (size === LEAF) this.#leaf(node, from, to);
      else {
        this.#visit(2 * node, from, size / 2, inBlock || opens);
        this.#visit(2 * node + 1, from + size / 2, size / 2, inBlock || opens);
      }
    }
    if (opens) this.#path.fixLast();
  }

  /** Tells without projecting it that a node is too large to be one stroke. */
  #isPlainlyLarge(node: number): boolean {
    const { projection: { x, y, hasLog }, narrow } = this.#how;
    const { values } = this.#boxes;
    const at = this.#boxes.at(node);
    return !hasLog &&
      (values[at + BOX.maxX] - values[at + BOX.minX]) * Math.abs(x.scale) > narrow &&
      (values[at + BOX.maxY] - values[at + BOX.minY]) * Math.abs(y.scale) > narrow;
  }

  #isBlock(node: number): boolean {
    const { projection } = this.#how;
    const { left, right, bottom, top } = projection;
    if (top - bottom <= this.#how.narrow) return right - left <= BLOCK.height;
    if (right - left > BLOCK.width) return false;
    if (top - bottom <= BLOCK.height) return true;
    // Noise is as tall in each half as in the whole, so splitting it would cull nothing.
    const isNoise = projection.node(this.#boxes, 2 * node) &&
      projection.top - projection.bottom > 0.6 * (top - bottom);
    projection.node(this.#boxes, node);
    return isNoise;
  }

  /** Goes straight to a node's last point. */
  #skip(node: number, to: number): void {
    if (this.#lengths) this.#distance += this.#how.factor * this.#lengths.values[node];
    this.#point(to);
  }

  /** A leaf that is too large to be one stroke may still have points that cannot show. */
  #leaf(node: number, from: number, to: number): void {
    const { projection: { left, right, bottom, top, gaps, hasLog }, narrow } = this.#how;
    if (narrow === 0 || gaps || this.#inGap || this.#lengths) return this.#scan(from, to);
    // The points at a piece's ends shape its caps.
    const page = this.#page;
    const first = this.#path.length < 2 ? Math.min(from + 1, to) : from;
    const last = to + 1 < page.count && !this.#isGapAfter(to) ? to : Math.max(first, to - 1);
    const { values } = this.#boxes;
    const at = this.#boxes.at(node);
    const width = narrow * (values[at + BOX.maxX] - values[at + BOX.minX]) / (right - left);
    const height = narrow * (values[at + BOX.maxY] - values[at + BOX.minY]) / (top - bottom);
    this.#scan(from, first);
    if (right - left < narrow * LEAF / LEAST_GROUP && top - bottom > right - left) {
      this.#scanColumns(first, last, width);
    } else if (hasLog) this.#scan(first, last);
    else this.#scanSpaced(first, last, SPACING * width, SPACING * height);
    this.#scan(last, to);
  }

  /** Of each group of points in a narrow column, the lowest, the highest and the last are enough. */
  #scanColumns(from: number, to: number, width: number): void {
    const { coordinates } = this.#page;
    for (let i = from + 1; i <= to;) {
      const x = coordinates[2 * i];
      let lowest = i, highest = i;
      for (i++; i <= to && Math.abs(coordinates[2 * i] - x) <= width; i++) {
        if (coordinates[2 * i + 1] < coordinates[2 * lowest + 1]) lowest = i;
        if (coordinates[2 * i + 1] > coordinates[2 * highest + 1]) highest = i;
      }
      this.#point(Math.min(lowest, highest));
      this.#point(Math.max(lowest, highest));
      this.#point(i - 1);
    }
  }

  /** Leaves out a point if it and the next are both close to the last one that was taken. */
  #scanSpaced(from: number, to: number, width: number, height: number): void {
    const { coordinates } = this.#page;
    let x = coordinates[2 * from], y = coordinates[2 * from + 1];
    for (let i = from + 1, at = 2 * i; i <= to; i++, at += 2) {
      if (
        i < to && Math.abs(coordinates[at] - x) < width &&
        Math.abs(coordinates[at + 1] - y) < height &&
        Math.abs(coordinates[at + 2] - x) < 5 * width &&
        Math.abs(coordinates[at + 3] - y) < 5 * height
      ) continue;
      x = coordinates[at];
      y = coordinates[at + 1];
      this.#point(i);
    }
  }

  #scan(from: number, to: number): void {
    const lengths = this.#lengths;
    for (let i = from + 1; i <= to; i++) {
      if (lengths) this.#distance += this.#how.factor * lengths.segment(i);
      this.#point(i);
    }
  }

  /** Whether the leaf that starts at a point is a whole one with no gaps, and narrow. */
  #isThinAfter(i: number): boolean {
    const { projection: { x }, narrow } = this.#how;
    const { values, leaves } = this.#boxes;
    if (x.isLog || this.#hasGaps || i + LEAF + 1 >= this.#page.count) return false;
    const at = this.#boxes.at(leaves + i / LEAF);
    return (values[at + BOX.maxX] - values[at + BOX.minX]) * Math.abs(x.scale) <= narrow;
  }

  #isGapAfter(i: number): boolean {
    return this.#hasGaps && i + 1 < this.#page.count && this.#page.isGap(i + 1);
  }

  /** Puts a stroke from side to side in place of the projected node, if that would look the same. */
  #sumUp(node: number, to: number): boolean {
    const { projection: { left, right, bottom, top, gaps }, narrow } = this.#how;
    const isThin = right - left <= narrow, isFlat = top - bottom <= narrow;
    if (narrow === 0 || !(this.#lengths ? isThin && isFlat : isThin || isFlat)) return false;
    const path = this.#path;
    const index = this.#page.start + to;
    // The segments at a piece's ends give its caps their direction.
    if (path.length < 2 || index + 1 >= this.#track.end) return false;
    if (gaps) {
      const last = path.length - 1;
      const isHidden = this.#bridges && this.#cover.covers(left, right, bottom, top) &&
        this.#cover.covers(path.x[last], path.x[last], path.y[last], path.y[last]);
      if (!isHidden) return false;
      this.#inGap = true;
    } else if (this.#inGap || this.#isGapAfter(to)) return false;
    else if (!isFlat) {
      const x = (left + right) / 2;
      const rises = path.y[path.length - 1] < (bottom + top) / 2;
      path.add(x, rises ? bottom : top, 0, index);
      path.add(x, rises ? top : bottom, 0, index);
      if (this.#bridges) this.#cover.add(left, right, bottom, top);
      // The next stroke starts in this one, so the point between need not be fetched from memory.
      else if (this.#isThinAfter(to)) return true;
    } else if (!isThin) {
      const y = (bottom + top) / 2;
      const rises = path.x[path.length - 1] < (left + right) / 2;
      path.add(rises ? left : right, y, 0, index);
      path.add(rises ? right : left, y, 0, index);
    }
    this.#skip(node, to);
    return true;
  }

  #point(i: number): void {
    const { coordinates, start } = this.#page;
    const { projection } = this.#how;
    const x = projection.x.project(coordinates[2 * i]);
    const y = projection.y.project(coordinates[2 * i + 1]);
    if (x !== x || y !== y) {
      this.#inGap = true;
      return;
    }
    if (this.#inGap || this.#bridges) this.#arriveAt(x, y, i);
    this.#path.add(x, y, this.#distance, start + i);
  }

  /** Ends the piece if a gap that can show lies between its last point and this one. */
  #arriveAt(x: number, y: number, i: number): void {
    const path = this.#path;
    const inGap = this.#inGap, wasStart = this.#isStart;
    this.#inGap = false;
    this.#isStart = inGap || path.length === 0;
    if (path.length === 0) return;
    const lastX = path.x[path.length - 1], lastY = path.y[path.length - 1];
    const left = Math.min(x, lastX), right = Math.max(x, lastX);
    let low = Math.min(y, lastY), high = Math.max(y, lastY);
    if (inGap) {
      if (!this.#bridges || !this.#cover.covers(left, right, low, high)) this.#finish();
      return;
    }
    const { capInset } = this.#how;
    const startInset = wasStart ? capInset : 0, endInset = this.#isGapAfter(i) ? capInset : 0;
    low += y > lastY ? startInset : endInset;
    high -= y > lastY ? endInset : startInset;
    if (low <= high) this.#cover.add(left, right, low, high);
  }

  #finish(): void {
    const path = this.#path;
    if (path.length === 0) return;
    const closes = this.#closed && path.length > 1;
    if (closes) {
      const { metric, factor } = this.#how;
      const [first, last] = [path.index[0], path.index[path.length - 1]];
      if (metric) {
        const ends = new Float64Array([...this.#track.point(last), ...this.#track.point(first)]);
        this.#distance = path.distance[path.length - 1] + factor * metric(ends, 0, 2);
      }
      path.fixLast();
      path.add(path.x[0], path.y[0], this.#distance, last + 1);
    }
    this.#onPiece(path, closes);
    path.length = 0;
  }
}
