import type { Timeline } from "../device/timeline.ts";
import { BufferObject, inWords } from "./buffer.ts";

/** Bytes that are moved in one step. */
const CHUNK = 2 ** 18;
/** The scratch buffer has the source's words, then the destination's, then the numbers of `Move`. */
const SOURCE = 0, DESTINATION = CHUNK + 8, MOVE = 2 * DESTINATION;

const MERGE = `
struct Scratch {
  source: array<u32, ${DESTINATION / 4}>,
  destination: array<u32, ${DESTINATION / 4}>,
  // The first byte in each, and how many to move.
  start: u32, to: u32, count: u32,
}
@group(0) @binding(0) var<storage, read_write> scratch: Scratch;

@compute @workgroup_size(64) fn merge(@builtin(global_invocation_id) id: vec3u) {
  for (var byte = 0u; byte < 4u; byte++) {
    let moved = 4u * id.x + byte - scratch.to;
    if moved >= scratch.count { continue; }
    let at = scratch.start + moved;
    let value = extractBits(scratch.source[at / 4u], 8u * (at % 4u), 8u);
    scratch.destination[id.x] = insertBits(scratch.destination[id.x], value, 8u * byte, 8u);
  }
}`;

/** Copies and writes any bytes. WebGPU itself copies only whole words, between two different buffers. */
export class BufferCopier {
  readonly #scratch: BufferObject;
  readonly #upload: BufferObject;
  #merge: { pipeline: GPUComputePipeline; group: GPUBindGroup } | undefined;

  constructor(readonly timeline: Timeline) {
    this.#scratch = new BufferObject(timeline);
    this.#upload = new BufferObject(timeline);
  }

  write(buffer: BufferObject, offset: number, bytes: Uint8Array): void {
    const end = offset + bytes.length;
    if (offset % 4 === 0 && (end % 4 === 0 || end === buffer.size)) {
      return buffer.write(offset, bytes);
    }
    if (!this.#upload.buffer) this.#upload.resize(CHUNK);
    for (let done = 0; done < bytes.length; done += CHUNK) {
      const chunk = bytes.subarray(done, done + CHUNK);
      this.#upload.write(0, chunk);
      this.copy(this.#upload, 0, buffer, offset + done, chunk.length);
    }
  }

  copy(source: BufferObject, from: number, target: BufferObject, to: number, size: number): void {
    const isAligned = (from | to | size) % 4 === 0;
    if (isAligned && source !== target) return this.#copyWords(source, from, target, to, size);
    const scratch = this.#scratch;
    if (!scratch.buffer) scratch.resize(MOVE + 12);
    for (let done = 0; done < size; done += CHUNK) {
      const [start, place, count] = [from + done, to + done, Math.min(CHUNK, size - done)];
      if (isAligned) {
        this.#copyWords(source, start, scratch, SOURCE, count);
        this.#copyWords(scratch, SOURCE, target, place, count);
      } else this.#copyBytes(source, start, target, place, count);
    }
  }

  #copyWords(
    source: BufferObject,
    from: number,
    target: BufferObject,
    to: number,
    size: number,
  ): void {
    if (size === 0) return;
    this.timeline.encoder().copyBufferToBuffer(source.buffer!, from, target.buffer!, to, size);
    source.use();
    target.use();
  }

  /** Takes the words around both ranges to the scratch buffer, where a shader moves the bytes. */
  #copyBytes(
    source: BufferObject,
    from: number,
    target: BufferObject,
    to: number,
    count: number,
  ): void {
    const scratch = this.#scratch;
    const [start, place] = [from % 4, to % 4];
    const covered = inWords(place + count);
    scratch.write(MOVE, new Uint8Array(Uint32Array.of(start, place, count).buffer));
    this.#copyWords(source, from - start, scratch, SOURCE, inWords(start + count));
    this.#copyWords(target, to - place, scratch, DESTINATION, covered);
    const { pipeline, group } = this.#merge ??= this.#makeMerge();
    const pass = this.timeline.encoder().beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.dispatchWorkgroups(Math.ceil(covered / 4 / 64));
    pass.end();
    this.#copyWords(scratch, DESTINATION, target, to - place, covered);
  }

  #makeMerge(): { pipeline: GPUComputePipeline; group: GPUBindGroup } {
    const { device } = this.timeline;
    const module = device.createShaderModule({ code: MERGE });
    const pipeline = device.createComputePipeline({ layout: "auto", compute: { module } });
    const entries = [{ binding: 0, resource: { buffer: this.#scratch.buffer! } }];
    return {
      pipeline,
      group: device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    };
  }

  destroy(): void {
    this.#scratch.destroy();
    this.#upload.destroy();
  }
}
