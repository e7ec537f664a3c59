import { explain, fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";
import { type Hooks, hooksOf } from "../../gl/hooks.ts";

const GL_ERRORS: Record<number, string> = {
  [C.INVALID_ENUM]: "INVALID_ENUM",
  [C.INVALID_VALUE]: "INVALID_VALUE",
  [C.INVALID_OPERATION]: "INVALID_OPERATION",
  [C.INVALID_FRAMEBUFFER_OPERATION]: "INVALID_FRAMEBUFFER_OPERATION",
  [C.OUT_OF_MEMORY]: "OUT_OF_MEMORY",
};

const MOST_WARNINGS = 32;

/**
 * Keeps a context's work in order. An operation is anything but a draw that touches GL or a
 * resource, and each one first ends the run of draws that is under way.
 */
export class Operations {
  /** The draws that GL is set up for, some of which may be waiting to be merged. */
  run: { end(): void } | undefined = undefined;
  /** GL draw calls so far. */
  drawCalls = 0;
  destroyed = false;
  lost = false;
  readonly hooks: Hooks;
  readonly #warned = new Set<string>();

  constructor(readonly gl: GL, readonly debug: boolean) {
    this.hooks = hooksOf(gl);
  }

  /** Sends the draws that are waiting. The next draw sets GL up again. */
  interrupt(): void {
    this.hooks.recheckContext?.();
    this.run?.end();
  }

  /** Carries out an operation that a user asked for. An error says "Cannot <action>". */
  perform<T>(action: string, work: () => T): T {
    try {
      this.checkAlive();
      this.interrupt();
      const result = work();
      if (this.debug) this.checkErrors();
      return result;
    } catch (error) {
      throw explain(error, action);
    }
  }

  /** Tells of data that is taken but spoiled, once for each name of what holds it. */
  warnOnce(name: string, warning: string): void {
    // A program may make up new labels for ever.
    if (this.#warned.has(name) || this.#warned.size >= MOST_WARNINGS) return;
    this.#warned.add(name);
    console.warn(`degl: in ${name}, ${warning}`);
  }

  checkAlive(): void {
    if (this.destroyed) fail("destroyed", "the context is destroyed");
  }

  checkErrors(): void {
    if (this.destroyed) return;
    const name = GL_ERRORS[this.gl.getError()];
    if (!name) return;
    // GL keeps one flag for each kind of error.
    for (let flags = 0; flags < 8 && this.gl.getError() !== C.NO_ERROR; flags++);
    fail(name === "OUT_OF_MEMORY" ? "limit" : "gl-error", `GL reports ${name}`);
  }
}
