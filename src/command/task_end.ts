// Ends each context's run of draws once the code that draws awaits or returns to the event loop.

import { attempt, DeglError } from "../diagnostics/error.ts";
import type { Operations } from "../resources/device/operations.ts";

/** The contexts that have drawn since then. One microtask serves them all. */
const drawing = new Set<Operations>();
let isQueued = false;

function endRuns(): void {
  isQueued = false;
  for (const operations of drawing) {
    drawing.delete(operations);
    try {
      attempt("send merged calls", () => operations.run?.end());
    } catch (error) {
      // Nobody could catch an error here. A GL that its owner has destroyed needs no draws.
      if (!(error instanceof DeglError && error.code === "destroyed")) console.error(error);
    }
  }
}

export function endRunSoon(operations: Operations): void {
  drawing.add(operations);
  if (!isQueued) queueMicrotask(endRuns);
  isQueued = true;
}

/** Lets go of a destroyed context, since a loop may make any number before it returns. */
export function forgetContext(operations: Operations): void {
  drawing.delete(operations);
}
