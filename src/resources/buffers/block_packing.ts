// Lays the values of a uniform block out as its program wants them.

import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { type Block, elementOf, type Variable } from "../../shader/reflection.ts";
import {
  arraysAround,
  followElements,
  isWithin,
  keysOf,
  LEFT_OUT,
  Words,
  writeValue,
} from "../../shader/uniform_values.ts";

function elementsOf(member: Variable): Variable[] {
  return Array.from({ length: member.isArray ? member.size : 0 }, (_, i) => elementOf(member, i));
}

/** Whether a key names an element of one of a block's arrays, as `"weights[2]"` does. */
export function namesElement({ members }: Block, key: string): boolean {
  return members.some((member) =>
    isWithin(key, member.name) && elementsOf(member).some(({ name }) => name === key)
  );
}

/** A member's value, or `LEFT_OUT` for a part of an array that is given short. */
function valueOf(name: string, values: Fields): unknown {
  let found: unknown;
  for (const [key, path] of keysOf(name)) {
    const value = Object.hasOwn(values, key) ? followElements(values[key], path) : undefined;
    if (value !== undefined && value !== LEFT_OUT) return value;
    found ??= value;
  }
  const keys = Object.keys(values);
  const isGiven = (part: string): boolean => keys.some((key) => isWithin(key, part));
  const isShort = arraysAround(name).some(([array, entry]) => isGiven(array) && !isGiven(entry));
  return found ?? (isShort ? LEFT_OUT : undefined);
}

/** The block's bytes, with each number where the driver says that it belongs. */
export function pack(block: Block, values: Fields): Int32Array {
  const packed = new Int32Array(Math.ceil(block.byteLength / 4));
  for (const member of block.members) {
    const { type: { rows, columns }, size, offset, arrayStride, matrixStride, rowMajor } = member;
    const what = `member "${member.name}" of uniform block "${block.name}"`;
    const keyed = Object.keys(values).some((key) => key.startsWith(`${member.name}[`))
      ? elementsOf(member).map(({ name }) => values[name])
      : [];
    const value = valueOf(member.name, values) ??
      (keyed.some((given) => given !== undefined)
        ? LEFT_OUT
        : fail("missing-uniform", `${what} has no value`));
    const words = new Words(rows * columns * size);
    writeValue(value, member, words, 0, what);
    keyed.forEach((given, i) => {
      if (given !== undefined) {
        writeValue(given, elementOf(member, i), words, i * rows * columns, what);
      }
    });
    const [columnStride, rowStride] = rowMajor ? [4, matrixStride] : [matrixStride, 4];
    words.ints.forEach((word, i) => {
      const [element, column, row] = [
        Math.floor(i / (rows * columns)),
        Math.floor(i / rows) % columns,
        i % rows,
      ];
      packed[(offset + element * arrayStride + column * columnStride + row * rowStride) / 4] = word;
    });
  }
  return packed;
}
