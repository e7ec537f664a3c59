/** The bits of a point's marks. */
export const MARK = {
  /** Thinning must keep it. The points between two of these are thinned on their own. */
  fixed: 1,
  kept: 2,
  /** Its corner is too fine to show its shape, and is drawn round. */
  round: 4,
} as const;

const LEAST = 1024;

/** One piece of a line, in pixels from the viewport's centre. */
export class Path {
  length = 0;
  x: Float64Array = new Float64Array(LEAST);
  y: Float64Array = new Float64Array(LEAST);
  /** Along the line, if that is measured. */
  distance: Float64Array = new Float64Array(LEAST);
  /** In the line's track. */
  index: Float64Array = new Float64Array(LEAST);
  marks: Uint8Array = new Uint8Array(LEAST);

  /** Adds a point, unless it is the last one again. */
  add(x: number, y: number, distance: number, index: number): void {
    const at = this.length;
    if (at > 0 && x === this.x[at - 1] && y === this.y[at - 1]) return;
    if (at === this.x.length) this.#grow();
    this.x[at] = x;
    this.y[at] = y;
    this.distance[at] = distance;
    this.index[at] = index;
    this.marks[at] = 0;
    this.length++;
  }

  fixLast(): void {
    if (this.length > 0) this.marks[this.length - 1] |= MARK.fixed;
  }

  #grow(): void {
    for (const name of ["x", "y", "distance", "index"] as const) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this[name]);
      this[name] = grown;
    }
    const marks = new Uint8Array(2 * this.length);
    marks.set(this.marks);
    this.marks = marks;
  }
}
