import { choice, type Fields, finite, isPlain, reject } from "../../diagnostics/checks.ts";
import { float } from "../../drawing/glsl.ts";
import { CUSTOM_REACH, isName, type Outline } from "./shape.ts";

/** A built-in cap. */
export type CapShape =
  | { readonly shape: "butt" | "square" | "round" }
  | { readonly shape: "arrow"; readonly size: number; readonly angle: number };

/** A built-in cap, or the body of `vec2 cap(vec2 dir, vec2 norm, float percent)`. */
export type Cap = CapShape | string;

/**
 * The built-in ends of lines. An arrow's tip is `size` half-widths past the end; its barbs are as
 * far back, `angle` degrees off the line.
 *
 * ```ts
 * import { CapType, create, createLines } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * using arrows = createLines(degl, { width: 6, cap: { start: CapType.round, end: CapType.arrow() } });
 * ```
 */
export const CapType: {
  readonly butt: CapShape;
  readonly square: CapShape;
  readonly round: CapShape;
  arrow(size?: number, angle?: number): CapShape;
} = {
  butt: { shape: "butt" },
  square: { shape: "square" },
  round: { shape: "round" },
  arrow: (size = 2.5, angle = 60) => ({ shape: "arrow", size, angle }),
};

/** The shapes that dashes can end in too, and all others. The shaders use these numbers. */
export const CAP_KIND = { butt: 0, square: 1, round: 2, other: 3 } as const;

export interface CapOutline extends Outline {
  /** One of `CAP_KIND`. A single point is drawn as a dot with square and round caps alone. */
  kind: number;
  /** Its corners, each as (along dir, along norm), if it is a built-in polygon. */
  corners: number[][];
  /** How far past the end the fan's hub is, in half-widths. */
  hub: number;
  /** The corners at each end of the outline that lie against the body, and so have no fringe. */
  buried: number;
}

/** The shapes that dashes can end in, by their kind. */
export const SIMPLE_CAPS: Pick<CapOutline, "kind" | "corners" | "hub">[] = [
  { kind: CAP_KIND.butt, corners: [], hub: 0 },
  { kind: CAP_KIND.square, corners: [[0, 1], [1, 1], [1, -1], [0, -1]], hub: 0 },
  { kind: CAP_KIND.round, corners: [], hub: 0 },
];

/** What sets a built-in cap apart, with the body of its GLSL function. */
type BuiltIn = Partial<CapOutline> & { body: string };

/** A cap through corners that are each (along dir, along norm). */
function polygon(corners: number[][]): BuiltIn {
  const list = corners.map(([x, y]) => `vec2(${float(x)}, ${float(y)})`).join(", ");
  const body = `vec2 corner = vec2[](${list})[step]; return dir * corner.x + norm * corner.y;`;
  const reach = Math.max(...corners.map((corner) => Math.hypot(...corner)));
  return { steps: corners.length - 1, reach, corners, body };
}

function arrow(cap: Fields, antialias: boolean): BuiltIn {
  const size = finite(cap.size, "the arrow's size"), angle = finite(cap.angle, "the arrow's angle");
  if (size <= 0) reject("the arrow's size", "more than 0", size);
  if (angle <= 0 || angle >= 180) reject("the arrow's angle", "between 0 and 180 degrees", angle);
  const back = size * Math.cos(angle * Math.PI / 180), out = size * Math.sin(angle * Math.PI / 180);
  // The whole head is in sight from beyond where the barbs' back edges would meet.
  const nearest = out > 1 ? Math.max(0, back / (out - 1)) : size;
  const hub = Math.min(nearest + 0.4 * (size - nearest), 0.9 * size);
  // A barb's fringe starts at a second corner in the notch. The first then ends the base short of
  // the body's own corner, and so leans into the body to leave no crack.
  const base = antialias ? [[0, 0], [-0.005, 1]] : [[0, 0]];
  const half = [...base, [0, 1], [-back, out]];
  const corners = [...half, [size, 0], ...half.map(([x, y]) => [x, -y]).reverse()];
  return { ...polygon(corners), hub, buried: base.length };
}

/**
 * Defines `vec2 <name>(vec2 dir, vec2 norm, int step)`, which runs clockwise from `norm`, on the
 * left of `dir`. A user's cap runs the other way, from the right, and so is read backwards.
 */
export function capOutline(
  name: string,
  cap: unknown,
  hook: string,
  steps: number,
  antialias: boolean,
): CapOutline {
  const plain = { steps, reach: 1, kind: CAP_KIND.other, corners: [], hub: 0, buried: 0 };
  const define = (body: string): string =>
    `vec2 ${name}(vec2 dir, vec2 norm, int step) { ${body} }`;
  if (typeof cap === "string" && !isName(cap)) {
    const start = { text: `vec2 ${name}Body(vec2 dir, vec2 norm, float percent) {` };
    const call = `return ${name}Body(dir, -norm, float(${steps} - step) / ${float(steps)});`;
    const sections = [start, { text: cap, hook }, { text: `} ${define(call)}` }];
    return { ...plain, sections, reach: CUSTOM_REACH, convex: false };
  }
  if (!isName(cap) && !isPlain(cap)) {
    reject(hook, "a CapType, such as CapType.round or CapType.arrow(), or GLSL", cap);
  }
  const given = isName(cap) ? { ...CapType.arrow(), shape: cap } : cap;
  const round = `if (step == 0 || step == ${steps}) return step == 0 ? norm : -norm;
float angle = float(step) * ${float(Math.PI / steps)};
return norm * cos(angle) + dir * sin(angle);`;
  const { body, ...shape } = choice<() => BuiltIn>(given.shape, {
    butt: () => ({ ...polygon([[0, 0]]), kind: CAP_KIND.butt }),
    square: () => ({ ...polygon(SIMPLE_CAPS[CAP_KIND.square].corners), kind: CAP_KIND.square }),
    round: () => ({ body: round, kind: CAP_KIND.round }),
    arrow: () => arrow(given, antialias),
  }, hook)();
  return {
    ...plain,
    ...shape,
    convex: given.shape !== "arrow",
    sections: [{ text: define(body) }],
  };
}
