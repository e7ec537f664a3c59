import { explain, fail } from "../../diagnostics/error.ts";
import type { Operations } from "./operations.ts";

/** Work on the device whose result is wanted later. */
export interface Job<T> {
  /** Whether `finish` would return at once. */
  isReady(): boolean;
  /** Gives the result, waiting for the device if need be. */
  finish(): T | Promise<T>;
  /** Deletes its GL objects, however it has ended. */
  release?(): void;
}

interface Wait {
  job: Job<unknown>;
  action: string;
  resolve(result: never): void;
  reject(error: unknown): void;
}

/** GL cannot call back, so this asks after the jobs on a timer, for as long as there are any. */
export class Waits {
  readonly #waits = new Set<Wait>();
  #timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(readonly operations: Operations) {}

  /** A rejection says "Cannot <action>". */
  for<T>(action: string, job: Job<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waits.add({ job, action, resolve, reject });
      this.#pollSoon();
    });
  }

  /** Ends every job now, before the context is destroyed or once it is lost. */
  finishAll(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const wait of this.#waits) this.#settle(wait, true);
  }

  #pollSoon(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      for (const wait of this.#waits) this.#settle(wait, false);
      if (this.#waits.size > 0) this.#pollSoon();
    }, 1);
  }

  #settle(wait: Wait, now: boolean): void {
    const { job, action } = wait;
    const { operations } = this;
    try {
      if (operations.lost || operations.gl.isContextLost()) {
        fail("context-lost", "the context is lost");
      }
      operations.interrupt();
      if (!now && !job.isReady()) return;
      wait.resolve(job.finish() as never);
    } catch (error) {
      wait.reject(explain(error, action));
    }
    this.#waits.delete(wait);
    job.release?.();
  }
}
