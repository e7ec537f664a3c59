// What bands and rectangles share. A row is its one or two values of x, and then its two of y.

import type { Box } from "../../space/scales.ts";
import type { Page, Track } from "../../space/track.ts";
import { LEAF } from "../../space/trees.ts";

/** Gets the rows of a page from one to another, both included. Neighbouring runs share a row. */
export type Scan = (page: Page, first: number, last: number) => void;

/** Goes through a track's rows. `enter` gets the box of a node, and tells whether to look closer. */
export function walkRows(
  track: Track,
  enter: (box: Box, page: Page, node: number) => boolean,
  scan: Scan,
): void {
  const ys = 2 * (track.dimension - 2), box: Box = [0.5, 0, 0, 0];
  for (const { page, from, to } of track.spans()) {
    if (to - from <= LEAF) {
      scan(page, from, to);
      continue;
    }
    const tree = page.boxes, { values, size, leaves } = tree;
    tree.walk(from, to, (node, first, last) => {
      const at = node * size;
      box[0] = values[at];
      box[1] = values[at + ys - 1];
      box[2] = Math.min(values[at + ys], values[at + ys + 2]);
      box[3] = Math.max(values[at + ys + 1], values[at + ys + 3]);
      const goesIn = box[0] <= box[1] && enter(box, page, node);
      if (goesIn && node >= leaves) scan(page, first, last);
      return goesIn;
    });
  }
}

/** Makes a box hold the rows that reach into a range of x. */
export function widenByRows(whole: number[], track: Track, min: number, max: number): void {
  const { stride } = track;
  const take = (left: number, right: number, y0: number, y1: number): void => {
    [whole[0], whole[1]] = [Math.min(whole[0], left), Math.max(whole[1], right)];
    [whole[2], whole[3]] = [Math.min(whole[2], y0, y1), Math.max(whole[3], y0, y1)];
  };
  const enter = (box: Box): boolean => {
    const isWithin = box[0] >= min && box[1] <= max;
    if (isWithin) take(...box);
    return !isWithin && box[1] >= min && box[0] <= max;
  };
  walkRows(track, enter, ({ data }, first, last) => {
    for (let at = first * stride, end = at + stride; at <= last * stride; at = end, end += stride) {
      if (data[end - 3] >= min && data[at] <= max) {
        take(data[at], data[end - 3], data[end - 2], data[end - 1]);
      }
    }
  });
}
