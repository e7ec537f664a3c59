import type { PointInput } from "./point_input.ts";

/** The range of some widths and alphas. A width of 0 draws nothing, and so is not the thinnest. */
export class Extremes {
  thinnest = Infinity;
  widest = 0;
  leastAlpha = Infinity;
  mostAlpha = -Infinity;

  addWidth(width: number): void {
    if (width > 0 && width < this.thinnest) this.thinnest = width;
    if (width > this.widest) this.widest = width;
  }

  addAlpha(alpha: number): void {
    if (alpha < this.leastAlpha) this.leastAlpha = alpha;
    if (alpha > this.mostAlpha) this.mostAlpha = alpha;
  }

  addPoints({ widths, colors }: PointInput): void {
    for (const width of widths ?? []) this.addWidth(width);
    for (let at = 3; colors && at < colors.length; at += 4) this.addAlpha(colors[at]);
  }

  addAll(other: Extremes): void {
    this.thinnest = Math.min(this.thinnest, other.thinnest);
    this.widest = Math.max(this.widest, other.widest);
    this.leastAlpha = Math.min(this.leastAlpha, other.leastAlpha);
    this.mostAlpha = Math.max(this.mostAlpha, other.mostAlpha);
  }
}
