import type { Features } from "../shaders/features.ts";
import { type FragFacts, readFrag } from "../shaders/frag_facts.ts";
import { BUILT_IN_FRAG } from "../shaders/fragment_shader.ts";
import type { Feed } from "./feed.ts";
import type { RenderValues } from "./render_values.ts";
import { Variant } from "./variant.ts";

/** The fragment shaders whose variants are kept. Past this, the one that came first is dropped. */
const MAX_FRAGS = 32;

type Entry = { facts: FragFacts; made: Map<string, Variant> };

/** The variants that a stroker has needed, by fragment shader. */
export class Variants {
  readonly #byFrag = new Map<string | undefined, Entry>();

  constructor(readonly feed: Feed, readonly values: RenderValues) {}

  #entry(frag: string | undefined): Entry {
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
    const on = Object.entries(features).filter(([name, value]) => value && name !== "frag");
    const key = `${on.sort()} ${lacking}`;
    if (!made.has(key)) {
      const supplied = Object.fromEntries(lacking.map((name) => [name, values.fallbacks[name]]));
      made.set(key, new Variant(this.feed, features, { ...supplied, ...values.uniforms }, facts));
    }
    return made.get(key)!;
  }

  #drop(frag: string | undefined): void {
    for (const variant of this.#byFrag.get(frag)!.made.values()) variant.destroy();
    this.#byFrag.delete(frag);
  }

  destroy(): void {
    for (const frag of this.#byFrag.keys()) this.#drop(frag);
  }
}
