import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { glsl } from "../../drawing/glsl.ts";
import { Mirror, MIRROR_GLSL } from "../../drawing/mirror.ts";
import { fadingFor, fadingGlsl } from "../../drawing/state.ts";
import type { Rectangle } from "../../internals.ts";
import { Coverage } from "../../space/coverage.ts";
import { Axis, dataIn, type Projection } from "../../space/scales.ts";
import { Texels } from "../../space/texels.ts";
import { listTile, type Tile, Tiles } from "../../space/tiles.ts";
import type { Mark, Sight } from "../mark.ts";
import { coverBand } from "./band.ts";
import type { Batch } from "./batch.ts";
import { coverRectangles } from "./rectangles.ts";
import type { RingFiller } from "./rings.ts";

const VERT = glsl`
${MIRROR_GLSL}
uniform highp usampler2D degl_records, degl_colors;
// Takes the tiles' pixels to clip space: a scale, then an offset.
uniform vec4 degl_toClip;
out vec2 degl_inTile;
// The tile's height and its first word.
flat out ivec2 degl_tile;
flat out vec4 degl_color;

void main() {
  int slot = gl_VertexID / 6, vertex = gl_VertexID - 6 * slot;
  uvec4 record = degl_words(degl_records, slot);
  vec4 box = vec4(record.x & 0xffffu, record.x >> 16, record.y & 0xffffu, record.y >> 16);
  degl_inTile = box.zw * vec2(vertex & 1, vertex > 1 && vertex < 5);
  degl_tile = ivec2(record.y >> 16, record.z);
  degl_color = degl_floats(degl_colors, int(record.w));
  gl_Position = vec4((box.xy + degl_inTile) * degl_toClip.xy + degl_toClip.zw, 0.0, 1.0);
}`;

const FRAG = glsl`
${MIRROR_GLSL}
uniform highp usampler2D degl_tiles;
in vec2 degl_inTile;
flat in ivec2 degl_tile;
flat in vec4 degl_color;

void main() {
  float coverage = 1.0;
  // A tile that is wholly covered has no words.
  if (degl_tile.y >= 0) {
    int pixel = int(degl_inTile.x) * degl_tile.x + int(degl_inTile.y);
    coverage = float(degl_words(degl_tiles, degl_tile.y + (pixel >> 2)).x >> (8 * (pixel & 3)) & 255u) / 255.0;
  }
  if (coverage == 0.0) discard;
  gl_FragColor = degl_fade(degl_color, coverage);
}`;

/** Works out how much of each pixel each fill covers, and draws all of that as tiles, in order. */
export class Painter {
  readonly #tiles = new Tiles();
  /** For each tile: its corner, its size, its first word, and its fill's place among those that show. */
  readonly #records = new Texels(4);
  /** The index and the colour of each fill that shows. */
  #showing: number[] = [];
  readonly #colors = new Texels(4);
  #coverage: Coverage | undefined;
  #toClip: number[] = [];
  /** What the tiles and the colours were made for. */
  #batch: Batch | undefined;
  #shapeKey = "";
  #colorKey = "";
  readonly #spec: Fields;

  constructor(readonly mark: Mark, readonly rings: RingFiller) {
    const uniforms = {
      degl_tiles: mark.sampler(() => this.#tiles),
      degl_records: mark.sampler(() => this.#records),
      degl_colors: mark.sampler(() => this.#colors),
      degl_toClip: () => this.#toClip,
    };
    this.#spec = { vert: VERT, uniforms, count: () => 6 * this.#records.length };
  }

  draw(batch: Batch, { viewport, projection: [x, y] }: Sight): void {
    const { inspector: { drawable: area }, color, opacity } = this.mark;
    const { width, height } = viewport;
    if (area.width * area.height === 0) return;
    // Pixels count from the corner of what can be drawn to.
    const left = viewport.x - area.x, bottom = viewport.y - area.y;
    this.#toClip = [2 / width, 2 / height, -2 * left / width - 1, -2 * bottom / height - 1];
    const shapeKey = JSON.stringify([x.range, y.range, viewport, area, batch.shapeVersion]);
    if (batch !== this.#batch || shapeKey !== this.#shapeKey) {
      [this.#batch, this.#colorKey] = [undefined, ""];
      this.#cover(batch, [new Axis(x.range, width, left), new Axis(y.range, height, bottom)], area);
      [this.#batch, this.#shapeKey] = [batch, shapeKey];
    }
    if (this.#colorKey !== (this.#colorKey = `${color} ${opacity} ${batch.version}`)) {
      this.#colors.clear();
      for (const index of this.#showing) {
        const at = 4 * this.#colors.allocate(1);
        this.#colors.floats.set(batch.fills[index].color ?? color, at);
        this.#colors.floats[at + 3] *= opacity;
      }
    }
    if (this.#records.length === 0) return;
    const fading = fadingFor(this.mark.inspector.blend);
    this.mark.command(`${fading}`, () => ({ ...this.#spec, frag: fadingGlsl(fading) + FRAG }))();
  }

  #cover({ fills, boxes }: Batch, projection: Projection, { width, height }: Rectangle): void {
    const tiles = this.#tiles, records = this.#records, capacity = Mirror.capacity(this.mark.degl);
    const fits = this.#coverage?.width === width && this.#coverage.height === height;
    const coverage = this.#coverage = fits ? this.#coverage! : new Coverage(width, height);
    const showing = this.#showing = boxes.search(
      dataIn(projection, [-1, width + 1, -1, height + 1]),
    )
      .filter((index) => fills[index].visible);
    tiles.clear();
    records.clear();
    let row = 0;
    const onTile = (tile: Tile): void => listTile(records, tile, row);
    for (; row < showing.length; row++) {
      const { kind, track } = fills[showing[row]];
      if (kind !== "rings") {
        (kind === "band" ? coverBand : coverRectangles)(track, projection, coverage);
      }
      tiles.add(
        kind === "rings" ? this.rings.cover(track, projection, coverage) : coverage,
        onTile,
      );
      if (Math.max(tiles.length, 6 * records.length) <= capacity) continue;
      fail(
        "limit",
        "the edges of the fills in view are more than this device holds; zoom in, or draw fewer fills at once",
      );
    }
    this.rings.trim();
  }

  /** Lets go of the batch and of its picture. */
  clear(): void {
    [this.#batch, this.#coverage, this.#showing] = [undefined, undefined, []];
    for (const list of [this.#tiles, this.#records, this.#colors]) list.clear(0);
  }
}
