import { callable, synchronous } from "../diagnostics/checks.ts";
import { attempt } from "../diagnostics/error.ts";
import * as E from "../gl/extended_constants.ts";
import * as X from "../gl/extensions.ts";
import type { GLObject } from "../gl/gl.ts";
import type { Device } from "../resources/device/device.ts";

/** Milliseconds on the device, or `undefined` if they could not be measured. */
type Duration = Promise<number | undefined>;

/**
 * Times work on the device. GL runs one timer at a time, so where calls of `time` nest, the work is
 * cut into stretches at each start and end, and a call's time is the sum of the stretches in it.
 */
export class Timer {
  /** For each call that is open, its stretches so far. */
  readonly #open: Duration[][] = [];
  #query: GLObject | null = null;

  constructor(readonly device: Device) {}

  time(body: () => unknown): Duration {
    const { operations, capabilities } = this.device;
    const hasTimer = operations.perform("time", () => {
      callable(body, "the body");
      return !operations.lost && capabilities.enable(X.TIMER);
    });
    const stretches: Duration[] = [];
    if (hasTimer) this.#cut(() => this.#open.push(stretches));
    try {
      attempt("time", () => synchronous(body()));
    } finally {
      if (hasTimer && !operations.destroyed) this.#cut(() => this.#open.pop());
    }
    return Promise.all(stretches).then((times) =>
      times.length === 0 || times.includes(undefined) ? undefined : times.reduce((a, b) => a! + b!)
    );
  }

  /** Ends the running stretch, and after `change` starts another if any call is open. */
  #cut(change: () => void): void {
    const { gl, operations } = this.device;
    operations.interrupt();
    if (this.#query) {
      gl.endQuery(X.TIME_ELAPSED);
      const duration = this.#resultOf(this.#query);
      for (const stretches of this.#open) stretches.push(duration);
    }
    change();
    this.#query = this.#open.length > 0 ? gl.createQuery() : null;
    if (this.#query) gl.beginQuery(X.TIME_ELAPSED, this.#query);
    else gl.flush();
  }

  #resultOf(query: GLObject): Duration {
    const { gl, waits } = this.device;
    const isReady = (): boolean => Boolean(gl.getQueryParameter(query, E.QUERY_RESULT_AVAILABLE));
    return waits.for("time", {
      isReady,
      // A disjoint timer was disturbed, by a change of the device's clock, say.
      finish: () =>
        !isReady() || gl.getParameter(X.GPU_DISJOINT)
          ? undefined
          : Number(gl.getQueryParameter(query, E.QUERY_RESULT)) / 1e6,
      release: () => gl.deleteQuery(query),
    }).catch(() => undefined);
  }
}
