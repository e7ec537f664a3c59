import * as C from "../gl/constants.ts";
import type { GL, GLObject } from "../gl/gl.ts";
import { buildProgram, type Shaders } from "./compile.ts";
import { dialectOf, sourceOf, type Stage } from "./dialect.ts";
import { translate } from "./pairing.ts";
import type { ScalarKind } from "./glsl_types.ts";
import {
  activeAttributes,
  activeBlocks,
  activeUniforms,
  type Attribute,
  type Block,
  outputKinds,
} from "./reflection.ts";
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
  /** Programs made from this one, which end with it; or why one could not be made. */
  readonly variants: Map<string, Program | string> = new Map();
  /** Commands that hold it. */
  users = 0;

  constructor(gl: GL, readonly shaders: Shaders, [vert, frag]: Stage[], original?: Program) {
    const translated = { vert: sourceOf(vert), frag: sourceOf(frag) };
    const locations = original?.attributes.map(({ driverName, location }) => ({
      name: driverName,
      location,
    }));
    const handle = this.handle = buildProgram(gl, translated, shaders, locations);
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

  /** This program and its variants. */
  get family(): Program[] {
    return [this, ...this.variants.values()].filter((program) => program instanceof Program);
  }
}

/** One program for each distinct pair of sources, for as long as a command holds it. */
export class ProgramCache {
  readonly #byVert = new Map<string, Map<string, Program>>();
  readonly #programs = new Set<Program>();
  readonly dialect: string;

  constructor(readonly gl: GL) {
    this.dialect = dialectOf(String(gl.getParameter(C.SHADING_LANGUAGE_VERSION) ?? "ES"));
  }

  get size(): number {
    return this.#programs.size;
  }

  get(vert: string, frag: string): Program {
    let program = this.#byVert.get(vert)?.get(frag);
    if (!program) {
      program = new Program(this.gl, { vert, frag }, translate(vert, frag, this.dialect));
      this.#byVert.set(vert, (this.#byVert.get(vert) ?? new Map()).set(frag, program));
      this.#programs.add(program);
    }
    return program;
  }

  release(program: Program): void {
    if (--program.users === 0) this.#delete(program);
  }

  #delete(program: Program): void {
    if (!this.#programs.delete(program)) return;
    const { vert, frag } = program.shaders;
    const byFrag = this.#byVert.get(vert)!;
    byFrag.delete(frag);
    if (byFrag.size === 0) this.#byVert.delete(vert);
    for (const { handle } of program.family) this.gl.deleteProgram(handle);
  }

  forgetUniforms(): void {
    for (const program of this.#programs) {
      for (const { uniforms } of program.family) {
        for (const uniform of uniforms) uniform.known = false;
      }
    }
  }

  clear(): void {
    for (const program of this.#programs) this.#delete(program);
  }
}
