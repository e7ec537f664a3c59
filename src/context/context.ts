import { compileCommand, compileCommandAsync, inputsOf } from "../command/command.ts";
import { Runtime } from "../command/runtime.ts";
import { text } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { GL } from "../gl/gl.ts";
import { hooksOf } from "../gl/hooks.ts";
import { GpuBuffer } from "../resources/buffers/buffer.ts";
import { createDevice } from "../resources/device/device.ts";
import { GpuElements } from "../resources/buffers/elements.ts";
import { GpuFramebuffer } from "../resources/framebuffers/framebuffer.ts";
import type { ImageReader } from "../resources/textures/pixels.ts";
import { GpuRenderbuffer } from "../resources/framebuffers/renderbuffer.ts";
import { DISPOSE } from "../resources/resource.ts";
import { GpuTexture } from "../resources/textures/texture.ts";
import { GpuUniformBuffer } from "../resources/buffers/uniform_buffer.ts";
import { DEFAULT_STATE } from "../state/table.ts";
import { clear } from "./clear.ts";
import type { Degl } from "./context_api.ts";
import { Emitter } from "./events.ts";
import { FrameLoop } from "./frame_loop.ts";
import { destroy, lose, refresh, restore } from "./lifecycle.ts";
import { type CreateOptions, createOptions, DEFAULT_SIZE, surfaceSide } from "./options.ts";
import { read, readAsync } from "./read.ts";
import { statsOf, warnOfLeaks } from "./stats.ts";
import type { Surface } from "./surface.ts";
import { Timer } from "./timer.ts";
import { controlsOf } from "./window_controls.ts";

/** What differs between the desktop and the browser. */
export interface Platform {
  /** Opens a surface; for a GL that was given, one that opens nothing, if the platform knows it. */
  open(options: CreateOptions): Surface | undefined;
  /** Whether contexts can be lost and restored. */
  losesContexts: boolean;
  readImage?: ImageReader;
}

/** The key under which a context hands its runtime to degl's own libraries, such as the lines. */
export const RUNTIME: unique symbol = Symbol();

function surfaceAround(gl: GL, { width, height }: CreateOptions): Surface {
  const { resize } = hooksOf(gl);
  const events = new Emitter();
  return {
    headless: true,
    get width(): number {
      return width ?? gl.drawingBufferWidth ?? DEFAULT_SIZE.width;
    },
    get height(): number {
      return height ?? gl.drawingBufferHeight ?? DEFAULT_SIZE.height;
    },
    on: events.on,
    resize: resize && ((across, down) => {
      width = height = undefined;
      const size = resize(across, down);
      if (size) events.emit({ type: "resize", ...size });
    }),
  };
}

function resize(surface: Surface, width: unknown, height: unknown): void {
  const [across, down] = [surfaceSide(width, "width"), surfaceSide(height, "height")];
  if (!surface.resize) {
    fail("unsupported", "the GL or the window that was given is its owner's to resize");
  }
  surface.resize(across, down);
}

export function createContext(platform: Platform, source: unknown = {}): Degl {
  return attempt("create a context", () => {
    const options = createOptions(source);
    const opened = options.window ? undefined : platform.open(options);
    const surface = options.window ?? opened ?? surfaceAround(options.gl!, options);
    surface.makeCurrent?.();
    const device = createDevice(options.gl ?? surface.gl!, surface, {
      debug: options.debug ?? false,
      isBrowser: platform.losesContexts,
      restore: platform.losesContexts && options.restore !== false,
      readImage: platform.readImage,
      convertUniform: options.convertUniform,
      pixelRatio: options.window ? undefined : options.pixelRatio,
    });
    const runtime = new Runtime(device, options.mergeCalls ?? false);
    // A GL that was given, or a given canvas's, may have been used before.
    refresh(runtime);
    return assemble(runtime, surface, () => opened?.close?.());
  });
}

function assemble(runtime: Runtime, surface: Surface, closeSurface: () => void): Degl {
  const { device } = runtime;
  const { operations } = device;
  const sendWaiting = (): void => operations.interrupt();
  operations.hooks.flushers.add(sendWaiting);
  const loop = new FrameLoop(surface, device.context, sendWaiting);
  const timer = new Timer(device);
  const on = surface.on?.bind(surface) ?? new Emitter().on;
  const pause = (): void => {
    loop.paused = true;
    lose(runtime);
  };
  if (device.gl.isContextLost()) pause();
  const subscriptions = new Set([
    on("contextlost", pause),
    on("contextrestored", () => {
      restore(runtime);
      loop.paused = false;
    }),
  ]);

  const free = (): void => {
    if (operations.destroyed) return;
    loop.stop();
    for (const unsubscribe of subscriptions) unsubscribe();
    operations.hooks.flushers.delete(sendWaiting);
    destroy(runtime);
    closeSurface();
  };
  const texture = (name: string, target: number) => (source: unknown): GpuTexture =>
    operations.perform(`create ${name}`, () => new GpuTexture(device, target, source));

  return {
    command: ((spec: unknown) => compileCommand(runtime, spec)) as Degl["command"],
    commandAsync: ((spec: unknown) => compileCommandAsync(runtime, spec)) as Degl["commandAsync"],
    inputsOf,
    frame: (callback, options) =>
      operations.perform("start a frame loop", () => loop.add(callback, options)),
    clear: (options) =>
      operations.perform(
        "clear",
        () => clear(device, runtime.scope?.state.values ?? DEFAULT_STATE, options),
      ),
    read:
      ((options: unknown) =>
        operations.perform("read pixels", () => read(device, options))) as Degl[
          "read"
        ],

    readAsync:
      (async (options: unknown) =>
        await operations.perform("read pixels", () => readAsync(device, options))) as Degl[
          "readAsync"
        ],
    time: (body) => timer.time(body),
    resize: (width, height) => operations.perform("resize", () => resize(surface, width, height)),
    buffer: (source) => operations.perform("create a buffer", () => new GpuBuffer(device, source)),
    elements: (source) =>
      operations.perform("create elements", () => new GpuElements(device, source)),
    texture: texture("a texture", C.TEXTURE_2D),
    cube: texture("a cube", C.TEXTURE_CUBE_MAP),
    texture3D: texture("a 3D texture", C.TEXTURE_3D),
    textureArray: texture("a texture array", C.TEXTURE_2D_ARRAY),
    renderbuffer: (options) =>
      operations.perform("create a renderbuffer", () => new GpuRenderbuffer(device, options)),
    framebuffer: (options) =>
      operations.perform("create a framebuffer", () => new GpuFramebuffer(device, options)),
    uniformBuffer: (values, options) =>
      operations.perform(
        "create a uniform buffer",
        () => new GpuUniformBuffer(device, values, options),
      ),

    on(type, handler): () => void {
      const unsubscribe = operations.perform("add an event handler", () => on(type, handler));
      subscriptions.add(unsubscribe);
      return () => void (subscriptions.delete(unsubscribe) && unsubscribe());
    },
    ...controlsOf(surface, (action, work) => operations.perform(action, work)),
    get width(): number {
      return surface.width;
    },
    get height(): number {
      return surface.height;
    },
    get pixelRatio(): number {
      return device.context.pixelRatio;
    },
    canvas: (device.gl as { canvas?: Degl["canvas"] }).canvas,
    get limits(): Degl["limits"] {
      return device.capabilities.limits;
    },
    hasExtension: (name) =>
      operations.perform(
        "look for an extension",
        () => device.capabilities.enable(text(name, "the name").replace(/^GL_/, "")),
      ),
    get stats(): Degl["stats"] {
      if (runtime.mergesCalls) sendWaiting();
      return statsOf(runtime);
    },
    get gl(): GL {
      operations.interrupt();
      return device.gl;
    },
    flush: () => operations.perform("flush", () => {}),
    refresh: () =>
      operations.perform("refresh", () => {
        surface.makeCurrent?.();
        refresh(runtime);
      }),
    destroy(): void {
      warnOfLeaks(device);
      free();
    },
    [DISPOSE]: free,
    ...{ [RUNTIME]: () => runtime },
  };
}
