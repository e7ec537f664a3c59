// Shapes for the examples, as specs: spread one into a command, or compile it as a scope.

export interface Mesh {
  attributes: { position: number[][]; normal: number[][] };
  elements: number[][];
}

/** A grid over a surface, which gives the position and the normal for `u` and `v` from 0 to 1. */
function surface(
  columns: number,
  rows: number,
  at: (u: number, v: number) => [number[], number[]],
): Mesh {
  const mesh: Mesh = { attributes: { position: [], normal: [] }, elements: [] };
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [position, normal] = at(column / columns, row / rows);
      const corner = mesh.attributes.position.push(position) - 1;
      mesh.attributes.normal.push(normal);
      const above = corner + columns + 1;
      if (row < rows && column < columns) {
        mesh.elements.push([corner, corner + 1, above], [above, corner + 1, above + 1]);
      }
    }
  }
  return mesh;
}

/** The point of the unit sphere at a longitude and a latitude in radians. North is +y. */
export function onSphere(longitude: number, latitude: number): [number, number, number] {
  return [
    Math.cos(latitude) * Math.sin(longitude),
    Math.sin(latitude),
    Math.cos(latitude) * Math.cos(longitude),
  ];
}

export function sphere(rows = 32): Mesh {
  return surface(2 * rows, rows, (u, v) => {
    const point = onSphere(2 * Math.PI * u, Math.PI * (v - 0.5));
    return [point, point];
  });
}

export function torus(thickness = 0.35): Mesh {
  return surface(72, 32, (u, v) => {
    const normal = onSphere(2 * Math.PI * u, 2 * Math.PI * v);
    return [
      onSphere(2 * Math.PI * u, 0).map((value, axis) => value + thickness * normal[axis]),
      normal,
    ];
  });
}

export function floor(size: number): Mesh {
  return surface(1, 1, (u, v) => [[(2 * u - 1) * size, 0, (1 - 2 * v) * size], [0, 1, 0]]);
}

/** Covers the viewport, and gives the fragment shader `uv`. */
export const FULL_SCREEN = {
  vert: `
    attribute vec2 corner;
    varying vec2 uv;
    void main() {
      uv = corner * 0.5 + 0.5;
      gl_Position = vec4(corner, 0, 1);
    }`,
  attributes: { corner: [[-1, -1], [3, -1], [-1, 3]] },
  depth: { enable: false },
};
