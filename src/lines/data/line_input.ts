// Checks a line, a change of its look, and points that are to be added to it.

import { boolean, type Fields, fields, optional } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { colorColumn, readColor } from "../../space/colors.ts";
import { checked, columnOf, readPoints, type Warn } from "../../space/columns.ts";
import { type Paging, type PointSource, Track } from "../../space/track.ts";
import type { Points } from "../../space/trees.ts";
import { readDash, readWidth } from "../style/values.ts";
import { Extremes, type StoredLine } from "./looks.ts";

const POINT_KEYS = ["points", "x", "y", "z", "colors", "widths"];
const LOOK_KEYS = ["color", "width", "dash", "visible"];
const LINE_KEYS = [...POINT_KEYS, "closed", "spanGaps", ...LOOK_KEYS];

type Layout = Pick<StoredLine, "colorAt" | "widthAt" | "extremes">;

/** The points with their colours and widths, which are checked and noted as they are copied. */
function withLooks(points: PointSource, given: Fields, layout: Layout, warn: Warn): PointSource {
  const { colorAt, widthAt, extremes } = layout, { count } = points;
  if (!extremes) return points;
  const copyColor = colorAt ? colorColumn(given.colors, count, warn) : undefined;
  const widths = widthAt ? columnOf(given.widths, count, "widths") : [];
  const copy: PointSource["copy"] = (from, count, out, at, stride) => {
    points.copy(from, count, out, at, stride);
    for (let i = from; i < from + count; i++, at += stride) {
      if (Number.isNaN(out[at])) continue;
      copyColor?.(i, out, at + colorAt);
      if (colorAt) extremes.addAlpha(out[at + colorAt + 3], i);
      if (!widthAt) continue;
      if (!Number.isFinite(widths[i])) readWidth(widths[i], `the width of point ${i}`);
      extremes.addWidth(out[at + widthAt] = readWidth(widths[i]));
    }
  };
  return { count, copy };
}

const countsX = ({ points, x }: Fields): boolean => points === undefined && x === undefined;

/** Its errors leave it to the caller to name the line. */
export function readLine(
  line: unknown,
  dimension: number,
  warn: Warn,
  paging?: Paging,
): StoredLine {
  const given = fields(line, LINE_KEYS, "it");
  const { closed = false, spanGaps = false, color, width, dash, visible = true } = given;
  const points = readPoints(given, dimension, 0, warn);
  const colorAt = given.colors === undefined ? 0 : dimension;
  const widthAt = given.widths === undefined ? 0 : dimension + (colorAt ? 4 : 0);
  const stored: StoredLine = {
    closed: boolean(closed, "closed"),
    spansGaps: boolean(spanGaps, "spanGaps"),
    color: color === undefined ? color : readColor(color, "color", warn),
    width: width === undefined ? width : readWidth(width),
    dash: dash === undefined ? dash : readDash(dash),
    visible: boolean(visible, "visible"),
    track: new Track(dimension, dimension + (colorAt ? 4 : 0) + (widthAt ? 1 : 0)),
    countsX: countsX(given) || points.count === 0,
    colorAt,
    widthAt,
    extremes: colorAt || widthAt ? new Extremes() : undefined,
  };
  stored.track.append(withLooks(points, given, stored, warn), paging);
  if (colorAt) stored.color = undefined;
  if (widthAt) stored.width = undefined;
  return stored;
}

/** The line with a new look. What is left out stays, and `null` takes a value of its own away. */
export function restyled(line: StoredLine, changes: unknown, warn: Warn): StoredLine {
  const given = fields(changes, LOOK_KEYS, "the look");
  const pick = <T>(
    key: keyof StoredLine,
    read: (value: unknown, what: string) => T,
  ): T | undefined =>
    given[key] === null ? undefined : optional(given[key], read, key) ?? line[key] as T;
  return {
    ...line,
    color: pick("color", (color) => readColor(color, "color", warn)),
    width: pick("width", readWidth),
    dash: pick("dash", readDash),
    visible: pick("visible", boolean) ?? true,
  };
}

/** Points to append, which have all been checked. */
export interface Addition extends Points {
  /** Adds them to the line, and then drops its oldest beyond `keep`. */
  commit(keep: number): void;
}

export function readAddition(data: unknown, line: StoredLine, warn: Warn): Addition {
  const { track, colorAt, widthAt } = line;
  const { dimension, stride } = track;
  const given = fields(data, POINT_KEYS, "the data");
  const points = readPoints(given, dimension, track.end, warn);
  if (countsX(given) && !line.countsX) fail("invalid-value", "x is missing, which this line has");
  for (const [key, at] of [["colors", colorAt], ["widths", widthAt]] as const) {
    const fault = at ? `${key} is missing, which this line has` : `this line has no ${key}`;
    if (at > 0 !== (given[key] !== undefined)) fail("invalid-value", fault);
  }
  const extremes = line.extremes && new Extremes();
  const added = checked(withLooks(points, given, { colorAt, widthAt, extremes }, warn), stride);
  const commit = (keep: number): void => {
    if (added.count > 0) line.countsX &&= countsX(given);
    line.extremes?.addAll(extremes!, track.end);
    track.append(added);
    track.dropUpTo(track.end - keep);
  };
  return { ...added, commit };
}
