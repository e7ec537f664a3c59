import type { GL } from "./gl.ts";

/** What a context and the platform under it tell each other, beyond the calls of WebGL2. */
export interface Hooks {
  /** Has the GL make sure, at its next call, that its context is still the thread's current one. */
  recheckContext: (() => void) | undefined;
  /** Resizes a drawing buffer that has no window. It gives the new pixels, if those differ. */
  resize?(
    width: number,
    height: number,
  ): { width: number; height: number; pixelRatio: number } | undefined;
  /** For each context on the GL, a function that ends its run of draws. */
  readonly flushers: Set<() => void>;
}

const hooks = new WeakMap<GL, Hooks>();

export function hooksOf(gl: GL): Hooks {
  if (!hooks.has(gl)) hooks.set(gl, { recheckContext: undefined, flushers: new Set() });
  return hooks.get(gl)!;
}

/** Goes before a window is presented, or a canvas is resized. */
export function flushDrawsOn(gl: GL): void {
  for (const flush of hooksOf(gl).flushers) flush();
}
