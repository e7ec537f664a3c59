import type { ColorFormat, Degl, Texture } from "../../core.ts";
import { own } from "../../internals.ts";
import { ROW_SHIFT } from "../shaders/shared_glsl.ts";

const ROW = 1 << ROW_SHIFT;

/** A long list of texels, folded into rows, that mirrors an array. */
export class DataTexture {
  readonly #texture: Texture;
  readonly #rowLimit: number;
  /** Nothing is uploaded until a shader turns out to read it. */
  #wanted: boolean;

  constructor(
    degl: Degl,
    format: ColorFormat,
    readonly channels: number,
    readonly source: () => { data: Float32Array | Uint32Array | Int32Array; used: number },
    eager: boolean,
  ) {
    // The array is there to upload again after a lost context, so the core need keep no copy.
    this.#texture = own(degl.texture({ format, label: "lines", restore: false }));
    this.#wanted = eager;
    this.#rowLimit = degl.limits.maxTextureSize;
  }

  /** The most texels that a device's texture holds. */
  static capacity(degl: Degl): number {
    return ROW * Math.min(degl.limits.maxTextureSize, 16384);
  }

  get texture(): Texture {
    if (!this.#wanted) {
      this.#wanted = true;
      this.upload();
    }
    return this.#texture;
  }

  /** Uploads a range of texels; all of them if the texture has to change its size. */
  upload(from = 0, to = Infinity): void {
    if (!this.#wanted) return;
    const { data, used } = this.source();
    const texture = this.#texture;
    const room = data.length / this.channels;
    const width = Math.max(1, Math.min(room, ROW));
    const rows = Math.max(1, Math.min(Math.ceil(room / ROW), this.#rowLimit));
    const held = texture.width * texture.height;
    const needed = Math.min(used, room);
    if (held < needed || held > 4 * width * rows) {
      texture.resize(width, rows);
      [from, to] = [0, Infinity];
    }
    // A range is the rest of a row, then whole rows, then the start of a row.
    for (let at = from, end = Math.min(to, needed); at < end;) {
      const x = at % ROW;
      const height = x > 0 ? 1 : Math.max(1, Math.floor((end - at) / ROW));
      const across = Math.min(ROW - x, end - at);
      const part = data.subarray(at * this.channels, (at + across * height) * this.channels);
      texture.subimage({ x, y: Math.floor(at / ROW), width: across, height, data: part });
      at += across * height;
    }
  }

  destroy(): void {
    this.#texture.destroy();
  }
}
