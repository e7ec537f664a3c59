import { cause, DeglError, explain } from "../../diagnostics/error.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import type { Timeline } from "./timeline.ts";
import { BUFFER, MAP_TO_READ } from "./usage.ts";

/** Bytes on their way back from the device. */
export interface Download {
  /** Set once they have come. */
  bytes: Uint8Array | undefined;
  /** It rejects if the device is lost first. */
  arrival: Promise<Uint8Array>;
}

/** So many buffers, of at most so many bytes each, are kept for later reads. */
const MOST_SPARES = 4, LARGEST_SPARE = 2 ** 24;

/** Reads from the device, through buffers that can be mapped. */
export class Downloads {
  /** Those under way. None of these promises rejects. */
  readonly pending: Set<Promise<unknown>> = new Set();
  readonly #spares: GPUBuffer[] = [];

  constructor(readonly timeline: Timeline) {}

  /** `copy` records what fills the buffer, and `decode` makes a copy of what is wanted from it. */
  start(
    size: number,
    copy: (encoder: GPUCommandEncoder, into: GPUBuffer) => void,
    decode: (mapped: ArrayBuffer) => Uint8Array,
  ): Download {
    const { timeline } = this;
    withinLimit(
      size,
      "the size of the read in bytes",
      0,
      timeline.limits.maxBufferSize,
      "the device's",
    );
    const spare = this.#spares.findIndex((buffer) => buffer.size === size);
    const buffer = spare >= 0
      ? this.#spares.splice(spare, 1)[0]
      : timeline.device.createBuffer({ size, usage: BUFFER.MAP_READ | BUFFER.COPY_DST });
    copy(timeline.encoder(), buffer);
    timeline.submit();
    const download: Download = {
      bytes: undefined,
      arrival: this.#fetch(buffer, decode).then((bytes) => download.bytes = bytes),
    };
    const ended: Promise<unknown> = download.arrival.catch(() => {})
      .then(() => this.pending.delete(ended));
    this.pending.add(ended);
    return download;
  }

  async #fetch(
    buffer: GPUBuffer,
    decode: (mapped: ArrayBuffer) => Uint8Array,
  ): Promise<Uint8Array> {
    let mapped: ArrayBuffer;
    try {
      await buffer.mapAsync(MAP_TO_READ);
      mapped = buffer.getMappedRange();
    } catch (error) {
      const lost = new DeglError("context-lost", "the device is lost", { cause: error });
      throw explain(cause(lost), "read from the device");
    }
    const bytes = decode(mapped);
    buffer.unmap();
    if (buffer.size > LARGEST_SPARE) buffer.destroy();
    else if (this.#spares.push(buffer) > MOST_SPARES) this.#spares.shift()!.destroy();
    return bytes;
  }

  /** Waits for the reads that are under way, and frees the buffers. */
  async finish(): Promise<void> {
    await Promise.all(this.pending);
    for (const buffer of this.#spares.splice(0)) buffer.destroy();
  }
}
