import type { GL } from "../../src/gl/gl.ts";
import { flag, int, lengthOf, listOf, partOf, real, refuse, uint } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { type LocationRecord, lookUp } from "./objects.ts";

const LIST_TYPES = { f: Float32Array, i: Int32Array, ui: Uint32Array };
const MATRIX_SHAPES = ["2", "3", "4", "2x3", "2x4", "3x2", "3x4", "4x2", "4x3"];

export function uniformCalls(driver: Driver): Partial<GL> {
  /** The driver's number for a location. It ignores -1, as WebGL ignores `null`. */
  function at(handle: unknown): number {
    if (handle === null) return -1;
    const { program, link, name } = lookUp<LocationRecord>(
      driver,
      "uniform",
      "uniform location",
      handle,
    );
    if (program !== driver.program || link !== program?.links) {
      refuse("uniform", "the location is not from the program in use");
    }
    return name;
  }

  function countOf(call: string, list: ArrayBufferView, width: number): number {
    const count = lengthOf(list) / width;
    return count >= 1 && count % 1 === 0
      ? count
      : refuse(call, `it needs a multiple of ${width} values, but is given ${lengthOf(list)}`);
  }

  const lists: Record<string, unknown> = {};
  for (const [suffix, Type] of Object.entries(LIST_TYPES)) {
    for (const width of [1, 2, 3, 4]) {
      const call = `uniform${width}${suffix}v`;
      const name = `glU${call.slice(1)}` as "glUniform1fv";
      lists[call] = (
        location: unknown,
        values: unknown,
        offset?: unknown,
        length?: unknown,
      ): void => {
        const list = partOf(call, listOf(call, values, Type), offset, length) as ArrayBufferView;
        driver.native[name](at(location), countOf(call, list, width), list);
      };
    }
  }
  for (const shape of MATRIX_SHAPES) {
    const call = `uniformMatrix${shape}fv`;
    const name = `glU${call.slice(1)}` as "glUniformMatrix2fv";
    const width = Number(shape[0]) * Number(shape.at(-1));
    lists[call] = (
      location: unknown,
      transpose: unknown,
      values: unknown,
      offset?: unknown,
      length?: unknown,
    ): void => {
      const list = partOf(
        call,
        listOf(call, values, Float32Array),
        offset,
        length,
      ) as ArrayBufferView;
      driver.native[name](at(location), countOf(call, list, width), flag(transpose), list);
    };
  }

  // Written out, so that each call site sees one native function and takes V8's fast path.
  return {
    ...lists,
    uniform1f: (to, x) => driver.native.glUniform1f(at(to), real(x)),
    uniform2f: (to, x, y) => driver.native.glUniform2f(at(to), real(x), real(y)),
    uniform3f: (to, x, y, z) => driver.native.glUniform3f(at(to), real(x), real(y), real(z)),
    uniform4f: (to, x, y, z, w) =>
      driver.native.glUniform4f(at(to), real(x), real(y), real(z), real(w)),
    uniform1i: (to, x) => driver.native.glUniform1i(at(to), int(x)),
    uniform2i: (to, x, y) => driver.native.glUniform2i(at(to), int(x), int(y)),
    uniform3i: (to, x, y, z) => driver.native.glUniform3i(at(to), int(x), int(y), int(z)),
    uniform4i: (to, x, y, z, w) =>
      driver.native.glUniform4i(at(to), int(x), int(y), int(z), int(w)),
    uniform1ui: (to, x) => driver.native.glUniform1ui(at(to), uint(x)),
    uniform2ui: (to, x, y) => driver.native.glUniform2ui(at(to), uint(x), uint(y)),
    uniform3ui: (to, x, y, z) => driver.native.glUniform3ui(at(to), uint(x), uint(y), uint(z)),
    uniform4ui: (to, x, y, z, w) =>
      driver.native.glUniform4ui(at(to), uint(x), uint(y), uint(z), uint(w)),
  };
}
