// Opens a window with raw SDL calls, and keeps its lifetime and its events.

import assert from "node:assert/strict";
import { create } from "@degl/degl";
import { adoptWindow } from "@degl/degl/ffi";
import { SDL_FILE } from "../../support/sdl_file.ts";
import { assertFails, assertFilled, fill, GREEN } from "../../support/scene.ts";

const sdl = Deno.dlopen(SDL_FILE, {
  SDL_Init: { parameters: ["u32"], result: "i32" },
  SDL_CreateWindow: {
    parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"],
    result: "pointer",
  },
  SDL_DestroyWindow: { parameters: ["pointer"], result: "void" },
  SDL_GetWindowFromID: { parameters: ["u32"], result: "pointer" },
  SDL_GetWindowID: { parameters: ["pointer"], result: "u32" },
  SDL_PollEvent: { parameters: ["buffer"], result: "i32" },
  SDL_Quit: { parameters: [], result: "void" },
}).symbols;
const [VIDEO, OPENGL, HIDDEN, KEYDOWN] = [0x20, 2, 8, 0x300];
const openRaw = (title: string, flags: number) =>
  sdl.SDL_CreateWindow(new TextEncoder().encode(`${title}\0`), 0, 0, 120, 80, flags);

sdl.SDL_Init(VIDEO);
for (const wrong of [null, 16n, Deno.UnsafePointer.create(16n), {}]) {
  assertFails(() => adoptWindow(wrong), "invalid-value");
}
assertFails(() => adoptWindow(openRaw("plain", HIDDEN)), "invalid-value", ".opengl()");

const raw = openRaw("theirs", OPENGL);
const id = sdl.SDL_GetWindowID(raw);
{
  using surface = adoptWindow({ raw });
  using degl = create({ window: surface, debug: true, mergeCalls: true });
  const paint = fill(degl);
  const { gl } = degl;
  paint({ color: GREEN });
  surface.present();
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, 0x1908, 0x1401, pixel);
  assert.deepEqual([...pixel], [0, 255, 0, 255], "presenting sends the calls that wait");
  const event = new Uint32Array(14);
  const loop = degl.frame(() => {
    paint({ color: GREEN });
    while (sdl.SDL_PollEvent(event)) if (event[0] === KEYDOWN) loop.cancel();
  });
  await loop;
}
assert.ok(sdl.SDL_GetWindowFromID(id));

// The owner may also end the window, and SDL, under a running loop.
using surface = adoptWindow(raw);
using degl = create({ window: surface });
await degl.frame(() => {
  degl.clear({ color: GREEN });
  // Mesa's software renderer can deadlock if SDL_Quit stops its threads as they start to draw.
  // Reading waits until they have finished.
  assertFilled(degl, GREEN);
  sdl.SDL_DestroyWindow(raw);
  sdl.SDL_Quit();
});
assert.ok(surface.closed);
