// Checks a line, a change of its look, and points that are to be added to it.

import { boolean, type Fields, fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { readColor, readDash, readWidth } from "../style/values.ts";
import type { Points } from "./page.ts";
import { POINT_KEYS, type PointInput, readPoints } from "./point_input.ts";
import { type Paging, Track } from "./track.ts";

/** What `restyle` changes. A value that is `undefined` is the batch's, or that of each point. */
export interface Look {
  color: number[] | undefined;
  width: number | undefined;
  dash: number[] | undefined;
  visible: boolean;
}

export interface StoredLine extends Look {
  readonly track: Track;
  readonly closed: boolean;
}

const LOOK_KEYS = ["color", "width", "dash", "visible"];
const LINE_KEYS = [...POINT_KEYS, "closed", ...LOOK_KEYS];

/** Its errors leave it to the caller to name the line. */
export function readLine(line: unknown, dimension: number, paging?: Paging): StoredLine {
  const given = fields(line, LINE_KEYS, "it");
  const { closed = false, color, width, dash, visible = true } = given;
  const points = readPoints(given, dimension);
  const stored: StoredLine = {
    closed: boolean(closed, "closed"),
    color: color === undefined ? color : readColor(color, "color"),
    width: width === undefined ? width : readWidth(width),
    dash: dash === undefined ? dash : readDash(dash),
    visible: boolean(visible, "visible"),
    track: new Track(dimension, points, paging),
  };
  if (points.colors) stored.color = undefined;
  if (points.widths) stored.width = undefined;
  return stored;
}

/** The line with a new look. What is left out stays, and `null` takes a value of its own away. */
export function restyled(line: StoredLine, changes: unknown): StoredLine {
  const given = fields(changes, LOOK_KEYS, "the look");
  const pick = <T>(key: keyof Look, read: (value: unknown, what: string) => T): T | undefined => {
    const value = given[key];
    return value === undefined ? line[key] as T : value === null ? undefined : read(value, key);
  };
  return {
    closed: line.closed,
    color: pick("color", readColor),
    width: pick("width", readWidth),
    dash: pick("dash", readDash),
    visible: boolean(given.visible ?? line.visible, "visible"),
    track: line.track,
  };
}

/** Points to append, which have all been checked. */
export type Addition = PointInput & Points;

export function readAddition(data: unknown, track: Track): Addition {
  const { dimension } = track;
  const given: Fields = fields(data, POINT_KEYS, "the data");
  const input = readPoints(given, dimension, track.end);
  if (input.countsX && !track.countsX) fail("invalid-value", "x is missing, which this line has");
  for (const [key, has] of [["colors", track.hasColors], ["widths", track.hasWidths]] as const) {
    if (has === (input[key] !== undefined)) continue;
    fail(
      "invalid-value",
      has ? `${key} is missing, which this line has` : `this line has no ${key}`,
    );
  }
  const coordinates = new Float64Array(input.count * dimension);
  input.copy(0, input.count, coordinates, 0);
  return {
    ...input,
    coordinates,
    copy: (from, count, out, at) =>
      out.set(coordinates.subarray(from * dimension, (from + count) * dimension), at),
  };
}
