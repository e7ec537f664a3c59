import type { CommandSpec, Degl } from "../../core.ts";
import type { Inspector } from "../../internals.ts";
import type { Looks } from "../data/looks.ts";
import type { Features } from "../shaders/features.ts";
import type { Style } from "../style/style.ts";
import type { Settings } from "../view/frame.ts";

/** What a stroker tells its feed about a render. */
export type Facts = Pick<
  Settings,
  "width" | "widthScale" | "paints" | "isBatchOpaque" | "readsDistance"
>;

/** What gives a stroker its segments: a batch, or the attributes of an enclosing command. */
export interface Feed {
  readonly degl: Degl;
  readonly inspector: Inspector;
  readonly style: Style;
  /** The GLSL that loads a slot; see `Recipe`. */
  readonly source: string;
  /** The slots in an instance. */
  readonly slots: number;
  readonly looks: Looks;
  /** Whether any line may have dashes. */
  readonly dashed: boolean;
  /** Gets ready for a render, inside its scope. Returns the kinds of slot that it has. */
  prepare(facts: Facts): Features;
  /** The attributes, uniforms and counts of a draw that goes through each line `repeats` times. */
  geometry(indicesPerSlot: number, repeats: number): CommandSpec;
  destroy(): void;
}
