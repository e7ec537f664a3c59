import { fail } from "../src/diagnostics/error.ts";
import type { SurfaceOptions } from "../src/context/options.ts";
import type { NativeContext } from "./gl/driver.ts";
import { EGL, requiredLibrary } from "./library.ts";
import { cString } from "./signature.ts";

export const EGL_SIGNATURES = {
  eglBindAPI: "u:u",
  eglChooseConfig: "pBBiB:u",
  eglCreateContext: "pppB:p",
  eglDestroyContext: "pp:u",
  eglGetDisplay: "p:p",
  eglGetError: ":i",
  eglGetPlatformDisplay: "upB:p",
  eglGetProcAddress: "B:p",
  eglInitialize: "pBB:u",
  eglMakeCurrent: "pppp:u",
  eglReleaseThread: ":u",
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

function openDisplay(): Deno.PointerValue {
  const egl = loadEgl();
  // Mesa's surfaceless platform needs no X and no Wayland; NVIDIA's default display needs neither.
  for (
    const find of [
      () => egl.eglGetPlatformDisplay(E.PLATFORM_SURFACELESS_MESA, null, null),
      () => egl.eglGetDisplay(null),
    ]
  ) {
    const found = find();
    if (found && egl.eglInitialize(found, null, null)) return found;
  }
  fail("missing-library", `EGL has no driver; install one with ${EGL.install.linux}`);
}

/** A context with no window and no surface. */
export function createEglContext({ version = [4, 1], profile }: SurfaceOptions): NativeContext {
  const egl = loadEgl();
  display ??= openDisplay();
  egl.eglBindAPI(E.OPENGL_API);
  const config = new BigUint64Array(1);
  const wanted = new Int32Array([E.RENDERABLE_TYPE, E.OPENGL_BIT, E.SURFACE_TYPE, 0, E.NONE]);
  egl.eglChooseConfig(display, wanted, config, 1, new Int32Array(1));

  const bit = profile === "compatibility"
    ? E.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT
    : E.CONTEXT_OPENGL_CORE_PROFILE_BIT;
  const create = (...more: number[]): Deno.PointerValue =>
    egl.eglCreateContext(
      display,
      Deno.UnsafePointer.create(config[0]),
      null,
      new Int32Array([
        E.CONTEXT_MAJOR_VERSION,
        version[0],
        E.CONTEXT_MINOR_VERSION,
        version[1],
        E.CONTEXT_OPENGL_PROFILE_MASK,
        bit,
        ...more,
        E.NONE,
      ]),
    );
  // Robust access bounds the reads that shaders index for themselves.
  const context = create(E.CONTEXT_OPENGL_ROBUST_ACCESS, 1) ?? create();
  if (!context) {
    fail(
      "unsupported",
      `the driver has no GL ${version.join(".")} ${profile ?? "core"} (EGL error 0x${
        egl.eglGetError().toString(16)
      }); try a lower version`,
    );
  }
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
