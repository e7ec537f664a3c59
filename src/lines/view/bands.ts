// A band is a stretch of dense noise, drawn as one rectangle in place of hundreds of tall strokes.
// It is cut into narrow columns, called cells, each with the one stroke that spans the path there.

import type { Path } from "./path.ts";

/** A rectangle in pixels, and where its cells are. */
export interface Band {
  left: number;
  right: number;
  bottom: number;
  top: number;
  firstTexel: number;
  cells: number;
  /** Where the first cell starts, and the width of each. */
  cellsLeft: number;
  cell: number;
}

/** With fewer points, or less up and down for each pixel of width, strokes are cheaper. */
const LEAST_POINTS = 12;
const LEAST_TRAVEL = 3;
/** Strokes that are nearer than this many pixels are one. */
const TOUCHING = 0.25;
/** Heights are cut off here, well outside any viewport, to stay precise as floats. */
const FAR = 2 ** 16;

const clamp = (y: number): number => Math.max(-FAR, Math.min(y, FAR));

/** Whether the path between two points goes up and down so much that a band is cheaper. */
export function isNoise({ x, y }: Path, from: number, to: number): boolean {
  if (to - from < LEAST_POINTS) return false;
  let minY = y[from], maxY = minY, travel = 0, sideways = 0;
  for (let i = from + 1; i <= to; i++) {
    const across = Math.abs(x[i] - x[i - 1]);
    if (across >= 1) return false;
    sideways += across;
    travel += Math.abs(y[i] - y[i - 1]);
    if (y[i] < minY) minY = y[i];
    if (y[i] > maxY) maxY = y[i];
  }
  return travel >= Math.max(sideways, LEAST_TRAVEL * (Math.abs(x[to] - x[from]) + maxY - minY));
}

/** Whether the stretches on both sides of a point go the same way, each further than strokes reach. */
function meet({ x }: Path, before: number, at: number, after: number, reach: number): boolean {
  const [arriving, leaving] = [x[at] - x[before], x[after] - x[at]];
  return arriving * leaving > 0 && Math.min(Math.abs(arriving), Math.abs(leaving)) > 2 * reach;
}

/**
 * The cells of a frame's bands, as two texels each. The first holds the heights between which a pixel
 * is wholly covered, and those outside which it is empty. The second holds the ends of the stroke.
 */
export class Bands {
  /** In texels. */
  length = 0;
  data: Float32Array = new Float32Array(0);
  /** Each cell's lowest and highest point, as x and y. */
  #strokes = new Float64Array(0);
  /** The same for the path's present visit to a cell. */
  readonly #visit = new Float64Array(4);
  /** Visits that did not touch their cell's stroke, but may once others have lengthened it. */
  #apart: { cell: number; visit: number[] }[] = [];

  /**
   * Makes a band of the path from `from` to `to`, unless it passes some x at two separate heights.
   * `before` and `after` are the far ends of its neighbours, if those are noise too.
   */
  add(
    path: Path,
    [before, from, to, after]: number[],
    halfWidth: number,
    cell: number,
    gridX: number,
  ): Band | undefined {
    const { x, y } = path;
    // A stroke reaches half a pixel past its edge, into the empty cells on both sides.
    const reach = halfWidth + 0.5;
    // Neighbouring bands meet at a border, and each draws the other's strokes that reach across it.
    const meetsBefore = meet(path, before, from, to, reach),
      meetsAfter = meet(path, from, to, after, reach);
    let first = from, last = to;
    while (meetsBefore && first > before && Math.abs(x[first] - x[from]) <= 2 * reach) first--;
    while (meetsAfter && last < after && Math.abs(x[last] - x[to]) <= 2 * reach) last++;

    let minX = x[first], maxX = minX, minY = y[first], maxY = minY;
    for (let i = first + 1; i <= last; i++) {
      if (x[i] < minX) minX = x[i];
      if (x[i] > maxX) maxX = x[i];
      if (y[i] < minY) minY = y[i];
      if (y[i] > maxY) maxY = y[i];
    }
    const past = (minX - gridX) % cell;
    minX -= past < 0 ? past + cell : past;
    const margin = Math.ceil(reach / cell);
    const cells = Math.floor((maxX - minX) / cell) + 1 + 2 * margin;
    const cellsLeft = minX - margin * cell;
    if (!this.#gather(path, first, last, cellsLeft, cell, cells)) return undefined;
    const firstTexel = this.length;
    this.#write(cells, margin, reach, halfWidth - 0.5 - 1.5 * cell);

    const rises = x[to] > x[from];
    const left = (rises ? meetsBefore : meetsAfter) ? Math.min(x[from], x[to]) : cellsLeft;
    const right = (rises ? meetsAfter : meetsBefore)
      ? Math.max(x[from], x[to])
      : cellsLeft + cells * cell;
    return {
      left,
      right,
      bottom: minY - reach,
      top: maxY + reach,
      firstTexel,
      cells,
      cellsLeft,
      cell,
    };
  }

  /** Finds each cell's stroke. Returns `false` if the path passes a cell at two separate heights. */
  #gather(
    { x, y }: Path,
    from: number,
    to: number,
    left: number,
    cell: number,
    cells: number,
  ): boolean {
    if (this.#strokes.length < 4 * cells) this.#strokes = new Float64Array(8 * cells);
    for (let at = 0; at < 4 * cells; at += 4) this.#setEmpty(at);
    this.#apart = [];
    let current = Math.floor((x[from] - left) / cell);
    this.#enter(x[from] - left, y[from]);
    for (let i = from + 1; i <= to; i++) {
      const next = Math.floor((x[i] - left) / cell);
      while (current !== next) {
        const border = cell * (next > current ? current + 1 : current);
        const share = (border + left - x[i - 1]) / (x[i] - x[i - 1]);
        const height = y[i - 1] + Math.max(0, Math.min(share, 1)) * (y[i] - y[i - 1]);
        this.#reach(border, height);
        this.#leave(current);
        this.#enter(border, height);
        current += next > current ? 1 : -1;
      }
      this.#reach(x[i] - left, y[i]);
    }
    this.#leave(current);
    for (let before = Infinity; this.#apart.length > 0 && this.#apart.length < before;) {
      const apart = this.#apart;
      before = apart.length;
      this.#apart = [];
      for (const { cell, visit } of apart) {
        this.#visit.set(visit);
        this.#leave(cell);
      }
    }
    return this.#apart.length === 0;
  }

  #setEmpty(at: number): void {
    this.#strokes[at + 1] = Infinity;
    this.#strokes[at + 3] = -Infinity;
  }

  #enter(x: number, y: number): void {
    const visit = this.#visit;
    visit[0] = visit[2] = x;
    visit[1] = visit[3] = y;
  }

  #reach(x: number, y: number): void {
    const visit = this.#visit;
    const end = y < visit[1] ? 0 : y >= visit[3] ? 2 : -1;
    if (end < 0) return;
    visit[end] = x;
    visit[end + 1] = y;
  }

  #leave(cell: number): void {
    const strokes = this.#strokes, visit = this.#visit;
    const at = 4 * cell;
    const isUsed = strokes[at + 1] <= strokes[at + 3];
    if (
      isUsed && (visit[1] > strokes[at + 3] + TOUCHING || visit[3] < strokes[at + 1] - TOUCHING)
    ) {
      return void this.#apart.push({ cell, visit: Array.from(visit) });
    }
    for (let end = 0; end <= 2; end += 2) {
      if (end === 0 ? visit[1] >= strokes[at + 1] : visit[3] <= strokes[at + 3]) continue;
      strokes[at + end] = visit[end];
      strokes[at + end + 1] = visit[end + 1];
    }
  }

  /** `solid` is how far past its ends a stroke covers its own cell wholly, if that is 0 or more. */
  #write(cells: number, margin: number, reach: number, solid: number): void {
    if (this.data.length < 4 * this.length + 8 * cells) {
      const grown = new Float32Array(2 * (4 * this.length + 8 * cells));
      grown.set(this.data);
      this.data = grown;
    }
    const [strokes, data] = [this.#strokes, this.data];
    for (let cell = 0, at = 4 * this.length; cell < cells; cell++, at += 8) {
      const own = 4 * cell;
      let low = Infinity, high = -Infinity;
      for (
        let near = Math.max(0, cell - margin);
        near <= Math.min(cell + margin, cells - 1);
        near++
      ) {
        low = Math.min(low, strokes[4 * near + 1]);
        high = Math.max(high, strokes[4 * near + 3]);
      }
      const isUsed = strokes[own + 1] <= strokes[own + 3];
      // Under a thin line, a cell is wholly covered where both of its neighbours have strokes too.
      const isEnclosed = isUsed && solid < 0;
      data[at] = clamp(
        isEnclosed
          ? Math.max(strokes[own - 3], strokes[own + 1], strokes[own + 5])
          : strokes[own + 1] - solid,
      );
      data[at + 1] = clamp(
        isEnclosed
          ? Math.min(strokes[own - 1], strokes[own + 3], strokes[own + 7])
          : strokes[own + 3] + solid,
      );
      data[at + 2] = clamp(low - reach);
      data[at + 3] = clamp(high + reach);
      data[at + 4] = isUsed ? strokes[own] : 0;
      data[at + 5] = isUsed ? clamp(strokes[own + 1]) : FAR;
      data[at + 6] = isUsed ? strokes[own + 2] : 0;
      data[at + 7] = isUsed ? clamp(strokes[own + 3]) : FAR;
    }
    this.length += 2 * cells;
  }
}
