import type {
  DoubleClick,
  Events,
  KeyInput,
  Modifiers,
  PointerCrossing,
  PointerInput,
  PointerPosition,
  WheelInput,
} from "../../src/context/events.ts";
import { CODES, keyOf } from "./keys.ts";
import { SDL_CONSTANTS as S, SDL_MODIFIERS, SDL_STRUCTS } from "./library.ts";

const AT = SDL_STRUCTS.SDL_Event;

/** The DOM's `button` and its bit in `buttons`, by SDL's number for a button. */
const BUTTONS = [undefined, [0, 1], [1, 4], [2, 2], [3, 8], [4, 16]];

/**
 * The pixels that Chromium scrolls for one of SDL's wheel units. On a Mac a unit is ten pixels of a
 * trackpad's movement, and SDL does not tell a trackpad from a wheel. Elsewhere it is a notch.
 */
const PIXELS_PER_UNIT = Deno.build.os === "darwin" ? 10 : 120;

function preventDefault(): void {}

/** One SDL_Event. */
export class RawEvent {
  readonly bytes: Uint8Array = new Uint8Array(AT.sizeof);
  readonly #view = new DataView(this.bytes.buffer);

  int(field: keyof typeof AT): number {
    return this.#view.getInt32(AT[field], true);
  }

  float(field: keyof typeof AT): number {
    return this.#view.getFloat32(AT[field], true);
  }

  byte(field: keyof typeof AT): number {
    return this.bytes[AT[field]];
  }

  get text(): string {
    const start = AT["text.text"];
    return new TextDecoder().decode(this.bytes.subarray(start, this.bytes.indexOf(0, start)));
  }
}

/** Turns one window's SDL events into the DOM's, for which it keeps track of pointer and keys. */
export class Input {
  #x: number | undefined;
  #y: number | undefined;
  #buttons = 0;
  #modifiers = 0;
  /** Whether the pointer is in the window, as SDL has it and as the last event told. */
  #isInside = false;
  #wasInside = false;
  /** What each key typed with given modifiers, since only a press comes with text. */
  readonly #typed = new Map<string, string>();

  /** The events that come `later` may tell what a press typed, or where the pointer came in. */
  translate(event: RawEvent, later: readonly RawEvent[]): Events[keyof Events][] {
    const next = later.at(0);
    switch (event.int("type")) {
      case S.MOUSEMOTION:
        return [this.#pointer("pointermove", -1, event.int("motion.x"), event.int("motion.y"))];
      case S.MOUSEBUTTONDOWN:
      case S.MOUSEBUTTONUP:
        return [...this.#button(event), ...this.#crossing()];
      case S.MOUSEWHEEL:
        return [this.#wheel(event)];
      case S.WINDOWEVENT:
        this.#follow(event, later);
        return this.#crossing();
      case S.KEYDOWN:
        return [
          this.#key("keydown", event, next?.int("type") === S.TEXTINPUT ? next.text : undefined),
        ];
      case S.KEYUP:
        return [this.#key("keyup", event)];
    }
    return [];
  }

  /** SDL does not say where the pointer came in, but a move follows. */
  #follow(event: RawEvent, [next, after]: readonly (RawEvent | undefined)[]): void {
    const change = event.byte("window.event");
    if (change === S.WINDOWEVENT_LEAVE) this.#isInside = false;
    // At the end of a drag outside, X11 has the pointer come in and leave again at once.
    const leavesAtOnce = after?.int("type") === S.WINDOWEVENT &&
      after.byte("window.event") === S.WINDOWEVENT_LEAVE;
    if (change !== S.WINDOWEVENT_ENTER || leavesAtOnce) return;
    this.#isInside = true;
    if (!this.#wasInside && next?.int("type") === S.MOUSEMOTION) {
      [this.#x, this.#y] = [next.int("motion.x"), next.int("motion.y")];
    }
  }

  /** As in a page, a drag counts as inside until it ends. */
  #crossing(): PointerCrossing[] {
    if (this.#buttons !== 0 || this.#isInside === this.#wasInside) return [];
    this.#wasInside = this.#isInside;
    const here = this.#pointer("pointermove", -1, this.#x ?? 0, this.#y ?? 0);
    return [{ ...here, type: this.#isInside ? "pointerenter" : "pointerleave" }];
  }

  get #keys(): Modifiers {
    const down = (mask: number): boolean => (this.#modifiers & mask) !== 0;
    const { SHIFT, CTRL, ALT, GUI } = SDL_MODIFIERS;
    return { shiftKey: down(SHIFT), ctrlKey: down(CTRL), altKey: down(ALT), metaKey: down(GUI) };
  }

  get #position(): PointerPosition {
    const [x, y] = [this.#x ?? 0, this.#y ?? 0];
    return {
      offsetX: x,
      offsetY: y,
      clientX: x,
      clientY: y,
      buttons: this.#buttons,
      ...this.#keys,
    };
  }

  #pointer(type: PointerInput["type"], button: number, x: number, y: number): PointerInput {
    const [movementX, movementY] = [x - (this.#x ?? x), y - (this.#y ?? y)];
    [this.#x, this.#y] = [x, y];
    return {
      type,
      ...this.#position,
      button,
      movementX,
      movementY,
      pointerId: 1,
      pointerType: "mouse",
      preventDefault,
    };
  }

  #button(event: RawEvent): (PointerInput | DoubleClick)[] {
    const [button, bit] = BUTTONS[event.byte("button.button")] ?? [];
    if (button === undefined) return [];
    const before = this.#buttons;
    this.#buttons = event.int("type") === S.MOUSEBUTTONDOWN ? before | bit : before & ~bit;
    // In the DOM only the first press is a pointerdown, and only the last release a pointerup.
    const type = this.#buttons === 0 ? "pointerup" : before === 0 ? "pointerdown" : "pointermove";
    const pointer = this.#pointer(type, button, event.int("button.x"), event.int("button.y"));
    const isDouble = type === "pointerup" && button === 0 && event.byte("button.clicks") === 2;
    return isDouble
      ? [pointer, { type: "dblclick", ...this.#position, button, preventDefault }]
      : [pointer];
  }

  #wheel(event: RawEvent): WheelInput {
    // Before SDL 2.0.18 the precise fields are zero.
    const deltaX = PIXELS_PER_UNIT * (event.float("wheel.preciseX") || event.int("wheel.x"));
    const deltaY = 0 - PIXELS_PER_UNIT * (event.float("wheel.preciseY") || event.int("wheel.y"));
    return { type: "wheel", ...this.#position, deltaX, deltaY, deltaMode: 0, preventDefault };
  }

  #key(type: KeyInput["type"], event: RawEvent, text?: string): KeyInput {
    const modifiers = this.#modifiers = event.int("key.keysym.mod") & 0xffff;
    const code = CODES[event.int("key.keysym.scancode")] ?? "";
    const keycode = event.int("key.keysym.sym");
    const chord = `${keycode} ${modifiers & ~(SDL_MODIFIERS.CTRL | SDL_MODIFIERS.GUI)}`;
    if (text) this.#typed.set(chord, text);
    const key = this.#typed.get(chord) ?? keyOf(keycode, code, modifiers);
    return {
      type,
      key,
      code,
      repeat: event.byte("key.repeat") !== 0,
      ...this.#keys,
      preventDefault,
    };
  }
}
