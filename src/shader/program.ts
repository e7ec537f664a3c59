import type { GL, GLObject } from "../gl/gl.ts";
import { finishLink, type Link, type Sources, startLink } from "./compile.ts";
import type { ScalarKind } from "./glsl_types.ts";
import {
  activeAttributes,
  activeBlocks,
  activeUniforms,
  type Attribute,
  type Block,
  outputKinds,
} from "./reflection.ts";
import type { Captured } from "./translation/captures.ts";
import type { Translation } from "./translation/pairing.ts";
import { Uniform } from "./uniform.ts";

/** A linked pair of shaders. */
export class Program {
  readonly handle: GLObject;
  readonly attributes: Attribute[];
  readonly uniforms: Uniform[];
  /** Block `i` reads binding point `i`. */
  readonly blocks: Block[];
  readonly outputs: (ScalarKind | undefined)[];
  /** A bit for each location in `outputs`. */
  readonly outputMask: number;
  /** The uniforms that have initial values, by the names that the driver knows. */
  readonly defaults: readonly string[];
  readonly captured: readonly Captured[];
  /** Programs made from this one, which end with it; or why one could not be made. */
  readonly variants: Map<string, Program | string> = new Map();
  /** What to call when it is deleted. */
  readonly onDelete: Set<() => void> = new Set();

  /** `defaulted` names the uniforms that keep their initial values in this program. `link` is that of the translation. */
  constructor(
    readonly gl: GL,
    readonly shaders: Sources,
    readonly defaulted: readonly string[],
    { stages: [vert, frag], defaults, captured }: Translation,
    link: Link = startLink(gl, [vert, frag], captured),
  ) {
    this.defaults = defaults;
    this.captured = captured;
    const handle = this.handle = finishLink(gl, link);
    try {
      this.attributes = activeAttributes(gl, handle);
      this.uniforms = activeUniforms(gl, handle, [vert, frag])
        .map((variable) => new Uniform(variable, variable.location));
      this.blocks = activeBlocks(gl, handle);
    } catch (error) {
      gl.deleteProgram(handle);
      throw error;
    }
    this.blocks.forEach((_, index) => gl.uniformBlockBinding(handle, index, index));
    this.outputs = outputKinds(gl, handle, frag);
    this.outputMask = this.outputs.reduce((mask, _, location) => mask | 1 << location, 0);
  }

  /** This program, its variants, and theirs. */
  get family(): Program[] {
    const variants = [...this.variants.values()].filter((variant) => variant instanceof Program);
    return [this, ...variants.flatMap(({ family }) => family)];
  }

  /** Deletes it and its variants. */
  delete(): void {
    for (const { handle, onDelete } of this.family) {
      for (const callback of onDelete) callback();
      this.gl.deleteProgram(handle);
    }
  }
}
