import type { Metric } from "../../space/derived.ts";
import type { Addition } from "../data/line_input.ts";
import type { StoredLine } from "../data/looks.ts";
import { onLine, type Store } from "../data/store.ts";
import type { Style } from "../style/style.ts";
import { LineTable } from "./line_table.ts";
import { Packer } from "./packer.ts";
import { dropPoints } from "./pieces.ts";
import { FLAG, LINE_SHIFT, Records } from "./records.ts";
import { Rooms } from "./rooms.ts";
import type { Slots } from "./slots.ts";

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

const NO_SHAPE = { closed: false, spansGaps: false, colorAt: 0, widthAt: 0 };

/** A long line starts with a little spare room, so that the first `append` need not move it. */
function spareRoom(records: number): number {
  return records < 1024 ? 0 : Math.max(32, records >> 7);
}

/**
 * Keeps all of a store's lines as slots, for a camera on the device to place. Each change is made
 * here before it is made in the store, and an error leaves both as they were.
 */
export class Batch {
  #packed: Packed[] = [];
  #rooms: Rooms;
  /** New records go here first. */
  #spare = new Records();
  readonly #single = new Records();
  readonly #packer: Packer;

  constructor(style: Style, readonly store: Store, readonly slots: Slots) {
    this.#packer = new Packer(style);
    this.#rooms = new Rooms(slots);
  }

  /** The most records that lines with no gaps take. */
  #estimate(lines: number, points: number): number {
    return points + lines * this.#packer.overhead;
  }

  checkPoints(points: number): void {
    this.slots.checkRoom(points, 0, "split it into several, or give a view");
  }

  #pack(line: StoredLine, index: number, out: Records): Packed {
    const start = out.length;
    const { track } = line, packer = this.#packer;
    onLine(index, () => {
      packer.begin(index, line, out);
      track.spans().forEach(({ page, from, to }, i) =>
        packer.add(page, i > 0 ? 1 : from, to + 1, page.start - track.first)
      );
      packer.finish(track.count);
    });
    const { distance } = packer;
    return {
      head: 0,
      tail: out.length - start,
      base: line.track.first,
      firstDistance: 0,
      distance,
    };
  }

  set(lines: readonly StoredLine[]): void {
    const { slots } = this;
    slots.checkRoom(0, lines.length);
    const points = lines.reduce((sum, { track }) => sum + track.count, 0);
    const records = this.#spare;
    records.reset(Math.min(this.#estimate(lines.length, points), slots.capacity));
    const table = new LineTable(lines.length);
    const spares = this.#estimate(lines.length, points) < slots.capacity / 2;
    const all = lines.map((line, index) => {
      const start = records.length;
      const packed = this.#pack(line, index, records);
      const spare = spares ? spareRoom(packed.tail) : 0;
      records.reserve(spare);
      records.blank(records.length, records.length += spare, index << LINE_SHIFT);
      slots.checkRoom(records.length, 0);
      table.place(table.add(index), start, records.length - start);
      table.setLook(index, line);
      table.setPath(index, line.track.count, packed.distance);
      return packed;
    });
    [this.#spare, slots.records, slots.table, this.#packed] = [slots.records, records, table, all];
    // Batches of like size take turns in two stores; a much larger one is not worth keeping.
    if (this.#spare.capacity > 4 * records.capacity) this.#spare = new Records();
    // With no lines, the packer would still hold the last one and its records.
    if (lines.length === 0) this.#packer.begin(0, NO_SHAPE, records);
    this.#rooms = new Rooms(slots);
    slots.changedAll();
  }

  /** Replaces a line, or adds one at the end. A line that `grows` gets room to spare. */
  put(index: number, line: StoredLine, grows = false): void {
    const { slots } = this;
    const { table } = slots;
    const single = this.#single;
    single.reset(this.#estimate(1, line.track.count));
    const packed = this.#pack(line, index, single);
    const needed = single.length;
    this.#rooms.check(index, needed);

    const isNew = index === table.count;
    if (isNew) table.add(index);
    const room = table.room(index);
    const misfits = grows ? room < 1.25 * needed + 16 || room > 4 * needed + 1024 : room < needed;
    const spare = isNew ? spareRoom(needed) : (needed >> 1) + (grows ? 64 : 0);
    if (misfits) this.#rooms.give(index, needed + spare);
    const from = table.start(index);
    const to = from + table.room(index);
    slots.records.copy(single, 0, needed, from);
    slots.records.blank(from + needed, to, index << LINE_SHIFT);
    slots.changedRecords(from, to);
    this.#packed[index] = packed;
    table.setLook(index, line);
    this.#describePath(index, line);
  }

  restyle(index: number, line: StoredLine): void {
    this.slots.table.setLook(index, line);
    this.slots.changedRow(index);
  }

  /** Appends to the line's track as well as to its records. */
  append(index: number, addition: Addition, keep: number): void {
    this.startMeasuring();
    const { slots } = this;
    const { records, table } = slots;
    const line = this.store.lines[index];
    const { track } = line;
    const packed = this.#packed[index];
    const start = table.start(index);
    const added = this.#single;
    added.reset(this.#estimate(1, addition.count));
    const packer = this.#packer;
    let last = track.end - 1;
    while (line.spansGaps && last >= track.first && track.isGap(last)) last--;
    packer.begin(index, { ...line, closed: false }, added, packed.distance);
    const isOpen = !line.closed && !track.isGap(last);
    const from = isOpen
      ? packer.resume(records, start + packed.tail, track.point(last))
      : start + packed.tail;
    packer.add(addition, 0, addition.count, track.end - packed.base, 0);
    packer.finish(0);
    const tail = from - start + added.length;
    const fits = !line.closed && tail <= table.room(index);
    if (!fits) this.#rooms.check(index, this.#estimate(1, 0) + tail - packed.head);

    const first = track.first;
    addition.commit(keep);
    const drops = track.first > first;
    const isSparse = table.room(index) > 8 * this.#estimate(1, track.count) + 4096;
    if (!fits || (drops && (isSparse || track.end - packed.base > EXACT_INDICES))) {
      return this.put(index, line, true);
    }
    records.copy(added, 0, added.length, from);
    slots.changedRecords(from, from + added.length);
    packed.tail = tail;
    packed.distance = this.#packer.distance;
    if (drops) this.#drop(index, line);
    this.#describePath(index, line);
  }

  #drop(index: number, { track, spansGaps }: StoredLine): void {
    const { slots } = this;
    const packed = this.#packed[index];
    const start = slots.table.start(index);
    const [from, to] = [start + packed.head, start + packed.tail];
    let point = track.first;
    while (spansGaps && point < track.end && track.isGap(point)) point++;
    const first = { index: point - packed.base, isGap: track.isGap(point) };
    const [capSlots] = this.#packer.style.capSlots;
    const at = dropPoints(slots.records, [from, to], first, capSlots, index << LINE_SHIFT);
    slots.changedRecords(from, Math.min(at + 1, to));
    packed.head = (at < to ? at - capSlots : to) - start;
    packed.firstDistance = at < to ? slots.records.path[2 * at] : packed.distance;
  }

  #describePath(index: number, { track }: StoredLine): void {
    const { base, firstDistance, distance } = this.#packed[index];
    const length = distance - firstDistance;
    this.slots.table.setPath(index, track.count, length, track.first - base, firstDistance);
    this.slots.changedRow(index);
  }

  /** Gives all records their distances and indices, now and from now on. */
  startMeasuring(): void {
    if (this.#packer.measures) return;
    this.#packer.measures = true;
    this.set(this.store.lines);
  }

  /** Measures all the lines again, by another metric. */
  remeasure(metric: Metric): void {
    this.#packer.metric = metric;
    this.set(this.store.lines);
  }

  /** The point of a line's track that a record holds. */
  pointOf(index: number, record: number): number {
    const { words, path } = this.slots.records;
    const { track } = this.store.lines[index];
    const at = (record: number): number =>
      Math.max(track.first, this.#packed[index].base + path[2 * record + 1]);
    // A loop's last record may be its first point again, under the index after its end.
    if (track.isGap(at(record))) { while (!(words[4 * record + 3] & FLAG.seamBefore)) record--; }
    let point = at(record);
    while (point < track.end && track.isGap(point)) point++;
    return point;
  }
}
