import type { Frames } from "../core.ts";
import { callable, choice, type Fields } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { calling } from "./errors.ts";
import type { Instance } from "./instance.ts";
import type { Cancellable } from "./types/instance_types.ts";

type EventType = "frame" | "lost" | "restore" | "destroy";

/** An instance's clock, its frames and its events. */
export class Callbacks {
  readonly #callbacks: Record<
    EventType,
    Set<{ callback: (context: Fields, props: null, batchId: 0) => void }>
  > = {
    frame: new Set(),
    lost: new Set(),
    restore: new Set(),
    destroy: new Set(),
  };
  readonly #start = performance.now();
  #loop: Frames | undefined;

  constructor(readonly instance: Instance) {
    instance.degl.on("contextlost", () => {
      instance.isLost = true;
      this.emit("lost");
    });
    instance.degl.on("contextrestored", () => {
      instance.isLost = false;
      this.emit("restore");
    });
    this.#updateLoop();
  }

  /** Seconds since the instance was made. */
  now(): number {
    return (performance.now() - this.#start) / 1000;
  }

  poll(): void {
    const { values } = this.instance.context;
    values.tick = values.tick as number + 1;
    values.time = this.now();
    this.instance.settleScissor();
  }

  on(type: unknown, callback: unknown): Cancellable {
    const callbacks = choice(type, this.#callbacks, "the event");
    callable(callback, "the callback");
    const entry = { callback: callback as () => void };
    callbacks.add(entry);
    this.#updateLoop();
    return {
      cancel: () =>
        calling("cancel a callback", () => {
          if (!callbacks.delete(entry) && type === "frame") {
            fail("invalid-value", "it is cancelled already");
          }
          this.#updateLoop();
        }),
    };
  }

  emit(type: EventType): void {
    const callbacks = this.#callbacks[type];
    // regl calls the newest frame callback first.
    for (const entry of type === "frame" ? [...callbacks].reverse() : [...callbacks]) {
      if (callbacks.has(entry) && !this.instance.isDestroyed) {
        entry.callback.call(undefined, this.instance.context.values, null, 0);
      }
    }
  }

  #updateLoop(): void {
    const { degl, host, isDestroyed } = this.instance;
    if (!isDestroyed && (host.needsFrames || this.#callbacks.frame.size > 0)) {
      this.#loop ??= degl.frame(() => this.#frame(), { maxFrames: Infinity });
    } else {
      this.#loop?.cancel();
      this.#loop = undefined;
    }
  }

  #frame(): void {
    const { instance } = this;
    try {
      if (this.#callbacks.frame.size === 0) return;
      this.poll();
      this.emit("frame");
    } catch (error) {
      // The error is uncaught, as in any animation frame, and the next frame still comes.
      reportError(error);
    } finally {
      instance.screenIsStale = instance.host.emptiesAfterFrames;
    }
  }
}
