import type { ColorFormat, Degl, Texture } from "../core.ts";
import { own } from "../internals.ts";
import type { Texels } from "../space/texels.ts";
import { glsl } from "./glsl.ts";

/** Texels in a row of a mirror: 2 to this power, which every device has. */
const ROW_SHIFT = 11;
const ROW = 1 << ROW_SHIFT;
const FORMATS: Record<number, ColorFormat> = { 1: "r32ui", 2: "rg32ui", 4: "rgba32ui" };

/** How a shader reads a texel of a mirror. */
export const MIRROR_GLSL: string = glsl`
uvec4 degl_words(highp usampler2D list, int index) {
  return texelFetch(list, ivec2(index & ${(1 << ROW_SHIFT) - 1}, index >> ${ROW_SHIFT}), 0);
}

vec4 degl_floats(highp usampler2D list, int index) {
  return uintBitsToFloat(degl_words(list, index));
}`;

/** The device's copy of a list of texels, folded into the rows of a texture. */
export class Mirror {
  readonly #texture: Texture;

  /** Unless it `isWanted`, nothing is uploaded until a shader turns out to read it. */
  constructor(readonly degl: Degl, readonly source: () => Texels, public isWanted: boolean) {
    // The list is there to upload again after a lost context, so the core need keep no copy.
    this.#texture = own(
      degl.texture({ format: FORMATS[source().width], label: "lines", restore: false }),
    );
  }

  /** The most texels that one holds on a device. */
  static capacity(degl: Degl): number {
    return ROW * Math.min(degl.limits.maxTextureSize, 16384);
  }

  /** The value of its uniform. */
  readonly read = (): Texture => {
    this.isWanted = true;
    this.update();
    return this.#texture;
  };

  update(): void {
    if (!this.isWanted) return;
    const texture = this.#texture, texels = this.source(), { words, width, length } = texels;
    let { changes } = texels;
    const room = Math.max(1, Math.min(words.length / width, Mirror.capacity(this.degl)));
    const held = texture.width * texture.height;
    if (held < length || held > 4 * room + ROW) {
      texture.resize(Math.min(room, ROW), Math.ceil(room / ROW));
      changes = undefined;
    }
    for (const [from, to] of changes ?? [[0, length]]) {
      // A range is the rest of a row, then whole rows, then the start of a row.
      for (let at = from; at < to;) {
        const x = at % ROW, across = Math.min(ROW - x, to - at);
        const height = x > 0 ? 1 : Math.max(1, (to - at) >> ROW_SHIFT), y = at >> ROW_SHIFT;
        const data = words.subarray(at * width, (at += across * height) * width);
        texture.subimage({ x, y, width: across, height, data });
      }
    }
    texels.changes = [];
  }

  destroy(): void {
    this.#texture.destroy();
  }
}
