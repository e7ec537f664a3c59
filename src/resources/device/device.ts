import { MAX_RESOURCE_BYTES } from "../../diagnostics/bounds.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import { explain, fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import type { GL } from "../../gl/gl.ts";
import { ProgramCache } from "../../shader/program.ts";
import { StateCache } from "../../state/cache.ts";
import type { FrameContext } from "../../state/frame_context.ts";
import { type Limits, queryLimits } from "./limits.ts";
import type { ImageReader } from "../textures/pixels.ts";
import type { Tracked } from "../resource.ts";
import { extent, Screen, type ScreenSize, type Target, WHOLE_TARGET } from "./target.ts";
import { VertexArrays } from "../buffers/vertex_array.ts";

export interface DeviceOptions {
  debug: boolean;
  /** Whether resources keep their data, to come back after a lost context. */
  restore: boolean;
  readImage: ImageReader | undefined;
}

const GL_ERRORS: Record<number, string> = {
  [C.INVALID_ENUM]: "INVALID_ENUM",
  [C.INVALID_VALUE]: "INVALID_VALUE",
  [C.INVALID_OPERATION]: "INVALID_OPERATION",
  [C.INVALID_FRAMEBUFFER_OPERATION]: "INVALID_FRAMEBUFFER_OPERATION",
  [C.OUT_OF_MEMORY]: "OUT_OF_MEMORY",
};

/** Allocations from this size on are worth a wait for the driver's verdict. */
const LARGE_ALLOCATION = 32 * 2 ** 20;

/** One GL and everything that resources and commands share about it. */
export class Device {
  readonly cache: StateCache;
  readonly programs: ProgramCache;
  readonly vertexArrays: VertexArrays;
  readonly limits: Limits;
  readonly screen: Screen;
  readonly resources: Set<Tracked> = new Set();
  readonly context: FrameContext & Record<string, unknown>;

  /** Where a draw goes unless it names a target. */
  target: Target;
  /** x, y, width and height; a negative size reaches the target's edge. */
  viewport: Float64Array = WHOLE_TARGET;
  /** Counts the changes that void earlier checks: a resource's size, type, storage or life. */
  epoch = 0;
  /** Counts restored contexts, each of which voids every GL object. */
  life = 0;
  /** Draws that are held back to be merged. They go out before anything else happens. */
  pending: { flush(): void } | undefined = undefined;
  /** The draw that GL's state was set up for, if nothing has happened since. */
  bound: object | undefined = undefined;
  drawCalls = 0;
  destroyed = false;
  lost = false;
  readonly #extensions = new Set<string>();

  constructor(readonly gl: GL, size: ScreenSize, readonly options: DeviceOptions) {
    this.cache = new StateCache(gl);
    this.programs = new ProgramCache(gl);
    this.vertexArrays = new VertexArrays(this.cache);
    this.limits = queryLimits(gl);
    this.target = this.screen = new Screen(this.cache, size);
    this.context = liveContext(this, size);
  }

  /** Goes before anything but a draw that touches GL or a resource. */
  interrupt(): void {
    this.pending?.flush();
    this.bound = undefined;
  }

  checkAlive(): void {
    if (this.destroyed) fail("destroyed", "the context is destroyed");
  }

  run<T>(action: string, work: () => T): T {
    try {
      this.checkAlive();
      this.interrupt();
      const result = work();
      if (this.options.debug) this.checkErrors();
      return result;
    } catch (error) {
      throw explain(error, action);
    }
  }

  checkErrors(): void {
    if (this.destroyed) return;
    const name = GL_ERRORS[this.gl.getError()];
    if (!name) return;
    // GL keeps one flag for each kind of error.
    for (let flags = 0; flags < 8 && this.gl.getError() !== C.NO_ERROR; flags++);
    fail(name === "OUT_OF_MEMORY" ? "limit" : "gl-error", `GL reports ${name}`);
  }

  checkSize(bytes: number): void {
    withinLimit(bytes, "its size in bytes", 0, MAX_RESOURCE_BYTES, "degl's own");
  }

  /** Fails if the driver had no room for what was just allocated. */
  confirmAllocation(bytes: number): void {
    if (bytes >= LARGE_ALLOCATION && this.gl.getError() === C.OUT_OF_MEMORY) {
      fail("limit", `the device has no memory for ${bytes} bytes`);
    }
  }

  /** Turns an extension on, and tells whether the device has it. */
  enable(name: string): boolean {
    if (this.#extensions.has(name)) return true;
    const available = Boolean(this.gl.getExtension(name)) || this.gl.isContextLost();
    if (available) this.#extensions.add(name);
    return available;
  }

  require(name: string, purpose: string): void {
    if (!this.enable(name)) {
      fail("unsupported", `${purpose} needs ${name}, which this device lacks`);
    }
  }

  /** Stops trusting anything that is remembered about GL's state. */
  refresh(): void {
    this.vertexArrays.discardBound();
    this.cache.forget();
    this.programs.forgetUniforms();
    this.screen.forget();
    for (const resource of this.resources) resource.forget();
    this.epoch++;
  }

  /** Lets go of every GL object while the context is lost, when deleting one does nothing. */
  lose(): void {
    this.interrupt();
    this.lost = true;
    this.programs.clear();
    this.vertexArrays.clear();
  }

  restore(): void {
    this.lost = false;
    this.life++;
    for (const name of this.#extensions) this.gl.getExtension(name);
    this.refresh();
    for (const resource of this.resources) resource.restore();
  }

  destroy(): void {
    this.interrupt();
    for (const resource of [...this.resources].reverse()) resource.destroy();
    this.vertexArrays.clear();
    this.programs.clear();
    this.destroyed = true;
  }
}

/** The sizes are read when asked for, so no change of target or window can leave them stale. */
function liveContext(device: Device, size: ScreenSize): Device["context"] {
  return {
    tick: 0,
    time: 0,
    deltaTime: 0,
    get viewportWidth(): number {
      return extent(device.viewport, 0, device.target.width);
    },
    get viewportHeight(): number {
      return extent(device.viewport, 1, device.target.height);
    },
    get framebufferWidth(): number {
      return device.target.width;
    },
    get framebufferHeight(): number {
      return device.target.height;
    },
    get drawingBufferWidth(): number {
      return size.width;
    },
    get drawingBufferHeight(): number {
      return size.height;
    },
    get pixelRatio(): number {
      return size.pixelRatio ?? 1;
    },
  };
}
