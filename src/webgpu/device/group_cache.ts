import type { Memory } from "./memory.ts";

/** Beyond so many for one layout, the oldest goes. */
const MOST_GROUPS = 2 ** 14;

/** The bind groups of one layout. Each lasts until one of its resources is freed. */
export class GroupCache {
  readonly #entries = new Map<string, { group: GPUBindGroup; discard(): void }>();

  constructor(readonly device: GPUDevice, readonly layout: GPUBindGroupLayout) {}

  find(key: string): GPUBindGroup | undefined {
    return this.#entries.get(key)?.group;
  }

  add(key: string, entries: GPUBindGroupEntry[], used: readonly Memory[]): GPUBindGroup {
    if (this.#entries.size >= MOST_GROUPS) this.#entries.values().next().value!.discard();
    const entry = {
      group: this.device.createBindGroup({ layout: this.layout, entries }),
      discard: (): void => {
        this.#entries.delete(key);
        for (const { dependents } of used) dependents.delete(entry);
      },
    };
    for (const { dependents } of used) dependents.add(entry);
    this.#entries.set(key, entry);
    return entry.group;
  }

  clear(): void {
    for (const entry of this.#entries.values()) entry.discard();
  }
}
