import type { Command, Degl, ScopeBody } from "../../core.ts";
import { isPlain } from "../../diagnostics/checks.ts";
import { attempt, fail } from "../../diagnostics/error.ts";
import { DISPOSE, type Inspector, tokenize } from "../../internals.ts";
import { OPAQUE } from "../data/looks.ts";
import type { LineBase } from "../lines_api.ts";
import type { Features } from "../shaders/features.ts";
import { outputsOf } from "../shaders/fragment_shader.ts";
import { namesIn } from "../style/source_names.ts";
import type { Style } from "../style/style.ts";
import type { Feed } from "./feed.ts";
import { blendsInALayer, drawLayered } from "./layered.ts";
import { antialiasedPasses, PASSES, type Situation } from "./passes.ts";
import { RenderValues } from "./render_values.ts";
import { Variant } from "./variant.ts";
import { Workspace } from "./workspace.ts";

const ALPHA_BLENDING = {
  enable: true,
  func: { src: "src alpha", srcAlpha: "one", dst: "one minus src alpha" },
};

/** Lines of one batch are often at one depth, where later ones must still go over earlier ones. */
const DEPTH = { func: "lequal" };

/** The fragment shaders whose variants are kept. Past this, the one that came first is dropped. */
const MAX_FRAGS = 32;

/** What has been made for one fragment shader. */
interface ForFrag {
  severalOutputs: boolean;
  setsDepth: boolean;
  /** The names of the fallback uniforms that it mentions. */
  fallbacks: string[];
  variants: Map<string, Variant>;
}

function over(defaults: object, given: unknown): unknown {
  return given === undefined || isPlain(given) ? { ...defaults, ...given } : given;
}

/** Draws what a feed gives it. Each render opens a scope, and chooses its shaders and passes there. */
export class Stroker {
  readonly #workspace: Workspace;
  readonly #values: RenderValues;
  readonly #scope: Command;
  readonly #byFrag = new Map<string | undefined, ForFrag>();
  readonly #action: string;
  /** Whether a hook may change the colours. */
  readonly #setsColors: boolean;
  #destroyed = false;

  /** It owns the feed, and destroys it even if it cannot be made. */
  constructor(
    readonly degl: Degl,
    readonly inspector: Inspector,
    readonly style: Style,
    readonly feed: Feed,
  ) {
    const { label = "lines", frag, blend, depth } = style.options;
    this.#action = `draw "${label}"`;
    this.#setsColors = namesIn(style.hooks.mainEnd.text).words.has("vLineColor");
    this.#workspace = Workspace.take(degl, inspector);
    try {
      this.#values = new RenderValues(inspector, style, this.#workspace);
      this.#scope = degl.command({
        label: label ?? "lines",
        frag,
        // Triangles face either way, by how the line turns.
        cull: { enable: false },
        blend: over(ALPHA_BLENDING, blend),
        depth: over(DEPTH, depth),
      } as object);
      // A mistake in a hook is reported now, and not at the first render.
      const { antialias, once } = style;
      this.#variant({
        frag: frag as string | undefined,
        dashed: feed.dashed,
        biased: this.#values.depthBias !== 0,
        once: !once ? "no" : antialias ? "in a layer" : "by stencil",
      }).pass(antialias && !once ? "colors" : "everything");
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  #forFrag(frag: string | undefined): ForFrag {
    let found = this.#byFrag.get(frag);
    if (found) return found;
    if (this.#byFrag.size === MAX_FRAGS) this.#drop(this.#byFrag.keys().next().value);
    const { words } = namesIn(frag ?? "");
    found = {
      severalOutputs: outputsOf(tokenize(frag ?? "")).several,
      setsDepth: words.has("gl_FragDepth") || words.has("gl_FragDepthEXT"),
      fallbacks: Object.keys(this.#values.fallbacks).filter((name) => words.has(name)),
      variants: new Map(),
    };
    this.#byFrag.set(frag, found);
    return found;
  }

  #drop(frag: string | undefined): void {
    for (const variant of this.#byFrag.get(frag)!.variants.values()) variant.destroy();
    this.#byFrag.delete(frag);
  }

  #variant(features: Features): Variant {
    const values = this.#values;
    const { fallbacks, variants } = this.#forFrag(features.frag);
    const lacking = fallbacks.filter((name) => !this.inspector.hasUniform(name));
    const key = [features.dashed, features.biased, features.once, ...lacking].join();
    let variant = variants.get(key);
    if (!variant) {
      const supplied = Object.fromEntries(lacking.map((name) => [name, values.fallbacks[name]]));
      const uniforms = { ...supplied, ...values.uniforms };
      variant = new Variant(this.degl, this.style, this.feed, features, uniforms);
      variants.set(key, variant);
    }
    return variant;
  }

  /** Takes up a render's values, and returns the variant for them. */
  #begin(mayUseLayer: boolean): Variant {
    const { inspector, style } = this;
    const values = this.#values;
    values.begin();
    const { frag } = inspector;
    const layered = mayUseLayer && style.once && style.antialias && blendsInALayer(inspector) &&
      !this.#forFrag(frag).severalOutputs;
    const biased = values.depthBias !== 0 && values.depth !== undefined;
    if (biased || (layered && values.depth)) values.sceneDepths = this.#workspace.depthCopy.take();
    const once = !style.once ? "no" : layered ? "in a layer" : "by stencil";
    return this.#variant({ frag, dashed: this.feed.dashed, biased, once });
  }

  #situation({ frag, biased }: Features): Situation {
    const { style: { dimension, hooks, once }, feed: { looks } } = this;
    const { width, widthScale, fixedColor, depth } = this.#values;
    const usesWidth = looks.usesBatchWidth && width > 0;
    const knowsAlphas = frag === undefined && !this.#setsColors &&
      (fixedColor !== undefined || !looks.usesBatchColor);
    const batchAlphas = looks.usesBatchColor && fixedColor ? [fixedColor[3]] : [];
    return {
      depth,
      dimension,
      once,
      flat: dimension === 2 && !hooks.movesPoints && !hooks.mainEnd.text && !biased &&
        !this.#forFrag(frag).setsDepth,
      thinnest: widthScale * Math.min(looks.thinnest, usesWidth ? width : Infinity),
      hasSolids: widthScale * Math.max(looks.widest, usesWidth ? width : 0) > 1,
      mayBeOpaque: !knowsAlphas || Math.max(looks.mostAlpha, ...batchAlphas) >= OPAQUE,
      mayBeTranslucent: !knowsAlphas || Math.min(looks.leastAlpha, ...batchAlphas) < OPAQUE,
    };
  }

  readonly #draw = (): void =>
    attempt(this.#action, () => {
      if (this.inspector.device.lost) return;
      this.feed.prepare();
      const variant = this.#begin(true);
      if (!this.style.antialias) return variant.pass("everything")();
      const situation = this.#situation(variant.features);
      if (variant.features.once === "in a layer") {
        return drawLayered(variant, this.#values, this.#workspace, situation);
      }
      for (const pass of antialiasedPasses(situation)) variant.pass(pass)();
    });

  /** As a scope, the lines are one plain draw, which the commands inside inherit. */
  #open(body: ScopeBody): ScopeBody {
    return (context, props, batchId) => {
      const scope = attempt(this.#action, () => {
        this.feed.prepare();
        return this.#begin(false).command("scope", PASSES.everything, this.#values.given);
      });
      scope(() => body(context, props, batchId));
    };
  }

  render(props?: unknown, body?: unknown): void {
    attempt(this.#action, () => {
      this.inspector.device.checkAlive();
      this.#checkAlive();
    });
    if (typeof props === "function") [props, body] = [undefined, props];
    const inside = typeof body === "function" ? this.#open(body as ScopeBody) : body ?? this.#draw;
    this.#scope(props as undefined, inside as ScopeBody);
  }

  #checkAlive(): void {
    if (this.#destroyed) fail("destroyed", "they are destroyed");
  }

  setWidth(width: unknown): void {
    this.#checkAlive();
    this.#values.setWidth(width);
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    for (const frag of this.#byFrag.keys()) this.#drop(frag);
    this.#scope?.destroy();
    this.#workspace.release();
    this.feed.destroy();
  }
}

/** The members that both kinds of lines have. They work when taken off the object, too. */
export function membersOf(stroker: Stroker): LineBase {
  const destroy = (): void => stroker.destroy();
  const render = (props?: unknown, body?: unknown): void => stroker.render(props, body);
  return {
    render: Object.assign(render, { destroy, [DISPOSE]: destroy }),
    setWidth: (width) => attempt("set the width of lines", () => stroker.setWidth(width)),
    destroy,
    [DISPOSE]: destroy,
  };
}
