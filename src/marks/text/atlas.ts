// Pictures of glyphs, in one texture. Each has several texels to a pixel, and each texel holds the
// coverage of a whole pixel around it. So one filtered read gives the coverage at any place and
// angle, and text moves smoothly with no loss of sharpness.

import type { Degl, Texture } from "../../core.ts";
import { own } from "../../internals.ts";
import type { Box } from "../../space/scales.ts";
import { MOST_SIDE, Rasteriser } from "./rasteriser.ts";
import type { Glyph } from "./typeface.ts";

const FIRST_SIDE = 512, LAST_SIDE = 4096;
/** Sizes that share their pictures: so many groups to each doubling. */
const GROUPS = 8;
/** The most texels in an em. Larger text is enlarged, and its edges are sharpened. */
const MOST_EM = 384;

/** A glyph's picture. */
export interface Picture {
  /** In ems from the glyph's origin, from the middle of its first texel to that of its last. */
  box: Box;
  /** Its corner and its size in the texture, each as x and y in 16 bits. */
  corner: number;
  size: number;
  /** The ems that each texel's coverage is taken over. */
  blur: number;
}

/** The pictures of glyphs at one size, or of their halos. */
export interface Strike {
  /** The pixels in an em, and the halo's width in ems. */
  pixels: number;
  halo: number;
  pictures: Map<Glyph, Picture>;
}

/** Averages each square of so many texels into its first. */
function blurred(bytes: Uint8Array, width: number, span: number): Uint8Array {
  const sums = new Uint16Array(bytes.length + span * width);
  for (let i = 0; i < bytes.length; i++) {
    for (let k = 0; k < span && i + k < bytes.length; k++) sums[i] += bytes[i + k];
  }
  for (let i = 0; i < bytes.length; i++) {
    let sum = 0;
    for (let k = 0; k < span; k++) sum += sums[i + k * width];
    bytes[i] = sum / (span * span) + 0.5;
  }
  return bytes;
}

let rasteriser: Rasteriser | undefined;

export class Atlas {
  readonly texture: Texture;
  /** It goes up when pictures are thrown away. */
  version = 0;
  /** What the texels in an em are multiplied by. It is under 1 if a frame's glyphs would not fit otherwise. */
  #quality = 1;
  readonly #strikes = new Map<string, Strike>();
  /** Rows of pictures: for each height, where the next of that height goes. */
  #shelves: [x: number, y: number][] = [];
  #top = 0;
  /** Whether it has been emptied since a frame last fitted. */
  #isFresh = true;

  constructor(readonly degl: Degl, label: string) {
    const options = {
      format: "r8",
      minFilter: "linear",
      magFilter: "linear",
      restore: false,
      label,
    } as const;
    this.texture = own(degl.texture({ ...options, width: FIRST_SIDE, height: FIRST_SIDE }));
  }

  clear(): void {
    this.#strikes.clear();
    [this.#shelves, this.#top, this.#isFresh] = [[], 0, true];
    this.version++;
  }

  /**
   * Runs work that takes pictures and gives `false` if one did not fit. It then starts again with an
   * atlas that is empty, or larger, or coarser. Returns whether all fitted in the end.
   */
  fit(work: () => boolean): boolean {
    const { texture } = this, most = Math.min(LAST_SIDE, this.degl.limits.maxTextureSize);
    // Pictures that are coarser than they need be are made anew.
    if (this.#quality < 1) this.#quality = 1, this.clear();
    while (!work()) {
      if (this.#isFresh && texture.width < most) {
        texture.resize(2 * texture.width, 2 * texture.width);
      } else if (this.#isFresh && (this.#quality /= 2) < 1 / 64) return false;
      this.clear();
    }
    this.#isFresh = false;
    return true;
  }

  /** Both are in pixels. */
  strike(size: number, halo: number): Strike {
    const group = Math.round(Math.log2(Math.min(Math.max(size, 1), 4 * MOST_EM)) * GROUPS);
    const pixels = 2 ** (group / GROUPS);
    const eighths = Math.round(8 * Math.min(halo / size, 4) * pixels), key = `${group} ${eighths}`;
    if (!this.#strikes.has(key)) {
      this.#strikes.set(key, { pixels, halo: eighths / 8 / pixels, pictures: new Map() });
    }
    return this.#strikes.get(key)!;
  }

  /** `undefined` if there is no room for it. */
  picture(strike: Strike, glyph: Glyph): Picture | undefined {
    return strike.pictures.get(glyph) ?? this.#add(strike, glyph);
  }

  #add({ pixels, halo, pictures }: Strike, glyph: Glyph): Picture | undefined {
    const { box, shape } = glyph, extent = Math.max(box[1] - box[0], box[3] - box[2]) + 2 * halo;
    const most = this.#quality * Math.min(MOST_EM, (MOST_SIDE - 12) / extent);
    const span = Math.max(
      1,
      Math.min(pixels < 20 ? 4 : pixels < 48 ? 3 : 2, Math.floor(most / pixels)),
    );
    const em = Math.min(span * pixels, most);
    // The blur spreads ink back by a span, and the outermost texels stay empty.
    const x = span + Math.ceil((halo - box[0]) * em);
    const width = x + Math.ceil((box[1] + halo) * em) + 1;
    const y = span + Math.ceil((halo - box[2]) * em);
    const height = y + Math.ceil((box[3] + halo) * em) + 1;
    const place = this.#allocate(width, height);
    if (!place) return;
    const sheet = { width, height, x, y, em, halo: halo * em };
    const bytes = typeof shape === "function"
      ? shape(sheet)
      : (rasteriser ??= new Rasteriser()).paint(shape, sheet);
    this.texture.subimage({
      x: place[0],
      y: place[1],
      width,
      height,
      data: blurred(bytes, width, span),
    });
    const left = (span / 2 - x) / em, bottom = (span / 2 - y) / em;
    const picture: Picture = {
      box: [left, left + (width - 1) / em, bottom, bottom + (height - 1) / em],
      corner: place[0] | place[1] << 16,
      size: width - 1 | height - 1 << 16,
      blur: span / em,
    };
    pictures.set(glyph, picture);
    return picture;
  }

  #allocate(width: number, height: number): number[] | undefined {
    const side = this.texture.width, step = height < 64 ? 8 : 32;
    const rounded = Math.ceil(height / step) * step;
    let shelf = this.#shelves[rounded];
    if (!shelf || shelf[0] + width > side) {
      if (this.#top + rounded > side) return;
      shelf = this.#shelves[rounded] = [0, this.#top];
      this.#top += rounded;
    }
    shelf[0] += width;
    return [shelf[0] - width, shelf[1]];
  }

  destroy(): void {
    this.clear();
    this.texture.destroy();
  }
}
