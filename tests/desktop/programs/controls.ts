// Prints the pointer's crossings and double clicks, and obeys keys.

import { create } from "@degl/degl";
import { SDL_FILE } from "../../support/sdl_file.ts";

const degl = create({ title: "before", width: 200, height: 100 });
for (const type of ["pointerenter", "pointerleave", "dblclick", "resize"] as const) {
  degl.on(type, (event) => console.log(JSON.stringify({ ...event, across: degl.width })));
}
degl.on("keydown", ({ key }) => {
  if (key === "t") degl.setTitle("after");
  if (key === "r") degl.resize(320, 240);
  if (key === "f" || key === "w") degl.setFullscreen(key === "f");
  if (key === "c" || key === "n") degl.setCursor(key === "c" ? "crosshair" : "none");
  console.log(
    JSON.stringify({ key, shown: sdl.SDL_ShowCursor(-1), cursor: `${sdl.SDL_GetCursor()}` }),
  );
});
const { symbols: sdl } = Deno.dlopen(SDL_FILE, {
  SDL_ShowCursor: { parameters: ["i32"], result: "i32" },
  SDL_GetCursor: { parameters: [], result: "usize" },
});
await degl.frame(() => degl.clear({ color: [0, 0, 1] }));
