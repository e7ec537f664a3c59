// Works out, for one render, how the lines must be drawn.

import { C, type Inspector } from "../../internals.ts";
import { type Looks, OPAQUE, WHOLE } from "../data/looks.ts";
import type { Features } from "../shaders/features.ts";
import type { FragFacts } from "../shaders/frag_facts.ts";
import { PATH_VARYINGS } from "../shaders/vertex_shader.ts";
import type { Style } from "../style/style.ts";
import type { Facts } from "./feed.ts";
import { blendsInALayer } from "./layered.ts";
import type { Situation } from "./passes.ts";
import type { RenderValues } from "./render_values.ts";

/** Whether painting an opaque colour a second time changes nothing. */
function paintsOver(inspector: Inspector): boolean {
  const { blend } = inspector;
  return !blend || (blendsInALayer(inspector) && blend.dstRGB === C.ONE_MINUS_SRC_ALPHA);
}

/** The colour of the lines that have none of their own, if the fragment shader reads it. */
function batchColor(values: RenderValues, frag: FragFacts): ArrayLike<number> {
  return frag.words.has("vLineColor") ? values.color : [1, 1, 1, 1];
}

/** The least and the most alpha that a solid pixel can have. */
function alphas(values: RenderValues, looks: Looks, frag: FragFacts): [number, number] {
  if (!frag.keepsAlpha || values.style.hooks.mainEndWords.has("vLineColor")) return [0, 1];
  const more = looks.usesBatchColor ? [batchColor(values, frag)[3]] : [];
  if (values.inspector.frag !== undefined) more.push(1);
  return [Math.min(looks.leastAlpha, ...more), Math.max(looks.mostAlpha, ...more)];
}

function thinnestOf({ width, widthScale }: RenderValues, looks: Looks): number {
  return widthScale *
    Math.min(looks.thinnest, looks.usesBatchWidth && width > 0 ? width : Infinity);
}

export function factsOf(values: RenderValues, frag: FragFacts): Facts {
  const { style: { hooks, once, hasView, options }, inspector, width, widthScale } = values;
  const seesDetail = !hasView || hooks.movesPoints || hooks.mainEnd.text !== "" ||
    options.primitive !== "triangles" || PATH_VARYINGS.some((name) => frag.words.has(name));
  const unites = seesDetail
    ? "none"
    : once
    ? "all"
    : frag.keepsAlpha && paintsOver(inspector)
    ? "opaque"
    : "none";
  return {
    width,
    widthScale,
    unites,
    isBatchOpaque: unites === "opaque" && batchColor(values, frag)[3] >= WHOLE,
    readsDistance: frag.words.has("distanceAlongPath") ||
      hooks.mainEndWords.has("distanceAlongPath"),
  };
}

/**
 * How each line is to tint a pixel only once. With a view, opaque antialiased lines do so even under
 * "blend", since edges that added up would be bolder with each point that is not left out. They need no
 * help for that if hardly anything overlaps, which `isDisjoint` says.
 */
export function onceOf(
  values: RenderValues,
  looks: Looks,
  frag: FragFacts,
  { unites }: Facts,
  mayUseLayer: boolean,
  isDisjoint: boolean,
): Features["once"] {
  const { style: { once, antialias }, inspector } = values;
  const hasLayer = mayUseLayer && antialias && !frag.severalOutputs && blendsInALayer(inspector);
  if (once) return hasLayer ? "by rank" : "by stencil";
  if (isDisjoint && thinnestOf(values, looks) >= 1) return "no";
  if (!hasLayer || unites !== "opaque" || alphas(values, looks, frag)[1] < WHOLE) return "no";
  return inspector.frag === undefined && looks.areOneColor(values.color) ? "by maximum" : "by rank";
}

/** Whether the lighter stroker has these caps and joins. */
export function fitsQuads({ hasView, hasSimpleCaps, join }: Style): boolean {
  return hasView && hasSimpleCaps && join.kind !== "other";
}

/** Its rectangles overlap at every corner, so each line must look the same however they do. */
export function usesQuads(
  values: RenderValues,
  looks: Looks,
  frag: FragFacts,
  { unites }: Facts,
  once: Features["once"],
  isDisjoint: boolean,
): boolean {
  const { style } = values;
  if (!fitsQuads(style) || unites === "none" || looks.perPoint || once === "by stencil") {
    return false;
  }
  if (style.antialias && once === "no" && !isDisjoint) return false;
  return unites === "all" || alphas(values, looks, frag)[0] >= WHOLE;
}

export function situationOf(
  values: RenderValues,
  looks: Looks,
  frag: FragFacts,
  biased: boolean,
): Situation {
  const { style: { dimension, hooks, once }, width, widthScale, depth } = values;
  const usesWidth = looks.usesBatchWidth && width > 0;
  const [leastAlpha, mostAlpha] = alphas(values, looks, frag);
  return {
    depth,
    dimension,
    once,
    flat: dimension === 2 && !hooks.movesPoints && !hooks.mainEnd.text && !biased &&
      !frag.setsDepth,
    thinnest: thinnestOf(values, looks),
    hasSolids: widthScale * Math.max(looks.widest, usesWidth ? width : 0) > 1,
    mayBeOpaque: mostAlpha >= OPAQUE,
    mayBeTranslucent: leastAlpha < OPAQUE,
  };
}
