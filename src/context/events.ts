import { callable, choice } from "../diagnostics/checks.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { show } from "../diagnostics/wording.ts";

/** The modifier keys that were down. */
export interface Modifiers {
  /** Shift. */
  readonly shiftKey: boolean;
  /** Control. */
  readonly ctrlKey: boolean;
  /** Alt or Option. */
  readonly altKey: boolean;
  /** Command or the Windows key. */
  readonly metaKey: boolean;
}

/** Where the pointer is, in window units from the top left. Times `pixelRatio` gives pixels. */
export interface PointerPosition extends Modifiers {
  /** From the left edge of the window or canvas. */
  readonly offsetX: number;
  /** From the top edge of the window or canvas. */
  readonly offsetY: number;
  /** From the left edge of the window or page. */
  readonly clientX: number;
  /** From the top edge of the window or page. */
  readonly clientY: number;
  /** The buttons that are down: 1 for the left, 2 for the right, 4 for the middle. */
  readonly buttons: number;
}

/** A press, move or release of the pointer. */
export interface PointerInput extends PointerPosition {
  /** Which of the three. */
  readonly type: "pointerdown" | "pointermove" | "pointerup";
  /** The button that changed: 0 for the left, 1 for the middle, 2 for the right, -1 for none. */
  readonly button: number;
  /** Since the previous move. */
  readonly movementX: number;
  /** Since the previous move. */
  readonly movementY: number;
  /** Tells fingers apart. */
  readonly pointerId: number;
  /** `"mouse"`, or in a browser also `"touch"` or `"pen"`. */
  readonly pointerType: string;
  /** Keeps a browser from acting on it too. */
  preventDefault(): void;
}

/** The pointer has come into the window or canvas, or has left it. */
export interface PointerCrossing extends Omit<PointerInput, "type"> {
  /** Which of the two. */
  readonly type: "pointerenter" | "pointerleave";
}

/** A second click of the left button. It comes after that click's `pointerup`. */
export interface DoubleClick extends PointerPosition {
  /** Always `"dblclick"`. */
  readonly type: "dblclick";
  /** Always 0, for the left. */
  readonly button: number;
  /** Keeps a browser from acting on it too. */
  preventDefault(): void;
}

/** A turn of the wheel. */
export interface WheelInput extends PointerPosition {
  /** Always `"wheel"`. */
  readonly type: "wheel";
  /** Pixels to the right. */
  readonly deltaX: number;
  /** Pixels down; a notch is about 120. */
  readonly deltaY: number;
  /** Always 0, for pixels. */
  readonly deltaMode: number;
  /** Keeps a browser from scrolling the page. */
  preventDefault(): void;
}

/** A press or release of a key. */
export interface KeyInput extends Modifiers {
  /** Which of the two. */
  readonly type: "keydown" | "keyup";
  /** What it means: `"a"`, `"A"`, `"ArrowLeft"`. */
  readonly key: string;
  /** Where it is: `"KeyA"`, `"ArrowLeft"`. */
  readonly code: string;
  /** Whether it is being held. */
  readonly repeat: boolean;
  /** Keeps a browser from acting on it too. */
  preventDefault(): void;
}

/** The events of `on`, by type. */
export type Events = {
  pointerdown: PointerInput;
  pointermove: PointerInput;
  pointerup: PointerInput;
  pointerenter: PointerCrossing;
  pointerleave: PointerCrossing;
  dblclick: DoubleClick;
  wheel: WheelInput;
  keydown: KeyInput;
  keyup: KeyInput;
  /** The drawing buffer's new size in pixels. */
  resize: {
    readonly type: "resize";
    readonly width: number;
    readonly height: number;
    readonly pixelRatio: number;
  };
  close: { readonly type: "close" };
  contextlost: { readonly type: "contextlost" };
  contextrestored: { readonly type: "contextrestored" };
};

/** Adds a handler, and returns the function that removes it. */
export type Subscribe = <Type extends keyof Events>(
  type: Type,
  handler: (event: Events[Type]) => void,
) => () => void;

/** What to use for events of a page that degl lacks, and whose spelling is nearer to a wrong one. */
const INSTEAD = new Map<string, keyof Events>([
  ["click", "pointerup"],
  ["mousedown", "pointerdown"],
  ["mousemove", "pointermove"],
  ["mouseup", "pointerup"],
  ["scroll", "wheel"],
  ["pointercancel", "pointerup"],
  ["pointerover", "pointerenter"],
  ["pointerout", "pointerleave"],
]);

type Handlers = Set<{ handler: (event: never) => void }>;

export class Emitter {
  readonly #handlers: Record<keyof Events, Handlers> = {
    pointerdown: new Set(),
    pointermove: new Set(),
    pointerup: new Set(),
    pointerenter: new Set(),
    pointerleave: new Set(),
    dblclick: new Set(),
    wheel: new Set(),
    keydown: new Set(),
    keyup: new Set(),
    resize: new Set(),
    close: new Set(),
    contextlost: new Set(),
    contextrestored: new Set(),
  };

  readonly on: Subscribe = (type, handler) =>
    attempt("add an event handler", () => {
      const meant = INSTEAD.get(type);
      if (meant) {
        fail("invalid-value", `the type cannot be ${show(type)}; did you mean "${meant}"?`);
      }
      const handlers = choice(type, this.#handlers, "the type");
      callable(handler, "the handler");
      const entry = { handler };
      handlers.add(entry);
      return () => void handlers.delete(entry);
    });

  emit(event: Events[keyof Events]): void {
    const handlers = this.#handlers[event.type];
    for (const entry of [...handlers]) if (handlers.has(entry)) entry.handler(event as never);
  }
}
