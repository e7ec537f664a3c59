import { ShaderError } from "../../diagnostics/error.ts";
import { startLink } from "../../shader/compile.ts";
import type { Compiler } from "../../shader/compiler.ts";
import { Program } from "../../shader/program.ts";
import { rootOf } from "../../shader/reflection.ts";
import { translate } from "../../shader/translation/pairing.ts";
import type { Uniform } from "../../shader/uniform.ts";
import { type Column, readPerItem, Unmergeable } from "./rewrite.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** A program that draws many items of another's at once. */
export class Variant {
  /** The original's uniforms that are read for each item. */
  readonly columns: (Column & { uniform: Uniform })[] = [];
  readonly texelsPerItem: number;
  readonly program: Program;
  /** The uniforms that all items share: the variant's, each with the original's of that name. */
  readonly shared: { own: Uniform; original: Uniform }[] = [];
  readonly items: Uniform | undefined;
  readonly batch: Uniform | undefined;
  readonly instances: Uniform | undefined;

  /** `roots` are the declared names of the uniforms that differ between items. */
  constructor(
    compiler: Compiler,
    original: Program,
    roots: ReadonlySet<string>,
    readonly instanced: boolean,
  ) {
    let words = 0;
    for (const uniform of original.uniforms) {
      const { variable } = uniform;
      if (!roots.has(rootOf(variable))) continue;
      if (variable.type.target) {
        throw new Unmergeable(
          `the struct ${rootOf(variable)} differs between items, and holds a sampler`,
        );
      }
      this.columns.push({ uniform, variable, at: words });
      words += uniform.length;
    }
    this.texelsPerItem = Math.ceil(words / 4);
    if (words > THRESHOLDS.mostNumbers) {
      throw new Unmergeable(`each item has ${words} numbers, too many to gain`);
    }

    const program = this.program = link(compiler, original, roots, this);
    for (const own of program.uniforms) {
      const { driverName } = own.variable;
      const source = original.uniforms.find(({ variable }) => variable.driverName === driverName);
      if (driverName === "degl_items") this.items = own;
      else if (driverName === "degl_batch") this.batch = own;
      else if (driverName === "degl_instances") this.instances = own;
      else if (
        source && source.length >= own.length && !roots.has(rootOf(own.variable))
      ) {
        this.shared.push({ own, original: source });
      } else {
        throw new Unmergeable(
          `the merged shaders read more of ${own.variable.name} than the original`,
        );
      }
    }
    program.blocks.forEach(({ name }, index) =>
      original.gl.uniformBlockBinding(
        program.handle,
        index,
        Math.max(0, original.blocks.findIndex((block) => block.name === name)),
      )
    );
  }
}

/** Compiles a variant. The original stores it, or why it failed, for all commands that share it. */
function link(
  compiler: Compiler,
  original: Program,
  roots: ReadonlySet<string>,
  { columns, texelsPerItem, instanced }: Variant,
): Program {
  const key = `merged ${instanced} ${[...roots].sort()}`;
  let program = original.variants.get(key);
  if (program === undefined) {
    const { shaders, defaulted } = original;
    const translation = translate(shaders, compiler, defaulted);
    readPerItem(translation.stages, columns, texelsPerItem, instanced);
    try {
      const link = startLink(original.gl, translation.stages, [], original.attributes);
      program = new Program(original.gl, shaders, defaulted, translation, link);
    } catch (error) {
      if (!(error instanceof ShaderError)) throw error;
      program = `the merged shaders do not compile (${error.log.split("\n")[0]})`;
    }
    original.variants.set(key, program);
  }
  if (typeof program === "string") throw new Unmergeable(program);
  return program;
}
