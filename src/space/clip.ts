// The third stage: takes a path to pixels, and cuts it to a box.

import type { Path } from "./path.ts";
import type { Axis, Box, Projection } from "./scales.ts";

/** Writes a path with one of its coordinates kept from `low` to `high`. */
function clipAxis(path: Path, axis: number, low: number, high: number, out: Path): void {
  const { data, stride } = path;
  const limitOf = (at: number): number | undefined =>
    data[at + axis] < low ? low : data[at + axis] > high ? high : undefined;

  // It is measured from the nearer end, since the farther may be too far to have digits for it.
  const cross = (a: number, b: number, limit: number): void => {
    const isNearer = Math.abs(data[a + axis] - limit) <= Math.abs(data[b + axis] - limit);
    const near = isNearer ? a : b, far = isNearer ? b : a;
    const share = a === b
      ? 0
      : (limit - data[near + axis]) / (data[far + axis] - data[near + axis]);
    const at = out.add(data, near, far, share);
    out.data[at + axis] = limit;
  };

  out.clear(stride);
  path.eachPiece((first, last) => {
    let before = limitOf(first);
    if (before !== undefined) cross(first, first, before);
    for (let at = first; at <= last; at += stride) {
      const limit = limitOf(at);
      if (before !== limit && before !== undefined) cross(at - stride, at, before);
      if (limit === undefined) out.add(data, at);
      else if (before !== limit) cross(at - stride, at, limit);
      before = limit;
    }
    if (before !== undefined) cross(last, last, before);
    out.end();
  });
}

/**
 * Changes a path of scaled values into one of pixels, in place. Where a piece is outside the box, it
 * runs along the box's edge, so a ring stays a ring. `spare` is overwritten.
 */
export function clip(path: Path, projection: Projection, pixels: Box, spare: Path): void {
  const x = projection[0], y = projection[1];
  const limit = ({ start, gain }: Axis, axis: number, side: number): number =>
    (pixels[2 * axis + (gain > 0 ? side : 1 - side)] - start) / gain;
  const minX = limit(x, 0, 0), maxX = limit(x, 0, 1), minY = limit(y, 1, 0), maxY = limit(y, 1, 1);
  let isInside = true;
  for (let { data, stride } = path, at = 0; at < path.count * stride; at += stride) {
    const u = data[at] = x.offset(data[at]), v = data[at + 1] = y.offset(data[at + 1]);
    if (u === u && (u < minX || u > maxX || v < minY || v > maxY)) isInside = false;
  }
  if (!isInside) {
    clipAxis(path, 0, minX, maxX, spare);
    clipAxis(spare, 1, minY, maxY, path);
  }
  for (let { data, stride } = path, at = 0; at < path.count * stride; at += stride) {
    data[at] = data[at] * x.gain + x.start;
    data[at + 1] = data[at + 1] * y.gain + y.start;
  }
}
