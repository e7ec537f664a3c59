// The second stage: chooses the points of a span that can show.
//
// One axis is cut into narrow cells. While a line stays in a cell, its stroke is all the heights
// that it reaches there. So the points at which it enters and leaves are enough, with its lowest
// and its highest.

import { BREAK } from "./path.ts";
import type { Projection } from "./scales.ts";
import { addSpeck, addUpright, type Specking } from "./specks.ts";
import type { Span } from "./track.ts";
import { type BoxTree, LEAF } from "./trees.ts";

/** How a line is reduced. Lengths are in pixels. */
export interface Reducing {
  projection: Projection;
  /**
   * A cell ends wherever an edge of the stroke, `radius` from its centre, passes a place at which the
   * picture is sampled. Those are `pitch` apart, from `phase`. So all the strokes in a cell cover the
   * same samples.
   */
  radius: number;
  pitch: number;
  phase: number;
  /** Whether no stroke may stray into the next cell by a fraction of its width, as with hard edges. */
  isExact?: boolean;
  /** How far the line may go along the other axis, before the next point is kept. Dashes limit that. */
  leeway: number;
  /** Whether later segments hide earlier ones of another colour. Each that shows is then kept. */
  isLayered: boolean;
  /** Without this, every piece between two gaps is kept. */
  specking: Specking | undefined;
}

/** A line that stands still on the border of a cell stays in it. */
const SLACK = 1e-6;
/** A segment is kept for its colour if this much of its length shows. */
const SHOWING = 1 / 8;
/** No cell and no speck is wider than this. */
const WIDE = 0.26;
/** A cell is tall if its points span so many radii. */
const TALL = 32;

/**
 * The present cell: its borders, the least and the most value that it has on the other axis, and
 * those that it allows.
 */
const cell = new Float64Array(6);

/** The axis along which a span advances, as x does in a series and y in a profile. */
function advancingAxis({ values, size, leaves }: BoxTree, middle: number): number {
  const leaf = (leaves + Math.floor(middle / LEAF)) * size;
  const share = (side: number): number =>
    (values[leaf + side + 1] - values[leaf + side]) /
    (values[size + side + 1] - values[size + side]);
  return share(0) > 0.1 && share(2) > 0 && share(2) < share(0) / 10 ? 1 : 0;
}

/** The walk along one span. */
class Walk {
  readonly #tree: BoxTree | undefined;
  /** The axis that is cut into cells, and the other; and the pixels in a unit of each. */
  readonly #along: number;
  readonly #other: number;
  readonly #perAlong: number;
  readonly #perOther: number;
  readonly #specking: Specking | undefined;
  /** The points that are in the present cell, and what became of the point before them. */
  #first = BREAK;
  #last = BREAK;
  #before: "none" | "kept" | "skipped" | "speck" = "none";
  /** Where the lowest and the highest are: at an index, or if negative, in that node. */
  #lowest = 0;
  #highest = 0;

  constructor(readonly span: Span, readonly how: Reducing, readonly kept: number[]) {
    const { page, from, to } = span;
    const tree = this.#tree = to - from > 2 * LEAF ? page.boxes : undefined;
    this.#along = tree ? advancingAxis(tree, (from + to) / 2) : 0;
    this.#other = 1 - this.#along;
    this.#perAlong = Math.abs(how.projection[this.#along].gain) / 4;
    this.#perOther = Math.abs(how.projection[this.#other].gain) / 4;
    this.#specking = this.#along === 0 ? how.specking : undefined;
    cell[0] = NaN;
    this.#scan(from, from);
    if (!tree) this.#goOn(from, to);
    tree?.walk(from, to, (node, start, stop, isWhole) => this.#enter(node, start, stop, isWhole));
    if (this.#first !== BREAK) this.#leaveCell(BREAK);
  }

  #enter(node: number, start: number, stop: number, isWhole: boolean): boolean {
    const tree = this.#tree!, { values } = tree, specking = this.#specking;
    const { pitch, isExact, leeway } = this.how;
    const at = node * tree.size + 2 * this.#along, across = node * tree.size + 2 * this.#other;
    const width = (values[at + 1] - values[at]) * this.#perAlong, isLeaf = node >= tree.leaves;
    if (width > WIDE && !isLeaf) return true;
    const low = values[across], high = values[across + 1], hasGaps = tree.hasGaps(node);
    // Tall noise looks like a speck, but for the span's ends.
    const isSpeck = specking && isWhole && width <= specking.widest &&
      (hasGaps
        ? addSpeck(this.span, node, specking)
        : !isExact && start > this.span.from && stop < this.span.to &&
          addUpright(values, at, TALL, specking));
    if (isSpeck || low > high) this.#endPiece();
    else if (!hasGaps) {
      if (this.#first === BREAK && (isLeaf || width <= pitch)) this.#scan(start, start);
      // A narrow node belongs to the cell that its middle is in.
      const isNarrow = isWhole && !isExact && width <= pitch / 2 && leeway === Infinity;
      const middle = values[at] / 2 + values[at + 1] / 2;
      if (isNarrow && !(middle >= cell[0] && middle <= cell[1])) {
        this.#leaveCell(start);
        this.#openCell(start, middle, low);
        this.#lowest = this.#highest = -node;
        cell[3] = high;
      }
      const isInCell = isNarrow || (isWhole && values[at] >= cell[0] && values[at + 1] <= cell[1]);
      if (isInCell && low >= cell[4] && high <= cell[5]) {
        this.#last = stop;
        if (low < cell[2]) cell[2] = low, this.#lowest = -node;
        if (high > cell[3]) cell[3] = high, this.#highest = -node;
      } else if (isLeaf) this.#goOn(start, stop);
      else return true;
    } else {
      if (!isLeaf) return true;
      // A leaf may be split into a few specks.
      const parts = specking ? Math.ceil(width / specking.widest) : Infinity;
      const step = parts <= 8 ? Math.floor(LEAF / Math.max(parts, 2)) : LEAF;
      for (let i = start; i < stop; i += step) {
        const end = Math.min(i + step, stop);
        if (step < LEAF && addSpeck({ page: this.span.page, from: i, to: end }, 0, specking!)) {
          this.#endPiece();
        } else this.#scan(this.#first === BREAK ? i : i + 1, end);
      }
    }
    return false;
  }

  /** Takes the points after one. If few share a cell, it is quicker to keep them all. */
  #goOn(start: number, stop: number): void {
    const { data, stride } = this.span.page, pitch = this.how.pitch / this.#perAlong;
    let apart = 0;
    for (let at = start * stride + this.#along; at < stop * stride; at += stride) {
      apart += Math.min(Math.abs(data[at + stride] - data[at]), pitch);
    }
    if (!(apart > (stop - start) * pitch / 2)) return this.#scan(start + 1, stop);
    this.#leaveCell(start + 1);
    for (let i = start; i < stop; i++) this.#keep(i);
    this.#first = BREAK, this.#before = "kept", cell[0] = NaN;
    this.#scan(stop, stop);
  }

  #scan(start: number, stop: number): void {
    const { data, stride } = this.span.page, along = this.#along, other = this.#other;
    for (let i = start; i <= stop; i++) {
      const place = data[i * stride + along], value = data[i * stride + other];
      if (place >= cell[0] && place <= cell[1] && value >= cell[4] && value <= cell[5]) {
        this.#last = i;
        if (value < cell[2]) cell[2] = value, this.#lowest = i;
        if (value > cell[3]) cell[3] = value, this.#highest = i;
      } else if (value !== value) this.#endPiece();
      else {
        if (this.#first !== BREAK) this.#leaveCell(i);
        this.#openCell(i, place, value);
      }
    }
  }

  #openCell(first: number, place: number, value: number): void {
    const { projection, radius, pitch, phase, leeway } = this.how;
    const axis = projection[this.#along], pixel = axis.project(place) - phase;
    // How far each edge of the stroke is past a sample.
    const a = pixel - radius - Math.floor((pixel - radius) / pitch) * pitch;
    const b = pixel + radius - Math.floor((pixel + radius) / pitch) * pitch;
    const before = (a < b ? a : b) + SLACK, after = pitch - (a < b ? b : a) + SLACK;
    cell[0] = place - (axis.gain > 0 ? before : after) / this.#perAlong;
    cell[1] = place + (axis.gain > 0 ? after : before) / this.#perAlong;
    cell[2] = cell[3] = value;
    cell[4] = value - leeway / this.#perOther;
    cell[5] = value + leeway / this.#perOther;
    this.#first = this.#last = first;
    this.#lowest = this.#highest = first;
  }

  #keep(index: number): void {
    const { kept } = this;
    if (kept.length === 0 || index > kept[kept.length - 1]) kept.push(index);
  }

  /** `next` is the first point of the next cell, if the piece goes on. */
  #leaveCell(next: number): void {
    const first = this.#first, last = this.#last, before = this.#before, side = 2 * this.#other;
    const isTall = (cell[3] - cell[2]) * this.#perOther >= TALL * this.how.radius;
    if (isTall && next > last && last - first > 3 && this.#becomesSpeck()) return;
    if (before === "speck") this.#keep(first - 1);
    if (before !== "skipped") this.#keep(first);
    // The segments at a piece's ends give its caps their direction.
    if (before === "none" && last > first) this.#keep(first + 1);
    if (this.how.isLayered) this.#keepShowing();
    else {
      const a = this.#lowest < 0 ? this.#tree!.pointOn(-this.#lowest, side) : this.#lowest;
      const b = this.#highest < 0 ? this.#tree!.pointOn(-this.#highest, side + 1) : this.#highest;
      // A spike keeps the points beside it, since legs from farther away would make it wider.
      const p = Math.min(a, b), q = Math.max(a, b), beside = +isTall;
      for (let i = Math.max(p - beside, first); i <= Math.min(p + beside, last); i++) this.#keep(i);
      for (let i = Math.max(q - beside, first); i <= Math.min(q + beside, last); i++) this.#keep(i);
    }
    if (next === BREAK && last > first) this.#keep(last - 1);
    // If the next cell starts with a narrow node, the way to its extremes is as good as the true one.
    this.#before = next === BREAK ? "none" : next === last ? "skipped" : "kept";
    if (this.#before !== "skipped") this.#keep(last);
  }

  /** Replaces a tall cell by a speck, which reaches to where the line crosses the cell's borders. */
  #becomesSpeck(): boolean {
    const { data, stride } = this.span.page, first = this.#first, before = this.#before;
    if (!this.#specking || this.how.isExact || before === "none" || before === "skipped") {
      return false;
    }
    for (let side = 0; side < 2; side++) {
      const inside = (side ? this.#last : first) * stride;
      const outside = side ? inside + stride : inside - stride;
      const share = (cell[data[outside] < cell[0] ? 0 : 1] - data[inside]) /
        (data[outside] - data[inside]);
      const value = (1 - share) * data[inside + 1] + share * data[outside + 1];
      if (share >= 0 && share <= 1) {
        cell[2] = Math.min(cell[2], value), cell[3] = Math.max(cell[3], value);
      }
    }
    addUpright(cell, 0, 0, this.#specking);
    const step = Math.abs(data[first * stride] - data[(first - 1) * stride]) * this.#perAlong;
    if (before === "kept" || step > this.how.pitch) this.kept.push(first - 1, first, BREAK);
    this.#before = "speck";
    return true;
  }

  /** Goes back from the last point, and keeps the segments that reach beyond all later ones. */
  #keepShowing(): void {
    const { data, stride } = this.span.page, tree = this.#tree, other = this.#other;
    const least = SHOWING / this.#perOther;
    const showing = [this.#last];
    let low = data[this.#last * stride + other], high = low;
    const scan = (start: number, stop: number): void => {
      for (let i = stop - 1; i >= start; i--) {
        const value = data[i * stride + other];
        if (value >= low - least && value <= high + least) continue;
        showing.push(i + 1, i);
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    };
    if (!tree || this.#last - this.#first <= LEAF) scan(this.#first, this.#last);
    else {
      tree.walk(this.#first, this.#last, (node, start, stop) => {
        const at = node * tree.size + 2 * other;
        const opens = tree.values[at] < low - least || tree.values[at + 1] > high + least;
        if (opens && node >= tree.leaves) scan(start, stop);
        return opens;
      }, true);
    }
    while (showing.length > 0) this.#keep(showing.pop()!);
  }

  #endPiece(): void {
    if (this.#first !== BREAK) this.#leaveCell(BREAK);
    if (this.kept[this.kept.length - 1] !== BREAK) this.kept.push(BREAK);
    this.#first = BREAK;
    cell[0] = NaN;
  }
}

/** Adds the indices of the points to keep, in order, and specks for those that are replaced. */
export function reduce(span: Span, how: Reducing, kept: number[]): void {
  new Walk(span, how, kept);
}
