// Where a series has tall noise, or gaps closer together than can be seen, a narrow column of it looks
// like a single stroke, which is called a speck.

import type { Path } from "./path.ts";
import type { Box, Projection } from "./scales.ts";
import type { Page, Span } from "./track.ts";
import { LEAF, type Points, Tree } from "./trees.ts";

/** A speck is the x, the y and the radius of both its ends, in pixels, and then its share. */
export const SPECK = 7;
/** In place of the share of a speck's length that is drawn, for one that is whole and has round ends. */
export const ROUND = -1;

// A summary starts with the box of what is drawn. Then come these.
/** No stretch of heights in the box that has nothing drawn is longer than this. */
const HOLE = 4;
/** The sums of the segments' widths and heights, and of how far they rise to the right. */
const ACROSS = 5, UP = 6, RISE = 7;
/** The corners at which the line turns from rising to falling, or back. */
const TURNS = 8;
const SIZE = 9;

/** The heights that each piece spans, sorted by the lower. */
const lows = new Float64Array(LEAF + 1), highs = new Float64Array(LEAF + 1);

/** Sums up at most a leaf's points. With `hasDots`, a point between two gaps is drawn. */
function summarize(
  { data, stride }: Points,
  from: number,
  to: number,
  hasDots: boolean,
  out: Float64Array,
  at: number,
): void {
  let minX = Infinity, maxX = -Infinity, across = 0, up = 0, rise = 0, turns = 0, pieces = 0;
  for (let i = from * stride, end = to * stride; i <= end; i += stride) {
    if (data[i] !== data[i] || !(hasDots || (i < end && data[i + stride] === data[i + stride]))) {
      continue;
    }
    let low = data[i + 1], high = low;
    for (let lastStep = 0;; i += stride) {
      minX = Math.min(minX, data[i]);
      maxX = Math.max(maxX, data[i]);
      if (i === end || data[i + stride] !== data[i + stride]) break;
      const y = data[i + stride + 1], width = data[i + stride] - data[i], step = y - data[i + 1];
      low = Math.min(low, y);
      high = Math.max(high, y);
      across += Math.abs(width);
      up += Math.abs(step);
      rise += width < 0 ? -step : step;
      turns += +(step * lastStep < 0);
      lastStep = step || lastStep;
    }
    let place = pieces++;
    for (; place > 0 && lows[place - 1] > low; place--) {
      lows[place] = lows[place - 1];
      highs[place] = highs[place - 1];
    }
    lows[place] = low;
    highs[place] = high;
  }
  let top = pieces > 0 ? highs[0] : -Infinity, hole = 0;
  for (let i = 1; i < pieces; i++) {
    hole = Math.max(hole, lows[i] - top);
    top = Math.max(top, highs[i]);
  }
  out.set([minX, maxX, pieces > 0 ? lows[0] : Infinity, top, hole, across, up, rise, turns], at);
}

class SpeckTree extends Tree {
  constructor(points: Points, readonly hasDots: boolean) {
    super(points, SIZE);
  }

  protected fill(at: number, from: number, to: number): void {
    summarize(this.points, from, to, this.hasDots, this.values, at);
  }

  protected join(at: number, a: number, b: number): void {
    const { values } = this;
    for (let i = 0; i < SIZE; i++) {
      const first = values[a + i], second = values[b + i];
      if (i > HOLE) values[at + i] = first + second;
      else values[at + i] = i & 1 ? Math.max(first, second) : Math.min(first, second);
    }
    // A child that spans all the heights fills the holes of the other.
    const holeOf = (child: number): number =>
      values[child + 2] === values[at + 2] && values[child + 3] === values[at + 3]
        ? values[child + HOLE]
        : Infinity;
    const between = Math.max(values[a + 2] - values[b + 3], values[b + 2] - values[a + 3]);
    const either = Math.max(values[a + HOLE], values[b + HOLE], between);
    values[at + HOLE] = Math.min(holeOf(a), holeOf(b), either);
  }
}

/** How specks are made, and where they go. Lengths are in pixels. */
export interface Specking {
  projection: Projection;
  /** They are cut off at the bottom and the top of this. */
  pixels: Box;
  radius: number;
  /** The widest speck. Holes of up to half as much are overlooked. */
  widest: number;
  /** Whether the ends of pieces are round. If not, they are butt. */
  hasDots: boolean;
  specks: Path;
}

const part = new Float64Array(SIZE), speck = new Float64Array(SPECK);

/** Makes the next speck a round stroke up the middle of the box that starts at `values[at]`. */
function placeUpright(values: Float64Array, at: number, how: Specking): void {
  const { projection, pixels, radius } = how;
  const y0 = projection[1].project(values[at + 2]), y1 = projection[1].project(values[at + 3]);
  speck[0] = speck[3] = projection[0].project(values[at] / 2 + values[at + 1] / 2);
  speck[1] = y0 < pixels[2] ? pixels[2] : y0 > pixels[3] ? pixels[3] : y0;
  speck[4] = y1 < pixels[2] ? pixels[2] : y1 > pixels[3] ? pixels[3] : y1;
  speck[2] = speck[5] = radius;
  speck[6] = ROUND;
}

/** Adds such a stroke, unless fewer than `least` radii of it would show. */
export function addUpright(box: Float64Array, at: number, least: number, how: Specking): boolean {
  placeUpright(box, at, how);
  return Math.abs(speck[4] - speck[1]) >= least * how.radius && how.specks.add(speck, 0) >= 0;
}

/**
 * Adds the speck for a node of a span's page, or with node 0 for a span within a leaf. It gives `false`
 * if they do not look like one stroke.
 */
export function addSpeck({ page, from, to }: Span, node: number, how: Specking): boolean {
  const { projection: [x, y], widest, hasDots } = how, at = node * SIZE;
  const make = (points: Page): Tree => new SpeckTree(points, hasDots);
  const values = node ? page.tree(hasDots ? "dots" : "specks", make).values : part;
  if (!node) summarize(page, from, to, hasDots, part, 0);
  if (values[at] > values[at + 1]) return true;
  const perX = Math.abs(x.gain) / 4, perY = Math.abs(y.gain) / 4;
  const width = (values[at + 1] - values[at]) * perX;
  if (!(width <= widest && values[at + HOLE] * perY <= widest / 2)) return false;

  const across = values[at + ACROSS] * perX, up = Math.min(values[at + UP] * perY, 1e100);
  const travel = Math.sqrt(across * across + up * up);
  // The corners of noise are round, and fill the gaps between its pieces.
  if (values[at + TURNS] > 0 && up > across / 10) return addUpright(values, at, 0, how);
  if (travel === 0) return !hasDots || addUpright(values, at, 0, how);
  // Otherwise the speck is turned about its middle, to run as the pieces do.
  placeUpright(values, at, how);
  const half = (width * across + Math.abs(speck[4] - speck[1]) * up) / travel / 2;
  const rises = values[at + RISE] < 0 === x.gain * y.gain < 0, middle = (speck[1] + speck[4]) / 2;
  const halfX = half * across / travel, halfY = (rises ? half : -half) * up / travel;
  speck[0] -= halfX, speck[1] = middle - halfY, speck[3] += halfX, speck[4] = middle + halfY;
  if (!hasDots) speck[6] = Math.min(travel / half / 2, 1);
  return how.specks.add(speck, 0) >= 0;
}
