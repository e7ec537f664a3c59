import { flipRows } from "../gl/rows.ts";

/** RGBA bytes. */
export interface Decoded {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Turns stored rows upright, and puts the bottom one first. It may change the given data. */
export function orient({ width, height, data }: Decoded, orientation = 1): Decoded {
  if (orientation === 1) {
    flipRows(data, 4 * width, height);
    return { width, height, data };
  }
  const transposed = orientation >= 5;
  const [mirrorX, mirrorY] = [
    [2, 3, 7, 8].includes(orientation),
    [3, 4, 6, 7].includes(orientation),
  ];
  const [columns, rows] = transposed ? [height, width] : [width, height];
  const stored = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const upright = new Uint32Array(stored.length);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const u = transposed ? y : x;
      const v = transposed ? x : y;
      upright[(rows - 1 - y) * columns + x] =
        stored[(mirrorY ? height - 1 - v : v) * width + (mirrorX ? width - 1 - u : u)];
    }
  }
  return { width: columns, height: rows, data: new Uint8Array(upright.buffer) };
}
