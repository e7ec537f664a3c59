import { Coverage } from "../../space/coverage.ts";
import { NUDGE } from "../../space/stretches.ts";
import type { Path } from "../../space/path.ts";
import { SPECK } from "../../space/specks.ts";
import type { Tiles } from "../../space/tiles.ts";
import { FLAG, type Records } from "../packing/records.ts";
import type { Style } from "../style/style.ts";
import { Dasher, type Pattern } from "./dasher.ts";
import { Outline, type Pen } from "./outline.ts";
import { PointColors } from "./point_colors.ts";
import type { Tracer } from "../../space/trace.ts";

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

  /** `row` is the line's in the table. Returns whether it has written ribbons. */
  paint({ path, specks }: Tracer, how: Painting, records: Records, row: number): boolean {
    const { coverage, tiles } = this;
    const { radius, widthAt, colorAt, closed, pattern, margin, samples } = how;
    const [outline, colors] = [this.#outline, this.#colors];
    let mayHaveRibbons = !widthAt && !colorAt && !pattern && specks.count === 0, hasRibbons = false;
    // In a series, the middle of a long segment has its columns to itself. The device works out the
    // same coverage from the segment's edges, so such a ribbon costs nothing for each pixel here.
    const takeMiddle = (ax: number, ay: number, bx: number, by: number): number[] | undefined => {
      const left = Math.max(Math.ceil(Math.min(ax, bx) + margin), 0);
      const right = Math.min(Math.floor(Math.max(ax, bx) - margin), coverage.width);
      if (left >= right || !(mayHaveRibbons &&= hasRibbons || isOneWay(path))) return;
      hasRibbons = true;
      const slope = (by - ay) / (bx - ax), first = tiles.allocate(3);
      const height = ay + (left + NUDGE - ax) * slope - (samples > 1 ? 0 : NUDGE);
      tiles.floats.set([height, slope, radius * Math.hypot(1, slope)], first);
      const tile = { x: left, y: samples, width: right - left, height: 0, first };
      records.addTile(row, FLAG.ribbon, tile);
      return [left, right];
    };

    coverage.begin(samples);
    coverage.onStretch = colorAt ? colors.onStretch : undefined;
    colors.begin(colorAt);
    const onSegment = colorAt ? colors.onSegment : undefined;
    outline.pen = { radius, widthAt, takeMiddle, tolerance: how.tolerance, onSegment };
    path.eachPiece((first, last) => {
      if (pattern) this.#dasher.piece(path, first, last, { closed, pattern, margin });
      else outline.piece(path.data, path.stride, first, last, closed ? undefined : this.style.caps);
    });
    for (let i = 0; i < specks.count; i++) outline.speck(specks.data, i * SPECK);
    tiles.add(coverage, (tile) => {
      if (colorAt) colors.write(tile, tiles);
      records.addTile(row, colorAt ? FLAG.colored : FLAG.tile, tile);
    }, colorAt ? 4 : 0);
    return hasRibbons;
  }
}
