import { fail } from "../src/diagnostics/error.ts";
import { type Bound, cString, definitionOf, type Signatures } from "./signature.ts";

export interface Library {
  name: string;
  /** The environment variable that holds a path to use instead. */
  override: string;
  /** The names that it has at run time, with no development package installed. */
  files: Partial<Record<string, string[]>>;
  install: Partial<Record<string, string>>;
  /** How to do without it. */
  otherwise?: string;
}

export const OPENGL: Library = {
  name: "OpenGL",
  override: "DEGL_GL_LIBRARY",
  files: {
    linux: ["libGL.so.1", "libOpenGL.so.0"],
    darwin: ["/System/Library/Frameworks/OpenGL.framework/OpenGL"],
    windows: ["opengl32.dll"],
  },
  install: {
    linux: "apt install libgl1 libgl1-mesa-dri",
    windows: "your graphics driver's installer",
  },
};

export const EGL: Library = {
  name: "EGL",
  override: "DEGL_EGL_LIBRARY",
  // Where macOS and Windows have an EGL it is ANGLE's, which has no desktop GL.
  files: { linux: ["libEGL.so.1"], darwin: [], windows: [] },
  install: { linux: "apt install libegl1 libegl-mesa0 libgl1-mesa-dri" },
};

export const SDL: Library = {
  name: "SDL2",
  override: "DEGL_SDL_LIBRARY",
  files: {
    linux: ["libSDL2-2.0.so.0", "libSDL2.so"],
    darwin: [
      "libSDL2-2.0.0.dylib",
      "/opt/homebrew/lib/libSDL2-2.0.0.dylib",
      "/usr/local/lib/libSDL2-2.0.0.dylib",
      "/opt/local/lib/libSDL2-2.0.0.dylib",
      "/Library/Frameworks/SDL2.framework/SDL2",
    ],
    windows: ["SDL2.dll"],
  },
  install: {
    linux: "apt install libsdl2-2.0-0",
    darwin: "brew install sdl2",
    windows: "SDL2.dll from libsdl.org, put on the PATH",
  },
  otherwise: "; to draw with no window, pass headless: true",
};

/** An optional setting. It is not worth a permission prompt, so without `--allow-env` it is unset. */
export function setting(variable: string): string | undefined {
  const allowed = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return allowed && Deno.env.get(variable) || undefined;
}

/**
 * Keeps a library loaded for the life of the process. Deno unloads a thread's libraries as it ends,
 * and the destructors that a driver has left with a Worker's thread would then jump into nothing.
 */
function pin(file: string): void {
  if (Deno.build.os === "windows") {
    const { symbols } = Deno.dlopen("kernel32.dll", { LoadLibraryA: definitionOf("B:p") });
    return void symbols.LoadLibraryA(cString(file));
  }
  const loader = Deno.build.os === "darwin" ? "/usr/lib/libSystem.B.dylib" : "libdl.so.2";
  const RTLD_LAZY = 1;
  Deno.dlopen(loader, { dlopen: definitionOf("Bi:p") }).symbols.dlopen(cString(file), RTLD_LAZY);
}

/** Binds what the library exports; the rest is left out. */
export function openLibrary<T extends Signatures>(
  library: Library,
  signatures: T,
): Partial<Bound<T>> {
  const { name, override, files, install, otherwise = "" } = library;
  const symbols = Object.fromEntries(
    Object.entries(signatures).map((
      [key, signature],
    ) => [key, { ...definitionOf(signature), optional: true }]),
  );
  const chosen = setting(override);
  const candidates = chosen ? [chosen] : files[Deno.build.os] ?? files.linux!;
  for (const file of candidates) {
    try {
      const bound = Deno.dlopen(file, symbols).symbols as unknown as Partial<Bound<T>>;
      pin(file);
      return bound;
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) {
        fail("permission", `loading ${name} needs permission; pass --allow-ffi to deno`);
      }
    }
  }
  const how = install[Deno.build.os];
  const tried = chosen
    ? `${override} is ${chosen}`
    : `tried ${candidates.join(", ") || "nothing on this system"}`;
  fail(
    "missing-library",
    `${name} was not found (${tried}); ${
      how ? `install it with ${how}, or ` : ""
    }set ${override} to its path${otherwise}`,
  );
}

/** Opens a library that must export every function, and does so once. */
export function requiredLibrary<T extends Signatures>(
  library: Library,
  signatures: T,
): () => Bound<T> {
  let bound: Bound<T> | undefined;
  return () => {
    if (bound) return bound;
    const symbols = openLibrary(library, signatures);
    const absent = Object.keys(signatures).find((name) => !symbols[name]);
    if (absent) {
      fail(
        "missing-library",
        `the ${library.name} library has no ${absent}; install a newer one, or check ${library.override}`,
      );
    }
    return bound = symbols as Bound<T>;
  };
}
