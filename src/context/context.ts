import { compileCommand, Scopes } from "../command/command.ts";
import { text } from "../diagnostics/checks.ts";
import { attempt } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { GL } from "../gl/gl.ts";
import { GpuBuffer } from "../resources/buffers/buffer.ts";
import { Device } from "../resources/device/device.ts";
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
import { type CreateOptions, createOptions, DEFAULT_SIZE } from "./options.ts";
import { read } from "./read.ts";
import { statsOf, warnOfLeaks } from "./stats.ts";
import type { Surface } from "./surface.ts";

/** What differs between the desktop and the browser. */
export interface Platform {
  /** Opens a surface; for a GL that was given, one that opens nothing, if the platform knows it. */
  open(options: CreateOptions): Surface | undefined;
  /** Whether contexts can be lost and restored. */
  losesContexts: boolean;
  readImage?: ImageReader;
}

/** The key under which a context hands its scopes to degl's own libraries, such as the lines. */
export const SCOPES: unique symbol = Symbol();

function surfaceAround(gl: GL, { width, height }: CreateOptions): Surface {
  return {
    headless: true,
    get width(): number {
      return width ?? gl.drawingBufferWidth ?? DEFAULT_SIZE.width;
    },
    get height(): number {
      return height ?? gl.drawingBufferHeight ?? DEFAULT_SIZE.height;
    },
  };
}

export function createContext(platform: Platform, source: unknown = {}): Degl {
  return attempt("create a context", () => {
    const options = createOptions(source);
    const opened = options.window ? undefined : platform.open(options);
    const surface = options.window ?? opened ?? surfaceAround(options.gl!, options);
    surface.makeCurrent?.();
    const device = new Device(options.gl ?? surface.gl!, surface, {
      debug: options.debug ?? false,
      restore: platform.losesContexts && options.restore !== false,
      readImage: platform.readImage,
    });
    // A GL that was given, or a given canvas's, may have been used before.
    device.refresh();
    return assemble(device, surface, () => opened?.close?.());
  });
}

function assemble(device: Device, surface: Surface, closeSurface: () => void): Degl {
  const scopes = new Scopes(device);
  const loop = new FrameLoop(surface, device.context);
  const on = surface.on?.bind(surface) ?? new Emitter().on;
  const subscriptions = new Set([
    on("contextlost", () => {
      loop.paused = true;
      device.lose();
    }),
    on("contextrestored", () => {
      device.restore();
      loop.paused = false;
    }),
  ]);

  const free = (): void => {
    if (device.destroyed) return;
    loop.stop();
    for (const unsubscribe of subscriptions) unsubscribe();
    device.destroy();
    closeSurface();
  };
  const texture = (name: string, target: number) => (source: unknown): GpuTexture =>
    device.run(`create ${name}`, () => new GpuTexture(device, target, source));

  return {
    command: ((spec: unknown) => compileCommand(scopes, spec)) as Degl["command"],
    frame: (callback, options) =>
      device.run("start a frame loop", () => loop.add(callback, options)),
    clear: (options) =>
      device.run(
        "clear",
        () => clear(device, scopes.current?.state.values ?? DEFAULT_STATE, options),
      ),
    read: ((options: unknown) => device.run("read pixels", () => read(device, options))) as Degl[
      "read"
    ],

    buffer: (source) => device.run("create a buffer", () => new GpuBuffer(device, source)),
    elements: (source) => device.run("create elements", () => new GpuElements(device, source)),
    texture: texture("a texture", C.TEXTURE_2D),
    cube: texture("a cube", C.TEXTURE_CUBE_MAP),
    texture3D: texture("a 3D texture", C.TEXTURE_3D),
    textureArray: texture("a texture array", C.TEXTURE_2D_ARRAY),
    renderbuffer: (options) =>
      device.run("create a renderbuffer", () => new GpuRenderbuffer(device, options)),
    framebuffer: (options) =>
      device.run("create a framebuffer", () => new GpuFramebuffer(device, options)),
    uniformBuffer: (values, options) =>
      device.run("create a uniform buffer", () => new GpuUniformBuffer(device, values, options)),

    on(type, handler): () => void {
      const unsubscribe = device.run("add an event handler", () => on(type, handler));
      subscriptions.add(unsubscribe);
      return () => void (subscriptions.delete(unsubscribe) && unsubscribe());
    },
    limits: device.limits,
    hasExtension: (name) =>
      device.run(
        "look for an extension",
        () => device.enable(text(name, "the name").replace(/^GL_/, "")),
      ),
    get stats(): Degl["stats"] {
      return statsOf(device);
    },
    get gl(): GL {
      device.interrupt();
      return device.gl;
    },
    refresh: () =>
      device.run("refresh", () => {
        surface.makeCurrent?.();
        device.refresh();
      }),
    destroy(): void {
      warnOfLeaks(device);
      free();
    },
    [DISPOSE]: free,
    ...{ [SCOPES]: () => scopes },
  };
}
