import * as C from "../../gl/constants.ts";
import { own } from "../../resources/resource.ts";
import { GpuTexture } from "../../resources/textures/texture.ts";
import type { Holdings } from "../holdings.ts";
import type { UniformValues } from "../draw/uniforms.ts";
import { rootOf } from "../../shader/reflection.ts";
import type { Uniform } from "../../shader/uniform.ts";
import { itemsPerRow, ROW_TEXELS } from "./rewrite.ts";
import type { Variant } from "./variant.ts";

/** The dynamic uniform values of the items that wait to be drawn, a row for each. */
export class ItemTable {
  rows: Int32Array = new Int32Array(0);
  count = 0;
  #texels = new Uint32Array(0);

  add({ words: { ints }, dynamicLength }: UniformValues): void {
    const at = this.count++ * dynamicLength;
    if (at + dynamicLength > this.rows.length) {
      const larger = new Int32Array(Math.max(256, 2 * (at + dynamicLength)));
      larger.set(this.rows);
      this.rows = larger;
    }
    const { rows } = this;
    for (let i = 0; i < dynamicLength; i++) rows[at + i] = ints[i];
  }

  /**
   * Where the items' values of a uniform are: the first one's place, and the step to the next. A
   * uniform that is fixed has one value for all, which the draw keeps.
   */
  column(values: UniformValues, uniform: Uniform): [Int32Array, start: number, step: number] {
    const at = values.placeOf(uniform);
    const { dynamicLength, words } = values;
    return at < dynamicLength ? [this.rows, at, dynamicLength] : [words.ints, at, 0];
  }

  /** Adds to `roots` the uniforms whose values are not the same in all rows. */
  findVarying({ dynamic, dynamicLength }: UniformValues, count: number, roots: Set<string>): void {
    const { rows } = this;
    for (const { uniform, at } of dynamic) {
      const root = rootOf(uniform.variable);
      let differs = roots.has(root);
      for (let row = dynamicLength; !differs && row < count * dynamicLength; row += dynamicLength) {
        for (let i = at; i < at + uniform.length; i++) differs ||= rows[row + i] !== rows[i];
      }
      if (differs) roots.add(root);
    }
  }

  /** Puts the variant's columns in the command's texture. */
  upload(
    holdings: Holdings,
    { columns, texelsPerItem }: Variant,
    values: UniformValues,
    count: number,
  ): GpuTexture {
    const perRow = itemsPerRow(texelsPerItem);
    const [width, height] = [Math.min(perRow, count) * texelsPerItem, Math.ceil(count / perRow)];
    if (this.#texels.length < 4 * width * height) {
      this.#texels = new Uint32Array(4 * width * height);
    }
    const texels = this.#texels;
    for (const { uniform, at } of columns) {
      const [source, start, step] = this.column(values, uniform);
      copyColumn(source, start, step, texels, at, 4 * texelsPerItem, uniform.length, count);
    }
    const options = { format: "rgba32ui", width: ROW_TEXELS, height, restore: false };
    const texture = holdings.keep(
      "merged items",
      () => own(new GpuTexture(holdings.device, C.TEXTURE_2D, options)),
    );
    if (texture.height < height) texture.resize(ROW_TEXELS, height);
    return texture.subimage({ width, height, data: texels.subarray(0, 4 * width * height) });
  }
}

function copyColumn(
  source: Int32Array,
  from: number,
  fromStep: number,
  out: Uint32Array,
  to: number,
  toStep: number,
  length: number,
  count: number,
): void {
  for (let item = 0; item < count; item++, from += fromStep, to += toStep) {
    for (let i = 0; i < length; i++) out[to + i] = source[from + i];
  }
}
