import { Extremes } from "./extremes.ts";
import type { StoredLine } from "./line_input.ts";

/** From this alpha up, a pixel counts as wholly covered. */
export const WHOLE = 0.99;

/**
 * From this alpha up, a line hides its batch's lines behind it. Little of them would show through,
 * and drawn later they would wrongly be on top.
 */
export const OPAQUE = 0.75;

export function hasPointColors({ track, color }: StoredLine): boolean {
  return track.hasColors && color === undefined;
}

export function hasPointWidths({ track, width }: StoredLine): boolean {
  return track.hasWidths && width === undefined;
}

/**
 * The widths and colours in a batch, by which drawing leaves out work that could change nothing. It
 * may still count a line that has been replaced, which only ever costs time.
 */
export class Looks extends Extremes {
  usesBatchWidth = false;
  usesBatchColor = false;
  /** Whether any line has colours or widths for each point. */
  perPoint = false;
  /** Whether any line has dashes of its own. */
  dashes = false;
  /** The colour of the lines that have their own; `null` if they differ. */
  #sharedColor: readonly number[] | null | undefined = undefined;

  add(line: StoredLine): void {
    const { track, width, color, dash } = line;
    if (track.extremes) this.addAll(track.extremes);
    this.perPoint ||= hasPointColors(line) || hasPointWidths(line);
    this.dashes ||= dash !== undefined;
    if (width !== undefined) this.addWidth(width);
    else this.usesBatchWidth ||= !track.hasWidths;
    if (!color) this.usesBatchColor ||= !track.hasColors;
    else {
      this.addAlpha(color[3]);
      this.#sharedColor = this.#allHave(color) ? color : null;
    }
  }

  #allHave(color: ArrayLike<number>): boolean {
    const shared = this.#sharedColor;
    return shared === undefined ||
      (shared !== null && shared.every((value, i) => value === color[i]));
  }

  /** Whether all the lines have one colour, given the batch's. */
  areOneColor(batchColor: ArrayLike<number>): boolean {
    return !this.perPoint &&
      (this.usesBatchColor ? this.#allHave(batchColor) : this.#sharedColor !== null);
  }
}
