// Runs one_pixel.ts as if on macOS, with a stand-in for the system's libraries. SDL is the real one.

import { SDL_FILE } from "../../support/sdl_file.ts";

const { dlopen } = Deno;
const standIn = Deno.env.get("STAND_IN")!;
Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
Deno.dlopen = (file, symbols) => {
  if (/libSDL2/.test(`${file}`)) return dlopen(SDL_FILE, symbols);
  // macOS has no GLX.
  const kept = Object.entries(symbols).filter(([name]) => !name.startsWith("glX"));
  return dlopen(standIn, Object.fromEntries(kept) as typeof symbols);
};

await import("./one_pixel.ts");
