import { Emitter } from "../context/events.ts";
import { DEFAULT_SIZE, inPixels, type SurfaceOptions } from "../context/options.ts";
import type { Surface } from "../context/surface.ts";
import { flushDrawsOn, hooksOf } from "../gl/hooks.ts";
import type { GL } from "../gl/gl.ts";

/** A drawing buffer that nobody sees. `wait` is what a frame loop does between its frames. */
export function headlessSurface(
  gl: GL,
  options: SurfaceOptions,
  wait: () => Promise<void>,
): Surface {
  const { width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height, pixelRatio = 1 } = options;
  const events = new Emitter();
  const surface = {
    headless: true,
    announcesResizes: true,
    width: inPixels(width, pixelRatio),
    height: inPixels(height, pixelRatio),
    on: events.on,
    nextFrame: wait,
    resize(across: number, down: number): void {
      const size = setSize(across, down);
      if (size) events.emit({ type: "resize", ...size });
    },
  };
  const setSize = hooksOf(gl).resize = (across, down) => {
    const [width, height] = [inPixels(across, pixelRatio), inPixels(down, pixelRatio)];
    if (width === surface.width && height === surface.height) return undefined;
    flushDrawsOn(gl);
    gl.flush();
    Object.assign(surface, { width, height });
    return { width, height, pixelRatio };
  };
  return surface;
}
