import { withinLimit } from "../../diagnostics/checks.ts";
import type { Download } from "../device/downloads.ts";
import { Memory } from "../device/memory.ts";
import { BUFFER } from "../device/usage.ts";
import { roundUp } from "../round_up.ts";

const USAGE = BUFFER.COPY_SRC | BUFFER.COPY_DST | BUFFER.INDEX | BUFFER.VERTEX | BUFFER.UNIFORM |
  BUFFER.STORAGE | BUFFER.INDIRECT;

/** WebGPU copies whole words of four bytes. */
export function inWords(bytes: number): number {
  return roundUp(bytes, 4);
}

/** One of GL's buffers. */
export class BufferObject extends Memory {
  /** It may be larger than `size`. */
  buffer: GPUBuffer | undefined = undefined;
  size = 0;
  /** Counts the changes of its contents that `copy` has seen. */
  version = 0;
  /** The contents of a buffer of indices, which some draws have to rewrite. */
  copy: Uint8Array | undefined = undefined;
  /** What a buffer for reading has been filled with. Such a buffer has no memory of its own. */
  download: Download | undefined = undefined;

  /** Gives it a new size and no particular contents. Tells whether they are all zeros. */
  resize(size: number): boolean {
    const { device, limits } = this.timeline;
    const most = limits.maxBufferSize - limits.maxBufferSize % 4;
    withinLimit(size, "its size in bytes", 0, most, "the device's");
    this.size = size;
    const [needed, held] = [Math.max(4, inWords(size)), this.buffer?.size ?? 0];
    if (needed <= held && held <= Math.max(4 * needed, 2 ** 16)) return false;
    // One that has grown may well go on growing, and so gets room to spare.
    const room = needed > held ? Math.min(inWords(1.5 * held), most) : 0;
    this.destroy();
    this.buffer = device.createBuffer({ size: Math.max(needed, room), usage: USAGE });
    return true;
  }

  /** Writes bytes that start on a word, and that end on one or at the end of the buffer. */
  write(offset: number, bytes: Uint8Array): void {
    const queue = this.queue();
    const whole = bytes.length - bytes.length % 4;
    if (whole > 0) {
      queue.writeBuffer(this.buffer!, offset, bytes.subarray(0, whole) as BufferSource);
    }
    if (whole === bytes.length) return;
    const last = new Uint8Array(4);
    last.set(bytes.subarray(whole));
    queue.writeBuffer(this.buffer!, offset + whole, last);
  }

  replace(bytes: Uint8Array): void {
    this.resize(bytes.length);
    this.write(0, bytes);
  }

  destroy(): void {
    if (this.buffer) this.release(this.buffer);
    this.buffer = undefined;
  }
}
