import type { CommandSpec } from "../../core.ts";
import type { Looks } from "../data/looks.ts";
import type { Features } from "../shaders/features.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Settings } from "../view/frame.ts";

/** What a stroker tells its feed about a render. */
export type Facts = Pick<
  Settings,
  "width" | "widthScale" | "paints" | "isBatchOpaque" | "readsDistance"
>;

/** What gives a stroker its segments: a batch, or the attributes of an enclosing command. */
export interface Feed {
  readonly source: SlotSource;
  /** The slots in an instance. */
  readonly slots: number;
  readonly looks: Looks;
  /** Whether any line may have dashes. */
  readonly dashed: boolean;
  /** Gets ready for a render, inside its scope. Returns the kinds of slot that it has. */
  prepare(facts: Facts): Partial<Features>;
  /** The attributes, uniforms and counts of a draw that goes through each line `repeats` times. */
  geometry(indicesPerSlot: number, repeats: number): CommandSpec;
  destroy(): void;
}
