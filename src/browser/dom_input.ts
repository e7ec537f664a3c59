/// <reference lib="dom" />

import type { Emitter, Events } from "../context/events.ts";

const MODIFIERS = ["type", "shiftKey", "ctrlKey", "altKey", "metaKey"];
const POSITION = [...MODIFIERS, "offsetX", "offsetY", "clientX", "clientY", "buttons"];
const POINTER = [...POSITION, "button", "movementX", "movementY", "pointerId", "pointerType"];
const KEY = [...MODIFIERS, "key", "code", "repeat"];

/** Pixels in a line, for browsers that count a wheel's turn in lines. */
const LINE_HEIGHT = 40;

/** Starts to pass on one type of input. A page's wheel and touch are left alone until asked for. */
export function forwardInput(
  canvas: HTMLCanvasElement,
  type: string,
  events: Emitter,
  signal: AbortSignal,
): void {
  const listen = <E extends Event>(
    target: EventTarget,
    name: string,
    listener: (event: E) => void,
  ): void => target.addEventListener(name, listener as EventListener, { signal, passive: false });
  const emit = (event: Event, keys: string[], more?: object): void => {
    const fields = Object.fromEntries(keys.map((key) => [key, event[key as keyof Event]]));
    events.emit(
      { ...fields, ...more, preventDefault: () => event.preventDefault() } as Events[keyof Events],
    );
  };

  if (/^pointer(enter|leave)/.test(type)) listen(canvas, type, (event) => emit(event, POINTER));
  else if (type === "dblclick") {
    listen(canvas, type, (event) => emit(event, [...POSITION, "button"]));
  } else if (type.startsWith("pointer")) {
    canvas.style.touchAction ||= "none";
    // A drag goes on outside the canvas, as it does outside a window.
    listen(canvas, "pointerdown", (event: PointerEvent) => {
      try {
        canvas.setPointerCapture(event.pointerId);
      } catch {
        /* The pointer is locked or made up by a script, or the canvas has left the page. */
      }
    });
    listen(canvas, type, (event) => emit(event, POINTER));
    if (type === "pointerup") {
      listen(canvas, "pointercancel", (event) => emit(event, POINTER, { type }));
    }
  } else if (type === "wheel") {
    listen(canvas, type, (event: WheelEvent) => {
      const scale = [1, LINE_HEIGHT, canvas.clientHeight][event.deltaMode];
      emit(event, POSITION, {
        deltaX: event.deltaX * scale + 0,
        deltaY: event.deltaY * scale + 0,
        deltaMode: 0,
      });
    });
  } else if (type.startsWith("key")) {
    listen(canvas.ownerDocument, type, (event) => {
      const target = event.composedPath()[0] as HTMLElement;
      if (!target.isContentEditable && !/^(INPUT|TEXTAREA|SELECT)$/.test(target.tagName)) {
        emit(event, KEY);
      }
    });
  }
}
