// Vertex arrays and the draw calls.

import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";
import { SCALARS } from "../../resources/data/numbers.ts";
import type { Backend } from "../backend.ts";
import { type Pointer, VertexArrayObject } from "../drawing/state.ts";

const SCALARS_BY_CODE = new Map(Object.values(SCALARS).map((scalar) => [scalar.code, scalar]));

export function drawCalls({ state, drawer }: Backend): Partial<GL> {
  const unnamed = state.vertexArray;
  const point = (location: number, values: Partial<Pointer>): void => {
    Object.assign(
      state.vertexArray.pointers[location] ?? state.flag(C.INVALID_VALUE) ?? {},
      values,
    );
    state.changed = true;
  };
  const vertexAttribPointer: GL["vertexAttribPointer"] = (
    location,
    size,
    type,
    normalized,
    stride,
    offset,
  ) => {
    const scalar = SCALARS_BY_CODE.get(type);
    if (!scalar) return state.flag(C.INVALID_ENUM);
    const buffer = state.buffers.get(C.ARRAY_BUFFER) ?? null;
    point(location, {
      buffer,
      size,
      scalar,
      normalized,
      stride: stride || size * scalar.bytes,
      offset,
    });
  };
  const setWords = (location: number, words: ArrayLike<number>): void => {
    state.constants[location]?.set(words);
    state.changed = true;
  };

  return {
    createVertexArray: () => new VertexArrayObject(),
    deleteVertexArray(array): void {
      if (state.vertexArray === array) state.vertexArray = unnamed;
      state.changed = true;
    },
    bindVertexArray(array): void {
      state.vertexArray = array as VertexArrayObject | null ?? unnamed;
      state.changed = true;
    },
    enableVertexAttribArray: (location) => point(location, { enabled: true }),
    disableVertexAttribArray: (location) => point(location, { enabled: false }),
    vertexAttribDivisor: (location, divisor) => point(location, { divisor }),
    vertexAttribPointer,
    vertexAttribIPointer: (location, size, type, stride, offset) =>
      vertexAttribPointer(location, size, type, false, stride, offset),
    vertexAttrib4f: (location, ...value) =>
      setWords(location, new Uint32Array(Float32Array.from(value).buffer)),
    vertexAttribI4i: (location, ...value) => setWords(location, value),
    vertexAttribI4ui: (location, ...value) => setWords(location, value),

    drawArrays: (mode, first, count) => drawer.drawArrays(mode, first, count, 1),
    drawArraysInstanced: (mode, first, count, instances) =>
      drawer.drawArrays(mode, first, count, instances),
    drawElements: (mode, count, type, offset) => drawer.drawElements(mode, count, type, offset, 1),
    drawElementsInstanced: (mode, count, type, offset, instances) =>
      drawer.drawElements(mode, count, type, offset, instances),
  };
}
