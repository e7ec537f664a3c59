// Draw calls. Desktop GL reads past a buffer's end if asked to, so each is checked as WebGL would.

import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { itemsHeld, restartIndex } from "../../src/gl/indices.ts";
import { amount, refuse, unknownEnum } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import type { ProgramRecord, VertexArrayRecord } from "./objects.ts";

/** Works out how far a program can draw from a vertex array. */
function measure(call: string, array: VertexArrayRecord, program: ProgramRecord): void {
  array.epoch = -1;
  array.vertices = array.instances = 0x7fffffff;
  for (let location = 0; location < array.attributes.length; location++) {
    const attribute = array.attributes[location];
    if (!attribute?.enabled) continue;
    const { buffer, offset, itemBytes, stride, divisor } = attribute;
    if (!buffer || buffer.deleted) {
      refuse(call, `attribute ${location} is enabled, but has no buffer`);
    }
    if (!program.locations.includes(location)) continue;
    const held = itemsHeld(buffer.byteLength, offset, itemBytes, stride);
    if (divisor > 0) array.instances = Math.min(array.instances, held * divisor);
    else array.vertices = Math.min(array.vertices, held);
  }
  array.program = program;
}

export function drawCalls(driver: Driver): Partial<GL> {
  let restart = 0;

  /** Checks all but the range of vertices, and returns how many there are. */
  function verticesFor(call: string, mode: number, instances: number): number {
    const { program, vertexArray: array } = driver;
    amount(call, "the mode", mode, C.TRIANGLE_FAN);
    if (!program?.linked) refuse(call, "no linked program is in use");
    if (array.epoch !== driver.epoch || array.program !== program) {
      measure(call, array, program);
      array.epoch = driver.epoch;
    }
    if (amount(call, "the number of instances", instances) > array.instances) {
      refuse(
        call,
        `${instances} instances are asked for, but the attributes hold ${array.instances}`,
      );
    }
    for (let i = 0; i < program.blocks.length; i++) {
      const { binding, byteLength } = program.blocks[i];
      if ((driver.uniformBuffers[binding]?.byteLength ?? 0) >= byteLength) continue;
      refuse(
        call,
        `uniform block ${i} needs a buffer of ${byteLength} bytes at binding ${binding}`,
      );
    }
    return array.vertices;
  }

  /** GL 4.1 has no restart index that follows the index type, as WebGL2's does. */
  function restartAt(index: number): void {
    if (restart !== index) driver.native.glPrimitiveRestartIndex(restart = index);
  }

  function checkArrays(
    call: string,
    mode: number,
    first: number,
    count: number,
    instances: number,
  ): boolean {
    const vertices = verticesFor(call, mode, instances);
    const end = amount(call, "first", first) + amount(call, "the count", count);
    if (count === 0 || instances === 0) return false;
    if (end > vertices) {
      refuse(call, `it would read ${end} vertices, but the attributes hold ${vertices}`);
    }
    // Some drivers restart at a vertex's number even with no indices.
    if (end > restart) restartAt(restartIndex(4));
    return true;
  }

  function checkElements(
    call: string,
    mode: number,
    count: number,
    type: number,
    offset: number,
    instances: number,
  ): boolean {
    driver.refuseIfCapturing(call);
    const vertices = verticesFor(call, mode, instances);
    const bytes = type === C.UNSIGNED_SHORT
      ? 2
      : type === C.UNSIGNED_INT
      ? 4
      : type === C.UNSIGNED_BYTE
      ? 1
      : unknownEnum(call, "the type", type);
    const { elements } = driver.vertexArray;
    if (!elements || elements.deleted) {
      refuse(call, "no ELEMENT_ARRAY_BUFFER is bound, so the offset would be taken for an address");
    }
    if (amount(call, "the offset", offset) % bytes) {
      refuse(call, `the offset must be a multiple of ${bytes}`);
    }
    if (amount(call, "the count", count) === 0 || instances === 0) return false;
    if (offset + count * bytes > elements.byteLength) {
      refuse(
        call,
        `${count} indices at offset ${offset} do not fit in the buffer's ${elements.byteLength} bytes`,
      );
    }
    const ranges = elements.rangesFor(bytes);
    let highest = ranges.get(offset / bytes, count);
    if (highest === undefined) {
      const View = bytes === 2 ? Uint16Array : bytes === 4 ? Uint32Array : Uint8Array;
      highest = ranges.scan(
        new View(elements.indices.buffer, 0, offset / bytes + count),
        offset / bytes,
        count,
      );
    }
    if (highest >= vertices) {
      refuse(call, `an index names vertex ${highest}, but the attributes hold ${vertices}`);
    }
    restartAt(restartIndex(bytes));
    return highest >= 0;
  }

  return {
    drawArrays(mode, first, count): void {
      if (checkArrays("drawArrays", mode, first, count, 1)) {
        driver.native.glDrawArrays(mode | 0, first | 0, count);
      }
    },
    drawArraysInstanced(mode, first, count, instances): void {
      if (!checkArrays("drawArraysInstanced", mode, first, count, instances)) return;
      driver.native.glDrawArraysInstanced(mode | 0, first | 0, count, instances);
    },
    drawElements(mode, count, type, offset): void {
      if (!checkElements("drawElements", mode, count, type, offset, 1)) return;
      driver.native.glDrawElements(mode | 0, count, type, offset === 0 ? 0n : BigInt(offset));
    },
    drawElementsInstanced(mode, count, type, offset, instances): void {
      if (!checkElements("drawElementsInstanced", mode, count, type, offset, instances)) return;
      driver.native.glDrawElementsInstanced(
        mode | 0,
        count,
        type,
        offset === 0 ? 0n : BigInt(offset),
        instances,
      );
    },
  };
}
