import { fail } from "../../diagnostics/error.ts";
import { Texels } from "../../space/texels.ts";
import { Tiles } from "../../space/tiles.ts";
import { LINE_TEXELS, LineTable } from "./line_table.ts";
import { Records } from "./records.ts";

/** Slots in an instance. Software renderers pay for each instance. */
export const SLOTS_PER_INSTANCE = 256;

/** What is drawn: records, a table of their lines, and the pixels of tiles. It knows nothing of GL. */
export class Slots {
  records: Records = new Records();
  readonly table: LineTable = new LineTable();
  readonly tiles: Tiles = new Tiles();
  readonly #runs = new Texels(2);

  /** `capacity` is the most texels in one of the device's textures. */
  constructor(readonly capacity: number) {}

  checkRoom(records: number, lines: number, advice = "split it into several"): void {
    const needed = Math.max(records, LINE_TEXELS * lines);
    if (needed <= this.capacity) return;
    const need = `the batch needs ${needed} slots for its points and caps`;
    fail("limit", `${need}, but this device holds ${this.capacity}; ${advice}`);
  }

  /** The first record and the number of records of each instance, in the order of drawing. */
  get runs(): Texels {
    const { table } = this, runs = this.#runs;
    if (table.settled === 0) runs.clear();
    for (; table.settled < table.count; table.settled++) {
      for (let at = table.start(table.settled), end = at + table.room(table.settled); at < end;) {
        const last = 2 * runs.length - 2, had = last < 0 ? 0 : runs.words[last + 1];
        const goesOn = had > 0 && had < SLOTS_PER_INSTANCE && runs.words[last] + had === at;
        const run = runs.length - +goesOn, from = goesOn ? at - had : at;
        at = Math.min(end, from + SLOTS_PER_INSTANCE);
        runs.open(run, run + 1);
        runs.words[2 * run] = from;
        runs.words[2 * run + 1] = at - from;
      }
    }
    return runs;
  }
}
