// One gesture, and the events that both platforms must report for it.

import type { Loose } from "./scene.ts";

export const INPUT_TYPES = [
  "pointerdown",
  "pointermove",
  "pointerup",
  "wheel",
  "keydown",
  "keyup",
] as const;

export interface Hands {
  move(x: number, y: number): Promise<unknown>;
  button(which: "left" | "middle" | "right", down: boolean): Promise<unknown>;
  wheelDown(): Promise<unknown>;
  key(
    name: "Shift" | "KeyA" | "Digit1" | "ArrowLeft" | "Space" | "Enter",
    down: boolean,
  ): Promise<unknown>;
}

const KEYS = { shiftKey: false, ctrlKey: false, altKey: false, metaKey: false };
const at = (x: number, y: number, buttons: number) => ({
  offsetX: x,
  offsetY: y,
  clientX: x,
  clientY: y,
  buttons,
  ...KEYS,
});
const pointer = (type: string, button: number, buttons: number, movement = [0, 0]) => ({
  type,
  ...at(50, 35, buttons),
  button,
  movementX: movement[0],
  movementY: movement[1],
  pointerId: 1,
  pointerType: "mouse",
});
const key = (type: string, key: string, code: string, shiftKey = false) => ({
  type,
  key,
  code,
  repeat: false,
  ...KEYS,
  shiftKey,
});
const tap = (name: Loose, value: string, shift = false): Step[] =>
  [true, false].map((
    down,
  ) => [(hands) => hands.key(name, down), key(down ? "keydown" : "keyup", value, name, shift)]);

type Step = [act: (hands: Hands) => Promise<unknown>, event: Loose];

/** It starts with the pointer at 40, 30. */
export const GESTURE: Step[] = [
  [(hands) => hands.move(50, 35), pointer("pointermove", -1, 0, [10, 5])],
  [(hands) => hands.button("left", true), pointer("pointerdown", 0, 1)],
  [(hands) => hands.button("middle", true), pointer("pointermove", 1, 5)],
  [(hands) => hands.button("middle", false), pointer("pointermove", 1, 1)],
  [(hands) => hands.button("left", false), pointer("pointerup", 0, 0)],
  [(hands) => hands.wheelDown(), {
    type: "wheel",
    ...at(50, 35, 0),
    deltaX: 0,
    deltaY: 120,
    deltaMode: 0,
  }],
  ...tap("KeyA", "a"),
  [(hands) => hands.key("Shift", true), key("keydown", "Shift", "ShiftLeft", true)],
  ...tap("KeyA", "A", true),
  ...tap("Digit1", "!", true),
  [(hands) => hands.key("Shift", false), key("keyup", "Shift", "ShiftLeft")],
  ...tap("ArrowLeft", "ArrowLeft"),
  ...tap("Space", " "),
  ...tap("Enter", "Enter"),
  [(hands) => hands.button("right", true), pointer("pointerdown", 2, 2)],
];
