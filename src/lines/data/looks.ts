import type { LineInput } from "./line_input.ts";

/** From this alpha up, a pixel counts as wholly covered. */
export const WHOLE = 0.99;

/**
 * From this alpha up, a line hides its batch's lines behind it. Little of them would show through,
 * and drawn later they would wrongly be on top.
 */
export const OPAQUE = 0.75;

/**
 * The range of the widths and alphas in a batch, by which drawing leaves out the passes that could
 * change nothing. A line that is replaced stays counted, which only ever costs a pass.
 */
export class Looks {
  /** Among the lines' own widths and colours. A width of 0 draws nothing, so is not the thinnest. */
  thinnest = Infinity;
  widest = 0;
  leastAlpha = Infinity;
  mostAlpha = -Infinity;
  usesBatchWidth = false;
  usesBatchColor = false;

  add({ width, widths, color, colors }: LineInput): void {
    if (widths) { for (const each of widths) this.#addWidth(each); }
    else if (width === undefined) this.usesBatchWidth = true;
    else this.#addWidth(width);
    if (colors) { for (let at = 3; at < colors.length; at += 4) this.#addAlpha(colors[at]); }
    else if (color) this.#addAlpha(color[3]);
    else this.usesBatchColor = true;
  }

  #addWidth(width: number): void {
    if (width > 0) this.thinnest = Math.min(this.thinnest, width);
    this.widest = Math.max(this.widest, width);
  }

  #addAlpha(alpha: number): void {
    this.leastAlpha = Math.min(this.leastAlpha, alpha);
    this.mostAlpha = Math.max(this.mostAlpha, alpha);
  }
}
