import { fail } from "../../diagnostics/error.ts";
import { LINE_TEXELS, LineTable } from "./line_table.ts";
import { Records } from "./records.ts";

/** Slots in an instance. Software renderers pay for each instance. */
export const SLOTS_PER_INSTANCE = 256;

type Range = [from: number, to: number];

/** What has changed since the device last had a copy. */
export interface Changes {
  records: Range[];
  rows: Range[];
}

/** What is drawn: records, a table of their lines, and runs of records. It knows nothing of GL. */
export class Slots {
  records: Records = new Records();
  table: LineTable = new LineTable(0);
  #changes: Changes = { records: [], rows: [] };
  #runs: Int32Array | undefined;
  /** The runs of the first rows, which have not moved since. */
  #settled = { rows: 0, runs: [] as number[] };

  /** `capacity` is the most texels in one of the device's textures. */
  constructor(readonly capacity: number) {}

  checkRoom(records: number, lines: number, advice = "split it into several"): void {
    const needed = Math.max(records, LINE_TEXELS * lines);
    if (needed <= this.capacity) return;
    fail(
      "limit",
      `the batch needs ${needed} slots for its points and caps, but this device holds ${this.capacity}; ${advice}`,
    );
  }

  changedRecords(from: number, to: number): void {
    this.#changes.records.push([from, to]);
  }

  changedRow(row: number): void {
    this.#changes.rows.push([row, row + 1]);
  }

  changedTable(): void {
    this.#changes.rows = [[0, Infinity]];
  }

  /** The lines from a row on have been given another start or room. */
  changedPlaces(row = 0): void {
    this.#runs = undefined;
    if (row < this.#settled.rows) this.#settled = { rows: 0, runs: [] };
  }

  changedAll(): void {
    this.#changes.records = [[0, Infinity]];
    this.changedTable();
    this.changedPlaces();
  }

  takeChanges(): Changes {
    const changes = this.#changes;
    this.#changes = { records: [], rows: [] };
    return changes;
  }

  /**
   * The first record and the number of records of each instance, in the order of drawing. It is a
   * new array whenever it has changed.
   */
  get runs(): Int32Array {
    if (this.#runs) return this.#runs;
    const { table } = this;
    const { rows, runs } = this.#settled;
    this.#settled.rows = table.count;
    for (let row = rows; row < table.count; row++) {
      for (let at = table.start(row), end = at + table.room(row); at < end;) {
        const last = runs.length - 2;
        if (
          last < 0 || runs[last] + runs[last + 1] !== at || runs[last + 1] === SLOTS_PER_INSTANCE
        ) runs.push(at, 0);
        const taken = Math.min(end - at, SLOTS_PER_INSTANCE - runs[runs.length - 1]);
        runs[runs.length - 1] += taken;
        at += taken;
      }
    }
    return this.#runs = new Int32Array(runs);
  }
}
