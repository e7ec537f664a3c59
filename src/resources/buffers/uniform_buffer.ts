import { type Fields, fields, record } from "../../diagnostics/checks.ts";
import * as C from "../../gl/constants.ts";
import type { GLObject } from "../../gl/gl.ts";
import type { Block } from "../../shader/reflection.ts";
import type { Program } from "../../shader/program.ts";
import { keysOf } from "../../shader/uniform_values.ts";
import type { Device } from "../device/device.ts";
import { type Resource, Tracked } from "../resource.ts";
import { snapshot } from "../data/snapshot.ts";
import { namesElement, pack } from "./block_packing.ts";

/** The values of a uniform block, by member name. Structs and arrays of them may be nested. */
export type BlockValues = { readonly [member: string]: unknown };

/** The values of a uniform block, on the device. */
export interface UniformBuffer extends Resource {
  /** Tells it from other resources. */
  readonly kind: "uniformBuffer";
  /** Changes the members that are named, and keeps the rest. */
  update(values: BlockValues): this;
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
        const elements = Object.keys(given).filter((key) =>
          layouts.some(({ block }) => namesElement(block, key))
        );
        fields(
          given,
          [...new Set([...members, ...elements, ...Object.keys(this.#values)])],
          "the values",
        );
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
