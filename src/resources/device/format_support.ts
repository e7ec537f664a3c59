// What a format may be used for. WebGL2's rules hold everywhere, so that programs stay portable.

import { withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { FLOAT_FILTERING, FLOAT_TARGETS, HALF_FLOAT_TARGETS } from "../../gl/extensions.ts";
import type { Device } from "./device.ts";
import type { Format } from "../data/formats.ts";

export function requireRenderable(device: Device, format: Format, purpose = "drawing to"): void {
  const use = `${purpose} "${format.name}"`;
  if (!format.renderable) fail("unsupported", `${use} is not possible; use a format with alpha`);
  if (format.floatBits === 0 || device.enable(FLOAT_TARGETS)) return;
  const halfWillDo = format.name.endsWith("16f") && device.enable(HALF_FLOAT_TARGETS);
  if (!halfWillDo) device.require(FLOAT_TARGETS, use);
}

export function requireFilterable(device: Device, format: Format, purpose: string): void {
  const use = `${purpose} "${format.name}"`;
  if (format.kind !== "float") fail("unsupported", `${use} is not possible for an integer format`);
  if (format.floatBits === 32) device.require(FLOAT_FILTERING, use);
}

/** A count of samples per pixel, with 0 for no multisampling. */
export function sampleCount(device: Device, samples: unknown): number {
  const count = withinLimit(
    samples ?? 0,
    "samples",
    0,
    Math.max(1, device.limits.maxSamples),
    "maxSamples",
  );
  return count > 1 ? count : 0;
}
