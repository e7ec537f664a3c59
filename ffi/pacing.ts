import { setImmediate } from "node:timers";
import { delay } from "../src/context/frame_loop.ts";

/** Frames that wait on a timer. That lets every other timer fire, but takes 2 ms, which adds up. */
const PATIENT_FRAMES = 240;

/** Waits between frames. Every wait is a turn of the event loop. */
export class Pacer {
  #frames = 0;
  #due = 0;

  /** `interval` is in milliseconds; 0 runs as fast as it can. */
  wait(interval: number): Promise<void> {
    const now = performance.now();
    const remaining = this.#due - now;
    this.#due = Math.max(this.#due, now) + interval;
    if (remaining >= 2 || this.#frames++ < PATIENT_FRAMES) return delay(Math.max(0, remaining - 1));
    return new Promise((resolve) => setImmediate(resolve));
  }
}
