import { type Bands, isNoise } from "./bands.ts";
import { MARK, type Path } from "./path.ts";
import type { PathWriter } from "./path_writer.ts";
import { markEnds, thin } from "./thinning.ts";

/** How a line is to be simplified. Lengths are in pixels. */
export interface Simplifying {
  tolerance: number;
  /** Whether the distances along it must stay where they are, as for dashes. */
  timed: boolean;
  halfWidth: number;
  cell: number;
  /** A place that moves with the data. Bands count their cells from it, and so stay as they are. */
  gridX: number;
}

export function writeWhole(path: Path, writer: PathWriter): void {
  for (let i = 0; i < path.length; i++) path.marks[i] |= MARK.kept;
  if (path.length === 1) writer.segment(0, 0);
  for (let i = 1; i < path.length; i++) writer.segment(i - 1, i);
}

/** The fixed points of the path that is being written, and whether noise comes after each. */
const fixed: number[] = [];
const noisy: boolean[] = [];

/** Writes each stretch between two fixed points as a band if it is dense noise, and else thinned. */
export function writeSimplified(
  path: Path,
  closed: boolean,
  { tolerance, timed, halfWidth, cell, gridX }: Simplifying,
  writer: PathWriter,
  bands: Bands,
): void {
  const { marks, length } = path;
  if (length <= 3) return writeWhole(path, writer);
  marks[0] |= MARK.fixed;
  marks[length - 1] |= MARK.fixed;
  if (!closed) markEnds(path, halfWidth);
  fixed.length = noisy.length = 0;
  for (let i = 0; i < length; i++) if (marks[i] & MARK.fixed) fixed.push(i);
  const stretches = fixed.length - 1;
  // All is thinned before anything is written, since a loop's start needs to know how it ends.
  for (let k = 0; k < stretches; k++) {
    noisy.push(!timed && isNoise(path, fixed[k], fixed[k + 1]));
    if (!noisy[k]) thin(path, fixed[k], fixed[k + 1], tolerance, timed);
  }
  for (let k = 0; k < stretches; k++) {
    const from = fixed[k], to = fixed[k + 1];
    if (noisy[k]) {
      const [before, after] = [
        noisy[k - 1] ? fixed[k - 1] : from,
        noisy[k + 1] ? fixed[k + 2] : to,
      ];
      const band = bands.add(path, [before, from, to, after], halfWidth, cell, gridX);
      if (band) {
        writer.band(band);
        continue;
      }
      thin(path, from, to, tolerance, timed);
    }
    for (let a = from, b = from + 1; b <= to; b++) {
      if (!(marks[b] & (MARK.fixed | MARK.kept))) continue;
      writer.segment(a, b);
      a = b;
    }
  }
}
