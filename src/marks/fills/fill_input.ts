// Checks a fill, a change of its look, and rows that are to be added to it.

import {
  boolean,
  type Fields,
  fields,
  isList,
  type List,
  optional,
  record,
  reject,
} from "../../diagnostics/checks.ts";
import { fail, within } from "../../diagnostics/error.ts";
import { readColor } from "../../space/colors.ts";
import { checked, readList, valueAt, type Warn } from "../../space/columns.ts";
import { toDouble } from "../../space/scales.ts";
import { type PointSource, Track } from "../../space/track.ts";

/** The columns of each kind of fill that has rows. */
const COLUMNS = { band: ["x", "y0", "y1"], rectangles: ["x0", "x1", "y0", "y1"] };
const LOOK_KEYS = ["color", "visible"];
const MOST_POINTS = 2 ** 28;

export interface StoredFill {
  readonly kind: "rings" | "band" | "rectangles";
  /** The points of rings, with a gap after each; or a point for each row, whose coordinates are its columns. */
  readonly track: Track;
  /** The columns that were last given as one value, or for a band's x, not at all. */
  readonly constants: Fields;
  color: number[] | undefined;
  visible: boolean;
}

function checkCount(count: number): number {
  if (count > MOST_POINTS) {
    fail("limit", `it has ${count} points, but degl's own limit is ${MOST_POINTS}`);
  }
  return count;
}

function readRings(rings: unknown, warn: Warn): PointSource {
  if (!Array.isArray(rings)) reject("rings", "an array of rings", rings);
  const sources = Array.from(rings, (ring, i) => {
    if (!isList(ring)) reject(`ring ${i}`, "an array of points or a typed array", ring);
    if (Array.isArray(ring) && typeof ring[0] === "number") {
      reject(`ring ${i}`, "a list of points; a single ring goes in a list of its own too", ring);
    }
    if (isList((ring[0] as List | undefined)?.[0])) {
      fail(
        "invalid-value",
        `ring ${i} is a list of rings. For a MultiPolygon, give coordinates.flat()`,
      );
    }
    return within("ring", i, () => readList(ring, 2, warn, 4));
  });
  // A track copies its points in order, so this goes on from where it was.
  let ring = 0, done = 0;
  const copy: PointSource["copy"] = (_, count, out, at, stride) => {
    for (const end = at + count * stride; at < end;) {
      const taken = Math.min(sources[ring].count - done, (end - at) / stride);
      if (taken > 0) within("ring", ring, () => sources[ring].copy(done, taken, out, at, stride));
      else [out[at], out[at + 1], ring, done] = [NaN, NaN, ring + 1, 0];
      done += taken;
      at += Math.max(taken, 1) * stride;
    }
  };
  return { count: checkCount(sources.reduce((sum, { count }) => sum + count + 1, 0)), copy };
}

/** With no x, a band's rows are counted from `nextX`. A rectangle gets its sides in order. */
function readRows(given: Fields, names: string[], nextX: number, warn: Warn): PointSource {
  const first = names.find((name) => isList(given[name]));
  const count = first ? (given[first] as List).length : 1;
  const columns = names.map((name): List | number | undefined => {
    const column = given[name];
    if (name === "x" && column === undefined) return undefined;
    if (!isList(column)) {
      // One value for all rows is no gap if it is infinite, but reaches across the view.
      const own = name === "x" ? undefined : toDouble(column);
      const value = own && Math.max(-Number.MAX_VALUE, Math.min(own, Number.MAX_VALUE));
      return value ??
        reject(
          name,
          name === "x" ? "an array or a typed array" : "an array, a typed array or one number",
          column,
        );
    }
    if (column.length !== count) {
      fail("invalid-value", `${name} has ${column.length} values, but ${first} has ${count}`);
    }
    return column;
  });
  const copy: PointSource["copy"] = (from, count, out, start, stride) => {
    const end = start + count * stride;
    columns.forEach((column, k) => {
      for (let i = from, at = start + k; at < end; i++, at += stride) {
        out[at] = typeof column === "object"
          ? valueAt(column, i, names[k], warn)
          : column ?? nextX + i;
      }
    });
    for (let at = start; at < end; at += stride) {
      let gap = 0;
      for (let k = 0; k < stride; k++) gap += out[at + k] - out[at + k];
      if (gap !== 0) out.fill(NaN, at, at + stride);
      else if (stride === 4 && out[at] > out[at + 1]) {
        [out[at], out[at + 1]] = [out[at + 1], out[at]];
      }
    }
  };
  return { count: checkCount(count), copy };
}

/** Whether a band's first rows cross their own range many times. */
function isUnsorted(track: Track): boolean {
  const xs = Array.from({ length: Math.min(track.count, 256) }, (_, i) => track.value(i)).filter(
    Number.isFinite,
  );
  const travel = xs.reduce((sum, x, i) => sum + Math.abs(x - (xs[i - 1] ?? x)), 0);
  const [least, most] = xs.length > 100 ? track.box() : [0, Infinity];
  return travel > 10 * (most - least);
}

function noteConstants({ kind, constants }: StoredFill, given: Fields): void {
  for (const name of kind === "rings" ? [] : COLUMNS[kind]) {
    if (isList(given[name])) delete constants[name];
    else constants[name] = given[name] instanceof Date ? Number(given[name]) : given[name];
  }
}

/** Its errors leave it to the caller to name the fill. */
export function readFill(fill: unknown, warn: Warn): StoredFill {
  const { rings, x0, x1, y0, y1 } = record(fill, "it");
  const kind = rings !== undefined
    ? "rings"
    : x0 !== undefined || x1 !== undefined
    ? "rectangles"
    : "band";
  const given = fields(fill, [...kind === "rings" ? [kind] : COLUMNS[kind], ...LOOK_KEYS], "it", {
    points: "a fill takes rings: [points]",
    y: "a band takes y0 and y1",
  });
  if (kind === "band" && y0 === undefined && y1 === undefined) {
    fail(
      "invalid-value",
      "it needs rings, or x, y0 and y1 for a band, or x0, x1, y0 and y1 for rectangles",
    );
  }
  const width = kind === "rings" ? 2 : COLUMNS[kind].length, track = new Track(width, width);
  const stored = restyled(
    { kind, track, constants: {}, color: undefined, visible: true },
    given,
    warn,
  );
  track.append(kind === "rings" ? readRings(rings, warn) : readRows(given, COLUMNS[kind], 0, warn));
  noteConstants(stored, given);
  if (kind === "band" && isUnsorted(track)) {
    warn("unsorted", "its x goes to and fro, which is slow to draw. Sort the rows by x");
  }
  return stored;
}

function restyled(fill: StoredFill, { color, visible }: Fields, warn: Warn): StoredFill {
  return {
    ...fill,
    color: color === undefined
      ? fill.color
      : color === null
      ? undefined
      : readColor(color, "color", warn),
    visible: visible === null || (optional(visible, boolean, "visible") ?? fill.visible),
  };
}

/** The fill with a new look. */
export function readLook(fill: StoredFill, look: unknown, warn: Warn): StoredFill {
  return restyled(fill, fields(look, LOOK_KEYS, "the look"), warn);
}

/** Adds rows to a fill, unless one of them is wrong. */
export function appendRows(fill: StoredFill, data: unknown, keep: number, warn: Warn): void {
  const { kind, track, constants } = fill;
  if (kind === "rings") {
    fail("invalid-value", "only a band or rectangles can be extended; use updateFill for rings");
  }
  const given = { ...fields(data, COLUMNS[kind], "the data") };
  if (Object.values(given).every((column) => column === undefined)) {
    reject("the data", "some columns", data);
  }
  for (const name of COLUMNS[kind]) {
    if (given[name] !== undefined) continue;
    if (!(name in constants)) fail("invalid-value", `${name} is missing, which this fill has`);
    given[name] = constants[name];
  }
  const rows = readRows(given, COLUMNS[kind], track.end, warn);
  checkCount(Math.min(track.count + rows.count, keep));
  track.append(checked(rows, track.stride));
  track.dropUpTo(track.end - keep);
  noteConstants(fill, given);
}
