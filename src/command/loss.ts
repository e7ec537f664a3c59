import { DeglError } from "../diagnostics/error.ts";
import type { Device } from "../resources/device/device.ts";

/** Whether an error came of a lost context, on which draws do nothing and are no error. */
export function isLoss(error: unknown, { gl }: Device): boolean {
  // A query on a lost context answers null, which can surface as any error while linking.
  return error instanceof DeglError ? error.code === "context-lost" : gl.isContextLost();
}
