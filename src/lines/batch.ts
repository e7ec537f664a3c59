import { integer, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { pointCount } from "./line_input.ts";
import { Packer } from "./packer.ts";
import { LINE_FLOATS, Records } from "./records.ts";
import type { Style } from "./style.ts";

/** Slots in an instance. Software renderers pay for each instance. */
export const SLOTS_PER_INSTANCE = 256;

/** The records of a batch, and where each line's are. It knows nothing of GL. */
export class Batch {
  records: Records = new Records();
  /** `LINE_FLOATS` numbers for each line. */
  info: Float32Array = new Float32Array(0);
  /** The first record and the number of records of each instance, in the order of drawing. */
  runs: Int32Array = new Int32Array(0);
  /** Each line's first record and its room. A line that outgrows its room moves to the end. */
  #starts = new Int32Array(0);
  #rooms = new Int32Array(0);
  /** New records go here first, so that an error leaves the batch as it was. */
  #spare = new Records();
  readonly #single = new Records();
  readonly #packer: Packer;

  constructor(readonly style: Style, readonly capacity: number) {
    this.#packer = new Packer(style);
  }

  #checkRoom(records: number, lines: number): void {
    if (records <= this.capacity && 2 * lines <= this.capacity) return;
    fail(
      "limit",
      `the batch needs ${records} slots for its points and caps, but this device holds ${this.capacity}; split it into several`,
    );
  }

  set(lines: unknown): void {
    if (!Array.isArray(lines)) reject("the batch", "an array of lines", lines);
    this.#checkRoom(lines.length, lines.length);
    let points = 0;
    for (let i = 0; i < lines.length; i++) points += pointCount(lines[i], this.style.dimension);
    const estimate = this.#packer.estimate(lines.length, points);
    this.#checkRoom(this.#packer.estimate(0, points), lines.length);
    const records = this.#spare;
    records.reset(Math.min(estimate, this.capacity));
    const info = new Float32Array(lines.length * LINE_FLOATS);
    const [starts, rooms] = [new Int32Array(lines.length), new Int32Array(lines.length)];
    for (let i = 0; i < starts.length; i++) {
      starts[i] = records.length;
      this.#packer.pack(lines[i], i, records, info, i * LINE_FLOATS);
      rooms[i] = records.length - starts[i];
      this.#checkRoom(records.length, 0);
    }
    [this.#spare, this.records, this.info, this.#starts, this.#rooms] = [
      this.records,
      records,
      info,
      starts,
      rooms,
    ];
    // Batches of like size take turns in two stores; a much larger one is not worth keeping.
    if (this.#spare.capacity > 4 * records.capacity) this.#spare = new Records();
    this.#findRuns();
  }

  /** Works out the distances along lines, now and from now on. Tells whether that is news. */
  startMeasuring(): boolean {
    if (this.#packer.measures) return false;
    this.#starts.forEach((start, i) =>
      this.#packer.measure(this.records, start, this.info, i * LINE_FLOATS)
    );
    return this.#packer.measures = true;
  }

  /** Replaces one line. Returns the records that changed, and whether the runs did. */
  update(given: unknown, line: unknown): { from: number; to: number; moved: boolean } {
    const index = integer(given, "the index");
    if (index >= this.#starts.length) {
      fail("out-of-range", `the index is ${index}, but the batch has ${this.#starts.length} lines`);
    }
    const single = this.#single;
    const estimate = this.#packer.estimate(1, pointCount(line, this.style.dimension));
    this.#checkRoom(estimate, 0);
    single.reset(estimate);
    const info = new Float32Array(LINE_FLOATS);
    this.#packer.pack(line, index, single, info, 0);

    const moved = single.length > this.#rooms[index];
    const compacted = moved && this.#makeRoom(index, single.length);
    const from = this.#starts[index];
    const to = from + this.#rooms[index];
    this.records.copy(single, 0, single.length, from);
    this.records.words.fill(0, 4 * (from + single.length), 4 * to);
    this.info.set(info, index * LINE_FLOATS);
    return compacted ? { from: 0, to: Infinity, moved } : { from, to, moved };
  }

  /** Gives a line half as much room again as it needs. Tells whether other lines moved too. */
  #makeRoom(index: number, needed: number): boolean {
    const others = this.#rooms.reduce((sum, room) => sum + room, 0) - this.#rooms[index];
    this.#checkRoom(others + needed, 0);
    const room = Math.min(needed + (needed >> 1), this.capacity - others);
    const used = others + room;
    // Every move leaves a gap and two instances part empty. Closing them now and then costs each
    // move a constant share.
    const drawn = Math.max(this.records.length + room, this.runs.length / 2 * SLOTS_PER_INSTANCE);
    const compacts = drawn > 2 * used + 4 * SLOTS_PER_INSTANCE ||
      this.records.length + room > this.capacity;
    const before = this.records;
    this.#rooms[index] = room;
    if (compacts) {
      const records = this.records = new Records();
      records.reset(used);
      this.#starts = this.#starts.map((start, i) => {
        const at = records.length;
        if (i !== index) records.copy(before, start, this.#rooms[i], at);
        records.length += this.#rooms[i];
        return at;
      });
    } else {
      before.reserve(room);
      this.#starts[index] = before.length;
      before.length += room;
    }
    this.#findRuns();
    return compacts;
  }

  #findRuns(): void {
    const runs: number[] = [];
    for (let i = 0; i < this.#starts.length; i++) {
      for (let at = this.#starts[i], end = at + this.#rooms[i]; at < end;) {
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
