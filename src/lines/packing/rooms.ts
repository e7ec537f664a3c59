import { Records } from "./records.ts";
import { type Slots, SLOTS_PER_INSTANCE } from "./slots.ts";

/** Finds room among a batch's records for lines that grow. A line that needs more moves to the end. */
export class Rooms {
  /** The sum of all lines' rooms. */
  #total: number;
  /** The lines that have moved since the records were last in order. */
  #moves = 0;

  constructor(readonly slots: Slots) {
    this.#total = slots.records.length;
  }

  /** Fails unless the batch can hold a line of this many records in place of a row's. */
  check(row: number, needed: number): void {
    const { table } = this.slots;
    const others = this.#total - (row < table.count ? table.room(row) : 0);
    this.slots.checkRoom(others + needed, Math.max(table.count, row + 1));
  }

  /** Gives a row a new room, of `wanted` records if there are so many. Its records are lost. */
  give(row: number, wanted: number): void {
    const { slots } = this;
    const { table, records } = slots;
    const others = this.#total - table.room(row);
    const room = Math.min(wanted, slots.capacity - others);
    if (table.room(row) > 0 || row < table.count - 1) this.#moves++;
    this.#total = others + room;
    // Every move leaves a gap and two instances part empty. Closing them now and then costs each
    // move a constant share.
    const drawn = records.length + room + 2 * this.#moves * SLOTS_PER_INSTANCE;
    if (
      drawn > 2 * this.#total + 4 * SLOTS_PER_INSTANCE || records.length + room > slots.capacity
    ) {
      return this.#compact(row, room);
    }
    records.reserve(room);
    table.place(row, records.length, room);
    records.length += room;
    slots.changedPlaces(row);
  }

  #compact(moved: number, room: number): void {
    const { slots } = this;
    const { table, records: before } = slots;
    const records = slots.records = new Records();
    records.reset(this.#total);
    for (let row = 0; row < table.count; row++) {
      if (row !== moved) records.copy(before, table.start(row), table.room(row), records.length);
      table.place(row, records.length, row === moved ? room : table.room(row));
      records.length += table.room(row);
    }
    this.#moves = 0;
    slots.changedAll();
  }
}
