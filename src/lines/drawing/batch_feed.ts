import type { CommandSpec, Degl } from "../../core.ts";
import { finite, vector } from "../../diagnostics/checks.ts";
import { hasDynamic, type Inspector } from "../../internals.ts";
import { euclidean } from "../data/length_tree.ts";
import type { Looks } from "../data/looks.ts";
import { Store } from "../data/store.ts";
import { Batch } from "../packing/batch.ts";
import { splitDouble } from "../packing/residues.ts";
import { Slots, SLOTS_PER_INSTANCE } from "../packing/slots.ts";
import { BATCH_SOURCE } from "../shaders/batch_glsl.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Style } from "../style/style.ts";
import { readDash } from "../style/values.ts";
import { Frame } from "../view/frame.ts";
import { type Axis, Projection, readView, type ViewRanges } from "../view/projection.ts";
import type { Extent } from "../view/extent.ts";
import { DataTexture } from "./data_texture.ts";
import type { Facts, Feed } from "./feed.ts";
import { Mirror } from "./mirror.ts";

/** The middle of an axis and half its span, on a log scale as logarithms, and 1 if it is one. */
function inverseOf({ from, to, isLog }: Axis): number[] {
  const [a, b] = isLog ? [Math.log(from), Math.log(to)] : [from, to];
  return [(a + b) / 2, (b - a) / 2, +isLog];
}

/** Feeds a stroker from a store of lines: all of them, or with a view what that shows. */
export class BatchFeed implements Feed {
  readonly source: SlotSource = {
    glsl: BATCH_SOURCE,
    varyings: ["distanceAlongPath", "vLineIndex"],
  };
  readonly slots: number = SLOTS_PER_INSTANCE;
  readonly store: Store;
  readonly contents: Batch | Frame;
  readonly mirror: Mirror;
  /** Of the last render. */
  projection: Projection | undefined;
  origin: number[];
  readonly #dash: () => number[];
  readonly #dashOffset: () => number;
  readonly #view: () => ViewRanges;
  readonly #origin: () => number[];
  readonly #hasBatchDash: boolean;
  /** The pixels in a unit of x and of y that dashes in pixels were last measured with. */
  #dashScale = "";
  #drawsEmptySlot = false;

  constructor(degl: Degl, readonly inspector: Inspector, readonly style: Style) {
    const { options, dimension } = style;
    // A value that is not dynamic is checked now.
    const reader = <T>(name: string, read: (value: unknown) => T): () => T => {
      if (options[name] !== undefined && !hasDynamic(options[name])) read(options[name]);
      const evaluate = inspector.evaluator(options[name], name);
      return () => read(evaluate());
    };
    this.#dash = reader("dash", (dash) => readDash(dash ?? []));
    this.#dashOffset = reader("dashOffset", (offset) => finite(offset ?? 0, "dashOffset"));
    this.#view = reader("view", readView);
    this.#origin = reader("origin", (origin) => Array.from(vector(origin, dimension, "origin")));
    this.#hasBatchDash = hasDynamic(options.dash) || this.#dash().length > 0;
    this.origin = [0, 0, 0];

    this.store = new Store(dimension, style.hasView);
    const slots = new Slots(DataTexture.capacity(degl));
    const frame = style.hasView ? new Frame(style, this.store, slots) : undefined;
    this.contents = frame ?? new Batch(style, this.store, slots);
    this.mirror = new Mirror(degl, slots, frame?.bands, style.hasOrigin);
  }

  get looks(): Looks {
    return this.store.looks;
  }

  get dashed(): boolean {
    return this.#hasBatchDash || this.looks.dashes;
  }

  /** Takes up the origin, inside a scope that has the props. */
  followOrigin(): void {
    if (this.style.hasOrigin) this.origin = [...this.#origin(), 0];
  }

  prepare(facts: Facts): Extent | undefined {
    const { contents, mirror, dashed } = this;
    const { width, height } = this.inspector.viewport;
    const dash = dashed ? this.#dash() : [];
    const offset = dashed ? this.#dashOffset() : 0;
    this.followOrigin();
    if (contents instanceof Frame) {
      const projection = new Projection(this.#view(), width, height);
      if (contents.show(projection, { ...facts, dash })) mirror.cells.upload();
      this.projection = projection;
    } else if (this.style.pixelDashes) {
      const scale = [width / 2 / facts.widthScale, height / 2 / facts.widthScale, 0];
      if (scale.join() !== this.#dashScale) {
        contents.remeasure(euclidean(this.style.dimension, scale));
      }
      this.#dashScale = scale.join();
    }
    const { dashes } = mirror.slots.table;
    dashes.setBatchPattern(dash);
    dashes.setOffset(offset);
    mirror.complete();
    return contents instanceof Frame ? contents.extent : undefined;
  }

  /** While `work` runs, each draw is of one slot with nothing in it. */
  withEmptySlot(work: () => void): void {
    this.mirror.emptyRuns();
    this.#drawsEmptySlot = true;
    try {
      work();
    } finally {
      this.#drawsEmptySlot = false;
    }
  }

  geometry(indicesPerSlot: number, repeats: number): CommandSpec {
    const { mirror, contents } = this;
    const { points, path, colors, widths, residues } = mirror.columns;
    // A batch of one run draws only as many slots as that has.
    const slots = (): number => {
      if (this.#drawsEmptySlot) return 1;
      // One of the user's dynamic values may have changed the batch.
      mirror.complete();
      const { runs } = mirror.slots;
      return repeats * (runs.length === 2 ? runs[1] : runs.length / 2 * SLOTS_PER_INSTANCE);
    };
    const originPart = (part: number) => (): number[] =>
      this.origin.slice(0, 3).map((value) => splitDouble(value)[part]);
    return {
      attributes: { degl_run: { buffer: mirror.runs, divisor: repeats } },
      uniforms: {
        degl_points: points.texture,
        degl_lines: mirror.lines.texture,
        degl_pointColors: colors.texture,
        degl_pointWidths: widths.texture,
        degl_repeats: repeats,
        degl_anyOwn: () => mirror.slots.table.anyOwn,
        degl_dashes: () => mirror.dashes.texture,
        degl_cells: () => mirror.cells.texture,
        degl_path() {
          if (contents instanceof Batch) contents.startMeasuring();
          mirror.update();
          return path.texture;
        },
        degl_residues: () => residues.texture,
        degl_origin: [0, 1, 2].map(originPart),
        degl_zero: 0,
        degl_viewX: () => this.projection ? inverseOf(this.projection.x) : [0, 1, 0],
        degl_viewY: () => this.projection ? inverseOf(this.projection.y) : [0, 1, 0],
      },
      instances: () => Math.ceil(slots() / SLOTS_PER_INSTANCE),
      count: () => indicesPerSlot * Math.min(slots(), SLOTS_PER_INSTANCE),
    };
  }

  destroy(): void {
    this.mirror.destroy();
  }
}
