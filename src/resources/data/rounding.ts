// Finds out, from a few samples, whether numbers lose what matters as they are stored.

import type { List } from "../../diagnostics/checks.ts";
import type { Operations } from "../device/operations.ts";
import { flatten, type NumberArray, type Scalar, shapeOf } from "./numbers.ts";

/** A step of this share of the data's extent is about a pixel, if the data fills the picture. */
const VISIBLE = 1e-3;
/** An extent of this share of the values is the noise of doubles, and not data. */
export const NOISE = 1e-13;
export const SAMPLES = 32;

/** The distance from a value to the next 32-bit float. */
export function floatStep(value: number): number {
  return 2 ** (Math.floor(Math.log2(value)) - 23);
}

/** Whether 32-bit floats are too far apart for values in a range. Up to `least`, they never are. */
export function isCoarse([min, max]: number[], least: number): boolean {
  const size = Math.max(-min, max);
  return size > least && floatStep(size) > VISIBLE * (max - min);
}

const differ = (a: number, b: number) => Math.abs(a - b) > NOISE * Math.abs(a);

/** What `stored` has lost of the `data` that it was flattened from, if that could show. */
function lossOf(data: unknown, stored: NumberArray): string | undefined {
  if (data === stored) return;
  const shape = shapeOf(data, "data");
  const given = (index: number): number => {
    let span = stored.length;
    return shape.reduce(
      (list, size) => (list as List)[Math.floor(index / (span /= size)) % size],
      data,
    ) as number;
  };
  // Flat data may be rows of any of these widths. Each column has a range of its own.
  for (const width of shape.length > 1 ? shape.slice(-1) : [1, 2, 3, 4]) {
    const rows = Math.floor(stored.length / width);
    const samples = Math.min(rows, SAMPLES);
    for (let column = 0; column < Math.min(width, SAMPLES); column++) {
      let [min, max, merged, rounded] = [Infinity, -Infinity, 0, -1];
      for (let i = 0; i < samples; i++) {
        const at = Math.floor(i * rows / samples) * width + column;
        const value = given(at);
        [min, max] = [Math.min(min, value), Math.max(max, value)];
        if (!differ(value, stored[at])) continue;
        rounded = at;
        if (stored[at] === stored[at + width] && differ(value, given(at + width))) merged++;
      }
      if (rounded < 0) continue;
      const example = `${given(rounded)} is stored as ${stored[rounded]}`;
      if (!(stored instanceof Float32Array)) {
        return `${example}, since its type holds no fractions. Scale the data to whole numbers, or use floats`;
      }
      // Rounding inside clip space cannot show.
      const size = Math.max(-min, max);
      if (
        size > 2 && differ(min, max) && (isCoarse([min, max], 2) || merged > samples / 4)
      ) {
        return `${example}, a 32-bit float, and values near it merge. Subtract an origin first`;
      }
    }
  }
}

/** A resource, as far as a warning about it needs. */
export interface Holder {
  device: { operations: Operations };
  name: string;
}

/** `flatten`, which warns of a loss. */
export function convert(data: unknown, scalar: Scalar, { device, name }: Holder): NumberArray {
  const stored = flatten(data, scalar, "data");
  const loss = lossOf(data, stored);
  if (loss) device.operations.warnOnce(name, loss);
  return stored;
}
