import { type Fields, fields, record } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { Block, Member } from "../../shader/reflection.ts";
import { follow, keysOf, Words, writeValue } from "../../shader/uniform_values.ts";
import type { Device } from "../device/device.ts";
import { type Resource, Tracked } from "../resource.ts";
import { snapshot } from "../data/snapshot.ts";

/** The values of a uniform block, by member name. Structs and arrays of them may be nested. */
export type BlockValues = { readonly [member: string]: unknown };

/** The values of a uniform block, on the device. */
export interface UniformBuffer extends Resource {
  /** Tells it from other resources. */
  readonly kind: "uniformBuffer";
  /** Changes the members that are named, and keeps the rest. */
  update(values: BlockValues): this;
}

function valueOf({ name }: Member, values: Fields): unknown {
  for (const [key, path] of keysOf(name)) {
    const value = Object.hasOwn(values, key) ? follow(values[key], path) : undefined;
    if (value !== undefined) return value;
  }
}

/** The block's bytes, with each number where the driver says that it belongs. */
function pack(block: Block, values: Fields): Int32Array {
  const packed = new Int32Array(Math.ceil(block.byteLength / 4));
  for (const member of block.members) {
    const { type: { rows, columns }, size, offset, arrayStride, matrixStride, rowMajor } = member;
    const what = `member "${member.name}" of uniform block "${block.name}"`;
    const value = valueOf(member, values) ?? fail("missing-uniform", `${what} has no value`);
    const words = new Words(rows * columns * size);
    writeValue(value, member, words, 0, what);
    const [columnStride, rowStride] = rowMajor ? [4, matrixStride] : [matrixStride, 4];
    words.ints.forEach((word, i) => {
      const [element, column, row] = [
        Math.floor(i / (rows * columns)),
        Math.floor(i / rows) % columns,
        i % rows,
      ];
      packed[(offset + element * arrayStride + column * columnStride + row * rowStride) / 4] = word;
    });
  }
  return packed;
}

/** Holds values, and one GL buffer for each layout of block that has read them. */
export class GpuUniformBuffer extends Tracked implements UniformBuffer {
  declare readonly kind: "uniformBuffer";
  #values: Fields;
  readonly #layouts = new Map<string, { block: Block; handle: GLObject | null }>();

  constructor(device: Device, values: unknown = {}, options: unknown = {}) {
    const given = record(values, "the values");
    // No GLSL value is a string, so a label among the values cannot be a member.
    const label = typeof given.label === "string" ? given.label : undefined;
    super(device, "uniformBuffer", { label, ...fields(options, ["label"], "the options") });
    this.#values = snapshot({ ...given }) as Fields;
    this.create(() => {});
  }

  get bytes(): number {
    return [...this.#layouts.values()].reduce((sum, { block }) => sum + block.byteLength, 0);
  }

  update(changes: BlockValues): this {
    return this.change("update", () => {
      const given = snapshot({ ...record(changes, "the values") }) as Fields;
      // A whole struct or array replaces the parts of it that were given by their own names.
      const kept = Object.entries(this.#values).filter(([name]) =>
        !keysOf(name).some(([key]) => key in given)
      );
      const values = { ...Object.fromEntries(kept), ...given };
      const layouts = [...this.#layouts.values()];
      const members = layouts.flatMap(({ block }) =>
        block.members.flatMap(({ name }) => keysOf(name).map(([key]) => key))
      );
      if (layouts.length > 0) {
        fields(given, [...members, ...Object.keys(this.#values)], "the values");
      }
      const packed = layouts.map(({ block }) => pack(block, values));
      this.#values = values;
      layouts.forEach(({ handle }, i) => this.#upload(handle, packed[i]));
    });
  }

  handleFor(block: Block): GLObject | null {
    let layout = this.#layouts.get(block.signature);
    if (!layout) {
      const packed = pack(block, this.#values);
      this.#layouts.set(block.signature, layout = { block, handle: this.device.gl.createBuffer() });
      this.#upload(layout.handle, packed);
    }
    return layout.handle;
  }

  #upload(handle: GLObject | null, packed: Int32Array): void {
    this.device.gl.bindBuffer(C.UNIFORM_BUFFER, handle);
    this.device.gl.bufferData(C.UNIFORM_BUFFER, packed, C.DYNAMIC_DRAW);
  }

  restore(): void {
    this.#layouts.clear();
  }

  protected release(): void {
    for (const { handle } of this.#layouts.values()) this.device.gl.deleteBuffer(handle);
  }
}
