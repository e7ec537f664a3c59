import * as C from "../../gl/constants.ts";
import { restartIndex } from "../../gl/indices.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { GpuElements } from "../../resources/buffers/elements.ts";
import { Pointer, VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Device } from "../../resources/device/device.ts";
import { own } from "../../resources/resource.ts";
import { LIST_STEPS, Range } from "../draw/range.ts";
import type { Holdings } from "../holdings.ts";
import type { ItemShape } from "./item_shape.ts";

/** Vertices in an instance. Software renderers pay for each instance, so it holds many items. */
const INSTANCE_VERTICES = 4096;
const INSTANCE_INDICES = 8 * INSTANCE_VERTICES;
const RESTART = restartIndex(2);

const roundUp = (count: number): number => 2 ** Math.ceil(Math.log2(count));
const gcd = (a: number, b: number): number => b === 0 ? a : gcd(b, a % b);

/**
 * An item's geometry, repeated on the device so that one draw call covers many items. Its buffers
 * only grow, so filling it again allocates nothing unless it needs more room.
 */
export class Replica {
  /** How many copies of the vertices, and how many of the data for instances, it holds. */
  #copies = 0;
  #items = 0;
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
    const { span, vertices, instances, hasDivisors } = shape;
    const total = items * instances;
    // An attribute with a divisor moves on with GL's instances, so each must be one copy.
    const most = hasDivisors ? 1 : Math.max(
      1,
      Math.floor(Math.min(INSTANCE_VERTICES / span, INSTANCE_INDICES / vertices.length)),
    );
    // Equal instances leave the fewest spare copies in the last.
    const drawn = Math.ceil(total / most);
    const copies = Math.ceil(total / drawn);
    if (shape !== this.#shape || copies > this.#copies || (hasDivisors && items > this.#items)) {
      this.#fill(shape, Math.min(most, roundUp(total)), roundUp(items));
    }
    this.#range.count = copies * vertices.length;
    this.#range.instances = drawn;
    return copies;
  }

  #fill(shape: ItemShape, copies: number, items: number): void {
    const locations = (pointers: Pointer[]): string => `${pointers.map((one) => one.location)}`;
    // Locations that are not pointed anew would stay enabled.
    if (locations(shape.pointers) !== locations(this.#pointers)) this.#array.discard();
    this.#shape = undefined;
    this.#pointers = shape.pointers.map((pointer, i) => {
      const buffer = this.#buffers[i] ??= own(new GpuBuffer(this.#device, undefined));
      buffer.isRefilled = true;
      const copy = Object.assign(new Pointer(pointer.location).assign(pointer), { buffer });
      copy.offset = 0;
      if (pointer.divisor === 0) {
        this.#repeat(pointer, buffer, [[shape.firstVertex, shape.span]], copies);
        return copy;
      }
      // A new item must start a new value, so the divisor has to divide the item's instances.
      copy.divisor = gcd(shape.instances, pointer.divisor);
      const length = shape.instances / copy.divisor;
      const pieces: [number, number][] = copy.divisor === pointer.divisor
        ? [[0, length]]
        : Array.from({ length }, (_, at) => [Math.floor(at * copy.divisor / pointer.divisor), 1]);
      this.#repeat(pointer, buffer, pieces, items);
      return copy;
    });
    this.#range.mode = shape.mode;
    this.#range.elements = shape.isIndexed || !LIST_STEPS[shape.mode]
      ? this.#repeatIndices(shape, copies)
      : undefined;
    [this.#shape, this.#copies, this.#items] = [shape, copies, items];
  }

  /** Joins pieces of an attribute's data in `buffer`, and repeats the result so many times. */
  #repeat(
    { buffer: source, stride, offset, size, scalar }: Pointer,
    buffer: GpuBuffer,
    pieces: readonly [first: number, count: number][],
    times: number,
  ): void {
    const { gl } = this.#device;
    const copy = (from: number, to: number, bytes: number): void =>
      gl.copyBufferSubData(C.COPY_READ_BUFFER, C.COPY_WRITE_BUFFER, from, to, bytes);
    const total = times * stride * pieces.reduce((sum, [, count]) => sum + count, 0);
    if (buffer.byteLength < total) buffer.load({ byteLength: total });
    gl.bindBuffer(C.COPY_READ_BUFFER, source!.handle);
    gl.bindBuffer(C.COPY_WRITE_BUFFER, buffer.handle);
    let filled = 0;
    for (const [first, count] of pieces) {
      // The source may end with the last value, short of a whole stride.
      copy(offset + first * stride, filled, (count - 1) * stride + size * scalar.bytes);
      filled += count * stride;
    }
    gl.bindBuffer(C.COPY_READ_BUFFER, buffer.handle);
    for (; filled < total; filled *= 2) copy(0, filled, Math.min(filled, total - filled));
  }

  #repeatIndices({ vertices, span, firstVertex }: ItemShape, copies: number): GpuElements {
    const data = new Uint16Array(vertices.length * copies);
    for (let copy = 0, at = 0; copy < copies; copy++) {
      for (const vertex of vertices) {
        data[at++] = vertex < 0 ? RESTART : vertex - firstVertex + copy * span;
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
