import type { VertexArrays } from "../resources/buffers/vertex_array.ts";
import type { Device } from "../resources/device/device.ts";
import type { ProgramCache } from "../shader/program_cache.ts";

/** Where a context's commands find the objects that they can share. */
export interface Pools {
  readonly programs: ProgramCache;
  readonly vertexArrays: VertexArrays;
}

/** A program or a vertex array that several commands may use. */
interface Shared {
  users: number;
  free(): void;
}

let ids = 0;

/**
 * All that degl has made on the device for one command, which is freed when the command is
 * destroyed. Plans and draws refer to these objects, but own none.
 */
export class Holdings {
  /** Set by the command's `destroy`. A call that is under way keeps the objects until it ends. */
  destroyed = false;
  readonly #id = ++ids;
  #own: Map<string, { destroy(): void }> | undefined;
  /** The shared objects that are made from its spec alone. */
  readonly #uses: Shared[] = [];
  /** Those that are made from other commands' specs too, with each such group by its ids. */
  #jointUses: Map<Shared, Map<string, readonly Holdings[]>> | undefined;

  /** `name` is the command's, for messages. */
  constructor(readonly device: Device, readonly pools: Pools, readonly name: string) {}

  /** The object that the command alone has under a key, made on first use. */
  keep<T extends { destroy(): void }>(key: string, make: () => T): T {
    let object = (this.#own ??= new Map()).get(key);
    if (!object) this.#own.set(key, object = make());
    return object;
  }

  /**
   * Makes a group of commands one user of an object that is made from their specs, such as the
   * program of one's vertex shader and another's fragment shader. The use ends with any one of them.
   */
  static share(object: Shared, owners: readonly Holdings[]): void {
    const first = owners[0];
    if (owners.every((owner) => owner === first)) {
      if (first.#uses.includes(object)) return;
      first.#uses.push(object);
    } else {
      const group = [...new Set(owners)];
      const key = group.map((owner) => owner.#id).join();
      if (first.#jointUses?.get(object)?.has(key)) return;
      for (const owner of group) {
        const uses = owner.#jointUses ??= new Map();
        uses.set(object, (uses.get(object) ?? new Map()).set(key, group));
      }
    }
    object.users++;
  }

  free(): void {
    this.device.operations.interrupt();
    for (const object of this.#own?.values() ?? []) object.destroy();
    this.#own = undefined;
    for (const object of this.#uses.splice(0)) release(object);
    for (const [object, groups] of this.#jointUses ?? []) {
      for (const [key, group] of groups) {
        for (const owner of group) owner.#leave(object, key);
        release(object);
      }
    }
  }

  #leave(object: Shared, key: string): void {
    const groups = this.#jointUses!.get(object)!;
    groups.delete(key);
    if (groups.size === 0) this.#jointUses!.delete(object);
  }
}

function release(object: Shared): void {
  if (--object.users === 0) object.free();
}
