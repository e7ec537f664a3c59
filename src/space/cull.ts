// The first stage: finds the parts of a track that are near a box.

import type { Box } from "./scales.ts";
import type { Page, Span } from "./track.ts";
import { LEAF } from "./trees.ts";

export interface Culling {
  box: Box;
  /** A node that is no wider, or no higher, than this is taken whole. A later stage reduces it. */
  grain: readonly number[];
  /**
   * Whether the spans must make one path, as a ring's do. Each part that is left out then leaves its
   * last point, and the straight way to that stays outside the box too.
   */
  staysJoined: boolean;
}

/**
 * Keeps every segment whose box reaches into the given one, and every point in it. A span ends only
 * at a gap, at a point outside the box, or where the next one starts.
 */
export function cull(whole: readonly Span[], { box, grain, staysJoined }: Culling): Span[] {
  const spans: Span[] = [];
  const [minX, maxX, minY, maxY] = box;

  const take = (page: Page, from: number, to: number): void => {
    const last = spans[spans.length - 1];
    if (last?.page === page && last.to === from) last.to = to;
    else spans.push({ page, from, to });
  };

  const scan = (page: Page, from: number, to: number): void => {
    if (staysJoined) return take(page, from, to);
    const { data, stride } = page;
    for (let i = Math.min(from + 1, to); i <= to; i++) {
      const before = Math.max(i - 1, from), a = before * stride, b = i * stride;
      // A gap fails every comparison, so its neighbour is tested as a point.
      if (
        (data[a] <= maxX || data[b] <= maxX) && (data[a] >= minX || data[b] >= minX) &&
        (data[a + 1] <= maxY || data[b + 1] <= maxY) && (data[a + 1] >= minY || data[b + 1] >= minY)
      ) take(page, before, i);
    }
  };

  for (const { page, from, to } of whole) {
    if (to - from <= LEAF) {
      scan(page, from, to);
      continue;
    }
    const tree = page.boxes;
    const { values } = tree;
    if (staysJoined) take(page, from, from);
    tree.walk(from, to, (node, first, last) => {
      const at = node * tree.size;
      const left = values[at], right = values[at + 1];
      const bottom = values[at + 2], top = values[at + 3];
      if (!tree.touches(node, box)) {
        if (staysJoined) take(page, last, last);
      } else if (
        (left >= minX && right <= maxX && bottom >= minY && top <= maxY) ||
        right - left < grain[0] || top - bottom < grain[1]
      ) take(page, first, last);
      else if (node >= tree.leaves) scan(page, first, last);
      else return true;
      return false;
    });
  }
  return spans;
}
