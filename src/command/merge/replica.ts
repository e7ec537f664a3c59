import * as C from "../../gl/constants.ts";
import { restartIndex } from "../../gl/indices.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { GpuElements } from "../../resources/buffers/elements.ts";
import { Pointer, VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Device } from "../../resources/device/device.ts";
import { own } from "../../resources/resource.ts";
import { LIST_STEPS, Range } from "../draw/range.ts";
import type { Holdings } from "../holdings.ts";
import { INSTANCE_INDICES, INSTANCE_VERTICES, type ItemShape } from "./item_shape.ts";

const RESTART = restartIndex(2);

/** So many values of an attribute from `first` on, written so many `times` in a row. */
type Piece = [first: number, count: number, times: number];

/**
 * The pieces that make an attribute's data for one copy of an item. An instanced item is written
 * out: vertex `v` of instance `i` becomes vertex `v * instances + i`. That order takes the fewest
 * calls, since items have few vertices and many instances.
 */
function piecesOf({ divisor }: Pointer, { firstVertex, span, instances }: ItemShape): Piece[] {
  if (divisor === 1) return [[0, instances, 1]];
  if (divisor > 1) {
    return Array.from(
      { length: Math.ceil(instances / divisor) },
      (_, i) => [i, 1, Math.min(divisor, instances - i * divisor)],
    );
  }
  if (instances === 1) return [[firstVertex, span, 1]];
  return Array.from({ length: span }, (_, v) => [firstVertex + v, 1, instances]);
}

/**
 * An item's geometry, repeated on the device so that one of GL's instances covers many items. Its
 * buffers only grow, so filling it again allocates nothing unless it needs more room.
 */
export class Replica {
  #copies = 0;
  #shape: ItemShape | undefined;
  #pointers: Pointer[] = [];
  readonly #device: Device;
  readonly #buffers: GpuBuffer[] = [];
  #elements: GpuElements | undefined;
  readonly #array: VertexArray;
  readonly #range = new Range();

  constructor({ device, pools }: Holdings) {
    this.#device = device;
    this.#array = new VertexArray(pools.vertexArrays);
  }

  get bytes(): number {
    return this.#buffers.reduce((sum, { bytes }) => sum + bytes, this.#elements?.bytes ?? 0);
  }

  /** Readies it for so many items. Returns the copies of the geometry in each of GL's instances. */
  prepare(shape: ItemShape, items: number): number {
    const vertices = shape.span * shape.instances;
    const indices = shape.vertices.length * shape.instances;
    const most = Math.floor(Math.min(INSTANCE_VERTICES / vertices, INSTANCE_INDICES / indices));
    // Equal instances leave the fewest spare copies in the last.
    const drawn = Math.ceil(items / most);
    const copies = Math.ceil(items / drawn);
    if (shape !== this.#shape || copies > this.#copies) {
      this.#fill(shape, Math.min(most, 2 ** Math.ceil(Math.log2(items))));
    }
    this.#range.count = copies * indices;
    this.#range.instances = drawn;
    return copies;
  }

  #fill(shape: ItemShape, copies: number): void {
    const locations = (pointers: Pointer[]): string => `${pointers.map((one) => one.location)}`;
    // Locations that are not pointed anew would stay enabled.
    if (locations(shape.pointers) !== locations(this.#pointers)) this.#array.discard();
    this.#shape = undefined;
    this.#pointers = shape.pointers.map((pointer, i) => {
      const buffer = this.#buffers[i] ??= own(new GpuBuffer(this.#device, undefined));
      buffer.isRefilled = true;
      this.#repeat(
        pointer,
        piecesOf(pointer, shape),
        buffer,
        copies * shape.span * shape.instances,
      );
      const copy = new Pointer(pointer.location).assign(pointer);
      return Object.assign(copy, { buffer, offset: 0, divisor: 0 });
    });
    const needsIndices = shape.isIndexed || shape.instances > 1 || !LIST_STEPS[shape.mode];
    this.#range.mode = shape.mode;
    this.#range.elements = needsIndices ? this.#repeatIndices(shape, copies) : undefined;
    this.#shape = shape;
    this.#copies = copies;
  }

  /** Joins pieces of an attribute's data in `buffer`, and repeats that up to so many vertices. */
  #repeat(source: Pointer, pieces: readonly Piece[], buffer: GpuBuffer, vertices: number): void {
    const { gl } = this.#device;
    const { stride, offset, size, scalar } = source;
    const copy = (from: number, to: number, bytes: number): void =>
      gl.copyBufferSubData(C.COPY_READ_BUFFER, C.COPY_WRITE_BUFFER, from, to, bytes);
    const double = (at: number, filled: number, total: number): void => {
      if (filled < total) gl.bindBuffer(C.COPY_READ_BUFFER, buffer.handle);
      for (; filled < total; filled *= 2) copy(at, at + filled, Math.min(filled, total - filled));
    };
    if (buffer.byteLength < vertices * stride) buffer.load({ byteLength: vertices * stride });
    gl.bindBuffer(C.COPY_WRITE_BUFFER, buffer.handle);
    let at = 0;
    for (const [first, count, times] of pieces) {
      gl.bindBuffer(C.COPY_READ_BUFFER, source.buffer!.handle);
      // The source may end with the last value, short of a whole stride.
      copy(offset + first * stride, at, (count - 1) * stride + size * scalar.bytes);
      double(at, count * stride, times * count * stride);
      at += times * count * stride;
    }
    double(0, at, vertices * stride);
  }

  #repeatIndices(shape: ItemShape, copies: number): GpuElements {
    const { vertices, span, firstVertex, instances } = shape;
    const data = new Uint16Array(copies * instances * vertices.length);
    for (let copy = 0, at = 0; copy < copies; copy++) {
      for (let instance = 0; instance < instances; instance++) {
        for (const vertex of vertices) {
          const index = (copy * span + vertex - firstVertex) * instances + instance;
          data[at++] = vertex < 0 ? RESTART : index;
        }
      }
    }
    const elements = this.#elements ??= own(new GpuElements(this.#device, undefined));
    elements.isRefilled = true;
    elements.refill({ data });
    return elements;
  }

  /** Draws what `prepare` was asked for. */
  draw(): void {
    this.#array.bind();
    this.#array.point(this.#pointers);
    if (this.#range.elements) this.#array.index(this.#range.elements);
    this.#range.draw(this.#device);
  }

  destroy(): void {
    this.#array.destroy();
    for (const buffer of this.#buffers) buffer.destroy();
    this.#elements?.destroy();
  }
}
