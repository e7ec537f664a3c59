import { choice, finite, isPlain, reject } from "../../diagnostics/checks.ts";
import { float } from "../glsl.ts";
import { CUSTOM_REACH, isName, type Outline, type Section } from "./shape.ts";

/** A built-in join. */
export type JoinShape =
  | { readonly shape: "bevel" | "round" | "miterSquare" }
  | { readonly shape: "miter"; readonly limit: number };

/** A built-in join, or the whole function `vec2 join(vec2 a, vec2 b, float percent)`. */
export type Join = JoinShape | string;

/**
 * The built-in corners of lines. A miter longer than `limit` widths becomes a bevel, as in SVG.
 * `miterSquare` is a miter that is cut off one half-width from the corner.
 *
 * ```ts
 * import { create, createLines, JoinType } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * using outlines = createLines(degl, { width: 6, join: JoinType.miter(4) });
 * ```
 */
export const JoinType: {
  readonly bevel: JoinShape;
  readonly round: JoinShape;
  readonly miterSquare: JoinShape;
  miter(limit?: number): JoinShape;
} = {
  bevel: { shape: "bevel" },
  round: { shape: "round" },
  miterSquare: { shape: "miterSquare" },
  miter: (limit = 3) => ({ shape: "miter", limit }),
};

export interface JoinOutline extends Outline {
  shape: JoinShape["shape"] | "custom";
  /** Of a miter. */
  limit: number;
}

/**
 * `degl_join` gives the corners between the first, which is `a`, and the last, which is `b`. The
 * line arrives along `dirA` and leaves along `dirB`, having turned by `angle`.
 */
function outline(steps: number, reach: number, body: string, ...before: Section[]): JoinOutline {
  const text = `vec2 degl_join(vec2 a, vec2 b, vec2 dirA, vec2 dirB, float halfWidth, int step) {
  float cosine = dot(dirA, dirB);
  float angle = atan(abs(dot(a, dirB)), cosine);
  ${body}
}`;
  return {
    steps,
    reach,
    sections: [...before, { text }],
    convex: before.length === 0,
    shape: "custom",
    limit: reach,
  };
}

export function joinOutline(join: unknown, joinCount: number): JoinOutline {
  const bevel: JoinOutline = { ...outline(1, 1, "return b;"), shape: "bevel" };
  let chosen: JoinOutline;
  if (typeof join === "string" && !isName(join)) {
    if (/^\s*return\b/.test(join)) {
      reject("join", "the whole function vec2 join(vec2 a, vec2 b, float percent)", join);
    }
    // Its two ends are corners of their own, in case they are not `a` and `b`. Opposite normals
    // would not tell it which way round to go. It always turns anticlockwise, so a corner that
    // turns clockwise reads it backwards.
    chosen = outline(
      joinCount + 2,
      CUSTOM_REACH,
      `if (cosine < -0.99999) b = normalize(b + dirA * 0.004);
  return dot(a, degl_left(dirA)) > 0.0
    ? join(b, a, float(${joinCount + 1} - step) / ${float(joinCount)})
    : join(a, b, float(step - 1) / ${float(joinCount)});`,
      { text: join, hook: "join" },
    );
  } else {
    if (!isName(join) && !isPlain(join)) {
      reject("join", "a JoinType, such as JoinType.round or JoinType.miter(), or GLSL", join);
    }
    const { shape, limit } = isName(join) ? { shape: join, limit: 3 } : join;
    chosen = choice<() => JoinOutline>(shape, {
      bevel: () => bevel,
      round: () =>
        outline(
          joinCount,
          1,
          `return degl_roundJoin(a, b, dirA, dirB, halfWidth, step, ${joinCount});`,
        ),
      miter(): JoinOutline {
        const most = finite(limit, "the miter's limit");
        if (most < 0) reject("the miter's limit", "0 or more", most);
        return outline(
          2,
          Math.max(1, Math.min(most, 1000)),
          `return (1.0 + cosine) * ${
            float(Math.min(most, 1000) ** 2)
          } >= 2.0 ? degl_miterPoint(a, b) : b;`,
        );
      },
      miterSquare: () =>
        outline(
          3,
          Math.SQRT2,
          "return step == 1 ? a + dirA * tan(angle / 4.0) : b - dirB * tan(angle / 4.0);",
        ),
    }, "join")();
    chosen.shape = shape as JoinShape["shape"];
  }
  return joinCount === 1 ? bevel : chosen;
}
