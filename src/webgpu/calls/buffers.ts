import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";
import { bytesOf } from "../../gl/rows.ts";
import type { Backend } from "../backend.ts";
import { BufferObject, inWords } from "../resources/buffer.ts";

function asBytes(data: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(data) ? bytesOf(data) : new Uint8Array(data);
}

export function bufferCalls({ state, timeline, copier, downloads }: Backend): Partial<GL> {
  /** The bound buffer, if it has the range of bytes. */
  const bound = (target: number, offset = 0, length = 0): BufferObject | undefined => {
    const buffer = target === C.ELEMENT_ARRAY_BUFFER
      ? state.vertexArray.elements
      : state.buffers.get(target);
    if (!buffer) return state.flag(C.INVALID_OPERATION);
    return offset >= 0 && length >= 0 && offset + length <= buffer.size
      ? buffer
      : state.flag(C.INVALID_VALUE);
  };

  return {
    createBuffer: () => new BufferObject(timeline),
    deleteBuffer(buffer): void {
      (buffer as BufferObject | null)?.destroy();
      state.changed = true;
    },
    bindBuffer(target, buffer): void {
      if (target !== C.ELEMENT_ARRAY_BUFFER) {
        return void state.buffers.set(target, buffer as BufferObject | null);
      }
      state.vertexArray.elements = buffer as BufferObject | null;
      state.changed = true;
    },
    bindBufferBase(target, index, buffer): void {
      state.buffers.set(target, state.uniformBuffers[index] = buffer as BufferObject | null);
      state.changed = true;
    },
    bufferData(target: number, data: number | ArrayBufferView | ArrayBuffer, usage: number): void {
      const buffer = bound(target);
      if (!buffer) return;
      const bytes = typeof data === "number" ? undefined : asBytes(data);
      const size = bytes?.length ?? data as number;
      state.changed = true;
      if (usage === C.STREAM_READ) {
        buffer.destroy();
        buffer.size = size;
        return;
      }
      if (bytes) buffer.replace(bytes);
      else if (!buffer.resize(size)) {
        timeline.encoder().clearBuffer(buffer.buffer!);
        buffer.use();
      }
      if (target !== C.ELEMENT_ARRAY_BUFFER) return;
      buffer.copy = bytes?.slice() ?? new Uint8Array(size);
      buffer.version++;
    },
    bufferSubData(target, offset, data): void {
      const bytes = asBytes(data);
      const buffer = bound(target, offset, bytes.length);
      if (!buffer?.buffer) return;
      copier.write(buffer, offset, bytes);
      buffer.copy?.set(bytes, offset);
      buffer.version++;
    },
    copyBufferSubData(read, write, from, to, size): void {
      const [source, target] = [bound(read, from, size), bound(write, to, size)];
      if (!source?.buffer || !target) return;
      if (target.buffer) return copier.copy(source, from, target, to, size);
      const skipped = from % 4;
      const length = inWords(skipped + size);
      target.download = downloads.start(
        length,
        (encoder, into) =>
          encoder.copyBufferToBuffer(source.buffer!, from - skipped, into, 0, length),
        (mapped) => new Uint8Array(mapped, skipped, size).slice(),
      );
    },
    // If the bytes have not come yet, it returns a promise that it will fill `into` when they do.
    getBufferSubData(target, offset, into): Promise<void> | void {
      const download = bound(target)?.download ??
        fail("unsupported", "WebGPU cannot read at once; use readAsync");
      const fill = (bytes: Uint8Array): void =>
        bytesOf(into).set(bytes.subarray(offset, offset + into.byteLength));
      return download.bytes ? fill(download.bytes) : download.arrival.then(fill);
    },
  };
}
