import { roundUp } from "../round_up.ts";
import { BUFFER, STAGE } from "./usage.ts";

const RING_BYTES = 2 ** 20;
/** The most that one draw may read. The buffer has so much to spare at its end. */
export const MOST_UNIFORM_BYTES = 2 ** 16;

/**
 * The uniform values of all the draws of one submit, one after another. Each draw reads its own
 * through a dynamic offset in bind group 0, so changing a uniform makes nothing new on the device.
 */
export class Ring {
  readonly layout: GPUBindGroupLayout;
  readonly #buffer: GPUBuffer;
  readonly #words = new Uint32Array(RING_BYTES / 4);
  /** Offsets are multiples of so many words. */
  readonly #step: number;
  readonly #groups = new Map<number, GPUBindGroup>();
  /** The words that are taken, and the next offset after those. */
  #end = 0;
  #used = 0;

  constructor(readonly device: GPUDevice) {
    this.#step = device.limits.minUniformBufferOffsetAlignment! / 4;
    this.#buffer = device.createBuffer({
      size: RING_BYTES + MOST_UNIFORM_BYTES,
      usage: BUFFER.UNIFORM | BUFFER.COPY_DST,
    });
    const buffer = { type: "uniform", hasDynamicOffset: true } as const;
    this.layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: STAGE.VERTEX | STAGE.FRAGMENT, buffer }],
    });
  }

  /** The bind group for a shader that reads so many bytes. */
  groupFor(bytes: number): GPUBindGroup {
    const size = roundUp(bytes, 256);
    if (!this.#groups.has(size)) {
      const entries = [{ binding: 0, resource: { buffer: this.#buffer, size } }];
      this.#groups.set(size, this.device.createBindGroup({ layout: this.layout, entries }));
    }
    return this.#groups.get(size)!;
  }

  hasRoom(words: Uint32Array): boolean {
    return this.#used + words.length <= this.#words.length;
  }

  /** Gives the offset in bytes at which the words will be. */
  push(words: Uint32Array): number {
    const at = this.#end = this.#used;
    this.append(words);
    return 4 * at;
  }

  /** Puts words straight after the last. */
  append(words: Uint32Array): void {
    this.#words.set(words, this.#end);
    this.#end += words.length;
    this.#used = roundUp(this.#end, this.#step);
  }

  /** Goes just before a submit. The queue keeps its order, so the next may use the same room. */
  send(): void {
    if (this.#used > 0) {
      this.device.queue.writeBuffer(this.#buffer, 0, this.#words.buffer, 0, 4 * this.#used);
    }
    this.#used = 0;
  }

  destroy(): void {
    this.#buffer.destroy();
  }
}
