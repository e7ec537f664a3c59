import type { FrameContext } from "../core.ts";
import type { Fields } from "../diagnostics/checks.ts";

const SIZES = [
  "viewportWidth",
  "viewportHeight",
  "framebufferWidth",
  "framebufferHeight",
  "drawingBufferWidth",
  "drawingBufferHeight",
  "pixelRatio",
] as const;

/** The context that regl's callbacks get. Its sizes are degl's, unless a command replaces them. */
export class ContextValues {
  readonly values: Fields = { tick: 0, time: 0 };
  readonly #replaced: Fields = Object.create(null);

  constructor(live: FrameContext) {
    for (const key of SIZES) {
      this.#replaced[key] = undefined;
      Object.defineProperty(this.values, key, {
        enumerable: true,
        get: () => this.#replaced[key] ?? live[key],
        set: (value) => this.#replaced[key] = value,
      });
    }
  }

  /** Sets a value, and returns what undoes that when it is given back. */
  swap(key: string, value: unknown): unknown {
    const before = (key in this.#replaced ? this.#replaced : this.values)[key];
    this.values[key] = value;
    return before;
  }
}
