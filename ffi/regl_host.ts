// Opens the window or the headless drawing buffer of a regl instance.

import { create } from "../mod.ts";
import { delay } from "../src/context/frame_loop.ts";
import type { CreateOptions } from "../src/context/options.ts";
import type { Surface } from "../src/context/surface.ts";
import { type Fields, record } from "../src/diagnostics/checks.ts";
import type { GL } from "../src/gl/gl.ts";
import type { Host } from "../src/regl/host.ts";
import type { InitializationOptions } from "../src/regl/types/instance_types.ts";
import { createHeadlessGL } from "./headless.ts";

/** With no display to wait for, frames come as often as a usual one shows them. */
const FRAME_MILLISECONDS = 16;

function pacedSurface(gl: GL, pixelRatio: number | undefined): Surface {
  return {
    gl,
    pixelRatio,
    get width(): number {
      return gl.drawingBufferWidth;
    },
    get height(): number {
      return gl.drawingBufferHeight;
    },
    nextFrame: () => delay(FRAME_MILLISECONDS),
    present: () => gl.flush(),
  };
}

/** A program for both platforms may name a canvas or a container; here it gets a window. */
export function openDesktopHost(options: Fields, settings: CreateOptions): Host {
  const { gl: given, headless, title, width, height } = options as InitializationOptions;
  const { alpha = true, antialias = true, preserveDrawingBuffer = false } = record(
    options.attributes ?? {},
    "attributes",
  );
  const surface = {
    width,
    height,
    alpha: Boolean(alpha),
    samples: antialias ? 4 : 0,
    pixelRatio: settings.pixelRatio,
  };
  const own = !given && headless ? createHeadlessGL(surface) : undefined;
  const gl = given as GL | undefined ?? own;
  const degl = create({
    ...settings,
    ...gl
      ? { window: pacedSurface(gl, settings.pixelRatio) }
      : { ...surface, title: title ?? "regl" },
  });
  const { SAMPLES, ALPHA_BITS } = degl.gl;
  return {
    degl,
    attributes: {
      alpha: Boolean(degl.gl.getParameter(ALPHA_BITS)),
      antialias: Boolean(degl.gl.getParameter(SAMPLES)),
      depth: true,
      stencil: true,
      premultipliedAlpha: true,
      preserveDrawingBuffer: Boolean(given || preserveDrawingBuffer),
    },
    emptiesAfterFrames: !given && !preserveDrawingBuffer,
    needsFrames: !gl,
    // A window or a drawing buffer of its own is gone by then, and nobody is to see the next.
    reopening: { headless: true },
    close: () => own?.destroy(),
  };
}
