// The second stage: chooses the points of a span that can show.
//
// One axis is cut into narrow cells. While a line stays in a cell, its stroke is all the heights that it
// reaches there. So the points at which it enters and leaves are enough, with its lowest and its highest.

import type { Projection } from "./scales.ts";
import { addSpeck, type Speck, type Specking } from "./specks.ts";
import type { Span } from "./track.ts";
import { type BoxTree, LEAF } from "./trees.ts";

/** Stands among indices where a line breaks. */
export const BREAK = -1;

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
  /** How far the line may go along the other axis, before the next point is kept. Dashes limit that. */
  leeway: number;
  /** Whether later segments hide earlier ones of another colour. Each that shows is then kept. */
  isLayered: boolean;
  /** Without this, every piece between two gaps is kept. */
  specking: Specking | undefined;
}

/** A line that stands still on the border of a cell stays in it. */
const SLACK = 1 / 256;
/** A segment is kept for its colour if this much of its length shows. */
const SHOWING = 1 / 8;

/** The axis along which a span advances, as x does in a series and y in a profile. */
function advancingAxis({ values, size, leaves }: BoxTree, middle: number): number {
  const leaf = (leaves + Math.floor(middle / LEAF)) * size;
  const share = (side: number): number =>
    (values[leaf + side + 1] - values[leaf + side]) /
    (values[size + side + 1] - values[size + side]);
  return share(0) > 0.1 && share(2) > 0 && share(2) < share(0) / 10 ? 1 : 0;
}

/** Adds the indices of the points to keep, in order, and specks for those that are replaced. */
export function reduce(
  { page, from, to }: Span,
  how: Reducing,
  kept: number[],
  specks: Speck[],
): void {
  const { data, stride } = page;
  const { radius, pitch, phase, specking } = how;
  const tree = to - from > LEAF ? page.boxes : undefined;
  const along = tree ? advancingAxis(tree, (from + to) / 2) : 0, other = 1 - along;
  const axis = how.projection[along];
  const perPixel = 4 / Math.abs(how.projection[other].gain);
  // The points that are in the present cell, and whether the first of them starts a piece.
  let first = BREAK, last = BREAK, isStart = true;
  // Where the lowest and the highest are: at an index, or if negative, in that node.
  let lowest = 0, highest = 0;
  // The cell's borders in pixels; the lowest and highest value in it; and the values that it allows.
  const now = { left: NaN, right: NaN, low: 0.5, high: 0.5, floor: 0.5, ceiling: 0.5 };

  const keep = (i: number): void => void (i > kept[kept.length - 1] && kept.push(i));

  /** Goes back from the last point, and keeps the segments that reach beyond all later ones. */
  function keepShowing(): void {
    const showing: number[] = [];
    let low = data[last * stride + other], high = low;
    const isNew = (least: number, most: number): boolean =>
      least < low - SHOWING * perPixel || most > high + SHOWING * perPixel;
    const scan = (start: number, stop: number): void => {
      for (let i = stop - 1; i >= start; i--) {
        const value = data[i * stride + other];
        if (!isNew(value, value)) continue;
        showing.push(i + 1, i);
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    };
    if (!tree || last - first <= LEAF) scan(first, last);
    else {
      tree.walk(first, last, (node, start, stop) => {
        const at = node * tree.size + 2 * other;
        const opens = isNew(tree.values[at], tree.values[at + 1]);
        if (opens && node >= tree.leaves) scan(start, stop);
        return opens;
      }, true);
    }
    showing.reverse().forEach(keep);
  }

  function leaveCell(isEnd: boolean): void {
    kept.push(first);
    if (last === first) return;
    // The segments at a piece's ends give its caps their direction.
    if (isStart) keep(first + 1);
    if (how.isLayered) keepShowing();
    else {
      const a = lowest < 0 ? tree!.pointOn(-lowest, 2 * other) : lowest;
      const b = highest < 0 ? tree!.pointOn(-highest, 2 * other + 1) : highest;
      keep(Math.min(a, b));
      keep(Math.max(a, b));
    }
    if (isEnd) keep(last - 1);
    keep(last);
  }

  function endPiece(): void {
    if (first !== BREAK) leaveCell(true);
    if (kept[kept.length - 1] !== BREAK) kept.push(BREAK);
    first = BREAK;
    now.left = NaN;
  }

  function scan(start: number, stop: number): void {
    for (let i = start; i <= stop; i++) {
      const pixel = axis.project(data[i * stride + along]), value = data[i * stride + other];
      if (pixel >= now.left && pixel <= now.right && value >= now.floor && value <= now.ceiling) {
        last = i;
        if (value < now.low) now.low = value, lowest = i;
        if (value > now.high) now.high = value, highest = i;
      } else if (value !== value) endPiece();
      else {
        if (first !== BREAK) leaveCell(false);
        isStart = first === BREAK;
        first =
          last =
          lowest =
          highest =
            i;
        const a = Math.floor((pixel - radius - phase) / pitch) * pitch + radius + phase;
        const b = Math.floor((pixel + radius - phase) / pitch) * pitch - radius + phase;
        now.left = Math.max(a, b) - SLACK;
        now.right = Math.min(a, b) + pitch + SLACK;
        now.low = now.high = value;
        now.floor = value - how.leeway * perPixel;
        now.ceiling = value + how.leeway * perPixel;
      }
    }
  }

  /** Replaces the points up to `stop` by a speck, if they look like one. */
  function speck(node: number, start: number, stop: number): boolean {
    if (!addSpeck(page, node, start, stop, specking!, specks)) return false;
    endPiece();
    scan(stop, stop);
    return true;
  }

  scan(from, tree ? from : to);
  tree?.walk(from, to, (node, start, stop, isWhole) => {
    const { values } = tree;
    const at = node * tree.size;
    const low = values[at + 2 * other], high = values[at + 2 * other + 1];
    const a = axis.project(values[at + 2 * along]), b = axis.project(values[at + 2 * along + 1]);
    const isLeaf = node >= tree.leaves;
    if (low > high) endPiece();
    else if (!tree.hasGaps(node)) {
      const isInCell = isWhole && Math.min(a, b) >= now.left && Math.max(a, b) <= now.right &&
        low >= now.floor && high <= now.ceiling;
      if (isInCell) {
        last = stop;
        if (low < now.low) now.low = low, lowest = -node;
        if (high > now.high) now.high = high, highest = -node;
      } else if (isLeaf) scan(start + 1, stop);
      else return true;
    } else {
      // How many specks the node would take. A leaf may be split into a few.
      const parts = specking && along === 0
        ? Math.ceil(Math.abs(b - a) / specking.widest)
        : Infinity;
      if (isWhole && parts <= 1 && speck(node, start, stop)) return false;
      if (!isLeaf) return true;
      const step = parts <= 8 ? Math.floor(LEAF / Math.max(parts, 2)) : LEAF;
      for (let i = start; i < stop; i += step) {
        const end = Math.min(i + step, stop);
        if (step === LEAF || !speck(0, i, end)) scan(i + 1, end);
      }
    }
    return false;
  });
  if (first !== BREAK) leaveCell(true);
}
