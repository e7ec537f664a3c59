import type { GL } from "./gl.ts";

/** What a context and degl's own desktop GL tell each other, beyond the calls of WebGL2. */
export interface Hooks {
  /** Has the GL make sure, at its next call, that its context is still the thread's current one. */
  recheckContext: (() => void) | undefined;
  /** Functions that send the draws which are waiting to be merged, one for each context. */
  readonly flushers: Set<() => void>;
}

const hooks = new WeakMap<GL, Hooks>();

export function hooksOf(gl: GL): Hooks {
  if (!hooks.has(gl)) hooks.set(gl, { recheckContext: undefined, flushers: new Set() });
  return hooks.get(gl)!;
}

/** Goes before a window is presented or closed, which its contexts would not hear of otherwise. */
export function flushDrawsOn(gl: GL): void {
  for (const flush of hooksOf(gl).flushers) flush();
}
