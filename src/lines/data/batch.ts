import { integer, reject } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Style } from "../style/style.ts";
import { pointCount } from "./line_input.ts";
import { LINE_TEXELS, LineTable } from "./line_table.ts";
import { Packer } from "./packer.ts";
import { LINE_SHIFT, Records } from "./records.ts";

/** Slots in an instance. Software renderers pay for each instance. */
export const SLOTS_PER_INSTANCE = 256;

/** The records of a batch, and where each line's are. It knows nothing of GL. */
export class Batch {
  records: Records = new Records();
  /** A line that outgrows its room moves to the end of the records. */
  lines: LineTable = new LineTable(0);
  /** The first record and the number of records of each instance, in the order of drawing. */
  runs: Int32Array = new Int32Array(0);
  /** New records go here first, so that an error leaves the batch as it was. */
  #spare = new Records();
  readonly #single = new Records();
  readonly #packer: Packer;

  constructor(readonly style: Style, readonly capacity: number) {
    this.#packer = new Packer(style);
  }

  #checkRoom(records: number, lines: number): void {
    const needed = Math.max(records, LINE_TEXELS * lines);
    if (needed <= this.capacity) return;
    fail(
      "limit",
      `the batch needs ${needed} slots for its points and caps, but this device holds ${this.capacity}; split it into several`,
    );
  }

  set(lines: unknown): void {
    if (!Array.isArray(lines)) reject("the batch", "an array of lines", lines);
    const packer = this.#packer;
    this.#checkRoom(0, lines.length);
    let points = 0;
    for (let i = 0; i < lines.length; i++) points += pointCount(lines[i], this.style.dimension);
    this.#checkRoom(points, 0);
    const records = this.#spare;
    records.reset(Math.min(packer.estimate(lines.length, points), this.capacity));
    const table = new LineTable(lines.length);
    for (let i = 0; i < table.count; i++) {
      const start = records.length;
      table.describe(i, packer.pack(lines[i], i, records), packer.distance);
      table.place(i, start, records.length - start);
      this.#checkRoom(records.length, 0);
    }
    [this.#spare, this.records, this.lines] = [this.records, records, table];
    // Batches of like size take turns in two stores; a much larger one is not worth keeping.
    if (this.#spare.capacity > 4 * records.capacity) this.#spare = new Records();
    this.#findRuns();
  }

  /** Works out the distances along lines, now and from now on. Tells whether that is news. */
  startMeasuring(): boolean {
    if (this.#packer.measures) return false;
    this.lines.measure((start, points) => this.#packer.measure(this.records, start, points));
    return this.#packer.measures = true;
  }

  /** Replaces one line. Returns the records that changed, and whether the runs did. */
  update(given: unknown, line: unknown): { from: number; to: number; moved: boolean } {
    const { lines } = this;
    const index = integer(given, "the index");
    if (index >= lines.count) {
      fail("out-of-range", `the index is ${index}, but the batch has ${lines.count} lines`);
    }
    const single = this.#single;
    const estimate = this.#packer.estimate(1, pointCount(line, this.style.dimension));
    this.#checkRoom(estimate, 0);
    single.reset(estimate);
    const input = this.#packer.pack(line, index, single);

    const moved = single.length > lines.room(index);
    const compacted = moved && this.#makeRoom(index, single.length);
    const from = lines.start(index);
    const to = from + lines.room(index);
    this.records.copy(single, 0, single.length, from);
    this.records.blank(from + single.length, to, index << LINE_SHIFT);
    lines.describe(index, input, this.#packer.distance);
    return compacted ? { from: 0, to: Infinity, moved } : { from, to, moved };
  }

  /** Gives a line half as much room again as it needs. Tells whether other lines moved too. */
  #makeRoom(index: number, needed: number): boolean {
    const { lines } = this;
    let others = -lines.room(index);
    for (let i = 0; i < lines.count; i++) others += lines.room(i);
    this.#checkRoom(others + needed, 0);
    const room = Math.min(needed + (needed >> 1), this.capacity - others);
    const used = others + room;
    // Every move leaves a gap and two instances part empty. Closing them now and then costs each
    // move a constant share.
    const drawn = Math.max(this.records.length + room, this.runs.length / 2 * SLOTS_PER_INSTANCE);
    const compacts = drawn > 2 * used + 4 * SLOTS_PER_INSTANCE ||
      this.records.length + room > this.capacity;
    const before = this.records;
    if (compacts) {
      const records = this.records = new Records();
      records.reset(used);
      for (let i = 0; i < lines.count; i++) {
        if (i !== index) records.copy(before, lines.start(i), lines.room(i), records.length);
        lines.place(i, records.length, i === index ? room : lines.room(i));
        records.length += lines.room(i);
      }
    } else {
      before.reserve(room);
      lines.place(index, before.length, room);
      before.length += room;
    }
    this.#findRuns();
    return compacts;
  }

  #findRuns(): void {
    const { lines } = this;
    const runs: number[] = [];
    for (let i = 0; i < lines.count; i++) {
      for (let at = lines.start(i), end = at + lines.room(i); at < end;) {
        const last = runs.length - 2;
        if (
          last < 0 || runs[last] + runs[last + 1] !== at || runs[last + 1] === SLOTS_PER_INSTANCE
        ) runs.push(at, 0);
        const taken = Math.min(end - at, SLOTS_PER_INSTANCE - runs[runs.length - 1]);
        runs[runs.length - 1] += taken;
        at += taken;
      }
    }
    this.runs = new Int32Array(runs);
  }
}
