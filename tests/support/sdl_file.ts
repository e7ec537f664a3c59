/** The SDL library that degl loads, for test programs that also call SDL themselves. */
export const SDL_FILE = Deno.env.get("DEGL_SDL_LIBRARY") || "libSDL2-2.0.so.0";
