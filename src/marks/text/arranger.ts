import type { Sight } from "../mark.ts";
import { clearOf, type Plate } from "./collide.ts";
import type { StoredLabel } from "./label.ts";
import type { Typesetter } from "./typesetter.ts";

/** Scales that differ by less are the same. In a pan, rounding changes the scale a little. */
const SAME = 1e-4;
/** From so many pixels away, a place has no digits left to tell labels apart. */
const FAR = 1e15;

/** The size of the labels that have none, and the width of their halos, in window units. */
export interface Look {
  size: number;
  halo: number;
}

/** Decides which labels show under a view. */
export class Arranger {
  /** Whether each label is clear of earlier ones, and what that was worked out for. */
  #clear: boolean[] = [];
  #labels: StoredLabel[] | undefined;
  #key = "";
  #gains = [0, 0];

  constructor(readonly typesetter: Typesetter, readonly collides: boolean) {}

  /** The box of a label whose place is at a pixel, with its halo. */
  plateOf(
    label: StoredLabel,
    x: number,
    y: number,
    look: Look,
    pixelRatio: number,
  ): Plate | undefined {
    const { box } = label.set(this.typesetter), { cosine, sine } = label;
    const em = pixelRatio * (label.size ?? look.size);
    const right = em * (box[0] + box[1]) / 2, above = em * (box[2] + box[3]) / 2;
    const halo = pixelRatio * look.halo;
    if (label.text.trim() === "" || em === 0 || !(Math.abs(x) + Math.abs(y) < FAR)) return;
    return {
      x: x + pixelRatio * label.offsetX + right * cosine - above * sine,
      y: y + pixelRatio * label.offsetY + right * sine + above * cosine,
      across: em * (box[1] - box[0]) / 2 + halo,
      up: em * (box[3] - box[2]) / 2 + halo,
      cosine,
      sine,
    };
  }

  /** All labels take part, in view or not, so the choice depends on the scale alone and a pan keeps it. */
  #choose(labels: StoredLabel[], { projection, pixelRatio }: Sight, look: Look): boolean[] {
    const [toX, toY] = projection, gains = [toX.gain, toY.gain];
    const key = [look.size, look.halo, pixelRatio, toX.range.scale, toY.range.scale].join();
    const isSame = gains.every((gain, axis) => Math.abs(gain / this.#gains[axis] - 1) <= SAME);
    if (labels === this.#labels && key === this.#key && isSame) return this.#clear;
    [this.#labels, this.#key, this.#gains] = [labels, key, gains];
    return this.#clear = clearOf(
      labels.map((label) =>
        this.plateOf(label, toX.locate(label.x), toY.locate(label.y), look, pixelRatio)
      ),
    );
  }

  /** The indices of the labels that can reach into the viewport, less those that collide. */
  shown(labels: StoredLabel[], sight: Sight, look: Look): number[] {
    const { projection: [toX, toY], viewport: { width, height }, pixelRatio } = sight;
    const shown: number[] = [];
    const clear = this.collides ? this.#choose(labels, sight, look) : undefined;
    for (let index = 0; index < labels.length; index++) {
      if (clear && !clear[index]) continue;
      const label = labels[index], em = pixelRatio * (label.size ?? look.size);
      const across = Math.abs(toX.locate(label.x) + pixelRatio * label.offsetX - width / 2) -
        width / 2;
      const up = Math.abs(toY.locate(label.y) + pixelRatio * label.offsetY - height / 2) -
        height / 2;
      const away = Math.max(across, up) - pixelRatio * look.halo - 1;
      if (!(away < em * label.reach)) continue;
      label.set(this.typesetter);
      if (away < em * label.reach) shown.push(index);
    }
    return shown;
  }

  clear(): void {
    [this.#labels, this.#clear] = [undefined, []];
  }
}
