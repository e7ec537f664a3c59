import type { CommandSpec } from "../../core.ts";
import type { Looks } from "../data/looks.ts";
import type { SlotSource } from "../shaders/vertex_shader.ts";
import type { Mesh } from "../style/mesh.ts";

/** What gives a stroker its segments: a batch, or the attributes of an enclosing command. */
export interface Feed {
  readonly source: SlotSource;
  /** The slots in an instance. */
  readonly slots: number;
  readonly looks: Looks;
  /** Whether any line may have dashes. */
  readonly dashed: boolean;
  /** Gets ready for a render, inside its scope. */
  prepare(): void;
  /** The attributes, uniforms and counts of a draw that goes through each line `repeats` times. */
  geometry(mesh: Mesh, repeats: number): CommandSpec;
  destroy(): void;
}
