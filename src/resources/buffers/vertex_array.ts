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
      ? `${location} ${buffer.id} ${size} ${scalar.code} ${integer} ${normalized} ${stride} ${offset} ${divisor}`
      : "";
  }
}

/** A vertex array object and what it points at. Once discarded, it is made again on demand. */
export class VertexArray {
  handle: GLObject | null = null;
  /** By location. */
  pointers: Pointer[] = [];
  elements: Storage | undefined = undefined;

  constructor(readonly pool: VertexArrays) {}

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
      const before = held.buffer;
      if (buffer) {
        if (!before) gl.enableVertexAttribArray(location);
        cache.bindArrayBuffer(buffer.handle);
        const { code } = scalar;
        if (pointer.integer) gl.vertexAttribIPointer(location, size, code, stride, offset);
        else gl.vertexAttribPointer(location, size, code, pointer.normalized, stride, offset);
      } else if (before) gl.disableVertexAttribArray(location);
      if (held.divisor !== divisor) gl.vertexAttribDivisor(location, divisor);
      held.assign(pointer);
      if (before === buffer) continue;
      buffer?.dependents.add(this);
      if (before && !this.#reads(before)) before.dependents.delete(this);
    }
  }

  #reads(buffer: Storage): boolean {
    for (let i = 0; i < this.pointers.length; i++) {
      if (this.pointers[i]?.buffer === buffer) return true;
    }
    return false;
  }

  /** It must be bound. */
  index(elements: Storage): void {
    if (this.elements === elements) return;
    this.elements?.dependents.delete(this);
    this.elements = elements;
    elements.dependents.add(this);
    this.pool.cache.gl.bindBuffer(C.ELEMENT_ARRAY_BUFFER, elements.handle);
  }

  discard(): void {
    const { cache, live } = this.pool;
    if (!live.delete(this)) return;
    cache.gl.deleteVertexArray(this.handle);
    this.pointers.forEach(({ buffer }) => buffer?.dependents.delete(this));
    this.elements?.dependents.delete(this);
    this.handle = null;
    this.pointers = [];
    this.elements = undefined;
  }

  destroy(): void {
    this.discard();
  }
}

/** One that all draws with the same fixed pointers use. It is freed when the last lets go. */
export class SharedVertexArray extends VertexArray {
  users = 0;

  constructor(pool: VertexArrays, readonly key: string) {
    super(pool);
  }

  free(): void {
    this.discard();
    this.pool.shared.delete(this.key);
  }
}

/** A context's vertex arrays. */
export class VertexArrays {
  /** Those that have a GL object now. */
  readonly live: Set<VertexArray> = new Set();
  readonly shared: Map<string, SharedVertexArray> = new Map();

  constructor(readonly cache: StateCache) {}

  sharedFor(pointers: readonly Pointer[]): SharedVertexArray {
    const key = pointers.map((pointer) => pointer.key).filter(Boolean).join(";");
    let array = this.shared.get(key);
    if (!array) this.shared.set(key, array = new SharedVertexArray(this, key));
    return array;
  }

  /** The bound one is the only one that foreign GL calls can have changed. */
  discardBound(): void {
    for (const array of this.live) if (array.handle === this.cache.vertexArray) array.discard();
  }

  discardAll(): void {
    for (const array of this.live) array.discard();
  }
}
