// regl throws for some mistakes, and leaves others to WebGL, which skips the call with a warning.

import { DeglError, type ErrorCode, explain } from "../diagnostics/error.ts";

const MARK = "(regl) ";

/** What WebGL would only warn of in a draw or a copy. */
const SKIPPED: ErrorCode[] = [
  "feedback-loop",
  "out-of-range",
  "destroyed",
  "wrong-context",
  "incomplete-framebuffer",
];
const MOST_WARNINGS = 32;

/** Marks one of degl's errors as regl's are. Any other passes as it is. */
export function marked(error: unknown): unknown {
  if (error instanceof DeglError && !error.message.startsWith(MARK)) {
    const { message, stack } = error;
    error.message = MARK + message;
    error.stack = stack?.replace(message, () => error.message);
  }
  return error;
}

/** Runs a call of the API. An error says "(regl) Cannot <action>". */
export function calling<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw marked(explain(error, action));
  }
}

/** Says each thing once. */
export class Warnings {
  readonly #said = new Set<string>();

  say(message: string): void {
    if (this.#said.has(message) || this.#said.size >= MOST_WARNINGS) return;
    this.#said.add(message);
    console.warn(MARK + message);
  }

  /** Warns of an error for which WebGL would skip the call, and throws any other. */
  skipOrThrow(error: unknown): void {
    const isSkipped = error instanceof DeglError && SKIPPED.includes(error.code) &&
      !error.message.startsWith(MARK);
    if (!isSkipped) throw marked(error);
    this.say(error.message);
  }
}
