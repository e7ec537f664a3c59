import type { Runtime } from "../command/runtime.ts";
import { createContext, RUNTIME } from "../context/context.ts";
import type { Degl } from "../context/context_api.ts";
import { delay } from "../context/frame_loop.ts";
import { type CreateOptions, createOptions, surfaceOptions } from "../context/options.ts";
import { reject } from "../diagnostics/checks.ts";
import { explain, fail } from "../diagnostics/error.ts";
import { hooksOf } from "../gl/hooks.ts";
import type { WebGPUDegl } from "./api.ts";
import { SAMPLES } from "./calls/framebuffers.ts";
import { compileCompute } from "./compute/command.ts";
import { checkConformance, FALL_BACK, requestDevice } from "./device/request.ts";
import { Validator } from "./device/validator.ts";
import { headlessSurface } from "./headless.ts";
import type { Display, Host } from "./host.ts";
import { containRefusals } from "./merged_calls.ts";
import { bufferBehind, bufferFrom, textureBehind, textureFrom } from "./resources/behind.ts";
import { Session } from "./session.ts";
import { checkScreenSize, joinSurface } from "./surface.ts";

const KEYS = [
  "device",
  "debug",
  "mergeCalls",
  "convertUniform",
  "headless",
  "canvas",
  "restore",
  "window",
];

/** naga is loaded once for all contexts. A failure is not remembered. */
const validators = new WeakMap<Host, Promise<Validator>>();

function validatorOf(host: Host): Promise<Validator> {
  const load = async (): Promise<Validator> => {
    try {
      return await Validator.load(await host.compileNaga());
    } catch (error) {
      validators.delete(host);
      if (typeof WebAssembly !== "undefined" && !(error instanceof WebAssembly.CompileError)) {
        throw error;
      }
      fail(
        "unsupported",
        `degl checks WebGPU's shaders with WebAssembly, which is not allowed here (${error}); ` +
          `add 'wasm-unsafe-eval' to script-src in the page's Content-Security-Policy, ${FALL_BACK}`,
      );
    }
  };
  if (!validators.has(host)) validators.set(host, load());
  return validators.get(host)!;
}

function readOptions(source: unknown): [CreateOptions, GPUDevice | undefined] {
  const { device, window, ...rest } = surfaceOptions(source, KEYS);
  if (device !== undefined && !(typeof GPUDevice !== "undefined" && device instanceof GPUDevice)) {
    reject("device", "a GPUDevice", device);
  }
  // The core checks a window only together with a GL.
  const { gl: _, ...options } = createOptions({ ...rest, window, gl: { createVertexArray() {} } });
  if (options.window?.gl) {
    fail("invalid-value", 'the window is one for GL; open it with api: "webgpu"');
  }
  return [options, device];
}

function assemble(host: Host, options: CreateOptions, session: Session): [Degl, Display] {
  const { window, ...rest } = options;
  const display: Display = host.open(options, session) ??
    { surface: window ?? headlessSurface(session.gl, options, () => delay(0)) };
  const pixelRatio = window ? undefined : options.pixelRatio;
  const surface = joinSurface(display, session, pixelRatio, !window);
  try {
    const size = session.screen.size ??= display.surface;
    checkScreenSize(session, size.width, size.height);
    const platform = { open: () => surface, losesContexts: true, readImage: host.readImage };
    return [createContext(platform, { ...rest, pixelRatio }), display];
  } catch (error) {
    surface.close!();
    throw error;
  }
}

/** Adds what only a context on WebGPU has. */
function extend(degl: Degl, display: Display, session: Session): WebGPUDegl {
  const runtime = (degl as unknown as Record<typeof RUNTIME, () => Runtime>)[RUNTIME]();
  const { device } = runtime;
  /** Gives an object to other code, once the device has been sent all that was done with it. */
  const handOver = <T>(name: string, find: () => T): T =>
    device.operations.perform(`get the ${name}`, () => {
      if (device.operations.lost) fail("context-lost", "the context is lost");
      const object = find();
      session.flush();
      return object;
    });
  if (runtime.mergesCalls) containRefusals(runtime.run);
  if (display.afterDraws) hooksOf(session.gl).flushers.add(display.afterDraws);
  Object.defineProperties(degl, {
    device: { get: () => session.backend.device, enumerable: true },
    canvas: { get: () => display.canvas?.(), enumerable: true },
  });
  return Object.assign(degl as WebGPUDegl, {
    compute: (spec: unknown) => compileCompute(runtime, session, spec),
    flush: () => device.operations.perform("flush", () => session.flush()),
    gpuBuffer: (value: unknown) =>
      handOver("GPUBuffer", () => {
        const buffer = bufferFrom(value, device, "the argument");
        // The other code may write to it, so what was copied from it counts as stale.
        buffer.version++;
        return bufferBehind(buffer).buffer!;
      }),
    gpuTexture: (value: unknown) =>
      handOver("GPUTexture", () => {
        const texture = textureFrom(value, device, "the argument");
        const object = textureBehind(texture);
        texture.willDraw(0);
        return object.store!.texture;
      }),
  });
}

export async function createOn(host: Host, source: unknown = {}): Promise<WebGPUDegl> {
  let session: Session | undefined;
  try {
    const [options, given] = readOptions(source);
    const renew = given ? undefined : () => requestDevice(host.advice);
    const device = given ?? await renew!();
    const screen = {
      samples: (options.samples ?? 0) > 1 ? SAMPLES : 1,
      alpha: options.alpha ?? true,
    };
    const validator = await checkConformance(device, host.advice).then(() => validatorOf(host))
      .catch((error) => {
        if (!given) device.destroy();
        throw error;
      });
    session = new Session(device, validator, screen, renew);
    return extend(...assemble(host, options, session), session);
  } catch (error) {
    session?.close();
    throw explain(error, "create a context");
  }
}
