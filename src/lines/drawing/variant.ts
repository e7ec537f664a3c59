import type { Command, CommandSpec, Elements, Shaders } from "../../core.ts";
import { ShaderError } from "../../core.ts";
import type { Fields } from "../../diagnostics/checks.ts";
import { own } from "../../internals.ts";
import { blameHook, joinSections } from "../shaders/blame.ts";
import { featureDefines, type Features, repeatsOf } from "../shaders/features.ts";
import { type FragFacts, readFrag } from "../shaders/frag_facts.ts";
import { BUILT_IN_FRAG, fragmentShader } from "../shaders/fragment_shader.ts";
import { STROKER } from "../shaders/stroke_glsl.ts";
import { PATH_VARYINGS, vertexSections } from "../shaders/vertex_shader.ts";
import { type Mesh, TILE_MESH } from "../style/mesh.ts";
import type { Section } from "../style/shape.ts";
import type { Feed } from "./feed.ts";
import { type Pass, PASSES, type PassSpec } from "./passes.ts";

const MARK = 0x80;

/**
 * Painting marks each pixel in the stencil buffer's top bit and skips marked ones. The same line
 * then follows with its triangles turned over, which draw nothing and take the marks away.
 */
const PAINT_ONCE: CommandSpec = {
  frontFace: "cw",
  stencil: {
    enable: true,
    attach: true,
    mask: MARK,
    func: { cmp: "equal", cmpBack: "never", ref: 0, mask: MARK },
    opFront: { fail: "keep", zfail: "keep", zpass: "invert" },
    opBack: { fail: "zero", zfail: "zero", zpass: "zero" },
  },
};

const NO_COLORS = [false, false, false, false];

/** The mesh and the shaders for one set of features, and a command for each pass that is used. */
export class Variant {
  readonly #mesh: Mesh;
  readonly #elements: Elements;
  readonly #commands = new Map<string, Command>();
  readonly #built: Shaders & { sections: Section[] };

  /** `uniforms` are those of every pass, and `facts` are of the features' fragment shader. */
  constructor(
    readonly feed: Feed,
    readonly features: Features,
    readonly uniforms: Fields,
    readonly facts: FragFacts,
  ) {
    const { degl, style } = feed;
    // Those varyings are true only on a mesh that has vertices on the centre line.
    const spined = features.dashed ||
      PATH_VARYINGS.some((name) => facts.words.has(name) || style.hooks.mainEndWords.has(name));
    this.#mesh = !features.strokes
      ? TILE_MESH
      : style.meshes[features.brushed ? "brush" : spined ? "spined" : "least"];
    this.#built = this.#build(features, facts);
    this.#elements = own(degl.elements({ data: this.#mesh.indices(feed.slots), label: "lines" }));
  }

  #build(features: Features, facts: FragFacts): Shaders & { sections: Section[] } {
    const { style, source } = this.feed;
    const recipe = { style, source, header: featureDefines(style, features, this.#mesh) };
    const sections = vertexSections(recipe, facts.words, features.strokes ? STROKER : undefined);
    return {
      vert: joinSections(sections),
      frag: fragmentShader(recipe, features, facts),
      sections,
    };
  }

  /** A command inside the lines' scope may bring a fragment shader of its own. */
  readonly #derive = ({ frag }: Partial<Shaders>): Shaders => {
    const { features, feed: { style: { compiler } } } = this;
    const built = frag === features.frag
      ? this.#built
      : this.#build({ ...features, frag }, readFrag(frag ?? BUILT_IN_FRAG, compiler));
    return { vert: built.vert, frag: built.frag };
  };

  pass(name: Pass): Command {
    return this.command(name, PASSES[name]);
  }

  /** The command kept under a name, made on first use. `uniforms` go over the variant's. */
  command(name: string, pass: PassSpec, uniforms?: Fields): Command {
    let command = this.#commands.get(name);
    if (!command) this.#commands.set(name, command = this.#compile(pass, uniforms));
    return command;
  }

  #compile({ keep, paints, depth, empty }: PassSpec, uniforms?: Fields): Command {
    const { features, feed } = this, { degl, style } = feed;
    const geometry = feed.geometry(
      this.#mesh.indicesPerSlot,
      paints ? repeatsOf(style, features) : 1,
    );
    const stencil = features.once === "by stencil" ? { enable: false } : { mask: 0 };
    const painting = features.once === "by stencil" ? PAINT_ONCE : {};
    // While the command is made, it is given its own shaders, so that their errors show at once.
    let derive = (_: Partial<Shaders>): Shaders => this.#derive({ frag: features.frag });
    try {
      const command = degl.command({
        ...geometry,
        ...paints ? painting : { colorMask: NO_COLORS, stencil },
        ...empty ? { count: 0 } : {},
        depth,
        deriveShaders: (given: Partial<Shaders>) => derive(given),
        merge: false,
        frag: features.frag,
        label: style.label,
        elements: this.#elements,
        primitive: style.options.primitive,
        offset: 0,
        uniforms: { ...this.uniforms, ...geometry.uniforms, degl_keep: keep, ...uniforms },
      } as object);
      derive = this.#derive;
      return command;
    } catch (error) {
      throw error instanceof ShaderError ? this.#blame(error) : error;
    }
  }

  #blame(error: ShaderError): unknown {
    if (error.stage === "vert") return blameHook(error, this.#built.sections);
    if (error.stage !== "frag" || this.features.frag === undefined) return error;
    // With nothing around it, the user's shader gives the error on its own line numbers.
    try {
      const vert = "void main() { gl_Position = vec4(0); }";
      const { degl, style: { label } } = this.feed;
      degl.command({ vert, frag: this.features.frag, label }).destroy();
    } catch (bare) {
      if (bare instanceof ShaderError && bare.stage === "frag") return bare;
    }
    return error;
  }

  destroy(): void {
    for (const command of this.#commands.values()) command.destroy();
    this.#elements.destroy();
  }
}
