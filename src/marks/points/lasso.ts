import type { Box } from "../../space/scales.ts";

/** A polygon, whose edges are listed by the rows that they reach, so that a test looks at few. */
export class Lasso {
  /** Its box, with a pixel to spare. */
  readonly box: Box = [Infinity, -Infinity, Infinity, -Infinity];
  /** For each row, the x and the y of both ends of each edge. */
  readonly #rows: number[][];

  constructor(corners: number[][]) {
    const { box } = this;
    for (const [x, y] of corners) {
      [box[0], box[1]] = [Math.min(box[0], x - 1), Math.max(box[1], x + 1)];
      [box[2], box[3]] = [Math.min(box[2], y - 1), Math.max(box[3], y + 1)];
    }
    this.#rows = Array.from({ length: Math.min(corners.length, 256) }, () => []);
    corners.forEach(([ax, ay], i) => {
      const [bx, by] = corners.at(i - 1)!, last = this.#rowOf(Math.max(ay, by));
      for (let row = this.#rowOf(Math.min(ay, by)); row <= last; row++) {
        this.#rows[row].push(ax, ay, bx, by);
      }
    });
  }

  #rowOf(y: number): number {
    const { box } = this, { length } = this.#rows;
    return Math.max(0, Math.min((y - box[2]) / (box[3] - box[2]) * length, length - 1)) | 0;
  }

  /** By the even-odd rule. */
  holds(x: number, y: number): boolean {
    const edges = this.#rows[this.#rowOf(y)];
    let isInside = false;
    for (let at = 0; at < edges.length; at += 4) {
      const ax = edges[at], ay = edges[at + 1], bx = edges[at + 2], by = edges[at + 3];
      if (ay < y !== by < y && x < ax + (y - ay) / (by - ay) * (bx - ax)) isInside = !isInside;
    }
    return isInside;
  }
}
