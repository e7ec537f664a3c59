import { Coverage } from "../../space/coverage.ts";
import { NUDGE } from "../../space/stretches.ts";
import type { Path } from "../../space/path.ts";
import type { Speck } from "../../space/specks.ts";
import type { Tiles } from "../../space/tiles.ts";
import { FLAG, type Records } from "../packing/records.ts";
import type { Style } from "../style/style.ts";
import { Dasher, type Pattern } from "./dasher.ts";
import { Outline, type Pen } from "./outline.ts";
import { PointColors } from "./point_colors.ts";

/** How one line is painted. Lengths are in pixels. */
export interface Painting extends Pick<Pen, "radius" | "widthAt" | "tolerance"> {
  samples: number;
  /** How far from a point its stroke can reach. */
  margin: number;
  closed: boolean;
  /** Where a point's colour is among its numbers; 0 if the line has one colour. */
  colorAt: number;
  pattern: Pattern | undefined;
}

/**
 * The samples in a column of pixels for a line's width. An upright stroke covers a whole number of
 * them, so this is the fewest with which that is within 2% of its width. With six or more, it is
 * also within a tenth of a pixel of its place.
 */
export function samplesFor(width: number): number {
  const error = (samples: number): number =>
    Math.abs(Math.round(width * samples) / samples - width);
  let best = 6;
  for (let samples = 7; samples <= 16 && error(best) > 0.02 * width; samples++) {
    if (error(samples) < error(best)) best = samples;
  }
  return best;
}

/** Whether x only rises or only falls along a path. */
function isOneWay({ data, stride, count }: Path): boolean {
  let rises = false, falls = false;
  for (let at = 0, last = NaN; at < count * stride; at += stride) {
    rises ||= data[at] > last;
    falls ||= data[at] < last;
    if (data[at] === data[at]) last = data[at];
  }
  return !(rises && falls);
}

/** Works out how much of each pixel a line covers, and writes that as tiles. */
export class Painter {
  readonly coverage: Coverage;
  readonly #outline: Outline;
  readonly #dasher: Dasher;
  readonly #colors: PointColors;

  constructor(readonly style: Style, readonly tiles: Tiles, width: number, height: number) {
    this.coverage = new Coverage(width, height);
    this.#outline = new Outline(style, this.coverage);
    this.#dasher = new Dasher(this.#outline);
    this.#colors = new PointColors(height);
  }

  /** `row` is the line's in the table. Returns whether it may have written ribbons. */
  paint(
    path: Path,
    specks: readonly Speck[],
    how: Painting,
    records: Records,
    row: number,
  ): boolean {
    const { coverage, tiles } = this;
    const { radius, widthAt, colorAt, closed, pattern, margin, samples } = how;
    const [outline, colors] = [this.#outline, this.#colors];
    let isAlone: boolean | undefined = !widthAt && !colorAt && !pattern && specks.length === 0 &&
      undefined;
    // In a series, the middle of a long segment has its columns to itself. The device works out the
    // same coverage from the segment's edges, so such a ribbon costs nothing for each pixel here.
    const takeMiddle = (ax: number, ay: number, bx: number, by: number): number[] | undefined => {
      const left = Math.max(Math.ceil(Math.min(ax, bx) + margin), 0);
      const right = Math.min(Math.floor(Math.max(ax, bx) - margin), coverage.width);
      if (left >= right || !(isAlone ??= isOneWay(path))) return;
      const slope = (by - ay) / (bx - ax), first = tiles.allocate(3);
      const height = ay + (left + NUDGE - ax) * slope - (samples > 1 ? 0 : NUDGE);
      tiles.floats.set([height, slope, radius * Math.hypot(1, slope)], first);
      records.addTile(row, FLAG.ribbon, {
        x: left,
        y: samples,
        width: right - left,
        height: 0,
        first,
      });
      return [left, right];
    };

    coverage.begin(samples);
    coverage.onStretch = colorAt ? colors.onStretch : undefined;
    colors.begin(colorAt);
    outline.pen = {
      radius,
      widthAt,
      takeMiddle,
      tolerance: how.tolerance,
      onSegment: colorAt ? colors.onSegment : undefined,
    };
    path.eachPiece((first, last) => {
      if (pattern) this.#dasher.piece(path, first, last, closed, pattern, margin);
      else outline.piece(path.data, path.stride, first, last, closed ? undefined : this.style.caps);
    });
    for (const speck of specks) outline.speck(speck, radius);
    tiles.add(coverage, (tile) => {
      if (!colorAt) return records.addTile(row, FLAG.tile, tile);
      // The colours must follow their tile's coverage, so that moves to just before them.
      const size = (tile.width * tile.height + 3) >> 2, first = tiles.allocate(size);
      tiles.words.copyWithin(first, tile.first, tile.first + size);
      colors.write(tile, tiles);
      records.addTile(row, FLAG.colored, { ...tile, first });
    }, !colorAt);
    return Boolean(isAlone);
  }
}
