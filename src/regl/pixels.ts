// `regl.clear` and `regl.read`.

import type { Pixels } from "../core.ts";
import { type Fields, type List, record } from "../diagnostics/checks.ts";
import { type DeglError, explain, fail } from "../diagnostics/error.ts";
import type { Instance } from "./instance.ts";
import { allocate, real, whole } from "./resources/arrays.ts";
import { drawTarget, HeldFramebufferCube } from "./resources/framebuffer.ts";
import { behind } from "./resources/held.ts";

/** Opens a scope whose target is a framebuffer, or with `null` the screen. */
export type UseTarget = (framebuffer: unknown, body: unknown) => void;

/** As in regl, a key that is there counts, even if its value is undefined. */
function clearTarget(instance: Instance, options: Fields): void {
  const { color, depth, stencil } = options;
  try {
    instance.willDrawTo(instance.target);
    instance.degl.clear({
      color: color ? [0, 1, 2, 3].map((i) => real((color as List)[i])) : undefined,
      depth: "depth" in options ? real(depth) : undefined,
      stencil: "stencil" in options ? whole(stencil) & 255 : undefined,
      masked: true,
    });
  } catch (error) {
    instance.warnings.skipOrThrow(explain(error, "clear"));
  }
}

export function clear(instance: Instance, use: UseTarget, source: unknown): void {
  const options = record(source, "the options");
  const { color, framebuffer } = options;
  if (!color && !("depth" in options) && !("stencil" in options)) {
    fail("invalid-value", "none of color, depth and stencil is given");
  }
  const isCube = behind(framebuffer) instanceof HeldFramebufferCube;
  if (!("framebuffer" in options)) return clearTarget(instance, options);
  for (const target of isCube ? (framebuffer as { faces: unknown[] }).faces : [framebuffer]) {
    use(target, () => clearTarget(instance, options));
  }
}

export function read(instance: Instance, source: unknown): Pixels {
  const options = ArrayBuffer.isView(source)
    ? { data: source }
    : record(source || {}, "the options");
  const target = "framebuffer" in options ? drawTarget(options.framebuffer) : instance.target;
  if (target && !target.readType) {
    fail("unsupported", "only a texture can be read, not a renderbuffer");
  }
  const [x, y] = [whole(options.x), whole(options.y)];
  const [width, height] = [whole(options.width) || undefined, whole(options.height) || undefined];
  const data = (options.data || undefined) as Pixels | undefined;
  try {
    if (target?.isLive === false) fail("destroyed", "the framebuffer is destroyed");
    for (const texture of target?.emulated ?? []) texture.restoreAlpha();
    instance.settleScissor();
    const framebuffer = target?.framebuffer ?? null;
    return instance.degl.read({ framebuffer, x, y, width, height, data });
  } catch (error) {
    // regl checks the area itself, and leaves the framebuffer to WebGL, which then reads nothing.
    if (!target || (error as DeglError).code === "out-of-range") throw error;
    instance.warnings.skipOrThrow(explain(error, "read pixels"));
    const all = target.framebuffer;
    const length = 4 * (width ?? all.width - x) * (height ?? all.height - y);
    return data ??
      allocate(target.readType!.startsWith("float") ? "float" : "uint8", length) as Pixels;
  }
}
