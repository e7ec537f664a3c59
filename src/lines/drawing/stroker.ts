import type { Command, Degl, ScopeBody } from "../../core.ts";
import { isPlain } from "../../diagnostics/checks.ts";
import { attempt, fail } from "../../diagnostics/error.ts";
import { named } from "../../diagnostics/wording.ts";
import { DISPOSE, hasDynamic, type Inspector, type Rectangle } from "../../internals.ts";
import type { LineBase } from "../lines_api.ts";
import { isLayered } from "../shaders/features.ts";
import type { Style } from "../style/style.ts";
import type { Extent } from "../view/extent.ts";
import type { Feed } from "./feed.ts";
import { drawLayered } from "./layered.ts";
import { antialiasedPasses, PASSES } from "./passes.ts";
import { RenderValues } from "./render_values.ts";
import { factsOf, fitsQuads, onceOf, situationOf, usesQuads } from "./situation.ts";
import type { Variant } from "./variant.ts";
import { Variants } from "./variants.ts";
import { Workspace } from "./workspace.ts";

const ALPHA_BLENDING = {
  enable: true,
  func: { src: "src alpha", srcAlpha: "one", dst: "one minus src alpha" },
};

/** Lines of one batch are often at one depth, where later ones must still go over earlier ones. */
const DEPTH = { func: "lequal" };

/** A view is a flat plot, which is painted in order. */
const NO_DEPTH = { enable: false };

function over(defaults: object, given: unknown): unknown {
  return given === undefined || isPlain(given) ? { ...defaults, ...given } : given;
}

/** Draws what a feed gives it. Each render opens a scope, and chooses its shaders and passes there. */
export class Stroker {
  /** How a warning of leaks refers to the lines. */
  readonly name: string;
  readonly values: RenderValues;
  /** Where the last render went. */
  rendered: { viewport: Rectangle; targetHeight: number; pixelRatio: number } | undefined;
  readonly #workspace: Workspace;
  readonly #variants: Variants;
  readonly #likeliest: Variant;
  readonly #scope: Command;
  readonly #action: string;
  /** Where this render draws, if the feed knows it. */
  #extent: Extent | undefined;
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
    this.name = named("lines", style.options.label as string | undefined);
    inspector.device.registry.composites.add(this);
    this.#workspace = Workspace.take(degl, inspector);
    try {
      this.values = new RenderValues(inspector, style, this.#workspace);
      this.#variants = new Variants(degl, feed, this.values);
      this.#scope = degl.command({
        label: label ?? "lines",
        frag,
        // Triangles face either way, by how the line turns.
        cull: { enable: false },
        blend: over(ALPHA_BLENDING, blend),
        depth: over(style.hasView && depth === undefined ? NO_DEPTH : DEPTH, depth),
      } as object);
      this.#likeliest = this.#compileLikeliest();
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** A mistake in a hook is then reported now, and not at the first render. */
  #compileLikeliest(): Variant {
    const { antialias, once, hasView, options: { frag } } = this.style;
    const mode = !once ? "no" : antialias ? "by rank" : "by stencil";
    const variant = this.#variants.get({
      frag: frag as string | undefined,
      dashed: this.feed.dashed,
      biased: this.values.depthBias !== 0,
      testsDepth: isLayered(mode) && !hasView,
      quads: fitsQuads(this.style) && frag === undefined && !this.feed.dashed &&
        mode !== "by stencil",
      once: mode,
    });
    variant.pass(antialias && mode === "no" ? "colors" : "everything");
    return variant;
  }

  /**
   * Many drivers finish compiling at a program's first draw, and a browser's does so in a process of
   * its own. So before long work, a plain plot makes a draw that changes no pixel.
   */
  warmUp(): void {
    const { style: { options: { blend, depth, color }, hooks, antialias }, inspector } = this;
    const variant = this.#likeliest;
    if (
      this.rendered || !variant.features.quads || variant.features.once !== "no" ||
      inspector.device.operations.lost || hasDynamic([blend, depth, color]) || hooks.hasAny
    ) return;
    this.inScope(undefined, () => {
      if (inspector.frag !== undefined || inspector.colors === "integers") return;
      variant.pass(antialias ? "colors" : "everything")();
      inspector.device.gl.flush();
    });
  }

  /** Takes up a render's values, and returns the variant for them. */
  #begin(mayUseLayer: boolean): Variant {
    const { inspector, feed, values } = this;
    const { frag, viewport, device: { targets, context } } = inspector;
    const fragFacts = this.#variants.factsOf(frag);
    values.begin();
    const facts = factsOf(values, fragFacts);
    this.#extent = feed.prepare(facts);
    this.rendered = {
      viewport,
      targetHeight: targets.current.height,
      pixelRatio: context.pixelRatio,
    };
    const isDisjoint = this.#extent?.isMostlyBands ?? false;
    const once = onceOf(values, feed.looks, fragFacts, facts, mayUseLayer, isDisjoint);
    const features = {
      frag,
      dashed: feed.dashed,
      biased: values.depthBias !== 0 && values.depth !== undefined,
      testsDepth: isLayered(once) && values.depth !== undefined,
      quads: !feed.dashed && usesQuads(values, feed.looks, fragFacts, facts, once, isDisjoint),
      once,
    };
    if (features.biased || features.testsDepth) {
      values.sceneDepths = this.#workspace.depthCopy.take();
    }
    return this.#variants.get(features);
  }

  readonly #draw = (): void =>
    attempt(this.#action, () => {
      if (this.inspector.device.operations.lost) return;
      const variant = this.#begin(true);
      if (!this.style.antialias) return variant.pass("everything")();
      const { values, feed: { looks } } = this;
      const { features } = variant;
      const situation = situationOf(
        values,
        looks,
        this.#variants.factsOf(features.frag),
        features.biased,
      );
      if (isLayered(features.once)) {
        drawLayered(variant, values, this.#workspace, situation, this.#extent);
      } else for (const pass of antialiasedPasses(situation)) variant.pass(pass)();
    });

  /** Runs other work than a render with the props that its dynamic values see. */
  inScope(props: unknown, work: () => void): void {
    this.#scope(props as undefined, work);
  }

  /** As a scope, the lines are one plain draw, which the commands inside inherit. */
  #open(body: ScopeBody): ScopeBody {
    return (context, props, batchId) => {
      const scope = attempt(
        this.#action,
        () => this.#begin(false).command("scope", PASSES.everything, this.values.given),
      );
      scope(() => body(context, props, batchId));
    };
  }

  render(props?: unknown, body?: unknown): void {
    attempt(this.#action, () => this.checkAlive());
    if (typeof props === "function") [props, body] = [undefined, props];
    const inside = typeof body === "function" ? this.#open(body as ScopeBody) : body ?? this.#draw;
    this.#scope(props as undefined, inside as ScopeBody);
  }

  checkAlive(): void {
    this.inspector.device.operations.checkAlive();
    if (this.#destroyed) fail("destroyed", "they are destroyed");
  }

  setWidth(width: unknown): void {
    if (this.#destroyed) fail("destroyed", "they are destroyed");
    this.values.setWidth(width);
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.inspector.device.registry.composites.delete(this);
    this.#variants?.destroy();
    this.#scope?.destroy();
    this.#workspace.release();
    this.feed.destroy();
  }
}

/** The members that both kinds of lines have. They work when taken off the object, too. */
export function membersOf(stroker: Stroker, release?: () => void): LineBase {
  const destroy = (): void => {
    release?.();
    stroker.destroy();
  };
  const render = (props?: unknown, body?: unknown): void => stroker.render(props, body);
  return {
    render: Object.assign(render, { destroy, [DISPOSE]: destroy }),
    setWidth: (width) => attempt("set the width of lines", () => stroker.setWidth(width)),
    destroy,
    [DISPOSE]: destroy,
  };
}
