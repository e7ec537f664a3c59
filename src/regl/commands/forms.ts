import type { Command, CommandSpec, Framebuffer } from "../../core.ts";
import { type Fields, isPlain } from "../../diagnostics/checks.ts";
import { suggest } from "../../diagnostics/wording.ts";
import type { Instance } from "../instance.ts";
import { drawTarget } from "../resources/framebuffer.ts";
import type { Held } from "../resources/held.ts";
import { type Call, readerOf, specValue } from "./dynamic.ts";
import { geometryOf, namedValues, PARAMETERS } from "./geometry.ts";
import { boxOf, STATE_KEYS, stateOf } from "./state.ts";
import { drawUniforms, isPlainProp, type NamedValues, scopeUniforms } from "./uniforms.ts";

const KEYS = [
  "vert",
  "frag",
  "uniforms",
  "attributes",
  "context",
  "vao",
  "framebuffer",
  "viewport",
  "profile",
  ...PARAMETERS,
  ...STATE_KEYS,
];

/**
 * The commands of degl's that one of regl's is drawn with. They differ only in where uniforms come
 * from, and each is made when it is first needed.
 */
export class Forms {
  /** For props that are objects, which degl is given as they are. */
  readonly direct: Command;
  /** Whether `direct` needs nothing from the `Call`. */
  readonly isSelfContained: boolean;
  readonly hasTarget: boolean;
  readonly #spec: CommandSpec;
  readonly #uniforms: NamedValues;
  readonly #made: Held[] = [];
  #general: Command | undefined;
  #scope: Command | undefined;
  #isDestroyed = false;

  constructor(readonly instance: Instance, config: Fields, readonly call: Call) {
    for (const key in config) {
      if (!KEYS.includes(key)) {
        instance.warnings.say(`a command has no "${key}", so it is ignored${suggest(key, KEYS)}`);
      }
    }
    const shader = (value: unknown): unknown =>
      readerOf(value, call) ? undefined : value ?? undefined;
    this.hasTarget = config.framebuffer !== undefined;
    try {
      this.#uniforms = namedValues(config.uniforms, "uniforms");
      this.#spec = {
        vert: shader(config.vert),
        frag: shader(config.frag),
        ...geometryOf(instance, config, call, (held, source) => this.keep(held, source)),
        ...stateOf(config, call),
        ...this.#aim(config),
        trim: true,
      } as CommandSpec;
      const spec = {
        ...this.#spec,
        uniforms: drawUniforms(this.#uniforms, call, true),
      } as CommandSpec;
      this.direct = instance.degl.command(spec);
      this.isSelfContained = !hasFunction(spec);
    } catch (error) {
      for (const held of this.#made) held.release();
      throw error;
    }
    if (this.#spec.vert && this.#spec.frag) instance.programs.add(this.direct);
  }

  /** For props of any other kind, which its functions read from the `Call`. */
  get general(): Command {
    if (this.#isDestroyed || !this.#uniforms.some(([, value]) => isPlainProp(value))) {
      return this.direct;
    }
    return this.#general ??= this.instance.degl.command(
      { ...this.#spec, uniforms: drawUniforms(this.#uniforms, this.call, false) } as CommandSpec,
    );
  }

  /** As in regl, destroying a command takes its shaders, but leaves it usable as a scope. */
  get scope(): Command {
    const shaders = this.#isDestroyed ? { vert: undefined, frag: undefined } : {};
    return this.#scope ??= this.instance.degl.command({
      ...this.#spec,
      ...scopeUniforms(this.#uniforms, this.call),
      ...shaders,
    });
  }

  keep<H extends Held>(held: H, source: unknown): H {
    this.#made.push(held.start(source));
    return held;
  }

  #aim({ framebuffer, viewport }: Fields): Fields {
    const { instance, call } = this;
    const aim: Fields = {};
    if (framebuffer !== undefined) {
      const read = readerOf(framebuffer, call) ?? (drawTarget(framebuffer), () => framebuffer);
      // Always a function, since a framebuffer that is filled anew is another one to degl.
      aim.framebuffer = (_context: unknown, _props: unknown, index: number): Framebuffer | null => {
        const target = instance.target = drawTarget(read(index));
        instance.willDrawTo(target);
        return target?.framebuffer ?? null;
      };
    }
    if (viewport !== undefined) {
      const { live } = instance;
      const hasSize = isPlain(viewport) && "width" in viewport && "height" in viewport;
      const given = hasSize || readerOf(viewport, call, true) ? viewport : () => viewport;
      aim.viewport = specValue(
        given,
        call,
        (box) => boxOf(box, "viewport", live.framebufferWidth, live.framebufferHeight),
        true,
      );
    }
    return aim;
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.instance.programs.delete(this.direct);
    for (const form of [this.direct, this.#general, this.#scope]) form?.destroy();
    this.#scope = undefined;
    for (const held of this.#made.splice(0)) held.release();
  }
}

function hasFunction(value: unknown): boolean {
  return isPlain(value) ? Object.values(value).some(hasFunction) : typeof value === "function";
}
