// The one place where options become the constants that the shaders' `#if`s and code read.

import { OPAQUE, WHOLE } from "../data/looks.ts";
import { defines, float } from "../glsl.ts";
import { CAP_KIND } from "../style/caps.ts";
import type { Mesh } from "../style/mesh.ts";
import type { Style } from "../style/style.ts";

/** What can change from one render to the next, and takes other shaders when it does. */
export interface Features {
  /** The user's fragment shader, its own or a scope's. */
  frag: string | undefined;
  dashed: boolean;
  biased: boolean;
  /** How a line is kept from tinting a pixel twice, if it is. */
  once: "no" | "by stencil" | "in a layer";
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
  return once === "no" ? 1 : once === "by stencil" && antialias ? 3 : 2;
}

export function featureDefines(style: Style, features: Features, mesh: Mesh): string {
  const [start, end] = style.caps;
  const dotCap = style.caps.find(({ kind }) => kind === CAP_KIND.square || kind === CAP_KIND.round);
  return defines({
    ANTIALIAS: style.antialias,
    DASHED: features.dashed,
    BIASED: features.biased,
    STENCILED: features.once === "by stencil",
    LAYERED: features.once === "in a layer",
    REPEATS: repeatsOf(style, features),
    FLAT: style.dimension === 2 && !style.hooks.movesPoints,
    MOVES_POINTS: style.hooks.movesPoints,
    LENDS_SLOTS: style.lendsSlots,
    HAS_CAPS: style.capSlots.some(Boolean),

    SPINED: mesh.spined,
    VERTICES: mesh.vertices,
    TRIANGLES: mesh.triangles,
    JOIN_STEPS: style.join.steps,
    REVERSE_MITER_LIMIT: float(style.reverseMiterLimit),
    CAP_STEPS: `ivec2(${start.steps}, ${end.steps})`,
    CAP_BURIED: `ivec2(${start.buried}, ${end.buried})`,
    CAP_HUBS: `vec2(${float(start.hub)}, ${float(end.hub)})`,
    CAP_KINDS: `ivec2(${start.kind}, ${end.kind})`,
    BUTT: CAP_KIND.butt,
    SQUARE: CAP_KIND.square,
    ROUND: CAP_KIND.round,
    DASH_CAP: style.dashCap,
    DOT_CAP: dotCap?.kind ?? style.dashCap,

    KEEP_ALL: KEEP.all,
    KEEP_EDGES: KEEP.edges,
    KEEP_OPAQUE: KEEP.opaque,
    OPAQUE: float(OPAQUE),
    WHOLE: float(WHOLE),
  });
}
