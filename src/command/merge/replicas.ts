import * as C from "../../gl/constants.ts";
import { restartIndex } from "../../gl/indices.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { GpuElements } from "../../resources/buffers/elements.ts";
import { Pointer, type VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Holdings } from "../holdings.ts";
import { Range } from "../draw/range.ts";
import { Unmergeable } from "./rewrite.ts";

/** Vertices in an instance. Software renderers pay for each instance, so it holds many items. */
const INSTANCE_VERTICES = 4096;
/** The larger an item, the less its draw call matters. The break-even is not measured. */
const MAX_ITEM_VERTICES = 512;
const MAX_ITEM_INDICES = 4096;
const RESTART = restartIndex(2);

/** Vertices in one primitive of a list. Strips, fans and loops have no entry. */
const LIST_STEPS: Record<number, number | undefined> = {
  [C.POINTS]: 1,
  [C.LINES]: 2,
  [C.TRIANGLES]: 3,
};

/** The vertices that an item draws, in order, with -1 where a strip restarts. */
function drawnVertices({ mode, first, count, elements }: Range): number[] {
  const step = LIST_STEPS[mode];
  if (count > (elements ? MAX_ITEM_INDICES : MAX_ITEM_VERTICES)) {
    throw new Unmergeable("each item has too many vertices to gain");
  }
  const restart = elements && restartIndex(elements.scalar.bytes);
  // Vertices left over at the end of a list would shift the next copy's.
  const vertices = Array.from({ length: count - count % (step ?? 1) }, (_, i) => {
    const index = elements ? elements.indices[first + i] : first + i;
    return index === restart ? -1 : index;
  });
  if (step && vertices.includes(-1)) {
    throw new Unmergeable("a list of primitives holds a restart index");
  }
  if (!vertices.some((vertex) => vertex >= 0)) throw new Unmergeable("the items draw nothing");
  return step ? vertices : [...vertices, -1];
}

/** Copies of an item's geometry, one after another, made on the device. */
export class Replicas {
  /** The vertices in a copy, and the number that the first has in the original. */
  span = 0;
  firstVertex = 0;
  copies = 0;
  #signature = "";
  #countPerCopy = 0;
  #pointers: Pointer[] = [];
  #array: VertexArray | undefined;
  readonly #range = new Range();

  constructor(readonly holdings: Holdings) {}

  /** Makes the copies, unless those that it has are of this geometry as it is now. */
  prepare(source: VertexArray, range: Range): void {
    const { mode, first, count, instances, elements } = range;
    const pointers = source.pointers.filter(({ buffer }) => buffer);
    if (instances > 1 || pointers.some(({ divisor }) => divisor > 0)) {
      throw new Unmergeable("the items are instanced");
    }
    const versions = pointers.map(({ key, buffer }) => `${key}@${buffer!.version}`);
    const signature = `${[
      this.holdings.device.life,
      mode,
      first,
      count,
      elements?.id,
      elements?.version,
      versions,
    ]}`;
    if (signature === this.#signature) return;

    const vertices = drawnVertices(range);
    const lowest = Math.min(...vertices.filter((vertex) => vertex >= 0));
    const span = Math.max(...vertices) - lowest + 1;
    if (span > MAX_ITEM_VERTICES) throw new Unmergeable("each item has too many vertices to gain");
    if (pointers.some(({ size, scalar, stride }) => size * scalar.bytes > stride)) {
      throw new Unmergeable("an attribute's vertices overlap");
    }
    this.#signature = "";
    this.span = span;
    this.firstVertex = lowest;
    this.copies = Math.max(
      1,
      Math.floor(Math.min(INSTANCE_VERTICES / span, 8 * INSTANCE_VERTICES / vertices.length)),
    );
    this.#countPerCopy = vertices.length;
    this.#pointers = pointers.map((pointer) => this.#repeat(pointer));
    this.#array = undefined;
    this.#range.mode = mode;
    this.#range.elements = elements || !LIST_STEPS[mode]
      ? this.#repeatIndices(vertices)
      : undefined;
    this.#signature = signature;
  }

  #repeat(pointer: Pointer): Pointer {
    const { gl } = this.holdings.device;
    const { location, stride, offset, size, scalar } = pointer;
    const bytes = this.span * stride;
    const total = bytes * this.copies;
    const buffer = this.holdings.inline(
      GpuBuffer,
      `merged ${location}`,
      { byteLength: total },
      true,
    );
    gl.bindBuffer(C.COPY_READ_BUFFER, pointer.buffer!.handle);
    gl.bindBuffer(C.COPY_WRITE_BUFFER, buffer.handle);
    // The source may end with the last vertex, short of a whole stride.
    const length = bytes - stride + size * scalar.bytes;
    gl.copyBufferSubData(
      C.COPY_READ_BUFFER,
      C.COPY_WRITE_BUFFER,
      offset + this.firstVertex * stride,
      0,
      length,
    );
    gl.bindBuffer(C.COPY_READ_BUFFER, buffer.handle);
    for (let filled = bytes; filled < total; filled *= 2) {
      gl.copyBufferSubData(
        C.COPY_READ_BUFFER,
        C.COPY_WRITE_BUFFER,
        0,
        filled,
        Math.min(filled, total - filled),
      );
    }
    return Object.assign(new Pointer(location).assign(pointer), { buffer, offset: 0 });
  }

  #repeatIndices(vertices: number[]): GpuElements {
    const data = new Uint16Array(vertices.length * this.copies).map((_, i) => {
      const vertex = vertices[i % vertices.length];
      return vertex < 0
        ? RESTART
        : vertex - this.firstVertex + Math.floor(i / vertices.length) * this.span;
    });
    return this.holdings.inline(GpuElements, "merged indices", { data }, true);
  }

  draw(copies: number, instances: number): void {
    const { device } = this.holdings;
    const range = this.#range;
    const array = this.#array ??= device.vertexArrays.sharedFor(this.#pointers);
    array.bind();
    array.point(this.#pointers);
    if (range.elements) array.index(range.elements);
    range.count = copies * this.#countPerCopy;
    range.instances = instances;
    range.draw(device);
  }
}
