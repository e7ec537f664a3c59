import type { Command } from "../../core.ts";
import { choice, type Fields, reject } from "../../diagnostics/checks.ts";
import { Mirror } from "../../drawing/mirror.ts";
import { fadingFor } from "../../drawing/state.ts";
import * as C from "../../gl/constants.ts";
import type { DepthState } from "../../internals.ts";
import { Axis, type Box, type Range, readEnds, readView } from "../../space/scales.ts";
import { Texels } from "../../space/texels.ts";
import { type Placing, placingUniforms } from "../camera.ts";
import type { Mark, Rim, Sight } from "../mark.ts";
import { type Cloud, readSize } from "./cloud.ts";
import { readColormap, readPalette } from "./colormaps.ts";
import { pointShaders, type Recipe, SHAPES, SMALL_RADIUS } from "./point_glsl.ts";
import { Selection } from "./selection.ts";

/** Firefox refuses a draw of over 30 million vertices. */
const MOST_IN_A_DRAW = 2 ** 23;
/** The steps along a colour map, which stand for pixels where its precision is judged. */
const SHADES = 256;

const PASSES = {
  colors: { depth: { mask: false } },
  levelColors: { depth: { mask: false, func: "equal" } },
  lessColors: { depth: { mask: false, func: "less" } },
  greaterColors: { depth: { mask: false, func: "greater" } },
  depths: { colorMask: [false, false, false, false], stencil: { mask: 0 } },
};
type Pass = keyof typeof PASSES;

/**
 * Only opaque pixels write depth, so that edges leave no halos. With those depths in place, the edges
 * in front wait until the pixels behind them have been painted.
 */
function passesFor(depth: DepthState | undefined, dimension: number): Pass[] {
  if (!depth?.writes) return ["colors"];
  if (depth.func !== C.LEQUAL && depth.func !== C.GEQUAL) return ["colors", "depths"];
  if (dimension === 2) return ["depths", "colors"];
  return ["depths", "levelColors", depth.func === C.LEQUAL ? "lessColors" : "greaterColors"];
}

function readColorRange(range: unknown): Range | undefined {
  if (range === undefined) return;
  if (!readEnds(range, "colorRange").every(Number.isFinite)) {
    reject("colorRange", "two finite numbers or dates", range);
  }
  return readView({ x: range, y: range })[0];
}

/** Draws a cloud. */
export class Painter {
  readonly selection: Selection;
  readonly recipe: Recipe;
  /** The uniforms that place the points. */
  readonly placing: Fields;
  /** In the last render, 1 if lesser depths hid greater ones, -1 if the reverse, and 0 if neither. */
  nearer = 0;
  readonly #uniforms: Fields;
  readonly #palette = new Texels(4);
  /** The numbers in `#palette`. */
  #colors: number[] = [];
  readonly #read: {
    size(): number;
    stroke(): Rim;
    classes(): number[];
    values(): number[];
    range(): Range | undefined;
  };

  constructor(readonly mark: Mark, placing: Placing) {
    const { camera, hasOrigin } = placing;
    const {
      inspector,
      warn,
      options: { size, shape, stroke, palette, colormap, colorRange },
    } = mark;
    this.#read = {
      size: inspector.reader(size ?? 6, "size", readSize),
      stroke: mark.rim("stroke", 1, readSize),
      classes: inspector.reader(palette ?? null, "palette", (colors) => readPalette(colors, warn)),
      values: inspector.reader(
        colormap ?? null,
        "colormap",
        (colors) => readColormap(colors, warn),
      ),
      range: inspector.reader(colorRange, "colorRange", readColorRange),
    };
    const hasStroke = stroke !== undefined;
    const form = choice(shape ?? "circle", SHAPES, "shape");
    this.recipe = { shape: form, hasStroke, hasSizes: false, tint: undefined, ...placing };
    const selection = this.selection = new Selection(hasOrigin, Mirror.capacity(mark.degl));
    this.placing = placingUniforms(mark, selection);
    this.#uniforms = {
      ...this.placing,
      degl_mapping: () => selection.mapping.slice(0, 4),
      degl_colors: mark.sampler(() => selection.colors),
      degl_tints: mark.sampler(() => selection.tints),
      degl_palette: mark.sampler(() => this.#palette),
      degl_paletteSize: () => this.#palette.length,
      degl_values: () => selection.mapping.slice(4).map((number) => number / SHADES),
      degl_color: () => mark.color,
      degl_opacity: () => mark.opacity,
    };
    for (const name of ["first", "halfViewport", "size", "pixelRatio", "stroke", "halfStroke"]) {
      this.#uniforms[`degl_${name}`] = (_: unknown, props: Fields) => props[`degl_${name}`];
    }
    // A mistake in the hook is then reported now, and not at the first render.
    if (camera) this.#command(this.recipe, "colors");
  }

  #command(recipe: Recipe, pass: Pass): Command {
    const { hasSizes, tint, areLarge, hasCore, fading } = recipe;
    return this.mark.command([hasSizes, tint, areLarge, hasCore, fading, pass].join(), () => ({
      ...pointShaders({ ...recipe, onlyOpaque: pass === "depths" }),
      ...PASSES[pass],
      uniforms: this.#uniforms,
      count: (_: unknown, props: Fields): unknown => props.degl_count,
    }));
  }

  /** Brings the selection up to date, inside a scope that has the props. `margin` is in pixels. */
  select(cloud: Cloud, { projection, viewport: { width, height } }: Sight, margin = 0): void {
    const pixels: Box = [-margin, width + margin, -margin, height + margin];
    const range = cloud.tint === "values"
      ? this.#read.range() ?? readColorRange(cloud.valueRange)
      : undefined;
    const showing = this.recipe.camera === undefined ? { projection, pixels } : undefined;
    this.selection.follow(cloud, showing, range && new Axis(range, SHADES));
  }

  draw(cloud: Cloud, sight: Sight): void {
    const { selection, mark: { inspector } } = this, { tint, sizeAt, widest, dimension } = cloud;
    const { viewport: { width, height }, pixelRatio } = sight;
    const size = this.#read.size(), stroke = this.#read.stroke();
    const colors = tint === "classes" || tint === "values" ? this.#read[tint]() : this.#colors;
    if (colors !== this.#colors) {
      this.#palette.clear();
      this.#palette.allocate(colors.length / 4);
      this.#palette.floats.set(this.#colors = colors);
    }
    // No corner of a shape is farther from its centre than this.
    this.select(cloud, sight, pixelRatio * (0.75 * (sizeAt ? widest : size) + stroke.width) + 2);
    const areLarge = !sizeAt && pixelRatio * (size - stroke.width) / 2 >= SMALL_RADIUS;
    const { blend, depth } = inspector, fading = fadingFor(blend);
    const hasCore = dimension === 3 && depth?.writes === true;
    this.nearer = !depth ? 0 : depth.func === C.GREATER || depth.func === C.GEQUAL ? -1 : 1;
    const recipe = { ...this.recipe, hasSizes: sizeAt > 0, tint, areLarge, hasCore, fading };
    const { head, places: { length } } = selection;
    const values = {
      degl_halfViewport: [width / 2, height / 2],
      degl_size: size,
      degl_pixelRatio: pixelRatio,
      degl_stroke: stroke.color,
      degl_halfStroke: pixelRatio * stroke.width / 2,
    };
    for (const pass of passesFor(depth, dimension)) {
      for (let first = head; first < length; first += MOST_IN_A_DRAW) {
        const count = 3 * Math.min(length - first, MOST_IN_A_DRAW);
        this.#command(recipe, pass)({ ...values, degl_first: first, degl_count: count });
      }
    }
  }
}
