/// <reference lib="dom" />

import { reject, text } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import type { Font } from "../marks/text/text_api.ts";
import { fontOf, type Glyph, type Run, type Sheet, type Typeface } from "../marks/text/typeface.ts";
import { levelsOf } from "../font/directions.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** The pixels in an em as the browser is asked for the font. Other sizes are scaled from this. */
const EM = 128;
const MOST_KEPT = 4096;
/** What CSS has before the size in a font's shorthand. */
const STYLE =
  /^\s*((?:(?:normal|italic|oblique|small-caps|bold|bolder|lighter|\d+|(?:\w+-)?(?:condensed|expanded))\s+)*)/;
/** The browser shapes each word. Digits, spaces and ideographs are words of their own, as they come in any order. */
const WORD = /[\d\s\p{Ideographic}][\p{M}\u200d]*|[^\d\s\p{Ideographic}]{1,24}\p{M}*/gu;

function paint(
  pen: Context,
  font: string,
  word: string,
  direction: CanvasDirection,
  sheet: Sheet,
): Uint8Array {
  const { width, height, x, y, em, halo } = sheet;
  // A new size empties the canvas and resets its state. It is drawn upside down, so that the lowest row is first.
  Object.assign(pen.canvas, { width, height });
  Object.assign(pen, {
    font,
    direction,
    textAlign: "left",
    lineJoin: "round",
    lineWidth: 2 * halo * EM / em,
  });
  pen.setTransform(em / EM, 0, 0, -em / EM, x, y);
  pen.fillText(word, 0, 0);
  if (halo > 0) pen.strokeText(word, 0, 0);
  const { data } = pen.getImageData(0, 0, width, height);
  return new Uint8Array(width * height).map((_, i) => data[4 * i + 3]);
}

function cssTypeface(pen: Context, font: string): Typeface {
  const kept = new Map<string, { glyph: Glyph; width: number }>();
  const measure = (
    word: string,
    direction: CanvasDirection,
    textBaseline = "alphabetic",
  ): TextMetrics =>
    Object.assign(pen, { font, direction, textAlign: "left", textBaseline }).measureText(word);
  const wordOf = (word: string, direction: CanvasDirection): { glyph: Glyph; width: number } => {
    if (kept.size > MOST_KEPT) kept.clear();
    if (!kept.has(direction + word)) {
      const sizes = measure(word, direction);
      const sides = [
        -sizes.actualBoundingBoxLeft,
        sizes.actualBoundingBoxRight,
        -sizes.actualBoundingBoxDescent,
        sizes.actualBoundingBoxAscent,
      ];
      // Browsers round these, so the box has a little to spare.
      const box = sides.map((side, i) =>
        (side + (word.trim() ? i & 1 ? 2 : -2 : 0)) / EM
      ) as Glyph["box"];
      kept.set(direction + word, {
        glyph: { box, shape: (sheet) => paint(pen, font, word, direction, sheet) },
        width: sizes.width / EM,
      });
    }
    return kept.get(direction + word)!;
  };
  const fromTop = measure("x", "ltr", "top"), sizes = measure("x", "ltr");
  return {
    ascent: sizes.fontBoundingBoxAscent / EM,
    descent: sizes.fontBoundingBoxDescent / EM,
    top: (sizes.actualBoundingBoxAscent - fromTop.actualBoundingBoxAscent) / EM,
    // The browser falls back on other fonts by itself.
    has: () => true,
    levels: levelsOf,
    shape(text, isRightToLeft): Run {
      const run: Run = { glyphs: [], width: 0 }, words = text.match(WORD) ?? [];
      for (const word of isRightToLeft ? words.reverse() : words) {
        const { glyph, width } = wordOf(word, isRightToLeft ? "rtl" : "ltr");
        run.glyphs.push({ glyph, x: run.width, y: 0 });
        run.width += width;
      }
      return run;
    },
  };
}

/**
 * In a page, one of its fonts or of the system's, as CSS names it but with no size: `"bold system-ui"`.
 * A web font must have been loaded first.
 */
export function cssFont(family: string): Font {
  return attempt("use a CSS font", () => {
    const font = text(family, "the family").replace(STYLE, `$1${EM}px `);
    const pen = globalThis.OffscreenCanvas &&
      new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    if (!pen) {
      fail("unsupported", "there is no 2D canvas here, as there is in a page; use loadFont");
    }
    // A canvas ignores a font that it cannot parse.
    pen.font = font;
    if (!pen.font.includes(`${EM}px`)) {
      reject("the family", 'a CSS font with no size, such as "bold system-ui"', family);
    }
    return fontOf(family, cssTypeface(pen, font));
  });
}
