// The one place where options become the constants that the shaders' `#if`s and code read.

import { OPAQUE, WHOLE } from "../data/looks.ts";
import { defines, float } from "../glsl.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { MeshSize } from "../style/mesh.ts";
import type { Style } from "../style/style.ts";

/** What can change from one render to the next, and takes other shaders when it does. */
export interface Features {
  /** The user's fragment shader, its own or a scope's. */
  frag: string | undefined;
  dashed: boolean;
  biased: boolean;
  /** Whether a layer's shader has a depth test to make. */
  testsDepth: boolean;
  /** Whether a slot is a rectangle whose shape the fragment shader cuts out, and not a fan. */
  quads: boolean;
  /**
   * How a line is kept from tinting a pixel twice, if it is. The last two ways are in a layer, where
   * "by maximum" needs only one turn, but is for lines of one opaque colour alone.
   */
  once: "no" | "by stencil" | "by rank" | "by maximum";
}

export function isLayered(once: Features["once"]): boolean {
  return once === "by rank" || once === "by maximum";
}

/** Which of a line's pixels a pass keeps. */
export const KEEP = {
  all: 0,
  /** Those that the line covers wholly. */
  solid: 1,
  /** The rest. */
  edges: 2,
  /** The solid ones that hide what is behind them. */
  opaque: 3,
} as const;

/** `overlap: "once"` draws each line several times over, before it goes on to the next. */
export function repeatsOf({ antialias }: Style, { once }: Features): number {
  return once === "by stencil" ? antialias ? 3 : 2 : once === "by rank" ? 2 : 1;
}

export function featureDefines(
  style: Style,
  features: Features,
  mesh: MeshSize,
): string {
  const [start, end] = style.caps;
  const dotCap = style.caps.find(({ kind }) => kind === CAP_KIND.square || kind === CAP_KIND.round);
  return defines({
    ANTIALIAS: style.antialias,
    DASHED: features.dashed,
    BIASED: features.biased,
    STENCILED: features.once === "by stencil",
    LAYERED: isLayered(features.once),
    RANKED: features.once === "by rank",
    TESTS_DEPTH: features.testsDepth,
    QUADS: features.quads,
    VIEWED: style.hasView,
    ORIGIN: style.hasOrigin,
    REPEATS: repeatsOf(style, features),
    FLAT: style.dimension === 2 && !style.hooks.movesPoints,
    MOVES_POINTS: style.hooks.movesPoints,
    LENDS_SLOTS: style.lendsSlots,
    HAS_CAPS: style.capSlots.some(Boolean),

    SPINED: mesh.spined,
    VERTICES: mesh.vertices,
    TRIANGLES: mesh.triangles,
    JOIN_STEPS: style.join.steps,
    ROUND_STEPS: style.roundSteps,
    REVERSE_MITER_LIMIT: float(style.reverseMiterLimit),
    CAP_STEPS: `ivec2(${start.steps}, ${end.steps})`,
    CAP_BURIED: `ivec2(${start.buried}, ${end.buried})`,
    CAP_HUBS: `vec2(${float(start.hub)}, ${float(end.hub)})`,
    CAP_KINDS: `ivec2(${start.kind}, ${end.kind})`,
    BUTT: CAP_KIND.butt,
    SQUARE: CAP_KIND.square,
    ROUND: CAP_KIND.round,
    JOINED: CAP_KIND.other,
    BEVELED: CAP_KIND.other + 1,
    ROUND_JOINS: `${style.join.kind === "round"}`,
    DASH_CAP: style.dashCap,
    DOT_CAP: dotCap?.kind ?? style.dashCap,

    KEEP_ALL: KEEP.all,
    KEEP_EDGES: KEEP.edges,
    KEEP_OPAQUE: KEEP.opaque,
    OPAQUE: float(OPAQUE),
    WHOLE: float(WHOLE),
  });
}

/** For picking, where a slot is one vertex that draws nothing of the line. */
export function pickDefines(style: Style): string {
  return featureDefines(
    { ...style, antialias: false, lendsSlots: false, dashCap: CAP_KIND.butt },
    { frag: undefined, dashed: false, biased: false, testsDepth: false, quads: false, once: "no" },
    { spined: false, vertices: 1, triangles: 0 },
  );
}
