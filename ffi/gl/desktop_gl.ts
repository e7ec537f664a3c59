import * as C from "../../src/gl/constants.ts";
import * as E from "../../src/gl/extended_constants.ts";
import type { ExtendedGL } from "../../src/gl/extended_gl.ts";
import { hooksOf } from "../../src/gl/hooks.ts";
import type { SurfaceOptions } from "../../src/context/options.ts";
import { bufferCalls } from "./buffers.ts";
import { compressedTextureCalls } from "./compressed_textures.ts";
import { DrawingBuffer } from "./drawing_buffer.ts";
import { drawCalls } from "./draws.ts";
import { distrustContext, Driver, type NativeContext, releaseCurrent } from "./driver.ts";
import { extensionNames } from "./extension_names.ts";
import { feedbackCalls } from "./feedback.ts";
import { framebufferCalls } from "./framebuffers.ts";
import { DESKTOP } from "./native.ts";
import { PixelStore } from "./pixel_store.ts";
import { programCalls } from "./programs.ts";
import { queryCalls } from "./queries.ts";
import { renderbufferCalls } from "./renderbuffers.ts";
import { shaderCalls } from "./shaders.ts";
import { stateCalls } from "./state.ts";
import { textureCalls } from "./textures.ts";
import { timingCalls } from "./timing.ts";
import { uniformCalls } from "./uniforms.ts";
import { vertexArrayCalls } from "./vertex_arrays.ts";

export interface DesktopGL {
  gl: ExtendedGL;
  driver: Driver;
  screen: DrawingBuffer;
}

/** Makes a desktop context behave as WebGL2 does. It owns the context from here on. */
export function wrapContext(
  context: NativeContext,
  options: SurfaceOptions,
  width: number,
  height: number,
): DesktopGL {
  try {
    const driver = new Driver(context);
    // What WebGL2 always has on.
    for (
      const name of [
        DESKTOP.PROGRAM_POINT_SIZE,
        DESKTOP.TEXTURE_CUBE_MAP_SEAMLESS,
        DESKTOP.PRIMITIVE_RESTART,
        DESKTOP.FRAMEBUFFER_SRGB,
      ]
    ) {
      driver.native.glEnable(name);
    }
    if (options.profile === "compatibility") driver.native.glEnable(DESKTOP.POINT_SPRITE);
    const screen = new DrawingBuffer(
      driver,
      options.samples ?? 0,
      options.alpha ?? true,
      width,
      height,
    );
    const store = new PixelStore(driver);
    const extensions = extensionNames(driver);
    // Calls and constants are on the prototype, as in a browser; V8 keeps a wide prototype fast.
    const gl = Object.create({
      ...C,
      ...E,
      ...stateCalls(driver),
      ...bufferCalls(driver),
      ...vertexArrayCalls(driver),
      ...drawCalls(driver),
      ...textureCalls(driver, store),
      ...compressedTextureCalls(driver, extensions),
      ...renderbufferCalls(driver),
      ...framebufferCalls(driver, screen, store),
      ...shaderCalls(driver),
      ...programCalls(driver),
      ...uniformCalls(driver),
      ...feedbackCalls(driver),
      ...timingCalls(driver),
      ...queryCalls(driver, screen, store, extensions),
      get drawingBufferWidth(): number {
        return screen.width;
      },
      get drawingBufferHeight(): number {
        return screen.height;
      },
    });
    hooksOf(gl).recheckContext = distrustContext;
    return { gl, driver, screen };
  } catch (error) {
    releaseCurrent();
    context.destroy();
    throw error;
  }
}
