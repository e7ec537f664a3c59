import { MAX_RESOURCE_BYTES } from "../../src/diagnostics/bounds.ts";
import * as C from "../../src/gl/constants.ts";
import * as E from "../../src/gl/extended_constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { amount, memoryOf, oneOf, partOf, refuse } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { BufferRecord } from "./objects.ts";

const COPY_TARGETS = [C.COPY_READ_BUFFER, C.COPY_WRITE_BUFFER];
const TARGETS = [
  C.ARRAY_BUFFER,
  C.ELEMENT_ARRAY_BUFFER,
  C.UNIFORM_BUFFER,
  C.PIXEL_PACK_BUFFER,
  E.TRANSFORM_FEEDBACK_BUFFER,
  ...COPY_TARGETS,
];

const USAGES = [
  C.STATIC_DRAW,
  C.DYNAMIC_DRAW,
  C.STREAM_DRAW,
  C.STATIC_READ,
  C.DYNAMIC_READ,
  C.STREAM_READ,
  C.STATIC_COPY,
  C.DYNAMIC_COPY,
  C.STREAM_COPY,
];

export function bufferCalls(driver: Driver): Partial<GL> {
  const bindingPoints = driver.integers(C.MAX_UNIFORM_BUFFER_BINDINGS)[0];
  const feedbackPoints = driver.integers(E.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS)[0];

  function bound(call: string, target: number): BufferRecord {
    oneOf(call, "the target", target, TARGETS);
    const buffer = target === C.ELEMENT_ARRAY_BUFFER
      ? driver.vertexArray.elements
      : driver.buffers.get(target);
    return buffer && !buffer.deleted ? buffer : refuse(call, "no buffer is bound to the target");
  }

  function binding(call: string, target: number, handle: unknown): BufferRecord | undefined {
    const buffer = driver.openOrNull<BufferRecord>(call, "buffer", handle);
    const forIndices = target === C.ELEMENT_ARRAY_BUFFER;
    if (
      buffer && (buffer.holdsIndices ??= forIndices) !== forIndices &&
      !COPY_TARGETS.includes(target)
    ) {
      refuse(call, "a buffer holds either indices or other data, as its first binding says");
    }
    return buffer;
  }

  function within(
    call: string,
    { byteLength }: BufferRecord,
    offset: unknown,
    length: number,
  ): number {
    const start = amount(call, "the offset", offset);
    if (start + length > byteLength) {
      refuse(call, `${length} bytes at offset ${start} do not fit in the buffer's ${byteLength}`);
    }
    return start;
  }

  function mirror(buffer: BufferRecord, bytes: Uint8Array, offset: number): Uint8Array {
    if (!buffer.holdsIndices) return bytes;
    buffer.indices.set(bytes, offset);
    buffer.ranges.length = 0;
    // The driver gets the copy: another thread may be changing shared memory.
    return buffer.indices.subarray(offset, offset + bytes.length);
  }

  return {
    createBuffer: () => new BufferRecord(driver, "buffer", driver.generate("glGenBuffers")).handle,

    deleteBuffer(handle): void {
      if (driver.feedbackBuffers.some((buffer) => buffer?.handle === handle)) {
        driver.refuseIfCapturing("deleteBuffer");
      }
      const buffer = driver.retire<BufferRecord>("deleteBuffer", "buffer", handle);
      if (!buffer) return;
      // Whatever still points at it now sees an empty buffer, and so cannot draw from it.
      buffer.byteLength = 0;
      buffer.indices = new Uint8Array(0);
      driver.epoch++;
      driver.native.glDeleteBuffers(1, new Uint32Array([buffer.name]));
    },

    bindBuffer(target, handle): void {
      // With a buffer bound here, the driver would take every upload's pointer for an offset.
      if (handle === null && target === C.PIXEL_UNPACK_BUFFER) return;
      const buffer = binding(
        "bindBuffer",
        oneOf("bindBuffer", "the target", target, TARGETS),
        handle,
      );
      driver.native.glBindBuffer(target, buffer?.name ?? 0);
      if (target === C.ELEMENT_ARRAY_BUFFER) driver.vertexArray.elements = buffer;
      else driver.buffers.set(target, buffer);
    },

    bindBufferBase(target, index, handle): void {
      const call = "bindBufferBase";
      const isFeedback =
        oneOf(call, "the target", target, [C.UNIFORM_BUFFER, E.TRANSFORM_FEEDBACK_BUFFER]) !==
          C.UNIFORM_BUFFER;
      if (isFeedback) driver.refuseIfCapturing(call);
      const point = amount(
        call,
        "the index",
        index,
        (isFeedback ? feedbackPoints : bindingPoints) - 1,
      );
      const buffer = binding(call, target, handle);
      driver.native.glBindBufferBase(target, point, buffer?.name ?? 0);
      (isFeedback ? driver.feedbackBuffers : driver.uniformBuffers)[point] = buffer;
      driver.buffers.set(target, buffer);
    },

    bufferData(target: number, data: unknown, usage: number, ...part: []): void {
      const call = "bufferData";
      const buffer = bound(call, target);
      // The driver measures a buffer once, when it begins to write to it.
      if (driver.feedbackBuffers.includes(buffer)) driver.refuseIfCapturing(call);
      oneOf(call, "the usage", usage, USAGES);
      const given = typeof data === "number"
        ? undefined
        : memoryOf(call, partOf(call, data, ...part));
      const size = amount(call, "the size", given?.length ?? data, MAX_RESOURCE_BYTES);
      if (buffer.holdsIndices) buffer.indices = new Uint8Array(size);
      // With no data, the driver would hand out whatever its memory last held.
      const bytes = mirror(buffer, given ?? new Uint8Array(size), 0);
      const stored =
        driver.succeeds((native) => native.glBufferData(target, BigInt(size), bytes, usage))
          ? size
          : 0;
      if (stored !== buffer.byteLength) driver.epoch++;
      buffer.byteLength = stored;
    },

    bufferSubData(target, offset, data, ...part): void {
      const buffer = bound("bufferSubData", target);
      const bytes = memoryOf("bufferSubData", partOf("bufferSubData", data, ...part));
      const start = within("bufferSubData", buffer, offset, bytes.length);
      driver.native.glBufferSubData(
        target,
        BigInt(start),
        BigInt(bytes.length),
        mirror(buffer, bytes, start),
      );
    },

    getBufferSubData(target, offset, into, ...part): void {
      const bytes = memoryOf("getBufferSubData", partOf("getBufferSubData", into, ...part));
      const start = within(
        "getBufferSubData",
        bound("getBufferSubData", target),
        offset,
        bytes.length,
      );
      driver.native.glGetBufferSubData(target, BigInt(start), BigInt(bytes.length), bytes);
    },

    copyBufferSubData(read, write, from, to, size): void {
      const call = "copyBufferSubData";
      const [source, sink] = [bound(call, read), bound(call, write)];
      const length = amount(call, "the size", size);
      within(call, source, from, length);
      within(call, sink, to, length);
      if (source.holdsIndices !== sink.holdsIndices) {
        refuse(call, "only one of the buffers holds indices");
      }
      if (source === sink && Math.abs(from - to) < length) refuse(call, "the ranges overlap");
      driver.native.glCopyBufferSubData(read, write, BigInt(from), BigInt(to), BigInt(length));
      mirror(sink, source.indices.subarray(from, from + length), to);
    },
  };
}
