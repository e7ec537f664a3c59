import { choice, fields, finite, isList, reject, vector } from "../../diagnostics/checks.ts";
import { readColor } from "../../space/colors.ts";
import type { Warn } from "../../space/columns.ts";
import { type Box, toDouble } from "../../space/scales.ts";
import type { Typeface } from "./typeface.ts";
import type { Line, Typesetter } from "./typesetter.ts";

const KEYS = ["text", "at", "align", "baseline", "offset", "angle", "color", "size"];
const MOST_CHARACTERS = 4096;
/** From one baseline to the next, in ems. */
export const LEADING = 1.2;
/** No character takes up more ems than this. */
const WIDEST = 12;

/** The share of a line's width that is to the left of its place. */
const ALIGNS = { start: 0, left: 0, center: 0.5, right: 1, end: 1 };

/** How far the first baseline is above a label's place, in ems, when the last is `below` under that. */
const BASELINES: Record<string, (typeface: Typeface, below: number) => number> = {
  alphabetic: () => 0,
  top: ({ top }) => -top,
  hanging: ({ ascent }) => -0.8 * ascent,
  middle: ({ top }, below) => 0.5 - top + below / 2,
  ideographic: ({ descent }, below) => descent + below,
  bottom: ({ top }, below) => 1 - top + below,
};

/** A size of text, or a halo's width. */
export function readLength(length: unknown, what: string): number {
  if (finite(length, what) < 0 || length as number > 65536) reject(what, "from 0 to 65536", length);
  return length as number;
}

export function readText(text: unknown, warn: Warn): string {
  if (typeof text !== "string" && typeof text !== "number") {
    reject("text", "a string or a number", text);
  }
  const whole = String(text);
  if (whole.length <= MOST_CHARACTERS) return whole;
  warn("long", `a text of ${whole.length} characters is cut after ${MOST_CHARACTERS}`);
  // A slice alone would keep all of the long string in memory.
  return Array.from(whole.slice(0, MOST_CHARACTERS)).join("");
}

/** A label's glyphs, in ems from its place before it is turned. */
export interface Setting {
  lines: Line[];
  /** The height of the first baseline. */
  baseline: number;
  /** From the first line's ascent to the last one's descent. */
  box: Box;
}

/** A label that has been checked. Its text is set when it is first needed. */
export class StoredLabel {
  readonly text: string;
  /** Its coordinates, which are NaN for a gap. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly align: number;
  /** In window units, with y up. */
  readonly offsetX: number;
  readonly offsetY: number;
  readonly cosine: number;
  readonly sine: number;
  readonly color: number[] | undefined;
  readonly size: number | undefined;
  readonly #baseline: typeof BASELINES[string];
  #setting: Setting | undefined;

  constructor(given: unknown, dimension: number, warn: Warn) {
    const { text, at, align = "start", baseline = "alphabetic", offset, angle = 0, color, size } =
      fields(given, KEYS, "it");
    const place = at === null
      ? [NaN, NaN]
      : isList(at) && at.length === dimension
      ? Array.from(at, (value) => toDouble(value ?? NaN))
      : [undefined];
    if (place.includes(undefined)) {
      reject("at", `${dimension} numbers, since dimension is ${dimension}`, at);
    }
    [this.x, this.y, this.z = 0] = place.every(Number.isFinite)
      ? place as number[]
      : [NaN, NaN, NaN];
    this.text = readText(text, warn);
    this.align = choice(align, ALIGNS, "align");
    this.#baseline = choice(baseline, BASELINES, "baseline");
    const by = offset === undefined ? [0, 0] : vector(offset, 2, "offset");
    const radians = finite(angle, "angle") % 360 * Math.PI / 180;
    [this.offsetX, this.offsetY, this.cosine, this.sine] = [
      by[0],
      -by[1],
      Math.cos(radians),
      Math.sin(radians),
    ];
    this.color = color === undefined || color === null
      ? undefined
      : readColor(color, "color", warn);
    this.size = size === undefined || size === null ? undefined : readLength(size, "size");
  }

  /** The ems from its place within which all its ink is. It is only a bound until the text is set. */
  get reach(): number {
    const box = this.#setting?.box;
    return box
      ? Math.max(-box[0], box[1]) + Math.max(-box[2], box[3]) + 1
      : WIDEST * (this.text.length + 1);
  }

  set(typesetter: Typesetter): Setting {
    if (this.#setting) return this.#setting;
    const lines = typesetter.set(this.text), [typeface] = typesetter.typefaces;
    const below = LEADING * (lines.length - 1);
    const width = lines.reduce((most, line) => Math.max(most, line.width), 0);
    const baseline = this.#baseline(typeface, below);
    const box: Box = [
      -this.align * width,
      (1 - this.align) * width,
      baseline - below - lines.at(-1)!.descent,
      baseline + lines[0].ascent,
    ];
    return this.#setting = { lines, baseline, box };
  }
}
