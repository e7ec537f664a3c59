import type { ExtendedGL } from "../../gl/extended_gl.ts";
import type { GL } from "../../gl/gl.ts";
import type { UniformConverter } from "../../shader/shader_input.ts";
import { StateCache } from "../../state/cache.ts";
import type { FrameContext } from "../../state/frame_context.ts";
import type { ImageReader } from "../textures/pixels.ts";
import { Capabilities } from "./capabilities.ts";
import { Operations } from "./operations.ts";
import { Registry } from "./registry.ts";
import { extent, Screen, type ScreenSize } from "./target.ts";
import { TargetStack } from "./target_stack.ts";
import { Waits } from "./waits.ts";

export interface DeviceOptions {
  debug: boolean;
  isBrowser: boolean;
  /** Whether resources keep their data, to come back after a lost context. */
  restore: boolean;
  readImage: ImageReader | undefined;
  convertUniform: UniformConverter | undefined;
  /** Stands in for the surface's own. */
  pixelRatio: number | undefined;
}

/** One GL, and the parts that its resources and commands share. It has no behaviour of its own. */
export interface Device {
  readonly gl: ExtendedGL;
  readonly options: DeviceOptions;
  readonly cache: StateCache;
  readonly capabilities: Capabilities;
  readonly operations: Operations;
  readonly registry: Registry;
  readonly targets: TargetStack;
  readonly waits: Waits;
  /** What callbacks are told. Commands add their own `context` values to it. */
  readonly context: FrameContext & Record<string, unknown>;
}

export function createDevice(gl: GL, size: ScreenSize, options: DeviceOptions): Device {
  const cache = new StateCache(gl);
  const targets = new TargetStack(new Screen(cache, size));
  const operations = new Operations(gl, options.debug);
  return {
    gl: gl as ExtendedGL,
    options,
    cache,
    capabilities: new Capabilities(gl),
    operations,
    waits: new Waits(operations),
    registry: new Registry(),
    targets,
    context: liveContext(targets, size, options.pixelRatio),
  };
}

/** The sizes are read when asked for, so no change of target or window can leave them stale. */
function liveContext(
  targets: TargetStack,
  size: ScreenSize,
  pixelRatio: number | undefined,
): Device["context"] {
  return {
    tick: 0,
    time: 0,
    deltaTime: 0,
    get viewportWidth(): number {
      return extent(targets.viewport, 0, targets.current.width);
    },
    get viewportHeight(): number {
      return extent(targets.viewport, 1, targets.current.height);
    },
    get framebufferWidth(): number {
      return targets.current.width;
    },
    get framebufferHeight(): number {
      return targets.current.height;
    },
    get drawingBufferWidth(): number {
      return size.width;
    },
    get drawingBufferHeight(): number {
      return size.height;
    },
    get pixelRatio(): number {
      return pixelRatio ?? size.pixelRatio ?? 1;
    },
  };
}
