// What a format may be used for. WebGL2's rules hold everywhere, so that programs stay portable.

import { withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { FLOAT_FILTERING, FLOAT_TARGETS, HALF_FLOAT_TARGETS } from "../../gl/extensions.ts";
import type { Capabilities } from "./capabilities.ts";
import type { Format } from "../data/formats.ts";

export function requireRenderable(
  capabilities: Capabilities,
  format: Format,
  purpose = "drawing to",
): void {
  const use = `${purpose} "${format.name}"`;
  if (!format.renderable) {
    fail(
      "unsupported",
      `${use} is not possible; use ${format.channels === 3 ? "a format with alpha" : '"rgba"'}`,
    );
  }
  if (format.floatBits === 0 || capabilities.enable(FLOAT_TARGETS)) return;
  const halfWillDo = format.name.endsWith("16f") && capabilities.enable(HALF_FLOAT_TARGETS);
  if (!halfWillDo) capabilities.require(FLOAT_TARGETS, use);
}

export function requireFilterable(
  capabilities: Capabilities,
  format: Format,
  purpose: string,
): void {
  const use = `${purpose} "${format.name}"`;
  if (format.kind !== "float") fail("unsupported", `${use} is not possible for an integer format`);
  if (format.floatBits === 32) capabilities.require(FLOAT_FILTERING, use);
}

/** A count of samples per pixel, with 0 for no multisampling. */
export function sampleCount(capabilities: Capabilities, samples: unknown): number {
  const count = withinLimit(
    samples ?? 0,
    "samples",
    0,
    Math.max(1, capabilities.limits.maxSamples),
    "maxSamples",
  );
  return count > 1 ? count : 0;
}
