import { euclidean, type Metric } from "../../space/derived.ts";
import type { Addition } from "../data/line_input.ts";
import type { StoredLine } from "../data/looks.ts";
import { onLine, type Store } from "../data/store.ts";
import type { Style } from "../style/style.ts";
import { Packer } from "./packer.ts";
import { FLAG, Records } from "./records.ts";
import { type Slots, SLOTS_PER_INSTANCE } from "./slots.ts";

/** How far a line fills its room, and what `append` needs in order to go on from there. */
interface Packed {
  /** Its records are those from `head` up to `tail`, counted from the start of its room. */
  head: number;
  tail: number;
  /** The point that has the index 0 in its records. */
  base: number;
  /** The distance in its first record, and at its end. */
  firstDistance: number;
  distance: number;
}

/** Up to here, a float holds every index exactly. */
const EXACT_INDICES = 2 ** 24;

/** A long line starts with a little spare room, so that the first `append` need not move it. */
const spareRoom = (records: number): number => records < 1024 ? 0 : Math.max(32, records >> 7);

/**
 * Keeps all of a store's lines as slots, for a camera on the device to place. Each line has a room
 * among the records, and moves to the end when it needs more. A change is made here before it is made
 * in the store, and an error leaves both as they were.
 */
export class Batch {
  #packed: Packed[] = [];
  /** New records go here first: those of a whole batch, and of one line. */
  #spare = new Records();
  readonly #single = new Records();
  /** The sum of all the rooms, and the lines that have moved since those were last in order. */
  #total = 0;
  #moves = 0;
  /** Until something reads the distances and the indices of records, there is none, and they have none. */
  #metric: Metric | undefined;

  constructor(readonly style: Style, readonly store: Store, readonly slots: Slots) {
    this.#metric = style.metric;
    if (style.options.dash !== undefined) this.measure();
  }

  /** Gives all records their distances and indices, now and from now on. */
  measure(metric: Metric = this.#metric ?? euclidean(3)): void {
    if (this.#metric !== (this.#metric = metric)) this.set(this.store.lines);
  }

  checkPoints(points: number): void {
    this.slots.checkRoom(points, 0, "split it into several, or give a view");
  }

  #pack(index: number, line: StoredLine, out: Records): Packed {
    const { track } = line, start = out.length, base = track.first;
    const packer = new Packer(this.style, line, index, out, this.#metric);
    onLine(index, () => {
      track.spans().forEach(({ page, from, to }, i) =>
        packer.add(page, i > 0 ? 1 : from, to + 1, page.start - base)
      );
      packer.finish(track.count);
    });
    return { head: 0, tail: out.length - start, base, firstDistance: 0, distance: packer.distance };
  }

  set(lines: readonly StoredLine[]): void {
    const { slots } = this, { table, capacity } = slots;
    slots.checkRoom(0, lines.length);
    const expected = lines.reduce((sum, { track }) => sum + track.count + 1, 0);
    const records = this.#spare.clear(Math.min(expected, capacity)), ends = [0];
    this.#packed = lines.map((line, index) => {
      const packed = this.#pack(index, line, records);
      if (expected < capacity / 2) {
        records.mark(records.length, records.length + spareRoom(packed.tail), index);
      }
      slots.checkRoom(records.length, 0);
      ends.push(records.length);
      return packed;
    });
    // Batches of like size take turns in two lists; a much larger one is not worth keeping.
    this.#spare = slots.records.length > 4 * records.length ? new Records() : slots.records;
    [slots.records, this.#total, this.#moves] = [records, records.length, 0];
    table.clear();
    lines.forEach((line, index) => {
      table.place(index, ends[index], ends[index + 1] - ends[index]);
      table.setLook(index, index, line);
      this.#describePath(index, line);
    });
  }

  /** Replaces a line, or adds one at the end. A line that `grows` gets room to spare. */
  put(index: number, line: StoredLine, grows = false): void {
    const { slots } = this, { table } = slots, room = table.room(index);
    const single = this.#single.clear(line.track.count), packed = this.#pack(index, line, single);
    const needed = single.length, isNew = index === table.count;
    slots.checkRoom(this.#total - room + needed, index + 1);
    if (isNew) this.#move(index, needed + spareRoom(needed));
    else if (grows ? room < 1.25 * needed + 16 || room > 4 * needed + 1024 : room < needed) {
      this.#move(index, needed + (needed >> 1) + (grows ? 64 : 0));
    }
    const start = table.start(index);
    slots.records.copy(single, 0, needed, start);
    slots.records.mark(start + needed, start + table.room(index), index);
    this.#packed[index] = packed;
    this.restyle(index, line);
    this.#describePath(index, line);
  }

  /** Gives a row a new room, of `wanted` records if there are so many. */
  #move(moved: number, wanted: number): void {
    const { slots } = this, { table, records, capacity } = slots;
    const others = this.#total - table.room(moved), room = Math.min(wanted, capacity - others);
    if (moved < table.count) this.#moves++;
    this.#total = others + room;
    table.place(moved, records.length, room);
    // Every move leaves a gap and two instances part empty. Closing them now and then costs each
    // move a constant share.
    const end = records.length + room, drawn = end + 2 * this.#moves * SLOTS_PER_INSTANCE;
    if (drawn <= 2 * this.#total + 4 * SLOTS_PER_INSTANCE && end <= capacity) return;
    slots.records = new Records().clear(this.#total);
    for (let row = 0, at = 0; row < table.count; at += table.room(row++)) {
      slots.records.copy(records, table.start(row), table.room(row), at);
      table.place(row, at, table.room(row));
    }
    this.#moves = 0;
  }

  restyle(index: number, line: StoredLine): void {
    const { table } = this.slots, { lines } = this.store;
    // Patterns that no line has any more are cleared away once they are most of the table.
    if (table.dashes.patterns.size > 2 * lines.length + 8) {
      table.dashes.clear();
      lines.forEach((each, row) => table.setLook(row, row, each));
    }
    table.setLook(index, index, line);
  }

  /** Appends to the line's track as well as to its records. */
  append(index: number, addition: Addition, keep: number): void {
    this.measure();
    const { slots } = this, { records, table } = slots;
    const line = this.store.lines[index], { track } = line, packed = this.#packed[index];
    const start = table.start(index), room = table.room(index);
    const added = this.#single.clear(addition.count);
    const packer = new Packer(this.style, line, index, added, this.#metric);
    packer.distance = packed.distance;
    let last = track.end - 1;
    while (line.spansGaps && last >= track.first && track.isGap(last)) last--;
    const goesOn = !line.closed && !track.isGap(last), from = packed.tail - +goesOn;
    if (goesOn) packer.resume(records, start + from, track.point(last));
    packer.add(addition, 0, addition.count, track.end - packed.base, 0);
    packer.finish(0);
    const tail = from + added.length, fits = !line.closed && tail <= room;
    if (!fits) slots.checkRoom(this.#total - room + tail - packed.head, 0);

    const { first } = track;
    addition.commit(keep);
    const drops = track.first > first, isSparse = room > 8 * track.count + 4096;
    if (!fits || (drops && (isSparse || track.end - packed.base > EXACT_INDICES))) {
      return this.put(index, line, true);
    }
    records.copy(added, 0, added.length, start + from);
    [packed.tail, packed.distance] = [tail, packer.distance];
    if (drops) this.#drop(index, line);
    this.#describePath(index, line);
  }

  /** Blanks the records of the points that the track has dropped. */
  #drop(index: number, { track, spansGaps }: StoredLine): void {
    const { records, table } = this.slots, packed = this.#packed[index], path = records.path.floats;
    const start = table.start(index), head = start + packed.head, tail = start + packed.tail;
    let point = track.first, at = head, before = tail;
    while (spansGaps && point < track.end && track.isGap(point)) point++;
    const isBefore = (record: number): boolean => path[2 * record + 1] + packed.base < point;
    for (; at < tail && (records.has(at, FLAG.startCap) || isBefore(at)); at++) {
      if (!records.has(at, FLAG.startCap)) before = at;
    }
    // A repeated point has no record of its own, and the one before stands for it.
    if (!track.isGap(point) && (at === tail || path[2 * at + 1] + packed.base > point)) at = before;
    const lead = at < tail ? Math.max(at - 1, head) : at;
    records.mark(head, lead, index);
    records.mark(lead, at, index, FLAG.startCap);
    packed.head = lead - start;
    packed.firstDistance = at < tail ? path[2 * at] : packed.distance;
  }

  #describePath(index: number, { track }: StoredLine): void {
    const { base, firstDistance: start, distance } = this.#packed[index];
    this.slots.table.setPath(index, track.count, distance - start, track.first - base, start);
  }

  /** The point of a line's track that a record holds. */
  pointOf(index: number, record: number): number {
    const { records } = this.slots, { track } = this.store.lines[index];
    const at = (): number =>
      Math.max(track.first, this.#packed[index].base + records.path.floats[2 * record + 1]);
    // A ring's last record may be its first point again, under the index after its end.
    const isSeam = !records.has(record, FLAG.drawn | FLAG.endCap) && track.isGap(at());
    while (isSeam && records.has(record - 1, FLAG.drawn)) record--;
    let point = at();
    while (point < track.end && track.isGap(point)) point++;
    return point;
  }
}
