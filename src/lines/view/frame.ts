import { withinLimit } from "../../diagnostics/checks.ts";
import type { Rectangle } from "../../internals.ts";
import { NUDGE } from "../../space/stretches.ts";
import { distances, euclidean, piecesNear, scaled } from "../../space/derived.ts";
import type { Path } from "../../space/path.ts";
import type { Reducing } from "../../space/reduce.ts";
import { Axis, type Box, dataIn, type Projection, type Range } from "../../space/scales.ts";
import type { Addition } from "../data/line_input.ts";
import { hasPointColors, hasPointWidths, type StoredLine, WHOLE } from "../data/looks.ts";
import { onLine, type Store } from "../data/store.ts";
import { Packer } from "../packing/packer.ts";
import type { Slots } from "../packing/slots.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Style } from "../style/style.ts";
import { Painter, type Painting, samplesFor } from "./painter.ts";
import { PixelMetric } from "./pixel_metric.ts";
import { type Measuring, Tracer } from "../../space/trace.ts";

/** What a render settles that decides which records there are. */
export interface Settings {
  view: Range[];
  viewport: Rectangle;
  /** The part of it that can be drawn to. A frame's pixels count from its corner. */
  area: Rectangle;
  width: number;
  widthScale: number;
  dash: readonly number[];
  dashOffset: number;
  /** Which lines tint each pixel once, and so are painted as tiles. The others are drawn as strokes. */
  paints: "all" | "opaque" | "none";
  isBatchOpaque: boolean;
  /** Whether a shader reads `distanceAlongPath`. */
  readsDistance: boolean;
}

const MAX_POINTS = 2 ** 28;
/** Strokes are cut this many pixels outside the area. The device's floats are still precise there. */
const GUARD = 4096;
/** The longest segment that the dashes after it count, in periods. */
const LONGEST = 2 ** 30;
const EUCLIDEAN = euclidean(2);

function isPainted(line: StoredLine, { paints, isBatchOpaque }: Settings): boolean {
  if (paints !== "opaque") return paints === "all";
  if (hasPointColors(line)) return line.extremes!.lastFaint < line.track.first;
  return line.color ? line.color[3] >= WHOLE : isBatchOpaque;
}

const around = (area: Rectangle, by: number): Box => [-by, area.width + by, -by, area.height + by];

/** Makes slots of the part of a store that a view shows, with no more detail than can be seen. */
export class Frame {
  /** The kinds of slot that it has. Shaders leave out the others, which only makes them quicker. */
  kinds = { strokes: false, ribbons: false, colored: false };
  readonly #tracer = new Tracer();
  readonly #pixels = new PixelMetric();
  #painter: Painter | undefined;
  /** What the slots are for; `undefined` once the lines have changed. */
  #settings: Settings | undefined;
  /** The row in the table of each line that shows. */
  readonly #rows = new Map<number, number>();

  constructor(readonly style: Style, readonly store: Store, readonly slots: Slots) {
    // Until the first render it has one slot with nothing in it, for `Stroker.warmUp` to draw.
    slots.records.mark(0, 1, 0);
    slots.table.place(0, 0, 1);
  }

  checkPoints(points: number): void {
    withinLimit(points, "the number of points", 0, MAX_POINTS, "degl's own");
  }

  set(): void {
    this.#settings = undefined;
  }

  put(): void {
    this.#settings = undefined;
  }

  append(_: number, addition: Addition, keep: number): void {
    addition.commit(keep);
    this.#settings = undefined;
  }

  /** A new colour alone leaves the records as they are. */
  restyle(index: number, line: StoredLine): void {
    const before = this.store.lines[index];
    const settings = this.#settings, row = this.#rows.get(index);
    const facts = (
      each: StoredLine,
    ): unknown[] => [
      each.width,
      each.dash,
      each.visible,
      hasPointColors(each),
      settings && isPainted(each, settings),
    ];
    const was = facts(before);
    if (!settings || facts(line).some((fact, i) => fact !== was[i])) this.#settings = undefined;
    else if (row !== undefined) this.slots.table.setLook(row, index, line);
  }

  /** Brings the slots up to date. */
  show(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    const { slots, store: { lines, boxes, looks }, style } = this;
    const { view, viewport, area } = settings;
    const projection: Projection = [
      new Axis(view[0], viewport.width, viewport.x - area.x),
      new Axis(view[1], viewport.height, viewport.y - area.y),
    ];
    this.#settings = undefined;
    this.kinds = { strokes: settings.paints === "none", ribbons: false, colored: false };
    this.#rows.clear();
    for (const list of [slots.records, slots.table, slots.tiles]) list.clear();
    if (area.width > 0 && area.height > 0) {
      if (style.pixelDashes) this.#pixels.follow(projection);
      const margin = this.#margin(Math.max(looks.widest, settings.width), settings);
      for (const index of boxes.search(dataIn(projection, around(area, margin)))) {
        if (lines[index].visible) onLine(index, () => this.#addLine(index, projection, settings));
      }
    }
    this.#tracer.trim();
    this.#settings = settings;
  }

  /** How far from a point its stroke can show. A hook may move it by the size of the viewport. */
  #margin(width: number, { widthScale, viewport }: Settings): number {
    const { reach, hooks } = this.style;
    const moves = hooks.movesPoints || hooks.mainEnd.text !== "";
    const moved = moves ? Math.max(viewport.width, viewport.height) : 0;
    return Math.min(reach * (width * widthScale / 2 + 1) + moved, 2 ** 24);
  }

  /** A line's stroke in pixels, and its dashes in the units of the metric. */
  #penOf(line: StoredLine, settings: Settings): Painting {
    const { antialias, simplify } = this.style;
    const widthAt = hasPointWidths(line) ? line.widthAt : 0;
    const colorAt = hasPointColors(line) ? line.colorAt : 0;
    const width = widthAt ? line.extremes!.widest : line.width ?? settings.width;
    const radius = (widthAt ? 1 : width) * settings.widthScale / 2;
    const unit = this.#unit(settings);
    const lengths = (line.dash ?? settings.dash).map((length) => length / unit);
    const period = lengths.reduce((sum, length) => sum + length, 0);
    const tolerance = (antialias ? 0.25 : 0.02) * Math.min(2 * radius, 1);
    return {
      radius,
      widthAt,
      colorAt,
      closed: line.closed,
      margin: this.#margin(width, settings),
      samples: !antialias ? 1 : widthAt ? 8 : samplesFor(2 * radius),
      tolerance: simplify && !widthAt && !colorAt ? tolerance : 0,
      pattern: period > 0 ? { lengths, period, offset: settings.dashOffset / unit } : undefined,
    };
  }

  /** The units of the dashes that are in each unit of the metric. */
  #unit({ widthScale }: Settings): number {
    return this.style.pixelDashes ? this.#pixels.pixels / widthScale : 1;
  }

  #reducing(pen: Painting, projection: Projection, pixels: Box): Reducing | undefined {
    const { antialias, simplify, caps: [start, end], isBrush: hasDots } = this.style;
    if (!simplify || pen.widthAt) return;
    const hasSimpleCaps = hasDots || (start.kind === CAP_KIND.butt && end.kind === CAP_KIND.butt);
    const hasSpecks = hasSimpleCaps && !pen.closed && !pen.colorAt && !pen.pattern;
    const widest = antialias ? 0.2 : 0.125, { radius } = pen, { specks } = this.#tracer;
    return {
      projection,
      radius,
      pitch: 1 / Math.max(pen.samples, 4),
      phase: 0.5 / pen.samples + NUDGE,
      isExact: !antialias,
      leeway: pen.pattern ? 0.25 : Infinity,
      isLayered: pen.colorAt > 0,
      specking: hasSpecks ? { projection, pixels, radius, widest, hasDots, specks } : undefined,
    };
  }

  #addLine(index: number, projection: Projection, settings: Settings): void {
    const { style, slots, kinds } = this, { records, table, tiles } = slots;
    const { view: [x, y], area, readsDistance } = settings;
    const line = this.store.lines[index], { closed, spansGaps } = line;
    const track = scaled(line.track, x.scale, y.scale, spansGaps);
    const pen = this.#penOf(line, settings), paints = isPainted(line, settings);
    const period = readsDistance ? 0 : pen.pattern?.period ?? 0, unit = this.#unit(settings);
    const measuring: Measuring | undefined = pen.pattern || readsDistance
      ? {
        track: style.pixelDashes ? track : scaled(line.track, "linear", "linear", spansGaps),
        metric: style.pixelDashes ? this.#pixels.metric : style.metric ?? EUCLIDEAN,
        limit: LONGEST * period || Infinity,
      }
      : undefined;
    const near = around(area, pen.margin), guard = around(area, pen.margin + (paints ? 1 : GUARD));
    const reducing = paints ? this.#reducing(pen, projection, guard) : undefined;
    this.#tracer.trace(track, { projection, near, guard, closed, reducing, measuring });

    const { path } = this.#tracer, start = records.length, row = table.count;
    if (paints) {
      if (this.#painterFor(area).paint(this.#tracer, pen, records, row)) kinds.ribbons = true;
      kinds.colored ||= pen.colorAt > 0;
    } else {
      toDevice(path, settings, near, measuring && [unit, period]);
      const packer = new Packer(style, { ...line, spansGaps: false }, row, records, EUCLIDEAN);
      packer.pathAt = measuring ? track.stride : 0;
      packer.add(path, 0, path.count, -line.track.first);
      kinds.strokes ||= records.length > start;
    }
    const advice = "zoom in, or draw fewer lines at once";
    slots.checkRoom(Math.max(records.length, tiles.length), row + 1, advice);
    if (records.length === start) return;
    this.#rows.set(index, row);
    table.place(row, start, records.length - start);
    table.setLook(row, index, line);
    table.setPath(row, line.track.count, readsDistance ? unit * lengthOf(measuring!, closed) : 0);
  }

  #painterFor({ width, height }: Rectangle): Painter {
    const coverage = this.#painter?.coverage;
    if (coverage?.width === width && coverage.height === height) return this.#painter!;
    return this.#painter = new Painter(this.style, this.slots.tiles, width, height);
  }
}

function lengthOf({ track, metric, limit }: Measuring, closed: boolean): number {
  const sums = distances(track, metric, limit, closed);
  const [x, y] = track.point(track.end - 1);
  const seam = closed && x === x ? piecesNear(track, [x, x, y, y]).at(-2) : undefined;
  const closing = seam === undefined ? 0 : metric([x, y, ...track.point(seam)], 0, 2);
  return sums.value(track.end - 1) - sums.value(track.first) + closing;
}

/**
 * Takes a path from pixels to clip space, and its distances to the dashes' units. To keep those
 * precise as floats, whole periods are taken off them wherever the line does not show.
 */
function toDevice(
  path: Path,
  { viewport, area }: Settings,
  near: Box,
  [unit, period]: number[] = [],
): void {
  const { data, stride } = path;
  path.eachPiece((first, last) => {
    for (let at = first, was = 0, distance = 0; unit && at <= last; at += stride) {
      const a = Math.max(at - stride, first), own = data[at + stride - 1];
      const isHidden = at === first ||
        [0, 1].some((axis) =>
          Math.max(data[a + axis], data[at + axis]) < near[2 * axis] ||
          Math.min(data[a + axis], data[at + axis]) > near[2 * axis + 1]
        );
      distance += isHidden && period ? (own % period - was % period + period) % period : own - was;
      was = own;
      data[at + stride - 1] = distance * unit;
    }
    for (let at = first; at <= last; at += stride) {
      data[at] = 2 * (data[at] + area.x - viewport.x) / viewport.width - 1;
      data[at + 1] = 2 * (data[at + 1] + area.y - viewport.y) / viewport.height - 1;
    }
  });
}
