import { reject } from "../diagnostics/checks.ts";
import { pointCount, readKeep, type Warn } from "../space/columns.ts";
import { readAddition, readLine, restyled } from "./data/line_input.ts";
import { roundingWarning } from "./data/rounding.ts";
import { onLine } from "./data/store.ts";
import type { BatchFeed } from "./drawing/batch_feed.ts";
import type { Stroker } from "./drawing/stroker.ts";

/** Copying this many takes about as long as a driver takes to compile the shaders. */
const MANY_POINTS = 2e6;

/** Changes a batch. Each change is checked in full first, so an error leaves the batch as it was. */
export class Editor {
  /** Whether rounding can spoil the points, and that has not been said yet. */
  #watchesRounding: boolean;

  constructor(readonly stroker: Stroker, readonly feed: BatchFeed) {
    this.#watchesRounding = !feed.style.isFramed && !feed.style.hasOrigin;
  }

  readonly #warnOf = (line: number): Warn => (kind, message) =>
    this.stroker.values.warn(kind, `line ${line}: ${message}`);

  setLines(given: unknown): void {
    const { store, contents } = this.feed;
    if (!Array.isArray(given)) reject("the batch", "an array of lines", given);
    const points = given.reduce((sum: number, line) => sum + pointCount(line, store.dimension), 0);
    contents.checkPoints(points);
    if (points >= MANY_POINTS) this.stroker.warmUp();
    const lines = store.read(given, points, this.#warnOf);
    contents.set(lines);
    store.set(lines);
    this.#changed(0, lines.length);
  }

  /** Replaces a line or adds one at the end, and returns its index. */
  put(index: number, given: unknown): number {
    const { store, contents } = this.feed;
    contents.checkPoints(pointCount(given, store.dimension));
    const line = onLine(index, () => readLine(given, store.dimension, this.#warnOf(index)));
    contents.put(index, line);
    store.put(index, line);
    this.#changed(index, index + 1);
    return index;
  }

  append(given: unknown, data: unknown, options?: unknown): void {
    const { store, contents } = this.feed;
    const index = store.checkIndex(given);
    const kept = readKeep(options);
    const line = store.lines[index];
    const count = pointCount(data, store.dimension);
    contents.checkPoints(Math.max(count, Math.min(line.track.count + count, kept)));
    const warn = this.#warnOf(index);
    onLine(index, () => contents.append(index, readAddition(data, line, warn), kept));
    store.put(index, line);
    this.#changed(index, index + 1);
  }

  restyle(given: unknown, changes: unknown): void {
    const { store, contents } = this.feed;
    const index = store.checkIndex(given);
    const line = onLine(index, () => restyled(store.lines[index], changes, this.#warnOf(index)));
    contents.restyle(index, line);
    store.put(index, line);
    this.feed.upload();
  }

  /** The points of the lines from `from` up to `to` have changed. */
  #changed(from: number, to: number): void {
    const { store, style } = this.feed;
    this.feed.upload();
    const warning = this.#watchesRounding &&
      roundingWarning(store, [from, to], style.hooks.movesPoints);
    if (!warning) return;
    this.#watchesRounding = false;
    this.stroker.values.warn("rounding", warning);
  }
}
