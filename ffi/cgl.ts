// macOS's own way to a GL context. Unlike SDL it needs no window, and works on any thread.

import type { SurfaceOptions } from "../src/context/options.ts";
import { fail } from "../src/diagnostics/error.ts";
import type { NativeContext } from "./gl/driver.ts";
import { OPENGL, requiredLibrary } from "./library.ts";
import { readCString } from "./signature.ts";
import { firstContext } from "./versions.ts";

const loadCgl = requiredLibrary(
  OPENGL,
  {
    CGLChoosePixelFormat: "BBB:i",
    CGLCreateContext: "ppB:i",
    CGLDestroyContext: "p:i",
    CGLDestroyPixelFormat: "p:i",
    CGLErrorString: "i:p",
    CGLSetCurrentContext: "p:i",
  } as const,
);

const ALLOW_OFFLINE_RENDERERS = 96;
const OPENGL_PROFILE = 99;
/** The first gives GL 3.3 or later wherever the device has it. */
const [CORE_3, CORE_4] = [0x3200, 0x4100];

export function createCglContext(options: SurfaceOptions): NativeContext {
  const cgl = loadCgl();
  const [major = 0, minor = 0] = options.version ?? [];
  if (options.profile === "compatibility" || 10 * major + minor > 41) {
    fail("unsupported", "macOS has only the core profile, up to GL 4.1");
  }
  let error = 0;
  const context = firstContext(options, (major) => {
    const [format, made] = [new BigUint64Array(1), new BigUint64Array(1)];
    const profile = major < 4 ? CORE_3 : CORE_4;
    const wanted = new Int32Array([OPENGL_PROFILE, profile, ALLOW_OFFLINE_RENDERERS, 0]);
    error = cgl.CGLChoosePixelFormat(wanted, format, new Int32Array(1));
    const chosen = Deno.UnsafePointer.create(format[0]);
    if (error || !chosen) return null;
    error = cgl.CGLCreateContext(chosen, null, made);
    cgl.CGLDestroyPixelFormat(chosen);
    return error ? null : Deno.UnsafePointer.create(made[0]);
  }, () => error ? readCString(cgl.CGLErrorString(error)) : "no pixel format fits");
  return {
    api: "cgl",
    makeCurrent: () => cgl.CGLSetCurrentContext(context) === 0,
    release: () => void cgl.CGLSetCurrentContext(null),
    // CGL has none: the framework exports every function.
    getProcAddress: () => null,
    destroy: () => void cgl.CGLDestroyContext(context),
  };
}
