import type { Buffer, NumberType, Usage } from "../../core.ts";
import { choice, isList } from "../../diagnostics/checks.ts";
import type { Instance } from "../instance.ts";
import {
  isNDArray,
  NUMBER_TYPES,
  numberOf,
  numberType,
  sizeOf,
  sizesOf,
  storageOptions,
  toNumbers,
  typeOfData,
  whole,
} from "./arrays.ts";
import { Held } from "./held.ts";

export const USAGE_CODES: Readonly<Record<string, number>> = {
  stream: 0x88e0,
  static: 0x88e4,
  dynamic: 0x88e8,
};
const ARRAY_BUFFER = 0x8892;

/** Data as degl takes it. A typed array goes in bit for bit, whatever the buffer's type. */
function contents(data: unknown, type: NumberType): ArrayBuffer | DataView {
  if (data instanceof ArrayBuffer || data instanceof DataView) return data;
  const numbers = toNumbers(data, ArrayBuffer.isView(data) ? typeOfData(data)! : type);
  return numbers.length === 0
    ? new ArrayBuffer(0)
    : new DataView(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

export class HeldBuffer extends Held {
  readonly buffer: Buffer;
  #type: NumberType = "uint8";
  /** What libraries read from regl's buffers. */
  readonly #facts = { type: ARRAY_BUFFER, dtype: 0, usage: 0, dimension: 1, byteLength: 0 };

  constructor(instance: Instance) {
    super(instance, "buffer");
    this.buffer = instance.degl.buffer();
    this.handle._buffer = this.withLiveness("buffer", this.#facts);
    this.handle.subdata = (source: unknown, offset: unknown) =>
      this.change(
        "write to",
        () => this.buffer.subdata(contents(storageOptions(source).data, this.#type), whole(offset)),
      );
    this.expose({ stats: () => ({ size: this.size }) });
  }

  /** The numbers in each of its rows. */
  get dimension(): number {
    return whole(this.#facts.dimension);
  }

  /** regl counts its bytes times the bytes of its type. */
  override get size(): number {
    return this.buffer.byteLength * NUMBER_TYPES[this.#type].bytes;
  }

  protected fill(source: unknown): void {
    const { data, length, type: named, usage = "static", dimension } = storageOptions(source);
    const isNumbers = isList(data) || isNDArray(data);
    const type = named
      ? numberType(named, "type")
      : typeOfData(data) ?? (isNumbers ? "float" : "uint8");
    const code = choice(usage, USAGE_CODES, "usage");
    // With neither data nor a length, regl leaves the contents as they are.
    const size = data
      ? { data: contents(data, type) }
      : { byteLength: sizeOf(Math.max(0, numberOf(length))) };
    this.buffer.update({ ...size, type, usage: usage as Usage });
    this.#type = type;
    const row = sizesOf(data).slice(1).reduce((product, size) => product * size, 1);
    const { byteLength } = this.buffer;
    Object.assign(this.#facts, {
      dtype: NUMBER_TYPES[type].code,
      usage: code,
      dimension: row > 1 ? row : dimension ?? 1,
      byteLength,
    });
  }

  protected free(): void {
    this.buffer.destroy();
  }
}
