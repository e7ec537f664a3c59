import { type Fields, fields, finite, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { colorColumn } from "../../space/colors.ts";
import { checked, columnOf, readPoints, valueAt, type Warn } from "../../space/columns.ts";
import { FLOAT_MAX } from "../../space/texels.ts";
import { type PointSource, Track } from "../../space/track.ts";
import { type Points, Tree } from "../../space/trees.ts";
import { Scatter } from "./scatter.ts";

const TINTS = ["colors", "classes", "values"] as const;
const KEYS = ["points", "x", "y", "z", "sizes", ...TINTS];
/** Up to here, a float holds every class exactly. */
const MOST_CLASSES = 2 ** 24;

/** Where the points' colours come from. */
export type Tint = typeof TINTS[number];

/** A marker of this size covers any picture, and a larger one would have no digits left for its edge. */
export const readSize = (size: unknown, what = "size"): number =>
  Math.min(Math.abs(finite(size, what)), 2 ** 22);

/** The least and the most of the last number of each node's points. */
class RangeTree extends Tree {
  constructor(points: Points) {
    super(points, 2);
  }

  protected fill(at: number, from: number, to: number): void {
    const { points: { data, stride }, values } = this;
    [values[at], values[at + 1]] = [Infinity, -Infinity];
    for (let i = (from + 1) * stride - 1; i < (to + 1) * stride; i += stride) {
      if (data[i] < values[at]) values[at] = data[i];
      if (data[i] > values[at + 1]) values[at + 1] = data[i];
    }
  }

  protected join(at: number, first: number, second: number): void {
    const { values } = this;
    values[at] = Math.min(values[first], values[second]);
    values[at + 1] = Math.max(values[first + 1], values[second + 1]);
  }
}

function tintOf(given: Fields): Tint | undefined {
  const tints = TINTS.filter((key) => given[key] !== undefined);
  if (tints.length > 1) {
    fail("invalid-value", `it has both ${tints[0]} and ${tints[1]}; give one or the other`);
  }
  return tints[0];
}

/** The points as the user gave them, in doubles. After its coordinates, each has its size and its tint. */
export class Cloud {
  readonly track: Track;
  readonly scatter: Scatter;
  readonly tint: Tint | undefined;
  /** Where those are among a point's numbers; 0 if points have none. */
  readonly sizeAt: number;
  readonly tintAt: number;
  /** The largest size that a point has had. */
  widest = 0;
  /** Whether no x has been given so far. */
  #countsX = true;

  /** With `inFloats`, the device gets the coordinates as they are, so they must fit. */
  constructor(
    data: unknown,
    readonly dimension: number,
    readonly inFloats: boolean,
    readonly warn: Warn,
  ) {
    const given = fields(data, KEYS, "the data"), tint = this.tint = tintOf(given);
    const sizes = given.sizes === undefined ? 0 : 1;
    [this.sizeAt, this.tintAt] = [sizes && dimension, tint ? dimension + sizes : 0];
    this.track = new Track(dimension, dimension + sizes + (tint === "colors" ? 4 : tint ? 1 : 0));
    this.scatter = new Scatter(this.track);
    this.#store(given, this.#read(given));
  }

  append(data: unknown, keep: number): void {
    const given = fields(data, KEYS, "the data"), { track } = this;
    tintOf(given);
    for (const key of ["sizes", ...TINTS]) {
      const has = key === "sizes" ? this.sizeAt > 0 : key === this.tint;
      const fault = has
        ? `${key} is missing, which these points have`
        : `these points have no ${key}`;
      if (has !== (given[key] !== undefined)) fail("invalid-value", fault);
    }
    if (!this.#countsX && given.x === undefined && given.y !== undefined) {
      fail("invalid-value", "x is missing, which these points have");
    }
    this.#store(given, checked(this.#read(given), track.stride));
    track.dropUpTo(track.end - keep);
  }

  #store({ points, x }: Fields, source: PointSource): void {
    this.track.append(source);
    if (source.count > 0) this.#countsX &&= points === undefined && x === undefined;
  }

  #read(given: Fields): PointSource {
    const { dimension, sizeAt, tint, tintAt, inFloats, warn } = this;
    const points = readPoints(given, dimension, this.track.end, warn), { count } = points;
    if (!sizeAt && !tint && !inFloats) return points;
    const sizes = sizeAt ? columnOf(given.sizes, count, "sizes") : [];
    const copyColor = tint === "colors" ? colorColumn(given.colors, count, warn) : undefined;
    const tints = tint && !copyColor ? columnOf(given[tint], count, tint) : [];
    const copy: PointSource["copy"] = (from, count, out, at, stride) => {
      points.copy(from, count, out, at, stride);
      for (let i = from; i < from + count; i++, at += stride) {
        if (Number.isNaN(out[at])) {
          out.fill(NaN, at, at + stride);
          continue;
        }
        for (let axis = 0; inFloats && axis < dimension; axis++) {
          if (Math.abs(out[at + axis]) < FLOAT_MAX) continue;
          reject(`point ${i}`, "within the range of 32-bit floats", [
            ...out.subarray(at, at + dimension),
          ]);
        }
        if (sizeAt) {
          if (!Number.isFinite(sizes[i])) readSize(sizes[i], `the size of point ${i}`);
          this.widest = Math.max(this.widest, out[at + sizeAt] = readSize(sizes[i]));
        }
        if (copyColor) copyColor(i, out, at + tintAt);
        else if (tint === "classes") out[at + tintAt] = readClass(tints[i], i);
        else if (tint) {
          const value = valueAt(tints, i, tint, warn);
          out[at + tintAt] = Number.isFinite(value) ? value : NaN;
        }
      }
    };
    return { count, copy };
  }

  /** The least and the most of the points' values. */
  get valueRange(): number[] {
    const roots = this.track.pages.map((page) =>
      page.tree("values", (points) => new RangeTree(points)).values
    );
    const least = Math.min(...roots.map((values) => values[2]));
    const most = Math.max(...roots.map((values) => values[3]));
    return least <= most ? [least, most] : [0, 1];
  }
}

function readClass(given: unknown, index: number): number {
  const value = typeof given === "bigint" ? Number(given) : given ?? NaN;
  if (
    Number.isNaN(value) ||
    (Number.isInteger(value) && value as number >= 0 && value as number < MOST_CLASSES)
  ) {
    return value as number;
  }
  reject(
    `classes[${index}]`,
    `a whole number from 0 to ${MOST_CLASSES - 1}, or null for none`,
    given,
  );
}
