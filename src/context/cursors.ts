import { choice } from "../diagnostics/checks.ts";

/** CSS's name for a shape of the pointer. */
export type Cursor =
  | "auto"
  | "default"
  | "none"
  | "context-menu"
  | "help"
  | "pointer"
  | "progress"
  | "wait"
  | "cell"
  | "crosshair"
  | "text"
  | "vertical-text"
  | "alias"
  | "copy"
  | "move"
  | "no-drop"
  | "not-allowed"
  | "grab"
  | "grabbing"
  | "all-scroll"
  | "zoom-in"
  | "zoom-out"
  | `${
    | "col"
    | "row"
    | "n"
    | "e"
    | "s"
    | "w"
    | "ne"
    | "nw"
    | "se"
    | "sw"
    | "ew"
    | "ns"
    | "nesw"
    | "nwse"}-resize`;

const SHAPES =
  "auto default none context-menu help pointer progress wait cell crosshair text vertical-text alias copy move no-drop not-allowed grab grabbing all-scroll zoom-in zoom-out";
const DIRECTIONS = "col row n e s w ne nw se sw ew ns nesw nwse";

const NAMES = [...SHAPES.split(" "), ...DIRECTIONS.split(" ").map((way) => `${way}-resize`)];
const CURSORS = Object.fromEntries(NAMES.map((name) => [name, true]));

export function checkCursor(name: unknown): void {
  choice(name, CURSORS, "the cursor");
}
