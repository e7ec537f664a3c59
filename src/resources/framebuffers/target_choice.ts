// Reads the options that name a target, or a rectangle of one.

import { type Fields, integer } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Device } from "../device/device.ts";
import { checkAttachment, type Target } from "../device/target.ts";
import { Tracked, usable, wrongResource } from "../resource.ts";

/** The target that a `framebuffer` value names. */
export function targetOf(value: unknown, device: Device): Target {
  if (value === null) return device.targets.screen;
  if (!(value instanceof Tracked && value.kind === "framebuffer")) {
    wrongResource("framebuffer", "a framebuffer or null", value);
  }
  return usable(value, device, "framebuffer") as Tracked & Target;
}

/** A rectangle of one of a target's colour attachments. */
export interface Area {
  target: Target;
  attachment: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A size that is left out reaches the target's edge, but is no more than `most`. */
export function readArea(
  device: Device,
  given: Fields,
  most = { width: Infinity, height: Infinity },
): Area {
  const target = given.framebuffer === undefined
    ? device.targets.current
    : targetOf(given.framebuffer, device);
  const [x, y] = [integer(given.x ?? 0, "x"), integer(given.y ?? 0, "y")];
  if (x > target.width || y > target.height) {
    fail("out-of-range", `${x}, ${y} is outside the target's ${target.width} x ${target.height}`);
  }
  const width = integer(
    given.width ?? Math.min(Math.max(0, target.width - x), most.width),
    "width",
  );
  const height = integer(
    given.height ?? Math.min(Math.max(0, target.height - y), most.height),
    "height",
  );
  if (x + width > target.width || y + height > target.height) {
    fail(
      "out-of-range",
      `${width} x ${height} pixels at ${x}, ${y} do not fit in the target's ${target.width} x ${target.height}`,
    );
  }
  const attachment = integer(given.attachment ?? 0, "attachment");
  checkAttachment(target, attachment);
  return { target, attachment, x, y, width, height };
}
