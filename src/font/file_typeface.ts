import type { Font as Parsed, Glyph as ParsedGlyph } from "npm:fontkit@^3.1.1";
import { type Glyph, Pen, type Run, type Typeface } from "../marks/text/typeface.ts";
import { levelsOf, mirrored } from "./directions.ts";

/** The glyphs whose outlines are kept. */
const MOST_KEPT = 4096;
/** fontkit's own glyphs are several times as large, so they are dropped after so many new ones. */
const MOST_PARSED = 256;
/** No glyph of a sound font has more curves than this, or reaches so many ems from its origin. */
const MOST_CURVES = 20_000, FARTHEST = 32;

function outlineOf({ path: { commands } }: ParsedGlyph, em: number): Glyph {
  const pen = new Pen();
  if (commands.length > MOST_CURVES) throw new Error(`a glyph has ${commands.length} curves`);
  for (const { command, args } of commands) {
    pen[command](...args as [number, number, number, number]);
  }
  const glyph = pen.glyph(em), isSound = glyph.box.every((ems) => Math.abs(ems) < FARTHEST);
  if (pen.contours.length > 0 && !isSound) throw new Error("a glyph is far too large");
  return glyph;
}

/** A font file, which fontkit reads and shapes. */
export function fileTypeface(font: Parsed): Typeface {
  const em = font.unitsPerEm, kept = new Map<number, Glyph>();
  const { typoAscender = font.ascent, typoDescender = font.descent } = font["OS/2"] ?? {};
  const glyphOf = (glyph: ParsedGlyph): Glyph => {
    if (!kept.has(glyph.id)) {
      if (kept.size === MOST_KEPT) kept.clear();
      // fontkit has no call that lets go of the glyphs that it has read.
      if (kept.size % MOST_PARSED === 0) {
        Object.assign(font, { _glyphs: {}, _glyphsByCharacters: {} });
      }
      kept.set(glyph.id, outlineOf(glyph, em));
    }
    return kept.get(glyph.id)!;
  };
  const addWord = (run: Run, word: string, isRightToLeft: boolean): void => {
    const { glyphs, positions } = font.layout(word, [], null, null, isRightToLeft ? "rtl" : "ltr");
    glyphs.forEach((glyph, i) => {
      const { xOffset, yOffset, xAdvance } = positions[i];
      if (!Number.isFinite(xOffset + yOffset + xAdvance)) throw new Error("a glyph has no place");
      run.glyphs.push({ glyph: glyphOf(glyph), x: run.width + xOffset / em, y: yOffset / em });
      run.width += xAdvance / em;
    });
  };
  const hasGlyph = (character: string): boolean => {
    try {
      return font.hasGlyphForCodePoint(character.codePointAt(0)!);
    } catch {
      return false;
    }
  };
  return {
    ascent: font.ascent / em,
    descent: Math.abs(font.descent) / em,
    top: typoAscender / (typoAscender + Math.abs(typoDescender)) || 0.8,
    has: (text) => Array.from(text).every(hasGlyph),
    levels: levelsOf,
    shape(text, isRightToLeft): Run {
      const run: Run = { glyphs: [], width: 0 };
      // As in browsers, each word is shaped by itself.
      const words = (isRightToLeft ? Array.from(text, mirrored).join("") : text).split(
        /( +(?!\p{M}))/u,
      );
      for (const word of isRightToLeft ? words.reverse() : words) addWord(run, word, isRightToLeft);
      return run;
    },
  };
}
