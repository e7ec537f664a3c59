import { choice, type Fields } from "../../diagnostics/checks.ts";
import * as C from "../../gl/constants.ts";
import type { Device } from "../device/device.ts";
import {
  type NumberData,
  type NumberType,
  type Scalar,
  scalarOf,
  SCALARS,
  shapeOf,
} from "../data/numbers.ts";
import { convert } from "../data/rounding.ts";
import { readBack } from "../device/readback.ts";
import type { Resource } from "../resource.ts";
import { rawBytes, Storage, storageOptions, type Usage } from "./storage.ts";

/** The long form of a buffer's contents. */
export interface BufferOptions {
  /** The numbers, or raw bytes. */
  data?: NumberData | ArrayBuffer | DataView;
  /** Its size, if that is more than `data` fills. The rest is zeros. */
  byteLength?: number;
  /** Default `"static"`. */
  usage?: Usage;
  /** Default: that of a typed array, else `"float"`. */
  type?: NumberType;
  /** Its name in messages. */
  label?: string;
}

/** Data, a count of zero bytes, or options. */
export type BufferSource = NumberData | ArrayBuffer | DataView | number | BufferOptions;

/** Vertex data on the device. */
export interface Buffer extends Resource {
  /** Tells it from other resources. */
  readonly kind: "buffer";
  /** Its size. */
  readonly byteLength: number;
  /** Replaces the contents, at any size. Plain numbers keep the buffer's type. */
  update(source: BufferSource): this;
  /** Overwrites a part. Plain numbers take the buffer's type; a typed array goes in as it is. */
  subdata(data: NumberData | ArrayBuffer | DataView, byteOffset?: number): this;
  /** A promise of its contents as they are now, as numbers of its type. Name that if it is not floats. */
  readAsync<Data extends ArrayBufferView = Float32Array>(): Promise<Data>;
}

const KEYS = ["data", "byteLength", "usage", "type", "label"];

export class GpuBuffer extends Storage implements Buffer {
  declare readonly kind: "buffer";
  /** The numbers in each row of nested data; 0 if it was flat. */
  rowLength = 0;

  constructor(device: Device, source: unknown) {
    const options = storageOptions(source, KEYS);
    super(device, "buffer", C.ARRAY_BUFFER, options);
    this.create(() => this.load(options));
  }

  load(options: Fields): void {
    const { data, type } = options;
    const scalar: Scalar = type === undefined
      ? scalarOf(data) ?? this.scalar
      : choice(type, SCALARS, "type");
    const raw = rawBytes(data);
    this.store(data === undefined ? data : raw ?? convert(data, scalar, this), scalar, options);
    // Flat data goes on having the rows of the nested data that it replaces.
    const shape = Array.isArray(data) ? shapeOf(data, "data") : [];
    if (shape.length > 1 && shape.at(-1) !== this.rowLength) {
      this.rowLength = shape.at(-1)!;
      if (this.version > 1) this.reshaped();
    }
  }

  /** As `load`, but nothing is taken over from the contents before. */
  refill(options: Fields): void {
    this.rowLength = 0;
    this.load(options);
  }

  update(source: BufferSource): this {
    return this.change("update", () => this.load(storageOptions(source, KEYS)));
  }

  async readAsync<Data extends ArrayBufferView>(): Promise<Data> {
    const { device, scalar } = this;
    let contents: Promise<ArrayBufferView> | undefined;
    this.change("read", () => {
      const into = new scalar.Array(Math.floor(this.byteLength / scalar.bytes));
      const { byteLength } = into;
      contents = readBack(
        device,
        `read ${this.name}`,
        C.COPY_WRITE_BUFFER,
        into,
        byteLength,
        () => {
          device.gl.bindBuffer(C.COPY_READ_BUFFER, this.handle);
          device.gl.copyBufferSubData(C.COPY_READ_BUFFER, C.COPY_WRITE_BUFFER, 0, 0, byteLength);
        },
      );
    });
    return await contents as Data;
  }

  subdata(data: NumberData | ArrayBuffer | DataView, byteOffset = 0): this {
    return this.change("write to", () => {
      this.patch(
        rawBytes(data) ?? convert(data, scalarOf(data) ?? this.scalar, this),
        byteOffset,
      );
    });
  }
}
