import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { StateCache } from "../../state/cache.ts";
import { type Scalar, SCALARS } from "../data/numbers.ts";
import type { Storage } from "./storage.ts";

/** Where one attribute location reads from. With no buffer it is a constant. */
export class Pointer {
  buffer: Storage | undefined = undefined;
  size = 0;
  scalar: Scalar = SCALARS.float;
  /** Whether the shader takes integers. */
  integer = false;
  normalized = false;
  /** In bytes, and never 0. */
  stride = 0;
  offset = 0;
  divisor = 0;

  constructor(readonly location: number) {}

  equals(other: Pointer): boolean {
    return this.buffer === other.buffer && this.size === other.size &&
      this.scalar === other.scalar &&
      this.integer === other.integer && this.normalized === other.normalized &&
      this.stride === other.stride && this.offset === other.offset &&
      this.divisor === other.divisor;
  }

  assign(other: Pointer): this {
    this.buffer = other.buffer;
    this.size = other.size;
    this.scalar = other.scalar;
    this.integer = other.integer;
    this.normalized = other.normalized;
    this.stride = other.stride;
    this.offset = other.offset;
    this.divisor = other.divisor;
    return this;
  }

  get key(): string {
    const { location, buffer, size, scalar, integer, normalized, stride, offset, divisor } = this;
    return buffer
      ? `${[location, buffer.id, size, scalar.code, integer, normalized, stride, offset, divisor]}`
      : "";
  }
}

/** A vertex array object and what it points at. Once discarded, it is made again on demand. */
export class VertexArray {
  handle: GLObject | null = null;
  /** By location. */
  pointers: Pointer[] = [];
  elements: Storage | undefined = undefined;

  constructor(readonly pool: VertexArrays, readonly key?: string) {}

  bind(): void {
    const { cache, live } = this.pool;
    if (!this.handle) {
      this.handle = cache.gl.createVertexArray();
      live.add(this);
    }
    cache.bindVertexArray(this.handle);
  }

  /** Sends the pointers that differ. It must be bound. */
  point(wanted: readonly Pointer[]): void {
    const { cache } = this.pool;
    const { gl } = cache;
    for (let i = 0; i < wanted.length; i++) {
      const pointer = wanted[i];
      const { location, buffer, size, scalar, stride, offset, divisor } = pointer;
      const held = this.pointers[location] ??= new Pointer(location);
      if (held.equals(pointer)) continue;
      if (buffer) {
        if (!held.buffer) gl.enableVertexAttribArray(location);
        cache.bindArrayBuffer(buffer.handle);
        if (pointer.integer) gl.vertexAttribIPointer(location, size, scalar.code, stride, offset);
        else {gl.vertexAttribPointer(
            location,
            size,
            scalar.code,
            pointer.normalized,
            stride,
            offset,
          );}
      } else if (held.buffer) gl.disableVertexAttribArray(location);
      if (held.divisor !== divisor) gl.vertexAttribDivisor(location, divisor);
      held.assign(pointer);
    }
  }

  index(elements: Storage): void {
    if (this.elements === elements) return;
    this.elements = elements;
    this.pool.cache.gl.bindBuffer(C.ELEMENT_ARRAY_BUFFER, elements.handle);
  }

  discard(): void {
    const { cache, live, shared } = this.pool;
    if (!live.delete(this)) return;
    if (this.key !== undefined && shared.get(this.key) === this) shared.delete(this.key);
    cache.gl.deleteVertexArray(this.handle);
    this.handle = null;
    this.pointers = [];
    this.elements = undefined;
  }
}

/** A context's vertex arrays. Commands whose attributes are fixed and alike share one. */
export class VertexArrays {
  readonly live: Set<VertexArray> = new Set();
  readonly shared: Map<string, VertexArray> = new Map();

  constructor(readonly cache: StateCache) {}

  sharedFor(pointers: readonly Pointer[]): VertexArray {
    const key = pointers.map((pointer) => pointer.key).filter(Boolean).join(";");
    let array = this.shared.get(key);
    if (!array) this.shared.set(key, array = new VertexArray(this, key));
    return array;
  }

  /** GL keeps a deleted buffer's memory for as long as a vertex array points at it. */
  discardUsersOf(buffer: Storage): void {
    for (const array of this.live) {
      if (array.elements === buffer || array.pointers.some((held) => held.buffer === buffer)) {
        array.discard();
      }
    }
  }

  /** The bound one is the only one that foreign GL calls can have changed. */
  discardBound(): void {
    for (const array of this.live) if (array.handle === this.cache.vertexArray) array.discard();
  }

  clear(): void {
    for (const array of this.live) array.discard();
  }
}
