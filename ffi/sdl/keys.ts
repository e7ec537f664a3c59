// SDL's keys under the DOM's names.

import { SDL_MODIFIERS } from "./library.ts";

/** The DOM's `code` by SDL scancode, which is the USB usage number. */
export const CODES: string[] = [];

function run(first: number, names: string[]): void {
  names.forEach((name, i) => CODES[first + i] = name);
}

const digits = (prefix: string): string[] => [..."1234567890"].map((digit) => prefix + digit);
const functionKeys = (from: number): string[] =>
  Array.from({ length: 12 }, (_, i) => `F${from + i}`);

run(4, [
  ...[..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `Key${letter}`),
  ...digits("Digit"),
  ..."Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash Backslash"
    .split(" "),
  ..."Semicolon Quote Backquote Comma Period Slash CapsLock".split(" "),
  ...functionKeys(1),
  ..."PrintScreen ScrollLock Pause Insert Home PageUp Delete End PageDown".split(" "),
  ..."ArrowRight ArrowLeft ArrowDown ArrowUp NumLock".split(" "),
  ..."NumpadDivide NumpadMultiply NumpadSubtract NumpadAdd NumpadEnter".split(" "),
  ...digits("Numpad"),
  ..."NumpadDecimal IntlBackslash ContextMenu Power NumpadEqual".split(" "),
  ...functionKeys(13),
]);
run(
  224,
  ["Left", "Right"].flatMap((side) =>
    ["Control", "Shift", "Alt", "Meta"].map((name) => name + side)
  ),
);

/** The keypad's keys with Num Lock on and off. */
const KEYPAD: Record<string, [string, string?]> = {
  Divide: ["/"],
  Multiply: ["*"],
  Subtract: ["-"],
  Add: ["+"],
  Enter: ["Enter"],
  Equal: ["="],
  Decimal: [".", "Delete"],
  0: ["0", "Insert"],
  1: ["1", "End"],
  2: ["2", "ArrowDown"],
  3: ["3", "PageDown"],
  4: ["4", "ArrowLeft"],
  5: ["5", "Clear"],
  6: ["6", "ArrowRight"],
  7: ["7", "Home"],
  8: ["8", "ArrowUp"],
  9: ["9", "PageUp"],
};

/** Set in the keycode of a key that types nothing; the rest is then a scancode. */
const SCANCODE_BIT = 1 << 30;

/** The DOM's `key`, as far as it can be told with no text event. */
export function keyOf(keycode: number, code: string, modifiers: number): string {
  if (keycode >= 32 && keycode !== 127 && keycode <= 0x10ffff) {
    const character = String.fromCodePoint(keycode);
    const upper =
      Boolean(modifiers & SDL_MODIFIERS.SHIFT) !== Boolean(modifiers & SDL_MODIFIERS.CAPS);
    return upper ? character.toUpperCase() : character;
  }
  const meaning = keycode & SCANCODE_BIT ? CODES[keycode & ~SCANCODE_BIT] ?? code : code;
  if (meaning.startsWith("Numpad")) {
    const [locked, unlocked = locked] = KEYPAD[meaning.slice("Numpad".length)];
    return modifiers & SDL_MODIFIERS.NUM ? locked : unlocked;
  }
  return meaning.replace(/^(Control|Shift|Alt|Meta).*/, "$1") || "Unidentified";
}
