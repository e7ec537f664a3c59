import { choice, finite, isPlain, reject } from "../../diagnostics/checks.ts";
import { float } from "../../drawing/glsl.ts";
import { CUSTOM_REACH, isName, type Outline } from "./shape.ts";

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
function outline(
  shape: JoinOutline["shape"],
  steps: number,
  reach: number,
  body: string,
): JoinOutline {
  const text = `vec2 degl_join(vec2 a, vec2 b, vec2 dirA, vec2 dirB, float halfWidth, int step) {
float cosine = dot(dirA, dirB), angle = atan(abs(dot(a, dirB)), cosine); ${body} }`;
  return { shape, steps, reach, limit: reach, convex: true, sections: [{ text }] };
}

function custom(text: string, count: number): JoinOutline {
  if (/^\s*return\b/.test(text)) {
    reject("join", "the whole function vec2 join(vec2 a, vec2 b, float percent)", text);
  }
  // Its two ends are corners of their own, in case they are not `a` and `b`. Opposite normals would
  // not tell it which way round to go. It always turns anticlockwise, so a corner that turns clockwise
  // reads it backwards.
  const body = `if (cosine < -0.99999) b = normalize(b + dirA * 0.004);
if (dot(a, degl_left(dirA)) > 0.0) return join(b, a, float(${count + 1} - step) / ${float(count)});
return join(a, b, float(step - 1) / ${float(count)});`;
  const join = outline("custom", count + 2, CUSTOM_REACH, body);
  return { ...join, convex: false, sections: [{ text, hook: "join" }, ...join.sections] };
}

function builtIn(join: unknown, count: number): JoinOutline {
  if (!isName(join) && !isPlain(join)) {
    reject("join", "a JoinType, such as JoinType.round or JoinType.miter(), or GLSL", join);
  }
  const { shape, limit } = isName(join) ? { shape: join, limit: 3 } : join;
  const most = shape === "miter" ? Math.min(finite(limit, "the miter's limit"), 1000) : 0;
  if (most < 0) reject("the miter's limit", "0 or more", most);
  const miter = `(1.0 + cosine) * ${float(most ** 2)} >= 2.0 ? degl_miterPoint(a, b) : b`;
  const cut = "step == 1 ? a + dirA * tan(angle / 4.0) : b - dirB * tan(angle / 4.0)";
  const [steps, reach, corner] = choice<[number, number, string]>(shape, {
    bevel: [1, 1, "b"],
    round: [count, 1, `degl_roundJoin(a, b, dirA, dirB, halfWidth, step, ${count})`],
    miter: [2, Math.max(1, most), miter],
    miterSquare: [3, Math.SQRT2, cut],
  }, "join");
  return outline(shape as JoinShape["shape"], steps, reach, `return ${corner};`);
}

export function joinOutline(join: unknown, count: number): JoinOutline {
  const chosen = typeof join === "string" && !isName(join)
    ? custom(join, count)
    : builtIn(join, count);
  return count === 1 ? builtIn("bevel", 1) : chosen;
}
