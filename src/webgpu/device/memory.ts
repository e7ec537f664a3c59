import type { Timeline } from "./timeline.ts";

let ids = 0;

/** What a buffer and a texture of the device have in common. */
export abstract class Memory {
  /** It changes with the device's object, so that keys made from it do. */
  id: number = ++ids;
  /** The cached bind groups that name its object. */
  readonly dependents: Set<{ discard(): void }> = new Set();
  #usedIn = 0;

  constructor(readonly timeline: Timeline) {}

  /** Notes that a command which is being recorded uses it. */
  use(): void {
    this.#usedIn = this.timeline.epoch;
  }

  /** The queue, once the commands that came before have gone to it, if any of them uses this. */
  queue(): GPUQueue {
    const { timeline } = this;
    if (this.#usedIn === timeline.epoch) timeline.submit();
    return timeline.device.queue;
  }

  /** Lets go of the device's object. */
  protected release(object: { destroy(): void }): void {
    for (const dependent of this.dependents) dependent.discard();
    if (this.#usedIn === this.timeline.epoch) this.timeline.retire(object);
    else object.destroy();
    this.id = ++ids;
    this.#usedIn = 0;
  }
}
