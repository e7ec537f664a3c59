import type { Warn } from "../../space/columns.ts";
import { INVISIBLE, Pen, type Run, type Typeface } from "./typeface.ts";

/** The characters that are kept set, for when their text comes again. */
const MOST_KEPT = 2 ** 15;

/** A character with its accents and joiners. */
const CLUSTER = /[^\p{M}][\p{M}\u200c\u200d]*|\p{M}+/gu;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Scripts that are shaped by rules of their own. Others are taken as one more. */
const SCRIPTS =
  "Latn Grek Cyrl Arab Hebr Syrc Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Hang";
const SCRIPT = new RegExp(
  `^(?:${`Zyyy Zinh ${SCRIPTS}`.split(" ").map((name) => `(\\p{Script=${name}})`).join("|")})`,
  "u",
);

/** A number for a cluster's script; 0 for digits, signs and the like, which go with any. */
function scriptOf(cluster: string): number {
  const group = SCRIPT.exec(cluster)?.findLastIndex(Boolean) ?? -1;
  return group === 1 || group === 2 ? 0 : group;
}

type Shaper = Pick<Typeface, "shape" | "ascent" | "descent">;

/** Draws a box for each character. */
const MISSING: Shaper = {
  ascent: 0,
  descent: 0,
  shape(text): Run {
    const { length } = text.match(CLUSTER) ?? [];
    return {
      glyphs: Array.from({ length }, (_, i) => ({ glyph: BOX, x: 0.6 * i, y: 0 })),
      width: 0.6 * length,
    };
  },
};

const BOX = /* @__PURE__ */ (() => {
  const pen = new Pen();
  for (const [left, right, bottom, top] of [[8, 52, 0, 70], [46, 14, 6, 64]]) {
    pen.moveTo(left, bottom);
    for (const [x, y] of [[right, bottom], [right, top], [left, top]]) pen.lineTo(x, y);
  }
  return pen.glyph(100);
})();

/** A line's glyphs, and how far the fonts that it uses reach above and below its baseline. */
export type Line = Run & Pick<Typeface, "ascent" | "descent">;

/** Text in one font, script and direction. An odd level runs from right to left. */
interface Item {
  text: string;
  typeface: Shaper;
  script: number;
  level: number;
}

/** Puts items in the order in which they show: from the highest level down, each stretch of it is turned round. */
function reorder(items: Item[]): void {
  for (let level = Math.max(...items.map((item) => item.level)); level > 0; level--) {
    for (let from = 0, to = 0; from < items.length; from = ++to) {
      while (to < items.length && items[to].level >= level) to++;
      items.splice(from, to - from, ...items.slice(from, to).reverse());
    }
  }
}

/** Turns text into lines of glyphs, with the first of some fonts that has each character. */
export class Typesetter {
  readonly #kept = new Map<string, Line[]>();
  #keptLength = 0;

  constructor(readonly typefaces: Typeface[], readonly warn: Warn) {}

  set(text: string): Line[] {
    let lines = this.#kept.get(text);
    if (lines) return lines;
    if ((this.#keptLength += text.length + 8) > MOST_KEPT) this.clear();
    this.#kept.set(text, lines = text.split(/\r?\n/).map((line) => this.#setLine(line)));
    return lines;
  }

  clear(): void {
    this.#kept.clear();
    this.#keptLength = 0;
  }

  #setLine(line: string): Line {
    const [typeface] = this.typefaces, { ascent, descent } = typeface;
    if (/^[ -~]*$/.test(line) && typeface.has(line)) {
      const { glyphs, width } = this.#shape({ text: line, typeface, script: 0, level: 0 });
      return { glyphs, width, ascent, descent };
    }
    const whole: Line = { glyphs: [], width: 0, ascent, descent };
    // As on a canvas, tabs and other control characters are spaces.
    for (const item of this.#itemsOf(line.replace(/[\p{Cc}\u2028\u2029]/gu, " ").normalize())) {
      const { glyphs, width } = this.#shape(item);
      for (const { glyph, x, y } of glyphs) whole.glyphs.push({ glyph, x: whole.width + x, y });
      whole.width += width;
      whole.ascent = Math.max(whole.ascent, item.typeface.ascent);
      whole.descent = Math.max(whole.descent, item.typeface.descent);
    }
    return whole;
  }

  #itemsOf(line: string): Item[] {
    const levels = RIGHT_TO_LEFT.test(line)
      ? this.typefaces.find((each) => each.levels)?.levels?.(line)
      : undefined;
    const items: Item[] = [];
    for (const { 0: cluster, index } of line.matchAll(CLUSTER)) {
      const level = levels?.[index] ?? 0, script = scriptOf(cluster);
      for (const [typeface, text] of this.#find(cluster)) {
        const last = items.at(-1);
        if (
          last?.typeface === typeface && last.level === level &&
          (!script || !last.script || script === last.script)
        ) {
          last.text += text;
          last.script ||= script;
        } else items.push({ text, typeface, script, level });
      }
    }
    reorder(items);
    return items;
  }

  /** The first font that has a cluster, whole or taken apart; or else a font for each of its characters. */
  #find(cluster: string): [Shaper, string][] {
    const apart = cluster.normalize("NFD");
    for (const typeface of this.typefaces) {
      const form = [cluster, apart].find((text) => typeface.has(text.replace(INVISIBLE, "")));
      if (form) return [[typeface, form]];
    }
    if (/^\p{Zs}$/u.test(cluster) && cluster !== " ") return this.#find(" ");
    const [letter, ...accents] = apart;
    if (accents.length > 0 && this.typefaces.some((each) => each.has(letter))) {
      return [letter, ...accents].flatMap((character) => this.#find(character));
    }
    const code = cluster.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    this.warn(
      "missing",
      `no font has the character U+${code}. Give the option font one that has it`,
    );
    return [[MISSING, "?"]];
  }

  #shape({ text, typeface, level }: Item): Run {
    try {
      return typeface.shape(text, level % 2 === 1);
    } catch (error) {
      this.warn(
        "damaged",
        `the font is damaged, and cannot set "${text.slice(0, 40)}": ${(error as Error).message}`,
      );
      return MISSING.shape(text, false);
    }
  }
}
