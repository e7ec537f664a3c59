// Questions about a batch's data, whose answers do not depend on how it is drawn.

import { reject } from "../diagnostics/checks.ts";
import { boundsFrom, emptyBox } from "../drawing/bounds.ts";
import type { Bounds } from "../drawing/data_api.ts";
import { toDouble } from "../space/scales.ts";
import { nearestInX, widenByRange } from "../space/search.ts";
import type { Store } from "./data/store.ts";
import type { Datum } from "./lines_api.ts";

export function boundsOf({ lines, boxes, dimension }: Store, options: unknown): Bounds | undefined {
  return boundsFrom((range) => {
    if (!range) return boxes.whole;
    const box = emptyBox(dimension);
    for (const index of boxes.search([...range, -Infinity, Infinity])) {
      if (lines[index].visible) widenByRange(box, lines[index].track, range[0], range[1]);
    }
    return box;
  }, options);
}

export function datumAt(store: Store, line: unknown, x: unknown): Datum | undefined {
  const { track } = store.lines[store.checkIndex(line)];
  const value = toDouble(x) ?? NaN;
  if (!Number.isFinite(value)) reject("x", "a finite number or a Date", x);
  const index = nearestInX(track, value), point = track.point(index) as [number, number, number];
  return index < 0 ? undefined : { index: index - track.first, point };
}
