import { Coverage } from "../../space/coverage.ts";
import { Path } from "../../space/path.ts";
import { STRETCH } from "../../space/stretches.ts";
import { SOLID, Tiles } from "../../space/tiles.ts";
import { Crossings } from "../fills/crossings.ts";
import type { Contour, Sheet } from "./typeface.ts";

/** The longest side of a sheet. */
export const MOST_SIDE = 500;
const SAMPLES = 6;
/** Texels by which a curve's chords may stray from it. */
const TOLERANCE = 0.08;

/** Works out how much of each texel some outlines cover. */
export class Rasteriser {
  readonly #coverage = new Coverage(MOST_SIDE, MOST_SIDE);
  readonly #crossings = new Crossings(false);
  readonly #path = new Path();
  readonly #tiles = new Tiles();

  /** Makes the path of the outlines' chords, and returns the sum of their widths. */
  #flatten(contours: Contour[], { x, y, em }: Sheet): number {
    const path = this.#path.clear(2), point = new Float64Array(2);
    let travel = 0;
    for (const contour of contours) {
      const c = contour.map((value, i) => value * em + (i & 1 ? y : x));
      const start = path.add(Float64Array.of(c[0], c[1]), 0);
      for (let i = 0; i + 7 < c.length; i += 6) {
        const isStraight = c[i] === c[i + 2] && c[i + 1] === c[i + 3] && c[i + 4] === c[i + 6] &&
          c[i + 5] === c[i + 7];
        const bend = (at: number): number =>
          Math.hypot(c[at] - 2 * c[at + 2] + c[at + 4], c[at + 1] - 2 * c[at + 3] + c[at + 5]);
        const steps = isStraight
          ? 1
          : Math.ceil(Math.sqrt(0.75 * Math.max(bend(i), bend(i + 2)) / TOLERANCE)) || 1;
        for (let step = 1; step <= steps; step++) {
          const t = step / steps, u = 1 - t;
          for (let k = 0; k < 2; k++) {
            point[k] = u * u * (u * c[i + k] + 3 * t * c[i + 2 + k]) +
              t * t * (3 * u * c[i + 4 + k] + t * c[i + 6 + k]);
          }
          path.add(point, 0);
        }
      }
      path.add(path.data.slice(start, start + 2), 0);
      for (let at = start + 2; at < 2 * path.count; at += 2) {
        travel += Math.abs(path.data[at] - path.data[at - 2]);
      }
      path.end();
    }
    return travel;
  }

  /** A halo is the inside together with a stroke along the outlines. */
  #addHalo({ width, halo }: Sheet): void {
    const coverage = this.#coverage, crossings = this.#crossings, { data } = this.#path;
    const discs = new Float64Array(6).fill(halo);
    for (let line = 0; line < width * SAMPLES; line++) {
      const end = crossings.read(line, line + 1), { out } = crossings;
      for (let at = 0; at < end; at += STRETCH) coverage.stretches.add(line, out[at], out[at + 1]);
    }
    this.#path.eachPiece((first, last) => {
      for (let at = first; at < last; at += 2) {
        [discs[0], discs[1], discs[3], discs[4]] = [
          data[at],
          data[at + 1],
          data[at + 2],
          data[at + 3],
        ];
        coverage.capsule(discs);
      }
    });
  }

  /** A byte for each texel of the sheet, row by row. */
  paint(contours: Contour[], sheet: Sheet): Uint8Array {
    const coverage = this.#coverage, tiles = this.#tiles;
    const picture = new Uint8Array(sheet.width * sheet.height);
    const travel = this.#flatten(contours, sheet);
    coverage.begin(SAMPLES);
    this.#crossings.set(this.#path, travel, coverage);
    if (sheet.halo > 0) this.#addHalo(sheet);
    const { strips, reach, samples, height } = coverage;
    const stretches = sheet.halo > 0 ? coverage.stretches : this.#crossings;
    tiles.clear();
    tiles.add({ strips, reach, samples, height, stretches }, ({ x, y, width, height, first }) => {
      for (let column = 0, from = 4 * first; column < width; column++) {
        for (let row = y; row < y + height; row++) {
          picture[row * sheet.width + x + column] = first === SOLID ? 255 : tiles.bytes[from++];
        }
      }
    });
    return picture;
  }
}
