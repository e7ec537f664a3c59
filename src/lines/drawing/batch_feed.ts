import type { Buffer, CommandSpec, Degl } from "../../core.ts";
import { finite, vector } from "../../diagnostics/checks.ts";
import { viewAround, ViewOption } from "../../drawing/placing.ts";
import { hasDynamic, type Inspector, own } from "../../internals.ts";
import { euclidean } from "../../space/derived.ts";
import { type Range, SCALES } from "../../space/scales.ts";
import type { Texels } from "../../space/texels.ts";
import type { Looks } from "../data/looks.ts";
import { Store } from "../data/store.ts";
import { Batch } from "../packing/batch.ts";
import { splitDouble } from "../packing/residues.ts";
import { Slots, SLOTS_PER_INSTANCE } from "../packing/slots.ts";
import { BATCH_SOURCE } from "../shaders/batch_glsl.ts";
import type { Features } from "../shaders/features.ts";
import type { Style } from "../style/style.ts";
import { readDash } from "../style/values.ts";
import { Frame } from "../view/frame.ts";
import type { Facts, Feed } from "./feed.ts";
import { Mirror } from "../../drawing/mirror.ts";

/** The list that each of the shaders' samplers reads. */
const SAMPLERS: Record<string, (slots: Slots) => Texels> = {
  degl_points: ({ records }) => records.points,
  degl_path: ({ records }) => records.path,
  degl_pointColors: ({ records }) => records.colors,
  degl_arrivals: ({ records }) => records.arrivals,
  degl_pointWidths: ({ records }) => records.widths,
  degl_residues: ({ records }) => records.residues,
  degl_lines: ({ table }) => table.texels,
  degl_dashes: ({ table }) => table.dashes.texels,
  degl_tiles: ({ tiles }) => tiles,
};

/** An axis as `degl_inData` takes it. */
function inverseOf({ from, to, scale }: Range): number[] {
  return [from / 2 + to / 2, to / 2 - from / 2, Object.keys(SCALES).indexOf(scale)];
}

/** Feeds a stroker from a store of lines: all of them, or with a view what that shows. */
export class BatchFeed implements Feed {
  readonly source: string = BATCH_SOURCE;
  readonly slots: number = SLOTS_PER_INSTANCE;
  contents: Batch | Frame;
  /** Of the last render. With no view, that shows clip space. */
  origin: number[] = [0, 0, 0];
  view: Range[] = [];
  #tileOrigin = [0, 0];
  readonly #mirrors = new Map<string, Mirror>();
  readonly #runs: Buffer;
  readonly #unsubscribe: () => void;
  readonly viewOption: ViewOption;
  readonly #read: { dash(): number[]; dashOffset(): number; origin(): number[] };
  readonly #hasBatchDash: boolean;
  /** The pixels in a unit of x and of y that dashes in pixels were last measured with. */
  #dashScale = "";

  constructor(readonly degl: Degl, readonly inspector: Inspector, readonly style: Style) {
    const { options: { dash, dashOffset, view, origin }, dimension } = style;
    const readOrigin = (at: unknown): number[] => Array.from(vector(at, dimension, "origin"));
    this.#read = {
      dash: inspector.reader(dash ?? [], "dash", (lengths) => readDash(lengths ?? [])),
      dashOffset: inspector.reader(dashOffset ?? 0, "dashOffset", (by, it) => finite(by ?? 0, it)),
      origin: inspector.reader(origin, "origin", readOrigin),
    };
    this.viewOption = new ViewOption(degl, inspector, view);
    this.#hasBatchDash = hasDynamic(dash) || this.#read.dash().length > 0;
    this.contents = this.#empty();
    for (const [name, list] of Object.entries(SAMPLERS)) {
      const source = (): Texels => list(this.contents.slots);
      this.#mirrors.set(name, new Mirror(degl, source, name === "degl_points"));
    }
    this.#runs = own(degl.buffer({ type: "int32", usage: "dynamic", label: "lines" }));
    this.#unsubscribe = degl.on("contextrestored", () => {
      for (const [, { source }] of this.#mirrors) source().changes = undefined;
      this.contents.slots.runs.changes = undefined;
    });
  }

  #empty(): Batch | Frame {
    const { style } = this, store = new Store(style.dimension, style.isFramed);
    const slots = new Slots(Mirror.capacity(this.degl));
    return style.isFramed ? new Frame(style, store, slots) : new Batch(style, store, slots);
  }

  get store(): Store {
    return this.contents.store;
  }

  get looks(): Looks {
    return this.store.looks;
  }

  get dashed(): boolean {
    return this.#hasBatchDash || this.looks.dashes;
  }

  /** Takes up the origin and the view, inside a scope that has the props. */
  place(): void {
    if (this.style.hasOrigin) this.origin = [...this.#read.origin(), 0];
    this.view = this.style.hasView ? this.viewOption.read() : viewAround(this.origin);
  }

  prepare(facts: Facts): Features {
    const { contents, dashed, inspector, style } = this, { viewport } = inspector;
    const { width, height } = viewport;
    const dash = dashed ? this.#read.dash() : [], dashOffset = dashed ? this.#read.dashOffset() : 0;
    this.place();
    if (contents instanceof Frame) {
      const area = inspector.drawable;
      this.#tileOrigin = [area.x - viewport.x - width / 2, area.y - viewport.y - height / 2];
      contents.show({ ...facts, view: this.view, viewport, area, dash, dashOffset });
    } else if (style.pixelDashes) {
      const scale = [width / 2 / facts.widthScale, height / 2 / facts.widthScale, 0];
      if (scale.join() !== this.#dashScale) contents.measure(euclidean(style.dimension, scale));
      this.#dashScale = scale.join();
    } else if (dashed) contents.measure();
    if (dashed) contents.slots.table.dashes.follow(dash, dashOffset);
    return contents instanceof Frame ? contents.kinds : { strokes: true };
  }

  /** Sends the device what has changed. */
  upload(): void {
    for (const [, mirror] of this.#mirrors) mirror.update();
  }

  geometry(indicesPerSlot: number, repeats: number): CommandSpec {
    const slots = (): number => {
      // One of the user's dynamic values may have changed the batch since its samplers were read.
      this.upload();
      const { runs } = this.contents.slots, { length, words } = runs;
      if (runs.changes?.length !== 0) {
        this.#runs.update(length ? new Int32Array(words.buffer, 0, 2 * length) : [0, 0]);
      }
      runs.changes = [];
      // A batch of one run draws only as many slots as that has.
      return repeats * (length === 1 ? words[1] : length * SLOTS_PER_INSTANCE);
    };
    const originPart = (part: number) => (): number[] =>
      this.origin.slice(0, 3).map((value) => splitDouble(value)[part]);
    return {
      attributes: { degl_run: { buffer: this.#runs, divisor: repeats } },
      uniforms: {
        ...Object.fromEntries([...this.#mirrors].map(([name, { read }]) => [name, read])),
        degl_path: () => {
          if (this.contents instanceof Batch) this.contents.measure();
          return this.#mirrors.get("degl_path")!.read();
        },
        degl_repeats: repeats,
        degl_anyOwn: () => this.contents.slots.table.anyOwn,
        degl_tileOrigin: () => this.#tileOrigin,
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
    this.#unsubscribe();
    for (const part of [...this.#mirrors.values(), this.#runs, this.viewOption]) {
      part?.destroy();
    }
    // A variable may still name the lines, and must not keep their points in memory.
    this.contents = this.#empty();
  }
}
