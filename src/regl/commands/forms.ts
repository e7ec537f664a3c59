import type { Command, CommandSpec, Framebuffer } from "../../core.ts";
import { type Fields, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { suggest } from "../../diagnostics/wording.ts";
import type { Instance } from "../instance.ts";
import { drawTarget } from "../resources/framebuffer.ts";
import type { Held } from "../resources/held.ts";
import { type Call, type Reader, readerOf, specValue } from "./dynamic.ts";
import { geometryOf, namedValues, PARAMETERS } from "./geometry.ts";
import { boxOf, STATE_KEYS, stateOf } from "./state.ts";
import {
  copyLists,
  drawUniforms,
  isPlainProp,
  type NamedValues,
  scopeUniforms,
} from "./uniforms.ts";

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
  /** Whether `direct` needs nothing from the `Call`. */
  readonly isSelfContained: boolean;
  readonly hasTarget: boolean;
  /** Whether both of its shaders are fixed. */
  readonly hasShaders: boolean;
  readonly #spec: CommandSpec;
  readonly #readTarget: Reader | undefined;
  /** The uniforms as they were given, and with their lists as they were at that time. */
  readonly #given: NamedValues;
  readonly #copied: NamedValues;
  /** regl reads a draw's fixed lists once it knows the shaders, which may be at the first draw. */
  #drawn: NamedValues | undefined;
  readonly #made: Held[] = [];
  #direct: Command | undefined;
  #general: Command | undefined;
  #scope: Command | undefined;
  #isDestroyed = false;

  constructor(readonly instance: Instance, config: Fields, readonly call: Call) {
    for (const key in config) {
      if (!KEYS.includes(key)) {
        instance.warnings.say(`a command has no "${key}", so it is ignored${suggest(key, KEYS)}`);
      }
    }
    const [vert, frag] = [config.vert, config.frag].map((source) =>
      readerOf(source, call) ? undefined : source ?? undefined
    );
    this.hasShaders = vert !== undefined && frag !== undefined;
    this.hasTarget = "framebuffer" in config;
    if (this.hasTarget) {
      const { framebuffer } = config;
      this.#readTarget = readerOf(framebuffer, call) ??
        (drawTarget(framebuffer), () => framebuffer);
    }
    this.#given = namedValues(config.uniforms);
    this.#copied = copyLists(this.#given);
    try {
      this.#spec = {
        vert,
        frag,
        ...geometryOf(instance, config, call, (held, source) => this.keep(held, source)),
        ...stateOf(config, call),
        viewport: this.#viewport(config.viewport),
        trim: true,
      } as CommandSpec;
      this.isSelfContained = !this.hasTarget && !hasFunction(this.#spec) &&
        !hasFunction(drawUniforms(this.#copied, call, true));
      // One form is made at once, so that a mistake in the config shows now.
      if (this.hasShaders) instance.programs.add(this.direct);
      else void this.scope;
    } catch (error) {
      for (const held of this.#made) held.release();
      throw error;
    }
  }

  /** For props that are objects, which degl is given as they are. */
  get direct(): Command {
    return this.#direct ??= this.#drawForm(true);
  }

  /** For props of any other kind, which its functions read from the `Call`. */
  get general(): Command {
    return this.#general ??= this.#given.some(([, value]) => isPlainProp(value))
      ? this.#drawForm(false)
      : this.direct;
  }

  /** As in regl, destroying a command takes its shaders, but leaves it usable as a scope. */
  get scope(): Command {
    const shaders = this.#isDestroyed ? { vert: undefined, frag: undefined } : {};
    return this.#scope ??= this.instance.degl.command({
      ...this.#spec,
      ...scopeUniforms(this.#copied, this.call),
      ...shaders,
      framebuffer: this.#target(false),
    });
  }

  #drawForm(directly: boolean): Command {
    if (this.#isDestroyed) fail("destroyed", "the command is destroyed");
    this.#drawn ??= this.hasShaders ? this.#copied : copyLists(this.#given);
    return this.instance.degl.command({
      ...this.#spec,
      uniforms: drawUniforms(this.#drawn, this.call, directly),
      framebuffer: this.#target(true),
    } as CommandSpec);
  }

  keep<H extends Held>(held: H, source: unknown): H {
    this.#made.push(held.start(source));
    return held;
  }

  /** Always a function, since a framebuffer that is filled anew is another one to degl. */
  #target(isDraw: boolean): CommandSpec["framebuffer"] {
    const { instance } = this;
    const read = this.#readTarget;
    return read && ((_context: unknown, _props: unknown, index: number): Framebuffer | null => {
      const target = instance.target = drawTarget(read(index));
      if (isDraw) instance.willDrawTo(target);
      // A scope opens even on a destroyed target. `willDrawTo` then stops each draw inside it.
      return target?.isLive ? target.framebuffer : null;
    });
  }

  #viewport(viewport: unknown): unknown {
    if (viewport === undefined) return;
    const { instance: { live }, call } = this;
    const hasSize = isPlain(viewport) && "width" in viewport && "height" in viewport;
    return specValue(
      hasSize || readerOf(viewport, call, true) ? viewport : () => viewport,
      call,
      (box) => boxOf(box, "viewport", live.framebufferWidth, live.framebufferHeight),
      true,
    );
  }

  destroy(): void {
    this.#isDestroyed = true;
    if (this.#direct) this.instance.programs.delete(this.#direct);
    for (const form of [this.#direct, this.#general, this.#scope]) form?.destroy();
    this.#scope = undefined;
    for (const held of this.#made.splice(0)) held.release();
  }
}

function hasFunction(value: unknown): boolean {
  return isPlain(value) ? Object.values(value).some(hasFunction) : typeof value === "function";
}
