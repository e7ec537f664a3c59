import type { Degl } from "../../core.ts";
import type { Features } from "../shaders/features.ts";
import { type FragFacts, readFrag } from "../shaders/frag_facts.ts";
import { BUILT_IN_FRAG } from "../shaders/fragment_shader.ts";
import type { Feed } from "./feed.ts";
import type { RenderValues } from "./render_values.ts";
import { Variant } from "./variant.ts";

/** The fragment shaders whose variants are kept. Past this, the one that came first is dropped. */
const MAX_FRAGS = 32;

/** The variants that a stroker has needed, by fragment shader. */
export class Variants {
  readonly #byFrag = new Map<
    string | undefined,
    { facts: FragFacts; made: Map<string, Variant> }
  >();

  constructor(readonly degl: Degl, readonly feed: Feed, readonly values: RenderValues) {}

  #entry(frag: string | undefined) {
    let entry = this.#byFrag.get(frag);
    if (entry) return entry;
    const facts = readFrag(frag ?? BUILT_IN_FRAG, this.values.style.compiler);
    if (this.#byFrag.size === MAX_FRAGS) this.#drop(this.#byFrag.keys().next().value);
    this.#byFrag.set(frag, entry = { facts, made: new Map() });
    return entry;
  }

  factsOf(frag: string | undefined): FragFacts {
    return this.#entry(frag).facts;
  }

  get(features: Features): Variant {
    const { values } = this;
    const { facts, made } = this.#entry(features.frag);
    const lacking = Object.keys(values.fallbacks).filter((name) =>
      facts.words.has(name) && !values.inspector.hasUniform(name)
    );
    const key = JSON.stringify([{ ...features, frag: undefined }, lacking]);
    let variant = made.get(key);
    if (!variant) {
      const supplied = Object.fromEntries(lacking.map((name) => [name, values.fallbacks[name]]));
      const uniforms = { ...supplied, ...values.uniforms };
      made.set(
        key,
        variant = new Variant(this.degl, values.style, this.feed, features, uniforms, facts),
      );
    }
    return variant;
  }

  #drop(frag: string | undefined): void {
    for (const variant of this.#byFrag.get(frag)!.made.values()) variant.destroy();
    this.#byFrag.delete(frag);
  }

  destroy(): void {
    for (const frag of this.#byFrag.keys()) this.#drop(frag);
  }
}
