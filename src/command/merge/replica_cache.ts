import type { Storage } from "../../resources/buffers/storage.ts";
import type { VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Range } from "../draw/range.ts";
import type { Holdings } from "../holdings.ts";
import { type ItemShape, refuseLarge, shapeOfItem } from "./item_shape.ts";
import { Replica } from "./replica.ts";

/** Past either limit, the replica that was used longest ago is filled with the new geometry. */
const MAX_REPLICAS = 64;
const MAX_BYTES = 16 * 2 ** 20;

interface Entry {
  shape: ItemShape;
  replica: Replica;
  /** The buffers that it is copied from, and their versions then. */
  sources: Storage[];
  versions: string;
  /** Called when one of those is destroyed. */
  discard(): void;
}

/** The replicas of the geometries that one command has merged lately. */
export class ReplicaCache {
  /** In the order of their last use. */
  readonly #entries = new Map<string, Entry>();

  constructor(readonly holdings: Holdings) {}

  /** Throws `Unmergeable` for geometry that cannot be repeated, or that would not gain. */
  get(array: VertexArray, range: Range): { shape: ItemShape; replica: Replica } {
    refuseLarge(range);
    const { mode, first, count, instances, elements } = range;
    const pointers = array.pointers.filter(({ buffer }) => buffer);
    const sources = [...pointers.map(({ buffer }) => buffer!), ...elements ? [elements] : []];
    const key = `${[mode, first, count, instances, elements?.id, pointers.map(({ key }) => key)]}`;
    const versions = `${sources.map(({ version }) => version)}`;
    let entry = this.#entries.get(key);
    if (!entry) entry = this.#add(key, shapeOfItem(pointers, range), sources, versions);
    else if (entry.versions !== versions) {
      entry.shape = shapeOfItem(pointers, range);
      entry.versions = versions;
    }
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry;
  }

  #add(key: string, shape: ItemShape, sources: Storage[], versions: string): Entry {
    let bytes = 0;
    for (const { replica } of this.#entries.values()) bytes += replica.bytes;
    const replica = this.#entries.size >= MAX_REPLICAS || bytes >= MAX_BYTES
      ? this.#remove(this.#entries.keys().next().value!)
      : new Replica(this.holdings);
    const entry = { shape, replica, sources, versions, discard: () => this.#remove(key).destroy() };
    for (const source of sources) source.dependents.add(entry);
    return entry;
  }

  #remove(key: string): Replica {
    const entry = this.#entries.get(key)!;
    this.#entries.delete(key);
    for (const source of entry.sources) source.dependents.delete(entry);
    return entry.replica;
  }

  destroy(): void {
    for (const entry of this.#entries.values()) entry.discard();
  }
}
