import type { Track } from "../../space/track.ts";

/** From this alpha up, a pixel counts as wholly covered. */
export const WHOLE = 0.99;

/**
 * From this alpha up, a line hides its batch's lines behind it. Little of them would show through,
 * and drawn later they would wrongly be on top.
 */
export const OPAQUE = 0.75;

/**
 * A line of a batch. A colour, a width or dashes that are `undefined` are those of each point, or
 * the batch's.
 */
export interface StoredLine {
  readonly track: Track;
  readonly closed: boolean;
  readonly spansGaps: boolean;
  /** Whether no x has been given so far. */
  countsX: boolean;
  /** Where a point's colour and its width are among its numbers; 0 if points have none. */
  readonly colorAt: number;
  readonly widthAt: number;
  /** Of the colours and widths that its points have had. */
  readonly extremes: Extremes | undefined;
  color: number[] | undefined;
  width: number | undefined;
  dash: number[] | undefined;
  visible: boolean;
}

export const hasPointColors = (line: StoredLine): boolean => line.colorAt > 0 && !line.color;
export const hasPointWidths = (line: StoredLine): boolean =>
  line.widthAt > 0 && line.width === undefined;

/** The range of some widths and alphas. A width of 0 draws nothing, and so is not the thinnest. */
export class Extremes {
  thinnest = Infinity;
  widest = 0;
  leastAlpha = Infinity;
  mostAlpha = -Infinity;
  /** The index of the last point that is translucent. */
  lastFaint = -Infinity;

  addWidth(width: number): void {
    if (width > 0 && width < this.thinnest) this.thinnest = width;
    if (width > this.widest) this.widest = width;
  }

  addAlpha(alpha: number, index = 0): void {
    if (alpha < this.leastAlpha) this.leastAlpha = alpha;
    if (alpha > this.mostAlpha) this.mostAlpha = alpha;
    if (alpha < WHOLE) this.lastFaint = index;
  }

  /** The other's indices count from `first`. */
  addAll(other: Extremes, first = 0): void {
    this.thinnest = Math.min(this.thinnest, other.thinnest);
    this.widest = Math.max(this.widest, other.widest);
    this.leastAlpha = Math.min(this.leastAlpha, other.leastAlpha);
    this.mostAlpha = Math.max(this.mostAlpha, other.mostAlpha);
    this.lastFaint = Math.max(this.lastFaint, first + other.lastFaint);
  }
}

/**
 * The widths and colours in a batch, by which drawing leaves out work that could change nothing. It
 * may still count a line that has been replaced.
 */
export class Looks extends Extremes {
  usesBatchWidth = false;
  usesBatchColor = false;
  /** Whether any line has a width for each point. */
  tapers = false;
  /** Whether any line has dashes of its own. */
  dashes = false;

  add({ extremes, colorAt, widthAt, width, color, dash }: StoredLine): void {
    if (extremes) this.addAll(extremes);
    this.tapers ||= widthAt > 0;
    this.dashes ||= dash !== undefined;
    if (width !== undefined) this.addWidth(width);
    else this.usesBatchWidth ||= !widthAt;
    if (color) this.addAlpha(color[3]);
    else this.usesBatchColor ||= !colorAt;
  }
}
