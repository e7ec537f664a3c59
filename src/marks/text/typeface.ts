// What text needs of a font. Lengths are in ems, with y up.

import { reject } from "../../diagnostics/checks.ts";
import type { Box } from "../../space/scales.ts";
import type { Font } from "./text_api.ts";

/** A closed outline: its first point, and then the two controls and the end of each cubic curve. */
export type Contour = number[];

/** Where a glyph goes in a picture whose first row is the lowest. Lengths are in texels. */
export interface Sheet {
  width: number;
  height: number;
  /** The glyph's origin, and the length of an em. */
  x: number;
  y: number;
  em: number;
  /** How far the ink is to reach beyond the glyph's edges. */
  halo: number;
}

/** A shape to draw: outlines that are filled by the nonzero rule, or a function that gives its coverage. */
export interface Glyph {
  box: Box;
  shape: Contour[] | ((sheet: Sheet) => Uint8Array);
}

/** Glyphs from left to right, each with its origin, and how far they move the pen. */
export interface Run {
  glyphs: { glyph: Glyph; x: number; y: number }[];
  width: number;
}

export interface Typeface {
  /** How far its lines reach above and below the baseline. */
  ascent: number;
  descent: number;
  /** The part of the em square that is above the baseline. */
  top: number;
  /** Whether it has each of some characters. */
  has(text: string): boolean;
  /** Takes text of one script and one direction, in the order of reading. It throws if the font is damaged. */
  shape(text: string, isRightToLeft: boolean): Run;
  /** The level of each code unit of a line, by Unicode's rules for mixed directions. */
  levels?(line: string): ArrayLike<number>;
}

/** Characters that steer how others are shaped, and have no shape of their own. */
export const INVISIBLE: RegExp = /\p{Default_Ignorable_Code_Point}/gu;

const TYPEFACE = Symbol.for("degl.typeface");

export function fontOf(family: string, typeface: Typeface): Font {
  return Object.freeze({ family, [TYPEFACE]: typeface });
}

export function typefaceOf(font: unknown, what: string): Typeface {
  const typeface = (font as Record<symbol, Typeface | undefined> | undefined)?.[TYPEFACE];
  if (font instanceof Promise) reject(what, "a font, so await loadFont() first", font);
  return typeface ?? reject(what, "a font from loadFont() or cssFont()", font);
}

/** Builds outlines with the calls of a canvas's path. */
export class Pen {
  readonly contours: Contour[] = [];

  moveTo(x: number, y: number): void {
    this.contours.push([x, y]);
  }

  lineTo(x: number, y: number): void {
    const contour = this.contours.at(-1)!;
    contour.push(...contour.slice(-2), x, y, x, y);
  }

  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void {
    const contour = this.contours.at(-1)!, [ax, ay] = contour.slice(-2);
    contour.push((ax + 2 * cx) / 3, (ay + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y);
  }

  bezierCurveTo(...numbers: number[]): void {
    this.contours.at(-1)!.push(...numbers);
  }

  closePath(): void {}

  /** What has been drawn, from units of which an em has so many. */
  glyph(em: number): Glyph {
    const box: Box = [Infinity, -Infinity, Infinity, -Infinity];
    const shape = this.contours.map((contour) =>
      contour.map((units, i) => {
        const side = i & 1 ? 2 : 0;
        box[side] = Math.min(box[side], units / em);
        box[side + 1] = Math.max(box[side + 1], units / em);
        return units / em;
      })
    );
    return { box, shape };
  }
}
