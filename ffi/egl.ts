import { fail } from "../src/diagnostics/error.ts";
import type { SurfaceOptions } from "../src/context/options.ts";
import type { NativeContext } from "./gl/driver.ts";
import { EGL, requiredLibrary } from "./library.ts";
import { type Bound, cString, functionAt } from "./signature.ts";
import { firstContext } from "./versions.ts";

export const EGL_SIGNATURES = {
  eglBindAPI: "u:u",
  eglChooseConfig: "pBBiB:u",
  eglCreateContext: "pppB:p",
  eglDestroyContext: "pp:u",
  eglGetDisplay: "p:p",
  eglGetError: ":i",
  eglGetProcAddress: "B:p",
  eglInitialize: "pBB:u",
  eglMakeCurrent: "pppp:u",
  eglReleaseThread: ":u",
} as const;

/** Functions of extensions, which only get-proc-address is sure to have. */
export const EGL_EXTENSION_SIGNATURES = {
  eglGetPlatformDisplayEXT: "upB:p",
  eglQueryDevicesEXT: "iBB:u",
} as const;

export const EGL_CONSTANTS = {
  CONTEXT_MAJOR_VERSION: 0x3098,
  CONTEXT_MINOR_VERSION: 0x30fb,
  CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT: 2,
  CONTEXT_OPENGL_CORE_PROFILE_BIT: 1,
  CONTEXT_OPENGL_PROFILE_MASK: 0x30fd,
  CONTEXT_OPENGL_ROBUST_ACCESS: 0x31b2,
  NONE: 0x3038,
  OPENGL_API: 0x30a2,
  OPENGL_BIT: 8,
  PLATFORM_DEVICE_EXT: 0x313f,
  PLATFORM_SURFACELESS_MESA: 0x31dd,
  RENDERABLE_TYPE: 0x3040,
  SURFACE_TYPE: 0x3033,
} as const;
const E = EGL_CONSTANTS;

const loadEgl = requiredLibrary(EGL, EGL_SIGNATURES);

/** Workers share it with the main thread, so nobody terminates it. */
let display: Deno.PointerValue = null;

/** The contexts that this thread has. */
let contexts = 0;

const MOST_DEVICES = 32;

/** The displays that may need no X and no Wayland, the likeliest first. */
function* displays(): Generator<Deno.PointerValue | undefined> {
  const egl = loadEgl();
  const extensions = Object.fromEntries(
    Object.entries(EGL_EXTENSION_SIGNATURES).map(([name, signature]) => {
      const pointer = egl.eglGetProcAddress(cString(name));
      return [name, pointer && functionAt(pointer, signature)];
    }),
  ) as Partial<Bound<typeof EGL_EXTENSION_SIGNATURES>>;
  yield extensions.eglGetPlatformDisplayEXT?.(E.PLATFORM_SURFACELESS_MESA, null, null);
  // NVIDIA's older drivers have no surfaceless platform, but a display for each device.
  const [devices, count] = [new BigUint64Array(MOST_DEVICES), new Int32Array(1)];
  extensions.eglQueryDevicesEXT?.(MOST_DEVICES, devices, count);
  for (const address of devices.subarray(0, count[0])) {
    const device = Deno.UnsafePointer.create(address);
    yield extensions.eglGetPlatformDisplayEXT?.(E.PLATFORM_DEVICE_EXT, device, null);
  }
  yield egl.eglGetDisplay(null);
}

function openDisplay(): Deno.PointerValue {
  for (const found of displays()) {
    if (found && loadEgl().eglInitialize(found, null, null)) return found;
  }
  fail("missing-library", `EGL has no driver; install one with ${EGL.install.linux}`);
}

/** A context with no window and no surface. */
export function createEglContext(options: SurfaceOptions): NativeContext {
  const egl = loadEgl();
  display ??= openDisplay();
  egl.eglBindAPI(E.OPENGL_API);
  const config = new BigUint64Array(1);
  const wanted = new Int32Array([E.RENDERABLE_TYPE, E.OPENGL_BIT, E.SURFACE_TYPE, 0, E.NONE]);
  egl.eglChooseConfig(display, wanted, config, 1, new Int32Array(1));

  const bit = options.profile === "compatibility"
    ? E.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT
    : E.CONTEXT_OPENGL_CORE_PROFILE_BIT;
  const create = (major: number, minor: number, ...more: number[]): Deno.PointerValue =>
    egl.eglCreateContext(
      display,
      Deno.UnsafePointer.create(config[0]),
      null,
      new Int32Array([
        E.CONTEXT_MAJOR_VERSION,
        major,
        E.CONTEXT_MINOR_VERSION,
        minor,
        E.CONTEXT_OPENGL_PROFILE_MASK,
        bit,
        ...more,
        E.NONE,
      ]),
    );
  // Robust access bounds the reads that shaders index for themselves.
  const context = firstContext(
    options,
    (major, minor) =>
      create(major, minor, E.CONTEXT_OPENGL_ROBUST_ACCESS, 1) ?? create(major, minor),
    () => `EGL error 0x${egl.eglGetError().toString(16)}`,
  );
  contexts++;
  return {
    api: "egl",
    makeCurrent: () => egl.eglMakeCurrent(display, null, null, context) !== 0,
    release: () => void egl.eglMakeCurrent(display, null, null, null),
    getProcAddress: (name) => egl.eglGetProcAddress(cString(name)),
    destroy(): void {
      egl.eglDestroyContext(display, context);
      // EGL's state for a thread is freed as the thread ends, and again as the process does. For a
      // Worker that ends with the process, both would run.
      if (--contexts === 0) egl.eglReleaseThread();
    },
  };
}
