import { fields } from "../diagnostics/checks.ts";
import { AXES } from "../space/columns.ts";
import { readEnds } from "../space/scales.ts";
import type { Bounds } from "./data_api.ts";

/** The box of no points, which any point widens. */
export function emptyBox(dimension: number): number[] {
  return Array.from({ length: 2 * dimension }, (_, side) => side & 1 ? -Infinity : Infinity);
}

/** The answer of `bounds(options)`. `boxOf` gives the box of all the data, or of that in a range of x. */
export function boundsFrom(
  boxOf: (range?: number[]) => number[],
  options: unknown = {},
): Bounds | undefined {
  const { x } = fields(options, ["x"], "the range");
  const box = boxOf(x === undefined ? undefined : readEnds(x, "x").sort((a, b) => a - b));
  const names = AXES.slice(0, box.length / 2);
  const ranges = names.map((name, i) => [name, box.slice(2 * i, 2 * i + 2)]);
  return box[0] <= box[1] ? Object.fromEntries(ranges) : undefined;
}
