import { type Fields, fields, record } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { Block } from "../../shader/reflection.ts";
import type { Program } from "../../shader/program.ts";
import {
  arraysAround,
  followElements,
  isWithin,
  keysOf,
  LEFT_OUT,
  Words,
  writeValue,
} from "../../shader/uniform_values.ts";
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

/** A member's value, or `LEFT_OUT` for a part of an array that is given short. */
function valueOf(name: string, values: Fields): unknown {
  let found: unknown;
  for (const [key, path] of keysOf(name)) {
    const value = Object.hasOwn(values, key) ? followElements(values[key], path) : undefined;
    if (value !== undefined && value !== LEFT_OUT) return value;
    found ??= value;
  }
  const keys = Object.keys(values);
  const isGiven = (part: string): boolean => keys.some((key) => isWithin(key, part));
  const isShort = arraysAround(name).some(([array, entry]) => isGiven(array) && !isGiven(entry));
  return found ?? (isShort ? LEFT_OUT : undefined);
}

/** The block's bytes, with each number where the driver says that it belongs. */
function pack(block: Block, values: Fields): Int32Array {
  const packed = new Int32Array(Math.ceil(block.byteLength / 4));
  for (const member of block.members) {
    const { type: { rows, columns }, size, offset, arrayStride, matrixStride, rowMajor } = member;
    const what = `member "${member.name}" of uniform block "${block.name}"`;
    const value = valueOf(member.name, values) ?? fail("missing-uniform", `${what} has no value`);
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

/** The values packed for one layout of block. */
interface Layout {
  block: Block;
  handle: GLObject | null;
  /** The programs that read it, and what each of them calls when it is deleted. */
  readers: Map<Program, () => void>;
}

/** Holds values, and one GL buffer for each layout of block that a live program reads them in. */
export class GpuUniformBuffer extends Tracked implements UniformBuffer {
  declare readonly kind: "uniformBuffer";
  #values: Fields;
  readonly #layouts = new Map<string, Layout>();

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
      layouts.forEach(({ handle }, i) => {
        this.device.gl.bindBuffer(C.UNIFORM_BUFFER, handle);
        this.device.gl.bufferSubData(C.UNIFORM_BUFFER, 0, packed[i]);
      });
    });
  }

  handleFor(program: Program, block: Block): GLObject | null {
    const layout = this.#layouts.get(block.signature) ?? this.#addLayout(block);
    if (!layout.readers.has(program)) {
      const leave = (): void => {
        program.onDelete.delete(leave);
        layout.readers.delete(program);
        if (layout.readers.size > 0) return;
        this.#layouts.delete(block.signature);
        this.device.gl.deleteBuffer(layout.handle);
      };
      layout.readers.set(program, leave);
      program.onDelete.add(leave);
    }
    return layout.handle;
  }

  #addLayout(block: Block): Layout {
    const { gl } = this.device;
    const packed = pack(block, this.#values);
    const layout = { block, handle: gl.createBuffer(), readers: new Map() };
    this.#layouts.set(block.signature, layout);
    gl.bindBuffer(C.UNIFORM_BUFFER, layout.handle);
    gl.bufferData(C.UNIFORM_BUFFER, packed, C.DYNAMIC_DRAW);
    return layout;
  }

  /** Its layouts went with their programs when the context was lost. */
  restore(): void {}

  protected release(): void {
    for (const { readers } of this.#layouts.values()) for (const leave of readers.values()) leave();
  }
}
