import type { Command } from "../../core.ts";
import type { Instance } from "../instance.ts";

/** A program that makes shaders without end would otherwise keep them all. */
const MOST_PAIRS = 256;

const byInstance = new WeakMap<Instance, ShaderScopes>();

/** degl's shaders are fixed, so each pair that a dynamic `vert` or `frag` gives has a scope here. */
export class ShaderScopes {
  readonly #byVert = new Map<unknown, Map<unknown, Command>>();
  /** The least recently used first. */
  readonly #all = new Map<Command, [vert: unknown, frag: unknown]>();

  constructor(readonly instance: Instance) {}

  static of(instance: Instance): ShaderScopes {
    if (!byInstance.has(instance)) byInstance.set(instance, new ShaderScopes(instance));
    return byInstance.get(instance)!;
  }

  get(vert: string | undefined, frag: string | undefined): Command {
    const scope = this.#byVert.get(vert)?.get(frag) ?? this.#make(vert, frag);
    this.#all.delete(scope);
    this.#all.set(scope, [vert, frag]);
    return scope;
  }

  #make(vert: string | undefined, frag: string | undefined): Command {
    const scope = this.instance.degl.command({ vert, frag });
    if (this.#all.size >= MOST_PAIRS) this.#dropOldest();
    this.#byVert.set(vert, (this.#byVert.get(vert) ?? new Map()).set(frag, scope));
    this.instance.programs.add(scope);
    return scope;
  }

  #dropOldest(): void {
    const [[scope, [vert, frag]]] = this.#all;
    const byFrag = this.#byVert.get(vert)!;
    byFrag.delete(frag);
    if (byFrag.size === 0) this.#byVert.delete(vert);
    this.#all.delete(scope);
    this.instance.programs.delete(scope);
    scope.destroy();
  }
}
