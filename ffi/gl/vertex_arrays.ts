import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { amount, flag, int, real, refuse, uint, unknownEnum } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { type AttributeArray, VertexArrayRecord } from "./objects.ts";

const INTEGER_BYTES = new Map([
  [C.BYTE, 1],
  [C.UNSIGNED_BYTE, 1],
  [C.SHORT, 2],
  [C.UNSIGNED_SHORT, 2],
  [C.INT, 4],
  [C.UNSIGNED_INT, 4],
]);
const ANY_BYTES = new Map([...INTEGER_BYTES, [C.HALF_FLOAT, 2], [C.FLOAT, 4]]);

export function vertexArrayCalls(driver: Driver): Partial<GL> {
  const lastLocation = driver.integers(C.MAX_VERTEX_ATTRIBS)[0] - 1;
  const location = (call: string, index: unknown): number =>
    amount(call, "the index", index, lastLocation);

  /** The bound vertex array's record of one location, about to be changed. */
  function attribute(call: string, index: number): AttributeArray {
    const { vertexArray } = driver;
    vertexArray.epoch = -1;
    return vertexArray.attributes[location(call, index)] ??= {
      enabled: false,
      buffer: undefined,
      itemBytes: 0,
      stride: 0,
      offset: 0,
      divisor: 0,
    };
  }

  /** All that the driver could refuse is refused here, so that the record never differs from it. */
  function point(
    call: string,
    types: Map<number, number>,
    index: number,
    size: number,
    type: number,
    stride: number,
    offset: number,
  ): void {
    const bytes = types.get(type) ?? unknownEnum(call, "the type", type);
    if (amount(call, "the size", size, 4) === 0) refuse(call, "the size must be from 1 to 4");
    if (
      amount(call, "the stride", stride, 255) % bytes || amount(call, "the offset", offset) % bytes
    ) {
      refuse(call, `the stride and the offset must be multiples of ${bytes}`);
    }
    const buffer = driver.buffers.get(C.ARRAY_BUFFER);
    if (!buffer || buffer.deleted) {
      refuse(call, "no ARRAY_BUFFER is bound, so the offset would be taken for an address");
    }
    const array = attribute(call, index);
    array.buffer = buffer;
    array.itemBytes = size * bytes;
    array.stride = stride;
    array.offset = offset;
  }

  function bind(array = driver.defaultVertexArray): void {
    driver.native.glBindVertexArray(array.name);
    driver.vertexArray = array;
  }

  return {
    createVertexArray: () =>
      new VertexArrayRecord(driver, "vertex array", driver.generate("glGenVertexArrays")).handle,
    bindVertexArray: (handle) => bind(driver.openOrNull("bindVertexArray", "vertex array", handle)),
    deleteVertexArray(handle): void {
      const array = driver.retire("deleteVertexArray", "vertex array", handle);
      if (!array) return;
      if (array === driver.vertexArray) bind();
      driver.native.glDeleteVertexArrays(1, new Uint32Array([array.name]));
    },
    enableVertexAttribArray(index): void {
      attribute("enableVertexAttribArray", index).enabled = true;
      driver.native.glEnableVertexAttribArray(index | 0);
    },
    disableVertexAttribArray(index): void {
      attribute("disableVertexAttribArray", index).enabled = false;
      driver.native.glDisableVertexAttribArray(index | 0);
    },
    vertexAttribDivisor(index, divisor): void {
      const step = amount("vertexAttribDivisor", "the divisor", divisor);
      attribute("vertexAttribDivisor", index).divisor = step;
      driver.native.glVertexAttribDivisor(index | 0, step);
    },
    vertexAttribPointer(index, size, type, normalized, stride, offset): void {
      point("vertexAttribPointer", ANY_BYTES, index, size, type, stride, offset);
      driver.native.glVertexAttribPointer(
        index | 0,
        size,
        type,
        flag(normalized),
        stride | 0,
        BigInt(offset),
      );
    },
    vertexAttribIPointer(index, size, type, stride, offset): void {
      point("vertexAttribIPointer", INTEGER_BYTES, index, size, type, stride, offset);
      driver.native.glVertexAttribIPointer(index | 0, size, type, stride | 0, BigInt(offset));
    },
    vertexAttrib4f: (index, x, y, z, w) =>
      driver.native.glVertexAttrib4f(
        location("vertexAttrib4f", index),
        real(x),
        real(y),
        real(z),
        real(w),
      ),
    vertexAttribI4i: (index, x, y, z, w) =>
      driver.native.glVertexAttribI4i(
        location("vertexAttribI4i", index),
        int(x),
        int(y),
        int(z),
        int(w),
      ),
    vertexAttribI4ui: (index, x, y, z, w) =>
      driver.native.glVertexAttribI4ui(
        location("vertexAttribI4ui", index),
        uint(x),
        uint(y),
        uint(z),
        uint(w),
      ),
  };
}
