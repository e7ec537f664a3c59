// The draws that a render is made of. One draw cannot test a pixel's depth and write it for only
// some of its pixels, so antialiased lines that write depth take several.

import type { CommandSpec } from "../../core.ts";
import * as C from "../../gl/constants.ts";
import type { DepthState } from "../../internals.ts";
import { KEEP } from "../shaders/features.ts";

export interface PassSpec {
  keep: number;
  /** Whether it writes colours. One that does not goes through each line only once. */
  paints: boolean;
  depth?: CommandSpec["depth"];
  /** Whether it only checks and works out its values, and draws nothing. */
  empty?: boolean;
}

export const PASSES = {
  nothing: { keep: KEEP.all, paints: true, empty: true },
  everything: { keep: KEEP.all, paints: true },
  colors: { keep: KEEP.all, paints: true, depth: { mask: false } },
  levelColors: { keep: KEEP.all, paints: true, depth: { mask: false, func: "equal" } },
  lessColors: { keep: KEEP.all, paints: true, depth: { mask: false, func: "less" } },
  greaterColors: { keep: KEEP.all, paints: true, depth: { mask: false, func: "greater" } },
  solids: { keep: KEEP.solid, paints: true },
  edges: { keep: KEEP.edges, paints: true, depth: { mask: false } },
  opaqueDepths: { keep: KEEP.opaque, paints: false },
  solidDepths: { keep: KEEP.solid, paints: false },
} satisfies Record<string, PassSpec>;
export type Pass = keyof typeof PASSES;

/** What is known, for one render, about the lines and where they go. */
export interface Situation {
  depth: DepthState | undefined;
  dimension: number;
  /** The narrowest width that is not 0, in pixels. */
  thinnest: number;
  writesDepth: boolean;
  /** Whether some parts of the batch may hide others. */
  hidesItself: boolean;
  mayBeTranslucent: boolean;
}

/** Whether a pixel at the depth that is already there fails the test. */
export function isStrict({ func }: DepthState): boolean {
  return func === C.LESS || func === C.GREATER;
}

/** The passes of antialiased lines that are drawn straight to the target. */
export function antialiasedPasses(situation: Situation, once: boolean): Pass[] {
  const { depth, dimension, writesDepth, hidesItself, mayBeTranslucent } = situation;
  if (!depth || !writesDepth) return ["colors"];
  // Under a strict test the first to reach a pixel keeps it, so the edges need keep no order.
  if (!once && isStrict(depth)) return ["solids", "edges"];
  const allowsTies = depth.func === C.LEQUAL || depth.func === C.GEQUAL;
  if (!allowsTies || !hidesItself) return ["colors", "solidDepths"];

  // With the opaque depths in place, what is hidden is left out whatever the order. In 3D, the
  // edges in front then wait until the opaque pixels behind them have been painted.
  const colors: Pass[] = dimension === 2 || once
    ? ["colors"]
    : ["levelColors", depth.func === C.LEQUAL ? "lessColors" : "greaterColors"];
  return ["opaqueDepths", ...colors, ...mayBeTranslucent ? ["solidDepths" as const] : []];
}
