// `regl.clear` and `regl.read`.

import type { Pixels } from "../core.ts";
import { type Fields, type List, record } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { Instance } from "./instance.ts";
import { numberOf, whole } from "./resources/arrays.ts";
import { drawTarget, HeldFramebufferCube } from "./resources/framebuffer.ts";
import { behind } from "./resources/held.ts";

/** Opens a scope whose target is a framebuffer, or with `null` the screen. */
export type UseTarget = (framebuffer: unknown, body: unknown) => void;

function clearTarget(instance: Instance, { color, depth, stencil }: Fields): void {
  instance.willDrawTo(instance.target);
  instance.degl.clear({
    color: color ? [0, 1, 2, 3].map((i) => numberOf((color as List)[i]) || 0) : undefined,
    depth: depth === undefined ? undefined : numberOf(depth) || 0,
    stencil: stencil === undefined ? undefined : whole(stencil) & 255,
    masked: true,
  });
}

export function clear(instance: Instance, use: UseTarget, source: unknown): void {
  const options = record(source, "the options");
  const { color, depth, stencil, framebuffer } = options;
  if (!color && depth === undefined && stencil === undefined) {
    fail("invalid-value", "none of color, depth and stencil is given");
  }
  const isCube = behind(framebuffer) instanceof HeldFramebufferCube;
  try {
    if (framebuffer === undefined) return clearTarget(instance, options);
    for (const target of isCube ? (framebuffer as { faces: unknown[] }).faces : [framebuffer]) {
      use(target, () => clearTarget(instance, options));
    }
  } catch (error) {
    instance.warnings.skipOrThrow(error);
  }
}

export function read(instance: Instance, source: unknown): Pixels {
  const options = ArrayBuffer.isView(source)
    ? { data: source }
    : record(source ?? {}, "the options");
  const target = options.framebuffer === undefined
    ? instance.target
    : drawTarget(options.framebuffer);
  if (target && !target.isReadable) {
    fail("unsupported", "only a texture can be read, not a renderbuffer");
  }
  for (const texture of target?.emulated ?? []) texture.restoreAlpha();
  instance.settleScissor();
  return instance.degl.read({
    framebuffer: target?.framebuffer ?? null,
    x: whole(options.x),
    y: whole(options.y),
    width: whole(options.width) || undefined,
    height: whole(options.height) || undefined,
    data: (options.data ?? undefined) as Pixels | undefined,
  });
}
