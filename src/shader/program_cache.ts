import type { GL } from "../gl/gl.ts";
import type { Sources } from "./compile.ts";
import { type Compiler, compilerOf } from "./compiler.ts";
import { Program } from "./program.ts";
import { translate } from "./translation/pairing.ts";

/** The program of one pair of sources. It is freed when the last of its users lets go. */
export interface SharedProgram {
  readonly program: Program;
  users: number;
  free(): void;
}

/** What tells apart the programs of one vertex shader. */
function keyOf({ frag, captured }: Sources): string {
  return captured.length === 0 ? frag : `${frag}\0${JSON.stringify(captured)}`;
}

/** Keeps one program for each distinct pair of sources. */
export class ProgramCache {
  readonly #byVert = new Map<string, Map<string, SharedProgram>>();
  readonly #all = new Set<SharedProgram>();
  #compiler: Compiler | undefined;

  constructor(readonly gl: GL) {}

  /** A restored context has its extensions off again, and is asked anew. */
  get compiler(): Compiler {
    if (this.gl.isContextLost()) return compilerOf(this.gl);
    return this.#compiler ??= compilerOf(this.gl);
  }

  get size(): number {
    return this.#all.size;
  }

  get(sources: Sources): SharedProgram {
    return this.find(sources) ?? this.add(this.#link(sources, []));
  }

  find(sources: Sources): SharedProgram | undefined {
    return this.#byVert.get(sources.vert)?.get(keyOf(sources));
  }

  /** Takes in a program whose sources it does not have yet. */
  add(program: Program): SharedProgram {
    const { shaders } = program;
    const shared = { program, users: 0, free: () => this.#free(shared) };
    this.#byVert.set(
      shaders.vert,
      (this.#byVert.get(shaders.vert) ?? new Map()).set(keyOf(shaders), shared),
    );
    this.#all.add(shared);
    return shared;
  }

  /** The variant of a program in which the named uniforms keep their initial values. */
  withDefaults(program: Program, defaulted: readonly string[]): Program {
    if (defaulted.length === 0) return program;
    const key = `defaults ${defaulted}`;
    if (!program.variants.has(key)) {
      program.variants.set(key, this.#link(program.shaders, defaulted));
    }
    return program.variants.get(key) as Program;
  }

  #link(shaders: Sources, defaulted: readonly string[]): Program {
    return new Program(this.gl, shaders, defaulted, translate(shaders, this.compiler, defaulted));
  }

  #free(shared: SharedProgram): void {
    if (!this.#all.delete(shared)) return;
    const { vert } = shared.program.shaders;
    const byFrag = this.#byVert.get(vert)!;
    byFrag.delete(keyOf(shared.program.shaders));
    if (byFrag.size === 0) this.#byVert.delete(vert);
    shared.program.delete();
  }

  forgetUniforms(): void {
    for (const { program } of this.#all) {
      for (const { uniforms } of program.family) {
        for (const uniform of uniforms) uniform.known = false;
      }
    }
  }

  freeAll(): void {
    this.#compiler = undefined;
    for (const shared of this.#all) this.#free(shared);
  }
}
