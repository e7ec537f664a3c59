import assert from "node:assert/strict";
import { create } from "@degl/degl";
import { Input, RawEvent } from "../../ffi/sdl/input.ts";
import { SDL_CONSTANTS as S, SDL_STRUCTS } from "../../ffi/sdl/library.ts";
import { run } from "../support/programs.ts";
import { assertFails, type Loose } from "../support/scene.ts";

const KINDS: Record<string, number[]> = {
  enter: [S.WINDOWEVENT, S.WINDOWEVENT_ENTER],
  leave: [S.WINDOWEVENT, S.WINDOWEVENT_LEAVE],
  move: [S.MOUSEMOTION],
  down: [S.MOUSEBUTTONDOWN],
  up: [S.MOUSEBUTTONUP],
};

/** The types that come of SDL's events, less the moves. */
function translated(names: string): string {
  const at = SDL_STRUCTS.SDL_Event;
  const events = names.split(" ").map((name) => {
    const event = new RawEvent();
    const [type, change = 0] = KINDS[name];
    new DataView(event.bytes.buffer).setUint32(at.type, type, true);
    event.bytes[at["window.event"]] = change;
    event.bytes[at["button.button"]] = 1;
    return event;
  });
  const input = new Input();
  return events.flatMap((event, i) => input.translate(event, events.slice(i + 1)))
    .map(({ type }) => type.replace("pointer", "")).filter((type) => type !== "move").join(" ");
}

Deno.test("a drag counts as inside the window until it ends", () => {
  // What SDL 2.26 reports under X11 for a quick drag out of the window.
  const out = "enter move down move leave enter move up leave enter move leave";
  assert.equal(translated(out), "enter down up leave");
  assert.equal(translated("enter move down leave move up"), "enter down up leave");
  assert.equal(translated("enter move down leave move enter move up"), "enter down up");
});

Deno.test("on macOS, a wheel event has as many pixels as the trackpad moved", async () => {
  // SDL reports a tenth of a trackpad's pixels, so this is 5 to the right and 25 down.
  const script = `Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
    const { Input, RawEvent } = await import("./ffi/sdl/input.ts");
    const event = new RawEvent();
    new Uint32Array(event.bytes.buffer)[0] = ${S.MOUSEWHEEL};
    new Float32Array(event.bytes.buffer, ${
    SDL_STRUCTS.SDL_Event["wheel.preciseX"]
  }).set([0.5, -2.5]);
    const [{ deltaX, deltaY }] = new Input().translate(event, []);
    console.log([deltaX, deltaY].join());`;
  assert.equal(await run(Deno.execPath(), ["eval", script]), "5,25");
});

Deno.test("the hint for an event that only a page has names the one that does its job", () => {
  using degl: Loose = create({ headless: true, width: 1, height: 1 });
  const hints = {
    click: "pointerup",
    pointercancel: "pointerup",
    pointerover: "pointerenter",
    pointerout: "pointerleave",
    doubleclick: "dblclick",
  };
  for (const [type, meant] of Object.entries(hints)) {
    assertFails(() => degl.on(type, () => {}), "invalid-value", `did you mean "${meant}"?`);
  }
});
