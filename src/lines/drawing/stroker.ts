import type { Command, ScopeBody } from "../../core.ts";
import { attempt, fail } from "../../diagnostics/error.ts";
import { named } from "../../diagnostics/wording.ts";
import { type Place, placeOf } from "../../drawing/placing.ts";
import { fadingFor, stateOf } from "../../drawing/state.ts";
import { DepthCopy, DISPOSE, hasDynamic } from "../../internals.ts";
import type { LineBase } from "../lines_api.ts";
import type { Features } from "../shaders/features.ts";
import type { Feed } from "./feed.ts";
import { drawLayered } from "./layered.ts";
import { antialiasedPasses, PASSES } from "./passes.ts";
import { RenderValues } from "./render_values.ts";
import { factsOf, onceOf, situationOf } from "./situation.ts";
import type { Variant } from "./variant.ts";
import { Variants } from "./variants.ts";
import { Workspace } from "./workspace.ts";

/** Draws what a feed gives it. Each render opens a scope, and chooses its shaders and passes there. */
export class Stroker {
  /** How a warning of leaks refers to the lines. */
  readonly name: string;
  readonly values: RenderValues;
  /** Where the last render went. */
  rendered: Place | undefined;
  readonly #workspace: Workspace;
  readonly #variants: Variants;
  readonly #likeliest: Variant;
  readonly #scope: Command;
  readonly #action: string;
  #hasBegun = false;
  #destroyed = false;

  /** It owns the feed, and destroys it even if it cannot be made. */
  constructor(readonly feed: Feed) {
    const { degl, inspector, style } = feed, { label, options: { frag, blend, depth } } = style;
    this.#action = `draw "${label}"`;
    this.name = named("lines", style.options.label as string | undefined);
    inspector.device.registry.composites.add(this);
    this.#workspace = Workspace.take(degl, inspector);
    try {
      this.values = new RenderValues(inspector, style, this.#workspace);
      this.#variants = new Variants(feed, this.values);
      this.#scope = degl.command(
        { label, frag, ...stateOf(blend, depth, style.hasView) } as object,
      );
      this.#likeliest = this.#compileLikeliest();
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** A mistake in a hook is then reported now, and not at the first render. */
  #compileLikeliest(): Variant {
    const { dashed, style: { antialias, hasView, isFramed, isPaintable, ...style } } = this.feed;
    const tiles = isFramed && isPaintable, frag = style.options.frag as string | undefined;
    const way: Features["once"] = antialias ? "in a layer" : "by stencil";
    const once = style.once && !tiles ? way : undefined;
    const depth = { biased: this.values.depthBias !== 0, testsDepth: antialias && !hasView };
    const kinds = { tiles, strokes: !tiles, dashed: dashed && !tiles };
    const variant = this.#variants.get({ ...kinds, ...depth, frag, once });
    variant.pass(antialias && !once ? "colors" : "everything");
    return variant;
  }

  /**
   * Many drivers finish compiling at a program's first draw, and a browser's does so in a process of
   * its own. So before long work, a plain plot makes a draw that changes no pixel.
   */
  warmUp(): void {
    const { style: { options: { blend, depth, color }, hooks, antialias }, inspector } = this.feed;
    const variant = this.#likeliest;
    if (this.#hasBegun || variant.features.strokes || inspector.device.operations.lost) return;
    if (hasDynamic([blend, depth, color]) || hooks.hasAny) return;
    this.inScope(undefined, () => {
      if (inspector.frag !== undefined || inspector.colors === "integers") return;
      variant.pass(antialias ? "colors" : "everything")();
      inspector.device.gl.flush();
    });
  }

  /** Takes up a render's values, and returns the variant for them. */
  #begin(mayUseLayer: boolean): Variant {
    const { feed, values } = this, { inspector, style } = feed, { frag } = inspector;
    const fragFacts = this.#variants.factsOf(frag);
    this.#hasBegun = true;
    values.begin();
    const facts = factsOf(values, fragFacts), features = { ...feed.prepare(facts), frag };
    this.rendered = placeOf(inspector);
    if (style.antialias) features.fading = fadingFor(inspector.blend);
    features.tiles = facts.paints !== "none";
    features.dashed = features.strokes && feed.dashed;
    features.brushed = features.strokes && style.isBrush && feed.looks.tapers;
    features.biased = values.depthBias !== 0 && values.depth !== undefined;
    features.testsDepth = style.antialias && values.depth !== undefined;
    // Tiles need no help to tint a pixel once.
    if (style.once && !features.tiles) {
      features.once = mayUseLayer ? onceOf(values, fragFacts) : "by stencil";
    }
    const copy = (): DepthCopy => new DepthCopy(inspector.device, "lines");
    if (features.biased || features.testsDepth) {
      values.sceneDepths = this.#workspace.keep("depths", copy).take();
    }
    return this.#variants.get(features);
  }

  readonly #draw = (): void =>
    attempt(this.#action, () => {
      const { values, feed: { inspector, style, looks } } = this;
      if (inspector.device.operations.lost) return;
      const variant = this.#begin(true), { once } = variant.features;
      if (!style.antialias) return variant.pass("everything")();
      const situation = situationOf(values, looks, variant.facts);
      if (once === "in a layer") return drawLayered(variant, values, situation);
      for (const pass of antialiasedPasses(situation, once !== undefined)) variant.pass(pass)();
    });

  /** Runs other work than a render with the props that its dynamic values see. */
  inScope(props: unknown, work: () => void): void {
    this.#scope(props as undefined, work);
  }

  /** As a scope, the lines are one plain draw, which the commands inside inherit. */
  #open(body: ScopeBody): ScopeBody {
    const scope = (): Command =>
      this.#begin(false).command("scope", PASSES.everything, this.values.given);
    return (context, props, id) => attempt(this.#action, scope)(() => body(context, props, id));
  }

  render(props?: unknown, body?: unknown): void {
    attempt(this.#action, () => this.checkAlive());
    if (typeof props === "function") [props, body] = [undefined, props];
    const inside = typeof body === "function" ? this.#open(body as ScopeBody) : body ?? this.#draw;
    this.#scope(props as undefined, inside as ScopeBody);
  }

  checkAlive(): void {
    this.feed.inspector.device.operations.checkAlive();
    if (this.#destroyed) fail("destroyed", "they are destroyed");
  }

  setWidth(width: unknown): void {
    if (this.#destroyed) fail("destroyed", "they are destroyed");
    this.values.setWidth(width);
  }

  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.feed.inspector.device.registry.composites.delete(this);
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
