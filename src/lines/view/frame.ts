import { withinLimit } from "../../diagnostics/checks.ts";
import { byFunction, type DistanceFn, euclidean, type Metric } from "../data/length_tree.ts";
import type { Addition, StoredLine } from "../data/line_input.ts";
import { hasPointColors, hasPointWidths, WHOLE } from "../data/looks.ts";
import { LINE_BOX, onLine, type Store } from "../data/store.ts";
import { LineTable } from "../packing/line_table.ts";
import { LINE_SHIFT } from "../packing/records.ts";
import type { Slots } from "../packing/slots.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Style } from "../style/style.ts";
import { Bands } from "./bands.ts";
import type { Extent } from "./extent.ts";
import { PathWriter, type Writing } from "./path_writer.ts";
import { PixelMetric } from "./pixel_metric.ts";
import type { Projection } from "./projection.ts";
import { type Simplifying, writeSimplified, writeWhole } from "./simplifier.ts";
import { markCorners } from "./thinning.ts";
import { Tracer, type Tracing } from "./tracer.ts";

/** What a render settles, beside the view, that decides which records there are. */
export interface Settings {
  width: number;
  widthScale: number;
  /** The batch's pattern. */
  dash: readonly number[];
  /** Which lines look the same however many of their strokes overlap, and so can be simplified. */
  unites: "all" | "opaque" | "none";
  isBatchOpaque: boolean;
  /** Whether a shader reads `distanceAlongPath`. */
  readsDistance: boolean;
}

/**
 * Pixels: how far thinning may move a line, the size of a node that counts as one stroke, and the
 * width of a band's cells. Without antialiasing, any move turns some pixels wholly on or off.
 */
const SMOOTH = { tolerance: 0.3, narrow: 0.2, cell: 1 / 2 };
const HARD = { tolerance: 0.03, narrow: 1 / 40, cell: 1 / 16 };

const MAX_POINTS = 2 ** 28;

function periodOf(dash: readonly number[]): number {
  return dash.reduce((sum, length) => sum + length, 0);
}

/** Makes slots of the part of a store that a view shows, with no more detail than can be seen. */
export class Frame {
  readonly bands: Bands = new Bands();
  readonly #tracer = new Tracer();
  readonly #writer = new PathWriter();
  readonly #pixels = new PixelMetric();
  readonly #metric: Metric;
  #settings: Settings | undefined;
  /** The view and the settings that the slots are for; empty once the lines have changed. */
  #key = "";

  constructor(readonly style: Style, readonly store: Store, readonly slots: Slots) {
    const { distanceFn } = style.options;
    this.#metric = distanceFn ? byFunction(2, distanceFn as DistanceFn) : euclidean(2);
  }

  get extent(): Extent {
    return this.#writer.extent;
  }

  checkPoints(points: number): void {
    withinLimit(points, "the number of points", 0, MAX_POINTS, "degl's own");
  }

  set(): void {
    this.#key = "";
  }

  put(): void {
    this.#key = "";
  }

  append(index: number, addition: Addition, keep: number): void {
    this.store.lines[index].track.append(addition, keep);
    this.#key = "";
  }

  /** A new colour alone leaves the records as they are. */
  restyle(index: number, line: StoredLine): void {
    const before = this.store.lines[index];
    const settings = this.#settings;
    if (
      !settings || line.width !== before.width || line.dash !== before.dash ||
      line.visible !== before.visible || unites(line, settings) !== unites(before, settings)
    ) this.#key = "";
    const { table } = this.slots;
    for (let row = 0; this.#key && row < table.count; row++) {
      if (table.line(row) !== index) continue;
      table.setLook(row, line, this.#accumulates(line, settings!));
      this.slots.changedRow(row);
    }
  }

  #accumulates(line: StoredLine, settings: Settings): boolean {
    return !this.style.once && !unites(line, settings);
  }

  /** Brings the slots up to date, and tells whether they changed. */
  show(projection: Projection, settings: Settings): boolean {
    const { x, y } = projection;
    const key = JSON.stringify([x, y, settings]);
    if (key === this.#key) return false;
    const { slots, store, style } = this;
    this.#key = "";
    this.#settings = settings;
    if (style.pixelDashes) this.#pixels.follow(projection);
    slots.records.reset(slots.records.length);
    slots.table = new LineTable(slots.table.count);
    slots.changedAll();
    this.bands.length = 0;
    this.extent.reset(2 * x.half);

    const { lines, boxes, looks } = store;
    const margin = this.#margin(Math.max(looks.widest, settings.width), settings);
    for (let index = 0; x.half > 0 && y.half > 0 && index < lines.length; index++) {
      if (!projection.line(boxes, LINE_BOX * index) || projection.isOutside(margin)) continue;
      if (lines[index].visible) onLine(index, () => this.#addLine(index, projection, settings));
    }
    this.#key = key;
    return true;
  }

  #margin(width: number, { widthScale }: Settings): number {
    return this.style.reach * (width * widthScale / 2 + 1) + 1;
  }

  #addLine(index: number, projection: Projection, settings: Settings): void {
    const { style, slots } = this;
    const { records, table } = slots;
    const line = this.store.lines[index];
    const { track } = line;
    const width = line.width ?? (track.hasWidths ? track.extremes!.widest : settings.width);
    const halfWidth = width * settings.widthScale / 2;
    const margin = this.#margin(width, settings);
    const period = periodOf(line.dash ?? settings.dash);
    const isUnion = unites(line, settings);
    const simplifies = style.simplify && isUnion;
    const detail = style.antialias ? SMOOTH : HARD;
    // A line under a pixel wide is drawn in a finer layer, where finer detail shows.
    const fineness = Math.max(0.25, Math.min(2 * halfWidth, 1));
    const measures = period > 0 || settings.readsDistance;
    const tracing: Tracing = {
      projection,
      margin,
      narrow: simplifies ? detail.narrow * fineness : 0,
      bridges: simplifies && !measures && style.hasSimpleCaps,
      capInset: style.caps.some(({ kind }) => kind === CAP_KIND.butt) ? halfWidth : 0,
      metric: !measures ? undefined : style.pixelDashes ? this.#pixels.metric : this.#metric,
      factor: style.pixelDashes ? this.#pixels.factor / settings.widthScale : 1,
    };
    const writing: Writing = {
      records,
      bits: table.count << LINE_SHIFT,
      track,
      capSlots: style.capSlots,
      halfWidth: projection.x.half,
      halfHeight: projection.y.half,
      margin,
      period: settings.readsDistance ? 0 : period,
    };
    const simplifying: Simplifying = {
      tolerance: detail.tolerance * fineness / (measures ? 4 : 1),
      timed: measures,
      halfWidth,
      // A cell's one stroke must still meet those of its neighbours.
      cell: Math.min(detail.cell, Math.max(halfWidth / 1.5, 1 / 16)),
      // The odd shift keeps round values off the cells' borders, where rounding would choose a side.
      gridX: projection.x.project(projection.x.isLog ? 1 : 0) + Math.LN2,
    };
    const start = records.length;
    const length = this.#tracer.trace(line, tracing, (path, closed) => {
      if (isUnion) markCorners(path, closed);
      this.#writer.begin(writing, path, closed);
      if (simplifies) writeSimplified(path, closed, simplifying, this.#writer, this.bands);
      else writeWhole(path, this.#writer);
      this.#writer.endRun();
      slots.checkRoom(records.length, table.count + 1, "zoom in, or let it be simplified");
    });
    if (records.length === start) return;
    const row = table.add(index);
    table.place(row, start, records.length - start);
    table.setLook(row, line, this.#accumulates(line, settings));
    table.setPath(row, track.count, length);
  }
}

function unites(line: StoredLine, { unites, isBatchOpaque }: Settings): boolean {
  if (unites === "none" || hasPointColors(line) || hasPointWidths(line)) return false;
  return unites === "all" || (line.color ? line.color[3] >= WHOLE : isBatchOpaque);
}
