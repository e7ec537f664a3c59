// Asks the system which GL context is current on this thread, whoever made it so. SDL cannot say:
// it only remembers what it was last told.

import { DeglError } from "../src/diagnostics/error.ts";
import { EGL, type Library, OPENGL, openLibrary } from "./library.ts";
import type { Bound, Signatures } from "./signature.ts";

/** Each system's GL library has only its own of these. */
const IN_OPENGL = {
  glXGetCurrentContext: ":p",
  glXGetCurrentDisplay: ":p",
  glXMakeCurrent: "pzp:i",
  wglGetCurrentContext: ":p",
  CGLGetCurrentContext: ":p",
} as const;

const IN_EGL = {
  eglGetCurrentContext: ":p",
  eglGetCurrentDisplay: ":p",
  eglMakeCurrent: "pppp:u",
} as const;

/** Opens a library once, when first asked. One that is missing has no functions. */
function optionalLibrary<T extends Signatures>(
  library: Library,
  signatures: T,
): () => Partial<Bound<T>> {
  let bound: Partial<Bound<T>> | undefined;
  return () => {
    try {
      return bound ??= openLibrary(library, signatures);
    } catch (error) {
      if (!(error instanceof DeglError)) throw error;
      return bound = {};
    }
  };
}

const openGL = optionalLibrary(OPENGL, IN_OPENGL);
const openEgl = optionalLibrary(EGL, IN_EGL);

/** The address of the current context, or 0 if there is none. */
export function threadContext(): bigint {
  const gl = openGL();
  const ask = gl.glXGetCurrentContext ?? gl.wglGetCurrentContext ?? gl.CGLGetCurrentContext;
  return Deno.UnsafePointer.value(ask?.() ?? openEgl().eglGetCurrentContext?.() ?? null);
}

/** Leaves the thread with no context of GLX's or EGL's. Each refuses a thread that the other has. */
export function releaseThreadContext(): void {
  const [gl, egl] = [openGL(), openEgl()];
  if (gl.glXGetCurrentContext?.()) gl.glXMakeCurrent!(gl.glXGetCurrentDisplay!(), 0n, null);
  if (egl.eglGetCurrentContext?.()) {
    egl.eglMakeCurrent!(egl.eglGetCurrentDisplay!(), null, null, null);
  }
}
