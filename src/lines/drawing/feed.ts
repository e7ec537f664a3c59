import type { CommandSpec } from "../../core.ts";
import type { Looks } from "../data/looks.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Extent } from "../view/extent.ts";
import type { Settings } from "../view/frame.ts";

/** What a stroker tells its feed about a render. */
export type Facts = Omit<Settings, "dash">;

/** What gives a stroker its segments: a batch, or the attributes of an enclosing command. */
export interface Feed {
  readonly source: SlotSource;
  /** The slots in an instance. */
  readonly slots: number;
  readonly looks: Looks;
  /** Whether any line may have dashes. */
  readonly dashed: boolean;
  /** Gets ready for a render, inside its scope. Returns where it draws, if it knows. */
  prepare(facts: Facts): Extent | undefined;
  /** The attributes, uniforms and counts of a draw that goes through each line `repeats` times. */
  geometry(indicesPerSlot: number, repeats: number): CommandSpec;
  destroy(): void;
}
