// Questions about a batch's data, whose answers do not depend on how it is drawn.

import { fields, reject } from "../diagnostics/checks.ts";
import type { Bounds } from "../drawing/data_api.ts";
import { AXES } from "../space/columns.ts";
import { readEnds, toDouble } from "../space/scales.ts";
import { nearestInX, widenByRange } from "../space/search.ts";
import type { Store } from "./data/store.ts";
import type { Datum } from "./lines_api.ts";

export function boundsOf(store: Store, options: unknown = {}): Bounds | undefined {
  const { lines, boxes, dimension } = store;
  const { x } = fields(options, ["x"], "the range");
  let box = boxes.whole;
  if (x !== undefined) {
    const [min, max] = readEnds(x, "x").sort((a, b) => a - b);
    box = box.map((_, side) => side & 1 ? -Infinity : Infinity);
    for (const index of boxes.search([min, max, -Infinity, Infinity])) {
      if (lines[index].visible) widenByRange(box, lines[index].track, min, max);
    }
  }
  const ranges = AXES.slice(0, dimension).map((name, i) => [name, box.slice(2 * i, 2 * i + 2)]);
  return box[0] <= box[1] ? Object.fromEntries(ranges) : undefined;
}

export function datumAt(store: Store, line: unknown, x: unknown): Datum | undefined {
  const { track } = store.lines[store.checkIndex(line)];
  const value = toDouble(x) ?? NaN;
  if (!Number.isFinite(value)) reject("x", "a finite number or a Date", x);
  const index = nearestInX(track, value), point = track.point(index) as [number, number, number];
  return index < 0 ? undefined : { index: index - track.first, point };
}
