// Works out, for one render, how the lines must be drawn.

import * as C from "../../gl/constants.ts";
import type { Inspector } from "../../internals.ts";
import { type Looks, OPAQUE, WHOLE } from "../data/looks.ts";
import type { Features } from "../shaders/features.ts";
import type { FragFacts } from "../shaders/frag_facts.ts";
import { PATH_VARYINGS } from "../shaders/vertex_shader.ts";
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
  return frag.words.has("vLineColor") ? values.color() : [1, 1, 1, 1];
}

/** The least and the most alpha that a solid pixel can have. */
function alphas(values: RenderValues, looks: Looks, frag: FragFacts): [number, number] {
  if (!frag.keepsAlpha || values.style.hooks.mainEndWords.has("vLineColor")) return [0, 1];
  const more = looks.usesBatchColor ? [batchColor(values, frag)[3]] : [];
  if (values.inspector.frag !== undefined) more.push(1);
  return [Math.min(looks.leastAlpha, ...more), Math.max(looks.mostAlpha, ...more)];
}

export function factsOf(values: RenderValues, frag: FragFacts): Facts {
  const { style: { hooks, once, isFramed, isPaintable }, inspector, width, widthScale } = values;
  const canPaint = isFramed && isPaintable && !PATH_VARYINGS.some((name) => frag.words.has(name));
  const overpaints = canPaint && frag.keepsAlpha && paintsOver(inspector);
  const paints = canPaint && once ? "all" : overpaints ? "opaque" : "none";
  const isBatchOpaque = paints === "opaque" && batchColor(values, frag)[3] >= WHOLE;
  const readsDistance = [frag.words, hooks.mainEndWords].some((set) =>
    set.has("distanceAlongPath")
  );
  return { width, widthScale, paints, isBatchOpaque, readsDistance };
}

/** How strokes are kept from tinting a pixel twice, for lines that ask for that. */
export function onceOf({ style, inspector }: RenderValues, frag: FragFacts): Features["once"] {
  const hasLayer = style.antialias && !frag.severalOutputs && blendsInALayer(inspector);
  return hasLayer ? "in a layer" : "by stencil";
}

export function situationOf(values: RenderValues, looks: Looks, frag: FragFacts): Situation {
  const { style: { dimension, hooks }, width, widthScale, depth, depthBias } = values;
  const batchWidth = looks.usesBatchWidth ? width : 0;
  const [leastAlpha, mostAlpha] = alphas(values, looks, frag);
  // A line of one pixel or less covers none wholly, and lines at one depth cannot hide each other.
  const writesDepth = depth?.writes === true && widthScale * Math.max(looks.widest, batchWidth) > 1;
  const isFlat = dimension === 2 && !hooks.movesPoints && !hooks.mainEnd.text && !depthBias;
  const hidesItself = writesDepth && (!isFlat || frag.setsDepth) && mostAlpha >= OPAQUE;
  const thinnest = widthScale * Math.min(looks.thinnest, batchWidth || Infinity);
  const mayBeTranslucent = leastAlpha < OPAQUE;
  return { depth, dimension, thinnest, writesDepth, hidesItself, mayBeTranslucent };
}
