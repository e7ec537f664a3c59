// The font that needs no loading. scripts/extract_font.ts writes its data, and explains the format.

import { ROBOTO } from "./roboto.ts";
import { type Glyph, INVISIBLE, Pen, type Run, type Typeface } from "./typeface.ts";

interface Data {
  em: number;
  /** The units of the outlines in an em. */
  grid: number;
  metrics: [ascent: number, descent: number, top: number];
  characters: string;
  advances: number[];
  contours: number[][];
  parts: number[][];
  leftClasses: number[];
  rightClasses: number[];
  kerning: number[][];
}

const LIGATURES: Record<string, string> = { ffi: "ﬃ", ffl: "ﬄ", fi: "ﬁ", fl: "ﬂ" };

/** Draws a contour from a place. Between two controls in a row, the curve passes half way. */
function trace(pen: Pen, steps: number[], x: number, y: number): void {
  const start = [x, y];
  let control: number[] | undefined;
  pen.moveTo(x, y);
  for (let i = 0; i < steps.length; i += 2) {
    const isControl = steps[i] & 1;
    x += steps[i] >> 1;
    y += steps[i + 1];
    if (control && isControl) {
      pen.quadraticCurveTo(control[0], control[1], (control[0] + x) / 2, (control[1] + y) / 2);
    } else if (control) pen.quadraticCurveTo(control[0], control[1], x, y);
    else if (!isControl) pen.lineTo(x, y);
    control = isControl ? [x, y] : undefined;
  }
  if (control) pen.quadraticCurveTo(control[0], control[1], start[0], start[1]);
}

function open(): Typeface {
  const data: Data = JSON.parse(ROBOTO), { em, advances, leftClasses, rightClasses } = data;
  const indices = new Map(Array.from(data.characters, (character, index) => [character, index]));
  const glyphs: Glyph[] = [];
  const kerning = data.kerning.map((pairs) => {
    const row: number[] = [];
    for (let i = 0, right = 0; i < pairs.length; i += 2) row[right += pairs[i]] = pairs[i + 1];
    return row;
  });
  const glyphAt = (index: number): Glyph => {
    const pen = new Pen(), parts = data.parts[index];
    for (let i = 0; i < parts.length; i += 3) {
      trace(pen, data.contours[parts[i]], parts[i + 1], parts[i + 2]);
    }
    return pen.glyph(data.grid);
  };
  const [ascent, descent, top] = data.metrics;
  return {
    ascent,
    descent,
    top,
    has(text): boolean {
      for (const character of text) if (!indices.has(character)) return false;
      return true;
    },
    shape(text): Run {
      const run: Run = { glyphs: [], width: 0 };
      let before = -1;
      for (
        const character of text.replace(/ff?[il]/g, (letters) => LIGATURES[letters]).replace(
          INVISIBLE,
          "",
        )
      ) {
        const index = indices.get(character)!;
        if (before >= 0) run.width += (kerning[leftClasses[before]][rightClasses[index]] ?? 0) / em;
        run.glyphs.push({ glyph: glyphs[index] ??= glyphAt(index), x: run.width, y: 0 });
        run.width += advances[before = index] / em;
      }
      return run;
    },
  };
}

let typeface: Typeface | undefined;

export const builtIn = (): Typeface => typeface ??= open();
