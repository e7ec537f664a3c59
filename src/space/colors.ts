// Checks colours, which are lists of numbers or CSS strings.

import { isList, reject } from "../diagnostics/checks.ts";
import { COLOR_NAMES } from "./color_names.ts";
import { columnOf, type Warn } from "./columns.ts";

/** Red, green, blue and perhaps alpha, from 0 to 1; or in CSS, as hex, `rgb()`, `hsl()` or a name. */
export type Color = ArrayLike<number> | string;

const DEGREES: Record<string, number> = { "": 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function fromHex(hex: string): number[] | undefined {
  if (!/^([\da-f]{3,4}){1,2}$/.test(hex) || hex.length === 7) return;
  const digits = hex.length < 6 ? hex.replace(/./g, "$&$&") : hex;
  return `${digits}ff`.match(/../g)!.slice(0, 4).map((pair) => parseInt(pair, 16) / 255);
}

function parse(text: string): number[] | undefined {
  if (text[0] === "#") return fromHex(text.slice(1));
  if (/^[a-z]+$/.test(text)) {
    return fromHex(new RegExp(`\\s${text}=(\\w+)`).exec(COLOR_NAMES)?.[1] ?? "");
  }
  const [, kind, list = ""] = /^(rgb|hsl)a?\((.*)\)$/s.exec(text) ?? [];
  const parts = list.trim().split(/\s*[,/]\s*|\s+/);
  const values = parts.map((part, i) => {
    const [, digits, unit] = /^([+-]?\d*\.?\d+(?:e[+-]?\d+)?)([a-z%]*)$/.exec(part) ?? [];
    if (kind === "hsl" && i === 0) return +digits * DEGREES[unit];
    const whole = unit === "%" ? 100 : unit ? NaN : i === 3 ? 1 : kind === "rgb" ? 255 : 100;
    return Math.max(0, Math.min(+digits / whole, 1));
  });
  if (values.length < 3 || values.length > 4 || !values.every(Number.isFinite)) return;
  const [hue, saturation, lightness, alpha = 1] = values;
  if (kind === "rgb") return [...values.slice(0, 3), alpha];
  const swing = saturation * Math.min(lightness, 1 - lightness);
  // A channel is at its most within 60 degrees of its own hue, and at its least beyond 120.
  const channel = (own: number): number => {
    const away = Math.abs(((hue - own) % 360 + 540) % 360 - 180);
    return lightness + swing * Math.max(-1, Math.min((90 - away) / 30, 1));
  };
  return [channel(0), channel(120), channel(240), alpha];
}

/** The strings that were parsed lately, since data tends to repeat a few. */
const parsed = new Map<string, number[] | undefined>();

/** Four numbers. `what` names the colour in messages, and may be worked out only when one is needed. */
export function readColor(color: unknown, what: string | (() => string), warn: Warn): number[] {
  const name = (): string => typeof what === "string" ? what : what();
  if (typeof color === "string") {
    if (parsed.size > 1024) parsed.clear();
    if (!parsed.has(color)) parsed.set(color, parse(color.trim().toLowerCase()));
    return parsed.get(color) ?? reject(name(), "a CSS colour: hex, rgb(), hsl() or a name", color);
  }
  const isSized = isList(color) && (color.length === 3 || color.length === 4);
  const rgba =
    (isSized ? [color[0], color[1], color[2], color.length > 3 ? color[3] : 1] : [NaN]) as number[];
  if (!rgba.every(Number.isFinite)) reject(name(), "3 or 4 finite numbers, or a CSS colour", color);
  // A bright colour for a float target is seldom so bright, and made of whole numbers too.
  const most = Math.max(rgba[0], rgba[1], rgba[2], rgba[3]);
  if (most > 16 && most < 256 && rgba.slice(0, 3).every(Number.isInteger)) {
    const advice = "Divide by 255, or give a CSS string";
    warn("bytes", `${name()} is [${rgba}], but colours run from 0 to 1. ${advice}`);
  }
  return rgba;
}

/** Checks a point's colour, and writes its four numbers. */
export type CopyColor = (index: number, out: Float64Array, at: number) => void;

/** Takes a colour for each point, or four numbers for each one after another. */
export function colorColumn(colors: unknown, count: number, warn: Warn): CopyColor {
  const isFlat = isList(colors) && colors.length === 4 * count;
  if (!isFlat && isList(colors) && typeof colors[0] === "number" && colors[0] === colors[0]) {
    reject("flat colors", `${4 * count} numbers, four for each point`, colors);
  }
  const list = isFlat ? colors : columnOf(colors, count, "colors"), flat: unknown[] = [];
  let index = 0;
  const what = (): string => `the colour of point ${index}`;
  return (i, out, at) => {
    for (let k = 0; isFlat && k < 4; k++) flat[k] = list[4 * i + k];
    index = i;
    const color = readColor(isFlat ? flat : list[i], what, warn);
    for (let k = 0; k < 4; k++) out[at + k] = color[k];
  };
}
