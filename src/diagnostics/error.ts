/** Why an operation failed. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | "invalid-value"
  | "unknown-key"
  | "shader"
  | "missing-prop"
  | "missing-uniform"
  | "missing-attribute"
  | "out-of-range"
  | "destroyed"
  | "wrong-context"
  | "incomplete-framebuffer"
  | "feedback-loop"
  | "limit"
  | "unsupported"
  | "gl-error"
  | "context-lost"
  | "unsafe-call"
  | "missing-library"
  | "no-display"
  | "permission"
  | "image";

/**
 * Every failure that degl reports.
 *
 * ```ts
 * import { create, DeglError } from "@degl/degl";
 *
 * try {
 *   create({ width: -1 });
 * } catch (error) {
 *   if (!(error instanceof DeglError && error.code === "invalid-value")) throw error;
 * }
 * ```
 */
export class DeglError extends Error {
  /** The name that stack traces show. */
  override name = "DeglError";
  /** The kind of failure, for programs to branch on. */
  readonly code: ErrorCode;

  /** Makes an error of the given kind. */
  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A shader that does not compile, or a pair that does not link. Its code is `"shader"`. */
export class ShaderError extends DeglError {
  /** The name that stack traces show. */
  override name = "ShaderError";
  /** The step that failed. */
  readonly stage: "vert" | "frag" | "link";
  /** The first faulty line of the source as it was given, from 1, if the driver names one. */
  readonly line: number | undefined;
  /** What the driver said. */
  readonly log: string;

  /** Makes an error for one stage. */
  constructor(message: string, stage: "vert" | "frag" | "link", log: string, line?: number) {
    super("shader", message);
    this.stage = stage;
    this.log = log;
    this.line = line;
  }
}

const unexplained = new WeakSet<object>();

/** Marks an error as naming a cause only, so that `explain` adds what was attempted. */
export function cause<E extends DeglError>(error: E): E {
  unexplained.add(error);
  return error;
}

/** Throws a cause. Checks need not know who called them, nor build that text on the hot path. */
export function fail(code: ErrorCode, detail: string): never {
  throw cause(new DeglError(code, detail));
}

/** Puts words before a cause, which stays one. Any other error passes as it is. */
export function restate(error: unknown, prefix: string): unknown {
  if (error instanceof DeglError && unexplained.has(error)) {
    const { message, stack } = error;
    error.message = prefix + message;
    error.stack = stack?.replace(message, () => error.message);
  }
  return error;
}

/** Runs work on one of several parts, such as a line, and names that in its errors. */
export function within<T>(part: string, index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw restate(error, `${part} ${index}: `);
  }
}

/** Completes a cause to "Cannot <action>: <cause>". */
export function explain(error: unknown, action: string): unknown {
  unexplained.delete(restate(error, `Cannot ${action}: `) as object);
  return error;
}

export function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explain(error, action);
  }
}
