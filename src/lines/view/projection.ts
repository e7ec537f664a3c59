import { choice, fields, isList, reject } from "../../diagnostics/checks.ts";
import { BOX, type BoxTree } from "../data/box_tree.ts";

/** A view that has been checked. */
export interface ViewRanges {
  x: [number, number];
  y: [number, number];
  logX: boolean;
  logY: boolean;
}

function readRange(range: unknown, isLog: boolean, what: string): [number, number] {
  const [from, to] = isList(range) && range.length === 2 ? [range[0], range[1]] as number[] : [];
  if (!isList(range) || range.length !== 2) reject(what, "two finite numbers", range);
  for (const end of [from, to]) {
    if (typeof end === "object") reject(`each end of ${what}`, "a number", end);
  }
  if (!Number.isFinite(from) || !Number.isFinite(to)) reject(what, "two finite numbers", range);
  if (!Number.isFinite(to - from)) reject(what, "a range whose length is a finite number", range);
  if (isLog && !(from > 0 && to > 0)) reject(what, "above 0 at both ends, on a log scale", range);
  // The pixels in a unit must be finite too.
  if (!(Math.abs(isLog ? Math.log(to / from) : to - from) > 1e-300)) {
    reject(what, "a range that is not empty", range);
  }
  return [from, to];
}

export function readView(view: unknown): ViewRanges {
  const { x, y, xScale, yScale } = fields(view, ["x", "y", "xScale", "yScale"], "view");
  const scales = { linear: false, log: true };
  const logX = choice(xScale ?? "linear", scales, "view.xScale");
  const logY = choice(yScale ?? "linear", scales, "view.yScale");
  return { x: readRange(x, logX, "view.x"), y: readRange(y, logY, "view.y"), logX, logY };
}

/** Farther than this many pixels, a position's squares could overflow. */
const FAR = 1e100;

/** Takes one coordinate to pixels from the viewport's centre. */
export class Axis {
  /** Pixels in a unit, or in a unit of the natural logarithm. It is negative for a backward range. */
  readonly scale: number;
  readonly half: number;
  readonly #logOfFrom: number;

  constructor(readonly from: number, readonly to: number, readonly isLog: boolean, pixels: number) {
    this.half = pixels / 2;
    this.#logOfFrom = Math.log(from);
    this.scale = pixels / this.#offset(to);
  }

  #offset(value: number): number {
    if (!this.isLog) return value - this.from;
    // The ratio is the more precise near the range, and may overflow far from it.
    const ratio = value / this.from;
    return ratio > 0.5 && ratio < 2 ? Math.log(ratio) : Math.log(value) - this.#logOfFrom;
  }

  /** NaN for a gap. */
  project(value: number): number {
    const pixels = this.#offset(value) * this.scale - this.half;
    if (pixels > -FAR && pixels < FAR) return pixels;
    return value * 0 !== 0 || (this.isLog && value <= 0) ? NaN : Math.sign(pixels) * FAR;
  }

  /** A distance in the data between two values, in pixels. */
  between(from: number, to: number): number {
    return this.scale * (this.isLog ? Math.log(to) - Math.log(from) : to - from);
  }
}

/** A view on a viewport. It also holds the last box that it projected, so as to allocate nothing. */
export class Projection {
  readonly x: Axis;
  readonly y: Axis;
  readonly hasLog: boolean;
  left = 0;
  right = 0;
  bottom = 0;
  top = 0;
  /** Whether that box has gaps, counting the values that a log scale has no place for. */
  gaps = false;

  constructor({ x, y, logX, logY }: ViewRanges, width: number, height: number) {
    this.x = new Axis(...x, logX, width);
    this.y = new Axis(...y, logY, height);
    this.hasLog = logX || logY;
  }

  /** Projects a node of a box tree. Returns `false` if none of its points has a place. */
  node(tree: BoxTree, node: number): boolean {
    const { x, y } = this;
    const { values } = tree;
    const at = tree.at(node);
    const minX = values[at + (x.isLog ? BOX.leastPositiveX : BOX.minX)];
    const minY = values[at + (y.isLog ? BOX.leastPositiveY : BOX.minY)];
    this.gaps = values[at + BOX.gaps] !== 0 || minX !== values[at + BOX.minX] ||
      minY !== values[at + BOX.minY];
    return this.#box(minX, values[at + BOX.maxX], minY, values[at + BOX.maxY]);
  }

  /** Projects the box of a whole line, which does not say where it starts on a log scale. */
  line(boxes: Float64Array, at: number): boolean {
    const minX = this.x.isLog
      ? Math.max(boxes[at + BOX.minX], Number.MIN_VALUE)
      : boxes[at + BOX.minX];
    const minY = this.y.isLog
      ? Math.max(boxes[at + BOX.minY], Number.MIN_VALUE)
      : boxes[at + BOX.minY];
    return this.#box(minX, boxes[at + BOX.maxX], minY, boxes[at + BOX.maxY]);
  }

  #box(minX: number, maxX: number, minY: number, maxY: number): boolean {
    if (!(minX <= maxX && minY <= maxY)) return false;
    const { x, y } = this;
    this.left = x.project(x.scale > 0 ? minX : maxX);
    this.right = x.project(x.scale > 0 ? maxX : minX);
    this.bottom = y.project(y.scale > 0 ? minY : maxY);
    this.top = y.project(y.scale > 0 ? maxY : minY);
    return true;
  }

  /** Whether the box is more than `margin` pixels outside the viewport. */
  isOutside(margin: number): boolean {
    const width = this.x.half + margin, height = this.y.half + margin;
    return this.right < -width || this.left > width || this.top < -height || this.bottom > height;
  }

  /** The square of the pixels from the box to a position. */
  squaredDistanceTo(x: number, y: number): number {
    const across = Math.max(this.left - x, x - this.right, 0);
    const up = Math.max(this.bottom - y, y - this.top, 0);
    return across * across + up * up;
  }
}
