import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { glsl } from "../../drawing/glsl.ts";
import { Mirror } from "../../drawing/mirror.ts";
import { fadingFor, fadingGlsl } from "../../drawing/state.ts";
import { Texels } from "../../space/texels.ts";
import { type Placing, placingGlsl, placingUniforms } from "../camera.ts";
import type { Mark, Sight } from "../mark.ts";
import type { Look } from "./arranger.ts";
import { Atlas, type Strike } from "./atlas.ts";
import { LEADING, type StoredLabel } from "./label.ts";
import type { Typesetter } from "./typesetter.ts";

const VERT = glsl`
uniform highp usampler2D degl_quads, degl_looks;
uniform vec4 degl_color, degl_halo;
uniform float degl_opacity, degl_texel;
out vec2 degl_inAtlas;
flat out vec4 degl_tint;
flat out float degl_sharpness;

void main() {
  int quad = gl_VertexID / 6, vertex = gl_VertexID - 6 * quad;
  vec2 corner = vec2(vertex & 1, vertex > 1 && vertex < 5);
  vec4 box = degl_floats(degl_quads, 2 * quad);
  uvec4 record = degl_words(degl_quads, 2 * quad + 1);
  int slot = int(record.z >> 2);
  vec3 place = degl_project(degl_floats(degl_places, slot), slot);
  // The label's offset, and the direction of its baseline.
  vec4 turn = degl_floats(degl_looks, 2 * slot);
  vec2 own = box.xy + corner * box.zw, offset = turn.xy + own.x * turn.zw + own.y * vec2(-turn.w, turn.z);
  gl_Position = vec4(place.xy + offset / degl_halfViewport, place.z, 1.0);
  degl_inAtlas = degl_texel * (vec2(record.x & 0xffffu, record.x >> 16) + 0.5 + corner * vec2(record.y & 0xffffu, record.y >> 16));
  uint kind = record.z & 3u;
  degl_tint = kind == 0u ? degl_color : kind == 1u ? degl_floats(degl_looks, 2 * slot + 1) : degl_halo;
  degl_tint.a *= degl_opacity;
  degl_sharpness = uintBitsToFloat(record.w);
}`;

const FRAG = glsl`
uniform sampler2D degl_atlas;
in vec2 degl_inAtlas;
flat in vec4 degl_tint;
flat in float degl_sharpness;

void main() {
  float coverage = min((textureLod(degl_atlas, degl_inAtlas, 0.0).r - 0.5) * degl_sharpness + 0.5, 1.0);
  if (coverage < 0.002) discard;
  gl_FragColor = degl_fade(degl_tint, coverage);
}`;

/** Where a quad's colour comes from. */
const PLAIN = 0, OWN = 1, HALO = 2;
/** A picture is sharpened if its blur is more pixels than this, which grouping sizes alone never makes it. */
const BLURRED = 1.1;

/** Draws labels, as a quad for each glyph and each glyph's halo. */
export class Painter {
  /** The index of each label that the last render drew. Its place in this list is its slot. */
  shown: number[] = [];
  /** For each slot: where it is; and what the floats of that lack, under a camera. */
  readonly places: Texels = new Texels(4);
  readonly rests: Texels = new Texels(4);
  /** The uniforms that place the labels. */
  readonly uniforms: Fields;
  /** Two texels for each slot: its offset and its direction, and its colour. */
  readonly #looks = new Texels(4);
  /** Two for each quad: its box in its label; and its picture, slot, kind of colour and sharpness. */
  readonly #quads = new Texels(4);
  readonly #atlas: Atlas;
  readonly #spec: Fields;
  /** What the quads were made for. */
  #labels: StoredLabel[] | undefined;
  #key = "";
  #halfViewport = [0, 0];
  #haloColor = [0, 0, 0, 0];

  constructor(readonly mark: Mark, readonly placing: Placing, readonly typesetter: Typesetter) {
    const atlas = this.#atlas = mark.own(new Atlas(mark.degl, mark.label));
    mark.own({ destroy: mark.degl.on("contextrestored", () => atlas.clear()) });
    this.uniforms = placingUniforms(mark, this);
    const uniforms = {
      ...this.uniforms,
      degl_quads: mark.sampler(() => this.#quads),
      degl_looks: mark.sampler(() => this.#looks),
      degl_atlas: atlas.texture,
      degl_texel: () => 1 / atlas.texture.width,
      degl_mapping: [1, 0, 1, 0],
      degl_halfViewport: () => this.#halfViewport,
      degl_color: () => mark.color,
      degl_halo: () => this.#haloColor,
      degl_opacity: () => mark.opacity,
    };
    // Glyphs overlap their halos at one depth, and their edges would hide what is drawn later.
    const depth = { mask: false };
    this.#spec = {
      vert: placingGlsl(placing) + VERT,
      uniforms,
      depth,
      count: () => 3 * this.#quads.length,
    };
    // A mistake in the hook is then reported now, and not at the first render.
    if (placing.camera) this.#command(undefined);
  }

  #command(fading: string | undefined): () => void {
    return this.mark.command(
      `${fading}`,
      () => ({ ...this.#spec, frag: fadingGlsl(fading) + FRAG }),
    );
  }

  draw(
    labels: StoredLabel[],
    shown: number[],
    sight: Sight,
    look: Look,
    haloColor: number[],
  ): void {
    const { viewport: { width, height }, pixelRatio } = sight, atlas = this.#atlas;
    const key = (): string => [look.size, look.halo, pixelRatio, atlas.version].join();
    const isSame = labels === this.#labels && key() === this.#key &&
      shown.length === this.shown.length &&
      shown.every((index, slot) => index === this.shown[slot]);
    [this.#halfViewport, this.#haloColor] = [[width / 2, height / 2], haloColor];
    if (!isSame) {
      [this.#labels, this.shown] = [undefined, shown];
      const fits = atlas.fit(() => this.#writeQuads(labels, look, pixelRatio));
      if (!fits || this.#quads.length > Mirror.capacity(this.mark.degl) / 2) {
        fail(
          "limit",
          "the labels in view have more glyphs than this device holds; zoom in, or give collide",
        );
      }
      [this.#labels, this.#key] = [labels, key()];
    }
    if (!isSame || !this.placing.camera) this.#writePlaces(labels, sight);
    if (this.#quads.length > 0) this.#command(fadingFor(this.mark.inspector.blend))();
  }

  #writePlaces(labels: StoredLabel[], { projection: [toX, toY] }: Sight): void {
    const { places, rests, shown, placing: { camera, hasOrigin } } = this;
    for (const list of hasOrigin ? [places, rests] : [places]) {
      list.clear(), list.allocate(shown.length);
    }
    const { floats } = places;
    for (let slot = 0, at = 0; slot < shown.length; slot++, at += 4) {
      const { x, y, z } = labels[shown[slot]];
      floats[at] = camera ? x : toX.locate(x);
      floats[at + 1] = camera ? y : toY.locate(y);
      floats[at + 2] = z;
      if (hasOrigin) rests.floats.set([x - floats[at], y - floats[at + 1], z - floats[at + 2]], at);
    }
  }

  /** Returns `false` if a glyph did not fit in the atlas. */
  #writeQuads(labels: StoredLabel[], look: Look, pixelRatio: number): boolean {
    const { shown } = this, looks = this.#looks, atlas = this.#atlas;
    this.#quads.clear();
    looks.clear();
    looks.allocate(2 * shown.length);
    let em = NaN, glyphs: Strike, halos: Strike;
    for (let slot = 0, { floats } = looks; slot < shown.length; slot++) {
      const label = labels[shown[slot]], { color } = label;
      floats[8 * slot] = pixelRatio * label.offsetX;
      floats[8 * slot + 1] = pixelRatio * label.offsetY;
      floats[8 * slot + 2] = label.cosine;
      floats[8 * slot + 3] = label.sine;
      if (color) floats.set(color, 8 * slot + 4);
      if (em !== (em = pixelRatio * (label.size ?? look.size)) && em > 0) {
        [glyphs, halos] = [0, pixelRatio * look.halo].map((halo) => atlas.strike(em, halo));
      }
      if (em === 0) continue;
      if (look.halo > 0 && !this.#addGlyphs(label, em, halos!, slot << 2 | HALO)) return false;
      if (!this.#addGlyphs(label, em, glyphs!, slot << 2 | (color ? OWN : PLAIN))) return false;
    }
    return true;
  }

  #addGlyphs(label: StoredLabel, em: number, strike: Strike, bits: number): boolean {
    const quads = this.#quads, { lines, baseline } = label.set(this.typesetter);
    for (let row = 0; row < lines.length; row++) {
      const { glyphs, width } = lines[row], left = -label.align * width;
      const level = baseline - LEADING * row;
      quads.reserve(2 * glyphs.length);
      const { floats, words } = quads;
      for (const { glyph, x, y } of glyphs) {
        if (!(glyph.box[0] < glyph.box[1])) continue;
        const picture = this.#atlas.picture(strike, glyph), at = 4 * quads.length;
        if (!picture) return false;
        const { box } = picture, blur = em * picture.blur;
        floats[at] = em * (left + x + box[0]);
        floats[at + 1] = em * (level + y + box[2]);
        floats[at + 2] = em * (box[1] - box[0]);
        floats[at + 3] = em * (box[3] - box[2]);
        words[at + 4] = picture.corner;
        words[at + 5] = picture.size;
        words[at + 6] = bits;
        floats[at + 7] = blur > BLURRED ? blur : 1;
        quads.length += 2;
      }
    }
    return true;
  }

  /** Whether the last render drew these labels. */
  drew(labels: StoredLabel[]): boolean {
    return labels === this.#labels;
  }

  clear(): void {
    [this.#labels, this.shown] = [undefined, []];
    for (const list of [this.places, this.rests, this.#looks, this.#quads]) list.clear(0);
  }
}
