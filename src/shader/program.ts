import type { GL, GLObject } from "../gl/gl.ts";
import { buildProgram, type Shaders } from "./compile.ts";
import { type Compiler, compilerOf } from "./compiler.ts";
import type { ScalarKind } from "./glsl_types.ts";
import {
  activeAttributes,
  activeBlocks,
  activeUniforms,
  type Attribute,
  type Block,
  outputKinds,
} from "./reflection.ts";
import { translate, type Translation } from "./translation/pairing.ts";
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
  /** Programs made from this one, which end with it; or why one could not be made. */
  readonly variants: Map<string, Program | string> = new Map();
  /** Commands that hold it. */
  users = 0;

  /** `defaulted` names the uniforms that keep their initial values in this program. */
  constructor(
    gl: GL,
    readonly shaders: Shaders,
    readonly defaulted: readonly string[],
    { stages: [vert, frag], defaults }: Translation,
    original?: Program,
  ) {
    this.defaults = defaults;
    const locations = original?.attributes.map(({ driverName, location }) => ({
      name: driverName,
      location,
    }));
    const handle = this.handle = buildProgram(gl, [vert, frag], locations);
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

function keyOf(frag: string, defaulted: readonly string[]): string {
  return defaulted.length > 0 ? `${frag}\0${defaulted}` : frag;
}

/** One program for each distinct pair of sources, for as long as a command holds it. */
export class ProgramCache {
  readonly #byVert = new Map<string, Map<string, Program>>();
  readonly #programs = new Set<Program>();
  #compiler: Compiler | undefined;

  constructor(readonly gl: GL) {}

  /** A restored context has its extensions off again, and is asked anew. */
  get compiler(): Compiler {
    if (this.gl.isContextLost()) return compilerOf(this.gl);
    return this.#compiler ??= compilerOf(this.gl);
  }

  get size(): number {
    return this.#programs.size;
  }

  get(vert: string, frag: string, defaulted: readonly string[] = []): Program {
    const key = keyOf(frag, defaulted);
    let program = this.#byVert.get(vert)?.get(key);
    if (!program) {
      const shaders = { vert, frag };
      program = new Program(
        this.gl,
        shaders,
        defaulted,
        translate(shaders, this.compiler, defaulted),
      );
      this.#byVert.set(vert, (this.#byVert.get(vert) ?? new Map()).set(key, program));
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
    byFrag.delete(keyOf(frag, program.defaulted));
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
    this.#compiler = undefined;
    for (const program of this.#programs) this.#delete(program);
  }
}
