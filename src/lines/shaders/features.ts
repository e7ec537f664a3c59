// The one place where options become the constants that the shaders' `#if`s and code read.

import { defines, float } from "../../drawing/glsl.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Mesh } from "../style/mesh.ts";
import type { Style } from "../style/style.ts";

/** What can change from one render to the next, and takes other shaders when it does. */
export interface Features {
  /** The user's fragment shader, its own or a scope's. */
  frag?: string;
  dashed?: boolean;
  biased?: boolean;
  /** Whether antialiased lines meet a depth test, so that passes keep only some of their pixels. */
  testsDepth?: boolean;
  /** Whether the mesh has shoulders, for lines with round caps and a width for each point. */
  brushed?: boolean;
  /** The kinds of slot that there may be. */
  tiles?: boolean;
  ribbons?: boolean;
  colored?: boolean;
  strokes?: boolean;
  /** See `fadingFor`. */
  fading?: string;
  /** How the strokes of a line are kept from tinting a pixel twice, if they are. */
  once?: "by stencil" | "in a layer";
}

/**
 * Which of a line's pixels a pass keeps. The solid ones are those that the line covers wholly, and the
 * edges are the rest. The opaque ones are the solid ones that hide what is behind them.
 */
export const KEEP = { all: 0, solid: 1, edges: 2, opaque: 3 } as const;

/** `overlap: "once"` draws each line several times over, before it goes on to the next. */
export function repeatsOf({ antialias }: Style, { once }: Features): number {
  return !once ? 1 : once === "by stencil" && antialias ? 3 : 2;
}

export function featureDefines(style: Style, features: Features, mesh: Partial<Mesh>): string {
  const [start, end] = style.caps;
  return defines({
    ANTIALIAS: style.antialias,
    DASHED: features.dashed,
    BIASED: features.biased,
    STENCILED: features.once === "by stencil",
    LAYERED: features.once === "in a layer",
    TESTS_DEPTH: features.testsDepth,
    TILES: features.tiles,
    RIBBONS: features.ribbons,
    STROKES: features.strokes,
    ORIGIN: style.hasOrigin,
    REPEATS: repeatsOf(style, features),
    FLAT: style.dimension === 2 && !style.hooks.movesPoints,
    MOVES_POINTS: style.hooks.movesPoints,
    LENDS_SLOTS: style.isBatch,
    HAS_CAPS: start.steps + end.steps > 0,

    SPINED: mesh.spined,
    VERTICES: mesh.vertices,
    JOIN_STEPS: style.join.steps,
    SHOULDERS: mesh.shoulders,
    REVERSE_MITER_LIMIT: float(style.reverseMiterLimit),
    CAP_STEPS: `ivec2(${start.steps}, ${end.steps})`,
    CAP_BURIED: `ivec2(${start.buried}, ${end.buried})`,
    CAP_HUBS: `vec2(${float(start.hub)}, ${float(end.hub)})`,
    CAP_KINDS: `ivec2(${start.kind}, ${end.kind})`,
    BUTT: CAP_KIND.butt,
    SQUARE: CAP_KIND.square,
    ROUND: CAP_KIND.round,
    DASH_CAP: style.dashCap,
    DOT_CAP: style.dotCap,
  });
}
