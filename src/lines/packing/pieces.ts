// A piece is a run of records whose points are joined. These give a piece its ends.

import { FLAG, type Records } from "./records.ts";

export const INNER_POINT = FLAG.segment | FLAG.joinedBefore | FLAG.joinedAfter;

function writeCap(
  out: Records,
  from: number,
  slots: number,
  segment: number,
  part: number,
  bits: number,
): void {
  const { words } = out;
  for (let i = 0, at = from; i < slots; i++, at++) {
    words[4 * at] = segment - at;
    words[4 * at + 1] = i;
    words[4 * at + 2] = part;
    words[4 * at + 3] = bits | FLAG.cap;
  }
}

/** Starts a piece at a record. The `slots` records before it become its cap. */
export function startPiece(out: Records, first: number, slots: number, bits: number): void {
  out.words[4 * first + 3] &= ~FLAG.joinedBefore;
  writeCap(out, first - slots, slots, first, 1, bits);
}

/** Ends the piece that began at `first` at the last record, and adds the `slots` of its cap. */
export function endPiece(out: Records, first: number, slots: number, bits: number): void {
  // A single point is a segment of no length.
  if (out.length - first === 1) out.copy(out, first, 1, out.length++);
  const last = out.length - 1;
  out.words[4 * (last - 1) + 3] &= ~FLAG.joinedAfter;
  out.words[4 * last + 3] = bits;
  writeCap(out, out.length, slots, last - 1, 2, bits);
  out.length += slots;
}

/** Makes the point before a loop's first only a neighbour, which arrives at the given distance. */
export function startAtSeam(out: Records, first: number, arrival: number, bits: number): void {
  out.words[4 * (first - 1) + 3] = bits;
  out.words[4 * first + 3] |= FLAG.seamBefore;
  out.path[2 * (first - 1) + 1] = arrival;
}

/** Makes the last record only a neighbour of the loop's end, which it leaves at the given distance. */
export function endAtSeam(out: Records, departure: number, bits: number): void {
  const last = out.length - 1;
  out.blank(last - 1, last + 1, bits);
  out.words[4 * (last - 2) + 3] |= FLAG.seamAfter;
  out.path[2 * last + 1] = departure;
}

/** Whether a record holds a point of an open piece. The last has no flag, but follows a segment. */
function isPoint({ words }: Records, at: number, from: number): boolean {
  return (words[4 * at + 3] & FLAG.segment) !== 0 ||
    (at > from && (words[4 * (at - 1) + 3] & FLAG.segment) !== 0);
}

/**
 * Drops the points before index `first` from the open pieces between two records. Returns the record
 * that the line now starts at, after its cap, or `to` if no point is left.
 */
export function dropPoints(
  out: Records,
  [from, to]: [number, number],
  first: { index: number; isGap: boolean },
  slots: number,
  bits: number,
): number {
  const { words, path } = out;
  let [at, before] = [from, to];
  for (; at < to; at++) {
    if (!isPoint(out, at, from)) continue;
    if (path[2 * at + 1] >= first.index) break;
    before = at;
  }
  // A repeated point has no record of its own, and the one before stands for it.
  if (!first.isGap && (at === to || path[2 * at + 1] > first.index)) at = before;
  if (at < to && (words[4 * at + 3] & FLAG.segment) === 0) {
    out.copy(out, at, 1, --at);
    words[4 * at + 3] = bits | FLAG.segment;
  }
  out.blank(from, at, bits);
  if (at < to) startPiece(out, at, slots, bits);
  return at;
}
