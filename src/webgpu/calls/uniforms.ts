import type { GL, GLObject } from "../../gl/gl.ts";
import type { Backend } from "../backend.ts";
import { type Leaf, SLOT } from "../glsl/std140.ts";
import type { Program } from "../programs/program.ts";

/** Where a uniform's value goes. */
interface Location {
  program: Program;
  /** The program's words, as the kind of number that the uniform has. */
  values: Float32Array | Uint32Array;
  at: number;
  /** The numbers of each of its vectors, which lie a slot apart, and all its numbers. */
  rows: number;
  length: number;
  /** For a sampler: its place in the program's `units`. Else -1. */
  sampler: number;
}

export function locationOf(program: Program, { type, size, offset }: Leaf): GLObject {
  return {
    program,
    values: type.kind === "float" ? program.floats : program.words,
    at: offset / 4,
    rows: type.rows,
    length: type.count * size,
    sampler: program.linked.samplers.findIndex((sampler) => sampler.offset === offset),
  } satisfies Location;
}

export function uniformCalls({ state }: Backend): Partial<GL> {
  const setList = (location: GLObject | null, list: ArrayLike<number>): void => {
    if (!location) return;
    const { program, values, at, rows, length, sampler } = location as Location;
    const count = Math.min(length, list.length);
    if (sampler >= 0) {
      for (let i = 0; i < count; i++) program.units[sampler + i] = list[i];
      state.changed = true;
      return;
    }
    for (let i = 0, vector = at; i < count; vector += SLOT / 4) {
      for (let row = 0; row < rows; row++) values[vector + row] = list[i++];
    }
    program.changed = true;
  };
  /** The commonest uniforms take no array. */
  const setFloats = (location: GLObject | null, x: number, y = 0, z = 0, w = 0): void => {
    if (!location) return;
    const { program, at, rows } = location as Location;
    const { floats } = program;
    floats[at] = x;
    if (rows > 1) floats[at + 1] = y;
    if (rows > 2) floats[at + 2] = z;
    if (rows > 3) floats[at + 3] = w;
    program.changed = true;
  };
  const setNumbers = (location: GLObject | null, ...numbers: number[]): void =>
    setList(location, numbers);
  const setMatrix = (location: GLObject | null, _: boolean, list: ArrayLike<number>): void =>
    setList(location, list);

  const calls: Record<string, unknown> = {};
  for (const rows of [1, 2, 3, 4]) {
    for (const kind of ["f", "i", "ui"]) {
      calls[`uniform${rows}${kind}`] = kind === "f" ? setFloats : setNumbers;
      calls[`uniform${rows}${kind}v`] = setList;
    }
  }
  for (const shape of ["2", "3", "4", "2x3", "2x4", "3x2", "3x4", "4x2", "4x3"]) {
    calls[`uniformMatrix${shape}fv`] = setMatrix;
  }
  return calls;
}
