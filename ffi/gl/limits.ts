// The limits that a desktop driver does not report as WebGL2 does.

import * as C from "../../src/gl/constants.ts";
import type { Driver } from "./driver.ts";
import { DESKTOP } from "./native.ts";

/** Limits in vectors came with GL 4.1. Each is listed with the older limit in components. */
const IN_COMPONENTS = new Map([
  [C.MAX_VERTEX_UNIFORM_VECTORS, C.MAX_VERTEX_UNIFORM_COMPONENTS],
  [C.MAX_FRAGMENT_UNIFORM_VECTORS, C.MAX_FRAGMENT_UNIFORM_COMPONENTS],
  [C.MAX_VARYING_VECTORS, C.MAX_VERTEX_OUTPUT_COMPONENTS],
]);

export function integerParameter(driver: Driver, name: number): number {
  const read = (parameter: number): number => driver.integers(parameter)[0];
  const older = IN_COMPONENTS.get(name);
  return older && 10 * read(DESKTOP.MAJOR_VERSION) + read(DESKTOP.MINOR_VERSION) < 41
    ? read(older) >> 2
    : read(name);
}

/** A forward-compatible context, as macOS's are, reports wide lines and then refuses them. */
export function lineWidthRange(driver: Driver): Float32Array {
  const range = new Float32Array([1, 1]);
  const [flags] = driver.integers(DESKTOP.CONTEXT_FLAGS);
  if (!(flags & DESKTOP.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)) {
    driver.native.glGetFloatv(C.ALIASED_LINE_WIDTH_RANGE, range);
  }
  return range;
}
