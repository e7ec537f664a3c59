import type { Command, CommandSpec, Degl } from "../../core.ts";
import { type Fields, finite, vector } from "../../diagnostics/checks.ts";
import { hasDynamic, type Inspector } from "../../internals.ts";
import { euclidean } from "../../space/derived.ts";
import { type Range, readView, SCALES } from "../../space/scales.ts";
import { Tiles } from "../../space/tiles.ts";
import type { Looks } from "../data/looks.ts";
import { Store } from "../data/store.ts";
import { Batch } from "../packing/batch.ts";
import { splitDouble } from "../packing/residues.ts";
import { Slots, SLOTS_PER_INSTANCE } from "../packing/slots.ts";
import { BATCH_SOURCE } from "../shaders/batch_glsl.ts";
import type { Features } from "../shaders/features.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Style } from "../style/style.ts";
import { readDash } from "../style/values.ts";
import { Frame } from "../view/frame.ts";
import { DataTexture } from "./data_texture.ts";
import type { Facts, Feed } from "./feed.ts";
import { Mirror } from "./mirror.ts";

/** An axis as `degl_inData` takes it. */
function inverseOf({ from, to, scale }: Range): number[] {
  return [from / 2 + to / 2, to / 2 - from / 2, Object.keys(SCALES).indexOf(scale)];
}

/** Feeds a stroker from a store of lines: all of them, or with a view what that shows. */
export class BatchFeed implements Feed {
  readonly source: SlotSource = {
    glsl: BATCH_SOURCE,
    varyings: ["distanceAlongPath", "vLineIndex"],
  };
  readonly slots: number = SLOTS_PER_INSTANCE;
  store!: Store;
  contents!: Batch | Frame;
  readonly mirror: Mirror;
  origin: number[] = [0, 0, 0];
  /** Of the last render. */
  #ranges: Range[] | undefined;
  #tileOrigin = [0, 0];
  /** A scope that only holds props. */
  #holder: Command | undefined;
  readonly #dash: () => number[];
  readonly #dashOffset: () => number;
  readonly #view: () => Range[];
  readonly #origin: () => number[];
  readonly #hasBatchDash: boolean;
  /** The pixels in a unit of x and of y that dashes in pixels were last measured with. */
  #dashScale = "";
  #drawsEmptySlot = false;

  constructor(readonly degl: Degl, readonly inspector: Inspector, readonly style: Style) {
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

    const [slots, tiles] = [new Slots(DataTexture.capacity(degl)), new Tiles()];
    this.mirror = new Mirror(degl, slots, tiles, style.hasOrigin);
    this.#start(slots, tiles);
  }

  #start(slots: Slots, tiles: Tiles): void {
    const { style } = this;
    const store = this.store = new Store(style.dimension, style.isFramed);
    this.contents = style.isFramed
      ? new Frame(style, store, slots, tiles)
      : new Batch(style, store, slots);
  }

  /** What the last render showed. With no view, that is clip space. */
  get view(): Range[] {
    return this.#ranges ??
      this.origin.slice(0, 2).map((at) => ({ scale: "linear", from: at - 1, to: at + 1 }));
  }

  /** The view of a render with some props; `undefined` if they do not give one. */
  viewFor(props: Fields): Range[] | undefined {
    if (!hasDynamic(this.style.options.view)) {
      return props.view === undefined ? undefined : readView(props.view);
    }
    let view: Range[] | undefined;
    try {
      (this.#holder ??= this.degl.command({}))(props, () => void (view = this.#view()));
    } catch (error) {
      if (props.view !== undefined) throw error;
    }
    return view;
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

  prepare(facts: Facts): Partial<Features> {
    const { contents, mirror, dashed } = this;
    const { viewport, drawable: area } = this.inspector;
    const { width, height } = viewport;
    const dash = dashed ? this.#dash() : [];
    const dashOffset = dashed ? this.#dashOffset() : 0;
    this.followOrigin();
    if (contents instanceof Frame) {
      if (this.style.hasView) this.#ranges = this.#view();
      this.#tileOrigin = [area.x - viewport.x - width / 2, area.y - viewport.y - height / 2];
      if (contents.show({ ...facts, view: this.view, viewport, area, dash, dashOffset })) {
        mirror.tiles.upload();
      }
    } else if (this.style.pixelDashes) {
      const scale = [width / 2 / facts.widthScale, height / 2 / facts.widthScale, 0];
      if (scale.join() !== this.#dashScale) {
        contents.remeasure(euclidean(this.style.dimension, scale));
      }
      this.#dashScale = scale.join();
    }
    // This makes a new table, so it goes before the batch's pattern is written to that.
    if (dashed && contents instanceof Batch) contents.startMeasuring();
    const { dashes } = mirror.slots.table;
    dashes.setBatchPattern(dash);
    dashes.setOffset(dashOffset);
    mirror.complete();
    return contents instanceof Frame ? contents.kinds : {};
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
    const { mirror } = this;
    const { points, path, colors, arrivals, widths, residues } = mirror.columns;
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
        degl_arrivals: arrivals.texture,
        degl_tiles: () => mirror.tiles.texture,
        degl_tileOrigin: () => this.#tileOrigin,
        degl_path: () => {
          if (this.contents instanceof Batch) this.contents.startMeasuring();
          mirror.complete();
          return path.texture;
        },
        degl_residues: () => residues.texture,
        degl_origin: [0, 1, 2].map(originPart),
        degl_zero: 0,
        degl_viewX: () => inverseOf(this.view[0]),
        degl_viewY: () => inverseOf(this.view[1]),
      },
      instances: () => Math.ceil(slots() / SLOTS_PER_INSTANCE),
      count: () => indicesPerSlot * Math.min(slots(), SLOTS_PER_INSTANCE),
    };
  }

  destroy(): void {
    const { mirror } = this;
    mirror.destroy();
    this.#holder?.destroy();
    // A variable may still name the lines, and must not keep their points in memory.
    Object.assign(mirror.slots, new Slots(0));
    this.#start(mirror.slots, Object.assign(mirror.source, new Tiles()));
  }
}
