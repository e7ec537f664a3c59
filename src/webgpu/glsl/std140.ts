// Where values lie in a uniform block, by the rules that GLSL calls std140. Sizes are in bytes.

import { roundUp } from "../round_up.ts";
import type { Member, Type } from "./type.ts";

/** A block is read as a list of slots, each of four 32-bit words. */
export const SLOT = 16;

export function alignmentOf({ form, rows, columns }: Type): number {
  return form === "array" || form === "struct" || columns > 1 || rows > 2 ? SLOT : 4 * rows;
}

export function strideOf(element: Type, rowMajor: boolean): number {
  return roundUp(sizeOf(element, rowMajor), SLOT);
}

export function sizeOf(type: Type, rowMajor: boolean): number {
  if (type.element) return type.length * strideOf(type.element, rowMajor);
  if (type.form === "struct") return roundUp(placeMembers(type, rowMajor).at(-1)!.end, SLOT);
  return type.columns > 1 ? SLOT * (rowMajor ? type.rows : type.columns) : 4 * type.rows;
}

export type PlacedMember = Required<Member> & { offset: number; end: number };

export function placeMembers({ members }: Type, inherited: boolean): PlacedMember[] {
  let end = 0;
  return members.map(({ name, type, rowMajor = inherited }) => {
    const offset = roundUp(end, alignmentOf(type));
    return { name, type, rowMajor, offset, end: end = offset + sizeOf(type, rowMajor) };
  });
}

/** A uniform as GL lists it: one that is no struct, or an array of such. */
export interface Leaf {
  /** An array's ends with "[0]". */
  name: string;
  /** For an array, the type of its elements. */
  type: Type;
  size: number;
  offset: number;
  /** 0 if it is no array. */
  arrayStride: number;
  rowMajor: boolean;
}

export function leavesOf(name: string, type: Type, offset: number, rowMajor: boolean): Leaf[] {
  const { element, length } = type;
  if (type.form === "struct") {
    const prefix = name && `${name}.`;
    return placeMembers(type, rowMajor).flatMap((member) =>
      leavesOf(prefix + member.name, member.type, offset + member.offset, member.rowMajor)
    );
  }
  if (!element) return [{ name, type, size: 1, offset, arrayStride: 0, rowMajor }];
  const arrayStride = strideOf(element, rowMajor);
  if (element.form !== "struct") {
    return [{ name: `${name}[0]`, type: element, size: length, offset, arrayStride, rowMajor }];
  }
  return Array.from(
    { length },
    (_, i) => leavesOf(`${name}[${i}]`, element, offset + i * arrayStride, rowMajor),
  ).flat();
}
