import { choice, type Fields, fields, integer, isList } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import { bytesOf } from "../../gl/rows.ts";
import { checkSize, confirmAllocation } from "../device/allocation.ts";
import type { Device } from "../device/device.ts";
import { checkAttached, type Scalar, SCALARS } from "../data/numbers.ts";
import { type ResourceKind, Tracked } from "../resource.ts";

/** A hint of how often the contents change: never, often, or for every draw. */
export type Usage = "static" | "dynamic" | "stream";

const USAGES: Record<Usage, number> = {
  static: C.STATIC_DRAW,
  dynamic: C.DYNAMIC_DRAW,
  stream: C.STREAM_DRAW,
};

/** Memory with no type of its own, as bytes. */
export function rawBytes(data: unknown): Uint8Array | undefined {
  checkAttached(data, "data");
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  return data instanceof DataView ? bytesOf(data) : undefined;
}

/** The long form of what `buffer` and `elements` take. */
export function storageOptions(source: unknown, keys: readonly string[]): Fields {
  if (source === undefined) return {};
  if (typeof source === "number") return { byteLength: source };
  if (isList(source) || rawBytes(source)) return { data: source };
  return fields(source, keys, "the data or options");
}

/** One GL buffer object, and what vertex and index buffers have in common. */
export abstract class Storage extends Tracked {
  handle: GLObject | null = null;
  byteLength = 0;
  scalar: Scalar = SCALARS.float;
  /** Counts the changes of its contents. */
  version = 0;
  /**
   * Set on a buffer of degl's own whose contents are replaced again and again. It keeps its memory
   * while the data fits. Its readers check it at each draw, so its changes invalidate nothing.
   */
  isRefilled = false;
  /** What points at it or is copied from it, and so is discarded when it is destroyed. */
  readonly dependents: Set<{ discard(): void }> = new Set();
  /** The contents, where they are needed on this side. */
  protected copy: Uint8Array | undefined;
  #usage: number = C.STATIC_DRAW;
  /** The bytes that GL has allocated, which in a buffer that is refilled may be more than `byteLength`. */
  #capacity = 0;

  constructor(device: Device, kind: ResourceKind, readonly target: number, options: Fields) {
    super(device, kind, options);
  }

  get bytes(): number {
    return this.#capacity;
  }

  #bind(): void {
    const { cache, gl } = this.device;
    this.handle ??= gl.createBuffer();
    if (this.target === C.ARRAY_BUFFER) return cache.bindArrayBuffer(this.handle);
    // The index binding is part of a vertex array, and none of the commands' may change.
    cache.bindVertexArray(null);
    gl.bindBuffer(this.target, this.handle);
  }

  /** Replaces the contents with `data`, then zeros up to `options.byteLength`. */
  protected store(data: ArrayBufferView | undefined, scalar: Scalar, options: Fields): void {
    const { device } = this;
    const usage = options.usage === undefined
      ? this.#usage
      : choice(options.usage, USAGES, "usage");
    const bytes = data && bytesOf(data);
    const wanted = options.byteLength ?? bytes?.length ?? this.byteLength;
    if (Number.isInteger(wanted) && (wanted as number) > 0) checkSize(wanted as number);
    const size = integer(wanted, "byteLength");
    if (bytes && bytes.length > size) {
      fail("out-of-range", `data has ${bytes.length} bytes, but byteLength is ${size}`);
    }
    if (size !== this.byteLength || scalar !== this.scalar) this.reshaped();
    this.#usage = usage;
    this.scalar = scalar;
    this.version++;
    if (!bytes && options.byteLength === undefined && this.handle) return;

    const fills = bytes?.length === size;
    if (this.isRefilled && fills && this.handle && size <= this.#capacity) {
      this.#bind();
      device.gl.bufferSubData(this.target, 0, bytes);
    } else {
      this.#bind();
      if (fills) device.gl.bufferData(this.target, bytes, usage);
      else device.gl.bufferData(this.target, size, usage);
      this.byteLength = this.#capacity = 0;
      confirmAllocation(device.gl, size);
      if (bytes && !fills) device.gl.bufferSubData(this.target, 0, bytes);
      this.#capacity = size;
    }
    this.byteLength = size;
    if (device.options.restore || this.kind === "elements") {
      if (this.copy?.length === size) this.copy.fill(0, bytes?.length);
      else this.copy = new Uint8Array(size);
      if (bytes) this.copy.set(bytes);
    }
  }

  /** Notes a change of size or layout, which draws that read it have to check again. */
  protected reshaped(): void {
    if (this.handle && !this.isRefilled) this.device.registry.invalidate();
  }

  protected patch(data: ArrayBufferView, byteOffset: unknown): void {
    const offset = integer(byteOffset, "byteOffset");
    const bytes = bytesOf(data);
    if (offset + bytes.length > this.byteLength) {
      fail(
        "out-of-range",
        `${bytes.length} bytes at offset ${offset} do not fit in its ${this.byteLength}`,
      );
    }
    this.#bind();
    this.device.gl.bufferSubData(this.target, offset, bytes);
    this.copy?.set(bytes, offset);
    this.version++;
  }

  restore(): void {
    this.handle = null;
    this.#bind();
    if (this.copy) this.device.gl.bufferData(this.target, this.copy, this.#usage);
    else this.device.gl.bufferData(this.target, this.byteLength, this.#usage);
    this.#capacity = this.byteLength;
    this.version++;
  }

  protected release(): void {
    // GL keeps a deleted buffer's memory for as long as a vertex array points at it.
    for (const dependent of this.dependents) dependent.discard();
    this.device.gl.deleteBuffer(this.handle);
    this.copy = undefined;
  }
}
