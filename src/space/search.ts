// Searches of a track, which open only the boxes that could hold the answer.

import { piecesNear } from "./derived.ts";
import { type Projection, valuesIn } from "./scales.ts";
import { type Page, type Track, widen } from "./track.ts";
import { type BoxTree, LEAF } from "./trees.ts";

/**
 * Scans the leaves that may hold something nearer than `best()`, the nearer of two first. `away`
 * tells how far a node is at least.
 */
export function branchAndBound(
  { pages }: Pick<Track, "pages">,
  away: (tree: BoxTree, node: number) => number,
  best: () => number,
  scan: (page: Page, from: number, to: number) => void,
): void {
  if (pages.length === 1 && pages[0].count <= LEAF) return scan(pages[0], 0, pages[0].count - 1);
  const distanceTo = (tree: BoxTree, node: number): number =>
    tree.values[node * tree.size] === Infinity ? Infinity : away(tree, node);
  const visit = (page: Page, tree: BoxTree, node: number, distance: number): void => {
    if (!(distance < best())) return;
    const from = (node - tree.leaves) * LEAF;
    if (from >= 0) return scan(page, from, Math.min(from + LEAF, page.count - 1));
    const first = distanceTo(tree, 2 * node), second = distanceTo(tree, 2 * node + 1);
    if (second < first) visit(page, tree, 2 * node + 1, second);
    visit(page, tree, 2 * node, first);
    if (second >= first) visit(page, tree, 2 * node + 1, second);
  };
  const roots = pages.map((page) => distanceTo(page.boxes, 1));
  // What the nearest page has rules out most of the others.
  const nearest = roots.indexOf(Math.min(...roots));
  if (nearest >= 0) visit(pages[nearest], pages[nearest].boxes, 1, roots[nearest]);
  pages.forEach((page, i) =>
    i !== nearest && roots[i] < best() && visit(page, page.boxes, 1, roots[i])
  );
}

/** The point at the nearer end of a segment, and the pixels to that segment. */
export interface Nearest {
  index: number;
  distance: number;
}

/** What is looked for near a position, which is in pixels. */
export interface Probe {
  projection: Projection;
  x: number;
  y: number;
  /** Whether a point between two gaps counts. */
  hasDots: boolean;
}

/** Farther than this many pixels, a square could overflow. */
const FAR = 1e150;
const clamp = (pixels: number): number => Math.max(-FAR, Math.min(pixels, FAR));

/** The nearest segment that is nearer than `limit`. With `closed`, each piece is a ring. */
export function nearestSegment(
  track: Track,
  closed: boolean,
  { projection, x, y, hasDots }: Probe,
  limit: number,
): Nearest | undefined {
  const [toX, toY] = projection;
  const found = { index: -1, distance: limit };

  /** `a` and `b` are where its ends start in the data, and `i` and `j` are their indices. */
  const trySegment = (data: Float64Array, a: number, b: number, i: number, j: number): void => {
    const ax = clamp(toX.project(data[a]) - x), ay = clamp(toY.project(data[a + 1]) - y);
    const bx = clamp(toX.project(data[b]) - x), by = clamp(toY.project(data[b + 1]) - y);
    const reach = found.distance;
    if (Math.min(ax, bx) > reach || Math.max(ax, bx) < -reach) return;
    if (Math.min(ay, by) > reach || Math.max(ay, by) < -reach) return;
    // The direction comes from the data, and the rest from the nearer end: the other may be clamped.
    let dx = data[b] / 4 - data[a] / 4, dy = data[b + 1] / 4 - data[a + 1] / 4;
    const size = Math.max(Math.abs(dx), Math.abs(dy));
    if (size === 0 && !hasDots) return;
    dx = dx / size * toX.gain;
    dy = dy / size * toY.gain;
    const toA = ax * ax + ay * ay, toB = bx * bx + by * by;
    const isBeside = ax * dx + ay * dy < 0 && bx * dx + by * dy > 0;
    const distance = !isBeside
      ? Math.sqrt(Math.min(toA, toB))
      : Math.abs(toA <= toB ? ax * dy - ay * dx : bx * dy - by * dx) / Math.hypot(dx, dy);
    if (!(distance < reach)) return;
    found.distance = distance;
    found.index = toA <= toB ? i : j;
  };

  const outside = (value: number, a: number, b: number): number =>
    clamp(Math.max(Math.min(a, b) - value, value - Math.max(a, b), 0));
  branchAndBound(
    track,
    ({ values, size }, node) => {
      const at = node * size;
      const across = outside(x, toX.project(values[at]), toX.project(values[at + 1]));
      const up = outside(y, toY.project(values[at + 2]), toY.project(values[at + 3]));
      return Math.sqrt(across * across + up * up);
    },
    () => found.distance,
    ({ data, stride, start }, from, to) => {
      for (let i = from, at = i * stride; i <= to; i++, at += stride) {
        if (data[at] !== data[at]) continue;
        const isJoined = i > from && data[at - stride] === data[at - stride];
        if (isJoined) trySegment(data, at - stride, at, start + i - 1, start + i);
        else if (hasDots) trySegment(data, at, at, start + i, start + i);
      }
    },
  );

  const reach = found.distance;
  const ends = closed
    ? piecesNear(track, valuesIn(projection, [x - reach, x + reach, y - reach, y + reach]))
    : [];
  for (let i = 0; i < ends.length; i += 2) {
    const pair = Float64Array.of(...track.point(ends[i + 1]), ...track.point(ends[i]));
    trySegment(pair, 0, track.dimension, ends[i + 1], ends[i]);
  }
  return found.index < 0 ? undefined : found;
}

/** The index of the point whose x is nearest to a value; -1 if there are only gaps. */
export function nearestInX(track: Track, x: number): number {
  let [index, best] = [-1, Infinity];
  // From very far away, all the points would be as near.
  const [least, most] = track.box();
  x = Math.max(least, Math.min(x, most));
  // Halves cannot overflow.
  const away = (min: number, max: number): number => Math.max(min / 2 - x / 2, x / 2 - max / 2, 0);
  branchAndBound(
    track,
    ({ values, size }, node) => away(values[node * size], values[node * size + 1]),
    () => best,
    ({ data, stride, start }, from, to) => {
      for (let i = from; i <= to; i++) {
        const distance = away(data[i * stride], data[i * stride]);
        if (distance < best) [index, best] = [start + i, distance];
      }
    },
  );
  return index;
}

/** Makes a box hold the points whose x is from `min` to `max`. */
export function widenByRange(box: number[], track: Track, min: number, max: number): void {
  const { dimension } = track;
  for (const { page, from, to } of track.spans()) {
    const { data, stride } = page, tree = to - from > LEAF ? page.boxes : undefined;
    const scan = (first: number, last: number): void => {
      for (let at = first * stride; at <= last * stride; at += stride) {
        for (let axis = 0; axis < dimension && data[at] >= min && data[at] <= max; axis++) {
          box[2 * axis] = Math.min(box[2 * axis], data[at + axis]);
          box[2 * axis + 1] = Math.max(box[2 * axis + 1], data[at + axis]);
        }
      }
    };
    if (!tree) scan(from, to);
    tree?.walk(from, to, (node, first, last) => {
      const at = node * tree.size;
      if (tree.values[at] > max || tree.values[at + 1] < min) return false;
      const isInside = tree.values[at] >= min && tree.values[at + 1] <= max;
      if (isInside) widen(box, tree.values, at, dimension);
      else if (node >= tree.leaves) scan(first, last);
      return !isInside;
    });
  }
}
