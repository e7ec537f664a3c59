import { callable, fields, finite, integer, reject } from "../diagnostics/checks.ts";
import type { Surface } from "./surface.ts";

/** How long a frame loop runs. */
export interface FrameOptions {
  /** Default: until the window closes, or 1 with no window. */
  maxFrames?: number;
  /** Ends the loop, as `cancel` does. */
  signal?: AbortSignal;
  /** Seconds from frame to frame. It makes `time` exact, for rendering films. */
  timeStep?: number;
}

/** A running loop. It resolves when the loop ends, and rejects with what the callback throws. */
export interface Frames extends Promise<void> {
  /** Ends the loop after the current frame. */
  cancel(): void;
}

export interface Clock {
  tick: number;
  time: number;
  deltaTime: number;
}

interface Loop {
  callback(): unknown;
  maxFrames: number;
  timeStep: number | undefined;
  ticks: number;
  start: number;
  time: number;
  resolve(): void;
  reject(error: unknown): void;
}

/** A timer, not a microtask, so that other timers and I/O have their turn. */
export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Runs the loops of one surface together, with one wait and one `present` for each frame. */
export class FrameLoop {
  /** While set, frames are skipped and not counted. */
  paused = false;
  readonly #loops = new Set<Loop>();
  #running = false;
  #stopped = false;

  /** `finish` is called when a frame's callbacks are done, before the frame is presented. */
  constructor(readonly surface: Surface, readonly clock: Clock, readonly finish?: () => void) {}

  add(callback: (clock: never) => unknown, options: unknown = {}): Frames {
    callable(callback, "the callback");
    const given = fields(options, ["maxFrames", "signal", "timeStep"], "the options");
    const { maxFrames = this.surface.headless ? 1 : Infinity, timeStep, signal } =
      given as FrameOptions;
    if (maxFrames !== Infinity) integer(maxFrames, "maxFrames", 0, Number.MAX_SAFE_INTEGER);
    if (timeStep !== undefined && finite(timeStep, "timeStep") < 0) {
      reject("timeStep", "0 or more", timeStep);
    }
    if (signal !== undefined && !(signal instanceof AbortSignal)) {
      reject("signal", "an AbortSignal", signal);
    }

    let loop!: Loop;
    const cancel = (): void => this.#end(loop);
    const done = new Promise<void>((resolve, reject) => {
      const run = (): unknown => callback(this.clock as never);
      loop = { callback: run, maxFrames, timeStep, ticks: 0, start: 0, time: 0, resolve, reject };
    }).finally(() => signal?.removeEventListener("abort", cancel));
    this.#loops.add(loop);
    signal?.addEventListener("abort", cancel);
    if (maxFrames === 0 || signal?.aborted || this.#stopped) cancel();
    else if (!this.#running) this.#run();
    return Object.assign(done, { cancel });
  }

  stop(): void {
    this.#stopped = true;
    for (const loop of this.#loops) this.#end(loop);
  }

  #end(loop: Loop): void {
    this.#loops.delete(loop);
    loop.resolve();
  }

  #abort(loop: Loop, error: unknown): void {
    this.#loops.delete(loop);
    loop.reject(error);
  }

  async #run(): Promise<void> {
    const { surface } = this;
    this.#running = true;
    try {
      while (this.#loops.size > 0) {
        await (surface.nextFrame?.() ?? delay(0));
        if (surface.closed) this.stop();
        if (this.paused || this.#loops.size === 0) continue;
        surface.makeCurrent?.();
        const now = performance.now() / 1000;
        const loops = [...this.#loops];
        for (const loop of loops) {
          if (!this.#loops.has(loop)) continue;
          try {
            const result = this.#step(loop, now);
            if (result instanceof Promise) await result;
          } catch (error) {
            this.#abort(loop, error);
          }
        }
        if (!this.#stopped && !surface.closed) {
          this.finish?.();
          surface.present?.();
        }
        for (const loop of loops) if (loop.ticks >= loop.maxFrames) this.#end(loop);
      }
    } catch (error) {
      for (const loop of this.#loops) this.#abort(loop, error);
    } finally {
      this.#running = false;
    }
  }

  #step(loop: Loop, now: number): unknown {
    const { clock } = this;
    const tick = clock.tick = loop.ticks++;
    if (tick === 0) loop.start = now;
    clock.time = loop.timeStep === undefined ? now - loop.start : tick * loop.timeStep;
    clock.deltaTime = tick === 0 ? 0 : loop.timeStep ?? clock.time - loop.time;
    loop.time = clock.time;
    return loop.callback();
  }
}
