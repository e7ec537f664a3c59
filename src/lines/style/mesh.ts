// Lines are drawn in slots, each a small fan that is a segment with its join, or a cap.
// docs/line-internals.md has the picture.

import { choice } from "../../diagnostics/checks.ts";

const RESTART = 0xffff;

/** How each primitive lists a triangle's corners; 3 restarts the strip. */
const CORNER_ORDERS = {
  "triangles": [0, 1, 2],
  "points": [0, 1, 2],
  "lines": [0, 1, 1, 2, 2, 0],
  "line strip": [0, 1, 2, 0, 3],
  "line loop": [0, 1, 2, 3],
  "triangle strip": [0, 1, 2, 3],
  "triangle fan": [0, 1, 2, 3],
};

/** Its counts are for one slot. */
export class Mesh {
  readonly vertices: number;
  readonly triangles: number;
  readonly indicesPerSlot: number;
  readonly #order: number[];

  /**
   * A `spined` mesh has vertices on the centre line, so that values which run along and across the
   * line stay true at joins. It costs two triangles more for each segment. `shoulders` are the
   * vertices on each side that round off the wide end of a taper.
   */
  constructor(
    readonly spined: boolean,
    joinSteps: number,
    leastTriangles: number,
    primitive: unknown,
    readonly shoulders = 0,
  ) {
    this.triangles = Math.max(joinSteps + 2 * shoulders + (spined ? 4 : 2), leastTriangles);
    this.vertices = this.triangles + (spined ? 2 : 3);
    this.#order = choice(primitive, CORNER_ORDERS, "primitive");
    this.indicesPerSlot = this.triangles * this.#order.length;
  }

  indices(slots: number): Uint16Array {
    const indices = new Uint16Array(slots * this.indicesPerSlot);
    let at = 0;
    for (let slot = 0; slot < slots; slot++) {
      for (let triangle = 0; triangle < this.triangles; triangle++) {
        // With no spine, the body is a quad around vertex 1, and only the join uses the hub.
        const next = triangle + (this.spined ? 1 : 2);
        const corners = [!this.spined && triangle < 2 ? 1 : 0, next, next + 1];
        for (const corner of this.#order) {
          indices[at++] = corner === 3 ? RESTART : slot * this.vertices + corners[corner];
        }
      }
    }
    return indices;
  }
}

/** A slot that is a tile, and nothing else. */
export const TILE_MESH: Mesh = /* @__PURE__ */ new Mesh(true, -2, 0, "triangles");
