// Checks before and after memory is allocated on the device.

import { MAX_RESOURCE_BYTES } from "../../diagnostics/bounds.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";

/** Asking whether an allocation worked waits for the driver, so only large ones are asked about. */
const LARGE_ALLOCATION = 32 * 2 ** 20;

export function checkSize(bytes: number): void {
  withinLimit(bytes, "its size in bytes", 0, MAX_RESOURCE_BYTES, "degl's own");
}

/** Fails if the driver had no room for what was just allocated. */
export function confirmAllocation(gl: GL, bytes: number): void {
  if (bytes >= LARGE_ALLOCATION && gl.getError() === C.OUT_OF_MEMORY) {
    fail("limit", `the device has no memory for ${bytes} bytes`);
  }
}
