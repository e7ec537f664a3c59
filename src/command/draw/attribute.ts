import { type Fields, isList, isPlain, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { itemsHeld } from "../../gl/indices.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { Pointer } from "../../resources/buffers/vertex_array.ts";
import { scalarOf, SCALARS } from "../../resources/data/numbers.ts";
import { usable, wrongResource } from "../../resources/resource.ts";
import type { Attribute } from "../../shader/reflection.ts";
import type { StateCache } from "../../state/cache.ts";
import { attributeChecker } from "../attribute_options.ts";
import type { Source } from "../scopes/plan.ts";
import { inlineBuffer } from "./inline_data.ts";

const NO_OPTIONS: Fields = {};

/** Feeds one active attribute, which takes a location for each column. */
export class AttributeBinding {
  readonly what: string;
  readonly pointers: Pointer[] = [];
  /** The vertices or instances that it has data for. */
  held = Infinity;
  divisor = 0;
  /** Four numbers for each location, if it has no buffer. */
  #constant: Float64Array | undefined;
  #checkOptions: ((options: Fields) => void) | undefined;
  readonly #draft = new Pointer(0);

  constructor(readonly attribute: Attribute, readonly source: Source) {
    this.what = source.slot.what;
    for (let i = 0; i < attribute.type.columns * attribute.size; i++) {
      this.pointers.push(new Pointer(attribute.location + i));
    }
  }

  /** Takes up the slot's value, and tells whether that changed anything. */
  resolve(): boolean {
    const { value } = this.source.slot;
    if (!isPlain(value)) return this.#point(this.#buffer(value, NO_OPTIONS), NO_OPTIONS);
    (this.#checkOptions ??= attributeChecker(this.what))(value);
    if (value.constant === undefined) return this.#point(this.#buffer(value.buffer, value), value);
    if (value.buffer !== undefined) {
      fail("invalid-value", `${this.what} has both a buffer and a constant`);
    }
    return this.#hold(value.constant);
  }

  sendConstant(cache: StateCache): void {
    const { pointers } = this;
    if (pointers[0].buffer || !this.#constant) return;
    for (let i = 0; i < pointers.length; i++) {
      cache.constantAttribute(
        pointers[i].location,
        this.attribute.type.kind,
        this.#constant,
        4 * i,
      );
    }
  }

  #buffer(data: unknown, options: Fields): GpuBuffer {
    if (data instanceof GpuBuffer) return usable(data, this.source.plan.device, this.what);
    if (data === undefined) {
      fail("missing-attribute", `${this.what} has no buffer, data or constant`);
    }
    if (!isList(data)) wrongResource(this.what, "a buffer, array data or options", data);
    const { kind } = this.attribute.type;
    const type = options.type ?? scalarOf(data)?.name ?? (kind === "float" ? kind : `${kind}32`);
    return inlineBuffer(this.source, this.attribute.name, data, type as string);
  }

  #point(buffer: GpuBuffer, options: Fields): boolean {
    const { what, pointers, attribute: { type } } = this;
    const draft = this.#draft;
    const scalar = options.type === undefined ? buffer.scalar : SCALARS[options.type as "float"];
    const row = !options.stride && scalar === buffer.scalar ? buffer.rowLength : 0;
    let size = options.size as number | undefined ?? Math.min(row || 4, type.rows);
    // For a matrix, `size` may count a column or the whole.
    if (size === type.rows * pointers.length) size = type.rows;
    if (size > 4) reject(`size of ${what}`, "from 1 to 4", size);
    // A row that is wider than any vector is taken to be several vertices on purpose.
    if (row > size && (row % size > 0 || (row <= 4 && !options.size && pointers.length === 1))) {
      buffer.device.operations.warnOnce(
        `${what} of ${this.source.plan.call.holdings.name}`,
        `rows of ${row} numbers are cut into vertices of ${size}. For one vertex from each row, give stride: ${
          row * scalar.bytes
        }`,
      );
    }
    const columnBytes = size * scalar.bytes;
    const offset = options.offset as number | undefined ?? 0;
    const stride = options.stride as number | undefined || columnBytes * pointers.length;
    if (offset % scalar.bytes || stride % scalar.bytes) {
      fail(
        "invalid-value",
        `offset ${offset} and stride ${stride} of ${what} must be multiples of ${scalar.bytes}, the size of a ${scalar.name}`,
      );
    }
    if (
      type.kind !== "float" &&
      (scalar === SCALARS.float || scalar.min < 0 !== (type.kind === "int"))
    ) {
      fail(
        "invalid-value",
        `${what} is ${type.name} in the shader, but its data is "${scalar.name}"; use type "${type.kind}32" or a smaller ${type.kind}`,
      );
    }
    draft.buffer = buffer;
    draft.size = size;
    draft.scalar = scalar;
    draft.integer = type.kind !== "float";
    draft.normalized = options.normalized === true;
    draft.stride = stride;
    draft.divisor = this.divisor = options.divisor as number | undefined ?? 0;
    this.held = itemsHeld(buffer.byteLength, offset, columnBytes * pointers.length, stride);
    let changed = false;
    for (let i = 0; i < pointers.length; i++) {
      draft.offset = offset + i * columnBytes;
      changed ||= !pointers[i].equals(draft);
      pointers[i].assign(draft);
    }
    return changed;
  }

  #hold(value: unknown): boolean {
    const { pointers, attribute: { type: { rows, name } } } = this;
    const constant = this.#constant ??= new Float64Array(4 * pointers.length);
    const list = isList(value) ? value : undefined;
    const length = list?.length ?? 1;
    if (pointers.length > 1 ? length !== rows * pointers.length : length < 1 || length > 4) {
      fail("invalid-value", `${this.what} is a ${name}, but its constant has ${length} numbers`);
    }
    const perLocation = length / pointers.length;
    let changed = pointers[0].buffer !== undefined;
    for (let i = 0; i < constant.length; i++) {
      const row = i & 3;
      // GL fills in what a vector lacks from (0, 0, 0, 1).
      const number = row >= perLocation
        ? Number(row === 3)
        : list
        ? list[(i >> 2) * perLocation + row]
        : value;
      if (typeof number !== "number") {
        reject(`the constant of ${this.what}`, "made of numbers", number);
      }
      changed ||= constant[i] !== number;
      constant[i] = number;
      pointers[i >> 2].buffer = undefined;
      pointers[i >> 2].divisor = 0;
    }
    this.held = Infinity;
    this.divisor = 0;
    return changed;
  }
}
