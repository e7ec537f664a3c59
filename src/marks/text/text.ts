import type { Degl, Untyped } from "../../core.ts";
import { boolean, type Fields, reject } from "../../diagnostics/checks.ts";
import { attempt, fail, within } from "../../diagnostics/error.ts";
import { emptyBox } from "../../drawing/bounds.ts";
import { isInViewport, readPosition, toPixels } from "../../drawing/placing.ts";
import { hasDynamic } from "../../internals.ts";
import { FLOAT_MAX } from "../../space/texels.ts";
import { CAMERA_KEYS, type Placing, Projector, readPlacing } from "../camera.ts";
import { type Kind, Mark, type Rim, type Sight } from "../mark.ts";
import { Arranger, type Look } from "./arranger.ts";
import { builtIn } from "./built_in.ts";
import { overlap } from "./collide.ts";
import { LEADING, readLength, readText, StoredLabel } from "./label.ts";
import { Painter } from "./painter.ts";
import type { Text, TextOptions, TextSize } from "./text_api.ts";
import { type Typeface, typefaceOf } from "./typeface.ts";
import { Typesetter } from "./typesetter.ts";

const KEYS = ["font", "size", "halo", "collide", ...CAMERA_KEYS];
const DEFAULT_SIZE = 12;

function readFonts(font: unknown = []): Typeface[] {
  const given = Array.isArray(font)
    ? Array.from(font, (each, i) => typefaceOf(each, `font[${i}]`))
    : [typefaceOf(font, "font")];
  return [...given, builtIn()];
}

/** The labels of a batch, and what draws them and finds them. */
class Batch implements Kind {
  #labels: StoredLabel[] = [];
  /** Of the last render. Before that, a dynamic size is NaN. */
  #look: Look;
  readonly #typesetter: Typesetter;
  readonly #arranger: Arranger;
  readonly #painter: Painter;
  readonly #projector: Projector;
  readonly #read: { size(): number; halo(): Rim };

  constructor(readonly mark: Mark, readonly placing: Placing) {
    const { inspector, warn, options: { font, size = DEFAULT_SIZE, halo, collide = false } } = mark;
    if (boolean(collide, "collide") && placing.camera) {
      fail(
        "invalid-value",
        "collide needs the labels' places on screen, which only the device knows under a camera hook",
      );
    }
    this.#read = {
      size: inspector.reader(size, "size", readLength),
      halo: mark.rim("halo", 2, readLength),
    };
    this.#look = {
      size: hasDynamic(size) ? NaN : this.#read.size(),
      halo: hasDynamic(halo) ? 0 : this.#read.halo().width,
    };
    this.#typesetter = new Typesetter(readFonts(font), warn);
    this.#arranger = new Arranger(this.#typesetter, collide as boolean);
    this.#painter = new Painter(mark, placing, this.#typesetter);
    this.#projector = new Projector(mark, placing, this.#painter.uniforms);
    mark.defaultView = ({ viewport: { width, height }, pixelRatio }) => [
      { scale: "linear", from: 0, to: width / pixelRatio },
      { scale: "linear", from: height / pixelRatio, to: 0 },
    ];
  }

  setLabels(labels: unknown): void {
    if (!Array.isArray(labels)) reject("the labels", "an array", labels);
    const { mark: { warn }, placing: { dimension, camera } } = this;
    const read = (given: Fields): StoredLabel => {
      const label = new StoredLabel(given, dimension, warn);
      if (camera && Math.abs(label.x) + Math.abs(label.y) + Math.abs(label.z) > FLOAT_MAX) {
        reject("at", "within the range of 32-bit floats", given.at);
      }
      return label;
    };
    this.#labels = Array.from(labels, (given, index) => within("label", index, () => read(given)));
  }

  measure(text: unknown, size: unknown = this.#look.size): TextSize {
    if (Number.isNaN(size) && Number.isNaN(this.#look.size)) {
      fail(
        "invalid-value",
        "the option size is dynamic and nothing has been rendered yet, so give the size too",
      );
    }
    const em = readLength(size, "size");
    const lines = this.#typesetter.set(readText(text, this.mark.warn));
    const [{ ascent }, { descent }] = [lines[0], lines.at(-1)!];
    const width = lines.reduce((most, line) => Math.max(most, line.width), 0);
    return {
      width: em * width,
      ascent: em * ascent,
      descent: em * (descent + LEADING * (lines.length - 1)),
    };
  }

  #shown(sight: Sight): number[] {
    const labels = this.#labels;
    if (!this.placing.camera) return this.#arranger.shown(labels, sight, this.#look);
    return this.#painter.drew(labels)
      ? this.#painter.shown
      : [...labels.keys()].filter((index) => !Number.isNaN(labels[index].x));
  }

  draw(sight: Sight): void {
    const { color, width } = this.#read.halo();
    this.#look = { size: this.#read.size(), halo: width };
    this.#painter.draw(this.#labels, this.#shown(sight), sight, this.#look, color);
  }

  pick(position: unknown, props: unknown): { label: number } | undefined {
    const at = readPosition(position), sight = this.mark.sight(props), labels = this.#labels;
    if (!sight || !isInViewport(sight, toPixels(sight, at))) return;
    const [x, y] = toPixels(sight, at), pointer = { x, y, across: 0, up: 0, cosine: 1, sine: 0 };
    const shown = this.#shown(sight);
    let found: { label: number } | undefined;
    const test = (x: number, y: number, slot: number): void => {
      const plate = this.#arranger.plateOf(labels[shown[slot]], x, y, this.#look, sight.pixelRatio);
      if (plate && overlap(plate, pointer)) found = { label: shown[slot] };
    };
    if (!this.placing.camera) {
      const [toX, toY] = sight.projection;
      shown.forEach((index, slot) =>
        test(toX.locate(labels[index].x), toY.locate(labels[index].y), slot)
      );
    } else if (this.#painter.drew(labels)) {
      this.mark.inScope(props, () => this.#projector.each(0, shown.length, sight, test));
    }
    return found;
  }

  box([min, max] = [-Infinity, Infinity]): number[] {
    const box = emptyBox(this.placing.dimension);
    for (const { x, y, z } of this.#labels.filter(({ x }) => x >= min && x <= max)) {
      box.forEach((value, side) =>
        box[side] = (side & 1 ? Math.max : Math.min)(value, [x, y, z][side >> 1])
      );
    }
    return box;
  }

  clear(): void {
    this.#labels = [];
    for (const part of [this.#typesetter, this.#arranger, this.#painter]) part.clear();
  }
}

/**
 * A batch of labels, all drawn together. The built-in font needs no loading.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { createText } from "@degl/degl/plot";
 *
 * using degl = create({ headless: true });
 * using text = createText(degl, { size: 20 });
 * text.setLabels([{ text: "Δt ≤ 5 µs", at: [10, 30] }]);
 * text.render();
 * ```
 */
export function createText<D extends 2 | 3 = 2, P extends object = Untyped>(
  degl: Degl,
  options: TextOptions<D, NoInfer<P>> = {},
): Text<NoInfer<D>, P> {
  return attempt("create text", () => {
    const mark = new Mark(degl, "text", options, KEYS), placing = readPlacing(mark);
    return mark.build(!placing.camera, () => {
      const batch = new Batch(mark, placing);
      const pick = (position: unknown, second?: unknown, third?: unknown) =>
        batch.pick(position, typeof second === "object" ? second : third);
      return [batch, {
        setLabels: mark.member("set labels", batch.setLabels.bind(batch)),
        measure: mark.member("measure a text", batch.measure.bind(batch)),
        pick: mark.member("pick a label", pick),
      }];
    }) as unknown as Text<D, P>;
  });
}
