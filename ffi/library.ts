import { fail } from "../src/diagnostics/error.ts";
import { type Bound, cString, definitionOf, type Signatures } from "./signature.ts";

export interface Library {
  name: string;
  /** The environment variable that holds a path to use instead. */
  override: string;
  /** The names that it has at run time, with no development package installed. */
  files: Partial<Record<string, string[]>>;
  install: Partial<Record<string, string>>;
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
};

/** macOS's C library. */
export const MAC_SYSTEM = "/usr/lib/libSystem.B.dylib";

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
  const loader = Deno.build.os === "darwin" ? MAC_SYSTEM : "libdl.so.2";
  const RTLD_LAZY = 1;
  Deno.dlopen(loader, { dlopen: definitionOf("Bi:p") }).symbols.dlopen(cString(file), RTLD_LAZY);
}

/** What the system's loader says of a file that is not there, as opposed to one that is broken. */
const ABSENT = /no such file|module could not be found|image not found/i;

function failToLoad(
  library: Library,
  chosen: string | undefined,
  reasons: Map<string, string>,
): never {
  const { name, override, install } = library;
  const how = install[Deno.build.os];
  // A file may be there, and lack a library that it needs. The reason then names that one.
  const broken = [...reasons].find(([file, reason]) =>
    !ABSENT.test(reason) || !reason.includes(file)
  );
  const [reason] = broken ? [broken[1]] : reasons.values();
  const tried = chosen ? `${override} is ${chosen}` : `tried ${[...reasons.keys()].join(", ")}`;
  const advice = [
    chosen && `correct or unset ${override}`,
    how && (chosen ? `get it with ${how}` : !broken && `install it with ${how}`),
    !chosen && `set ${override} to the path of one that works, with --allow-env`,
  ].filter(Boolean).join(", or ");
  fail(
    "missing-library",
    `${name} cannot be loaded (${tried}: ${reason ?? "this system has none"}); ${advice}`,
  );
}

/** Binds what the library exports; the rest is left out. */
export function openLibrary<T extends Signatures>(
  library: Library,
  signatures: T,
): Partial<Bound<T>> {
  const symbols = Object.fromEntries(
    Object.entries(signatures).map((
      [key, signature],
    ) => [key, { ...definitionOf(signature), optional: true }]),
  );
  const chosen = setting(library.override);
  const reasons = new Map<string, string>();
  for (const file of chosen ? [chosen] : library.files[Deno.build.os] ?? library.files.linux!) {
    try {
      const bound = Deno.dlopen(file, symbols).symbols as unknown as Partial<Bound<T>>;
      pin(file);
      return bound;
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) {
        fail(
          "permission",
          `loading ${library.name} needs permission; pass --allow-ffi to deno, with no list of paths`,
        );
      }
      reasons.set(
        file,
        (error as Error).message.replaceAll("Could not open library: ", "").slice(0, 400),
      );
    }
  }
  failToLoad(library, chosen, reasons);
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
