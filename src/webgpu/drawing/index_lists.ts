// Writes a draw out as a plain list of indices, for what WebGPU lacks: fans, loops, indices of one
// byte, restarts in a list, and flat varyings, which it takes from a primitive's first vertex and GL
// from its last.

import { LIST_STEPS } from "../../command/draw/range.ts";
import { MAX_RESOURCE_BYTES } from "../../diagnostics/bounds.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import * as C from "../../gl/constants.ts";
import { type IndexArray, restartIndex } from "../../gl/indices.ts";
import { bytesOf } from "../../gl/rows.ts";
import type { Timeline } from "../device/timeline.ts";
import { BufferObject } from "../resources/buffer.ts";

/** A part of a buffer of indices. */
export interface Indices {
  buffer: BufferObject;
  format: GPUIndexFormat;
  first: number;
  count: number;
}

/** Beyond so many lists, or so many bytes in them, the one that was made first goes. */
const MOST_LISTS = 2 ** 14, MOST_BYTES = 2 ** 28;

/** The indices that so many vertices become, if none of them is a restart. */
function lengthOf(mode: number, count: number): number {
  const step = LIST_STEPS[mode];
  if (step) return count - count % step;
  if (mode === C.LINE_LOOP) return count < 2 ? 0 : 2 * count;
  return Math.max(0, mode === C.LINE_STRIP ? 2 * (count - 1) : 3 * (count - 2));
}

/** Which of `count` vertices is at a place in their list. */
function vertexAt(mode: number, place: number, count: number): number {
  if (LIST_STEPS[mode]) return place;
  if (mode === C.LINE_STRIP || mode === C.LINE_LOOP) return (place + 1 >> 1) % count;
  const triangle = Math.floor(place / 3), corner = place % 3;
  if (mode === C.TRIANGLE_FAN) return corner && triangle + corner;
  // Every other triangle of a strip has its first two corners swapped, to face the same way.
  return triangle + (corner < 2 ? corner ^ triangle & 1 : 2);
}

/** With no `indices`, the vertices count up from 0. With `isFlat`, each primitive starts with its last. */
function writeList(
  mode: number,
  count: number,
  indices: IndexArray | undefined,
  isFlat: boolean,
): Uint32Array {
  const most = withinLimit(
    lengthOf(mode, count),
    "the number of indices that WebGPU needs for it",
    0,
    MAX_RESOURCE_BYTES / 4,
    "degl's own",
  );
  const list = new Uint32Array(most);
  const size = LIST_STEPS[mode] ?? (mode === C.LINE_STRIP || mode === C.LINE_LOOP ? 2 : 3);
  let filled = 0;
  for (let start = 0, end; start < count; start = end + 1) {
    end = indices?.indexOf(restartIndex(indices.BYTES_PER_ELEMENT), start) ?? -1;
    if (end < 0) end = count;
    for (let place = 0, length = lengthOf(mode, end - start); place < length; place++) {
      const turned = !isFlat ? place : place % size === 0 ? place + size - 1 : place - 1;
      const vertex = start + vertexAt(mode, turned, end - start);
      list[filled++] = indices ? indices[vertex] : vertex;
    }
  }
  return list.subarray(0, filled);
}

function indicesOf({ copy }: BufferObject, bytes: number): IndexArray {
  const View = bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array;
  return new View(copy!.buffer as ArrayBuffer, 0, Math.floor(copy!.length / bytes));
}

interface Entry {
  buffer: BufferObject;
  /** The version of the indices that it was written from, or with none, the number of vertices. */
  stamp: number;
  discard(): void;
}

/** The lists that draws have needed. */
export class IndexLists {
  readonly #entries = new Map<string, Entry>();
  readonly #restarts = new WeakMap<
    BufferObject,
    { version: number; bytes: number; found: boolean }
  >();
  #bytes = 0;

  constructor(readonly timeline: Timeline) {}

  /** Whether a buffer of indices, each of so many bytes, has a restart anywhere. */
  hasRestart(source: BufferObject, bytes: number): boolean {
    const { version } = source;
    let known = this.#restarts.get(source);
    if (known?.version !== version || known.bytes !== bytes) {
      known = { version, bytes, found: indicesOf(source, bytes).includes(restartIndex(bytes)) };
      this.#restarts.set(source, known);
    }
    return known.found;
  }

  /** For a draw with no indices. But for a loop, the list for more vertices starts with that for fewer. */
  ofVertices(mode: number, count: number, isFlat: boolean): Indices {
    const isLoop = mode === C.LINE_LOOP;
    const entry = this.#entry(`${mode} ${isFlat} ${isLoop && count}`);
    if (entry.stamp < count) {
      const vertices = Math.max(count, Math.min(2 * entry.stamp, 2 ** 20));
      this.#fill(entry, mode, vertices, undefined, isFlat);
      entry.stamp = vertices;
    }
    return { buffer: entry.buffer, format: "uint32", first: 0, count: lengthOf(mode, count) };
  }

  ofIndices(
    mode: number,
    source: BufferObject,
    bytes: number,
    first: number,
    count: number,
    isFlat: boolean,
  ): Indices {
    // A plain list keeps its places, so one copy of the whole buffer serves all its ranges.
    const step = this.hasRestart(source, bytes) ? undefined : LIST_STEPS[mode];
    const [start, end] = step ? [first % step, undefined] : [first, first + count];
    const entry = this.#entry(`${mode} ${isFlat} ${source.id} ${bytes} ${start} ${end}`, source);
    if (entry.stamp !== source.version) {
      const indices = indicesOf(source, bytes).subarray(start, end);
      this.#fill(entry, mode, indices.length, indices, isFlat);
      entry.stamp = source.version;
    }
    const { buffer } = entry;
    const length = step ? lengthOf(mode, count) : buffer.size / 4;
    return { buffer, format: "uint32", first: first - start, count: length };
  }

  #entry(key: string, source?: BufferObject): Entry {
    const known = this.#entries.get(key);
    if (known) return known;
    for (const oldest of this.#entries.values()) {
      if (this.#entries.size < MOST_LISTS && this.#bytes < MOST_BYTES) break;
      oldest.discard();
    }
    const entry: Entry = {
      buffer: new BufferObject(this.timeline),
      stamp: -1,
      discard: () => {
        this.#entries.delete(key);
        source?.dependents.delete(entry);
        this.#bytes -= entry.buffer.size;
        entry.buffer.destroy();
      },
    };
    source?.dependents.add(entry);
    this.#entries.set(key, entry);
    return entry;
  }

  #fill(
    { buffer }: Entry,
    mode: number,
    count: number,
    indices: IndexArray | undefined,
    isFlat: boolean,
  ): void {
    const before = buffer.size;
    buffer.replace(bytesOf(writeList(mode, count, indices, isFlat)));
    this.#bytes += buffer.size - before;
  }

  destroy(): void {
    for (const entry of this.#entries.values()) entry.discard();
  }
}
