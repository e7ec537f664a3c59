import {
  boolean,
  callable,
  choice,
  type Fields,
  fields,
  finite,
} from "../../diagnostics/checks.ts";
import { integer, isPlain, optional, record, reject, text } from "../../diagnostics/checks.ts";
import { fromAScope } from "../../drawing/state.ts";
import type { Compiler } from "../../internals.ts";
import { fail } from "../../diagnostics/error.ts";
import { AXES } from "../../space/columns.ts";
import type { Metric } from "../../space/derived.ts";
import { CAP_KIND, type CapOutline, capOutline, CapType } from "./caps.ts";
import { HOOKS, type Hooks, readHooks } from "./hooks.ts";
import { type JoinOutline, joinOutline, JoinType } from "./joins.ts";
import { Mesh } from "./mesh.ts";

const STROKE_KEYS = [
  ["dimension", "width", "widthUnits", "color", "cap", "join", "joinCount", "reverseMiterLimit"],
  ["antialias", "depthBias", "frag", "primitive", "blend", "depth", "uniforms", "label", ...HOOKS],
].flat();
const DASH_KEYS = ["distanceFn", "dash", "dashOffset", "dashCap", "dashUnits"];
const BATCH_KEYS = [...STROKE_KEYS, ...DASH_KEYS, "overlap", "view", "origin", "simplify"];

/** What the options settle once and for all about the mesh and the shaders. */
export interface Style {
  options: Fields;
  label: string;
  /** It is false for `createLineBase`. */
  isBatch: boolean;
  dimension: number;
  /** The smallest mesh that these options can be drawn with, one with a spine, and one for a brush. */
  meshes: { least: Mesh; spined: Mesh; brush: Mesh };
  caps: [start: CapOutline, end: CapOutline];
  join: JoinOutline;
  reverseMiterLimit: number;
  antialias: boolean;
  /** The ends of dashes, and of dashes of no length, each one of `CAP_KIND`. */
  dashCap: number;
  dotCap: number;
  /** Whether both caps are round. A stroke then covers the whole disc of each point's width. */
  isBrush: boolean;
  /** The user's `distanceFn`. */
  metric: Metric | undefined;
  cssWidths: boolean;
  pixelDashes: boolean;
  hasView: boolean;
  hasOrigin: boolean;
  simplify: boolean;
  /** Whether JavaScript knows the stroke's whole shape, as no GLSL of the user's has a part in it. */
  isPaintable: boolean;
  /** Whether its slots are made for each frame. Lines in clip space are under a view of that. */
  isFramed: boolean;
  /** How far a cap, a join or a dash's cap can be from its point, in half-widths. */
  reach: number;
  once: boolean;
  hooks: Hooks;
  /** For preprocessing the user's GLSL. */
  compiler: Compiler;
}

function readCaps(cap: unknown, joinCount: number, antialias: boolean): Style["caps"] {
  const each = isPlain(cap) && !("shape" in cap) ? fields(cap, ["start", "end"], "cap") : undefined;
  const read = (end: string): CapOutline => {
    const own = (each ? each[end] : cap) ?? CapType.butt;
    return capOutline(`degl_${end}Cap`, own, each ? `cap.${end}` : "cap", joinCount, antialias);
  };
  return [read("start"), read("end")];
}

function readDashCap(cap: unknown): number {
  const { butt, round, square } = CAP_KIND;
  return choice(isPlain(cap) ? cap.shape : cap, { butt, round, square }, "dashCap");
}

type DistanceFn = (a: number[], b: number[]) => unknown;

/** The user's `distanceFn`, which is not asked about a point and itself. */
function byFunction(dimension: number, distanceFn: DistanceFn): Metric {
  return (data, from, to) => {
    const [a, b] = [from, to].map((at) => AXES.slice(0, dimension).map((_, i) => data[at + i]));
    const length = a.every((value, axis) => value === b[axis]) ? 0 : distanceFn(a, b);
    if (Number.isFinite(length)) return length as number;
    reject(`the result of distanceFn from [${a}] to [${b}]`, "a finite number", length);
  };
}

/** The options that place the points, and the ways in which they can clash. */
function readPlacing(options: Fields, hooks: Hooks) {
  const dimension = integer(options.dimension ?? 3, "dimension", 2, 3);
  const hasView = options.view !== undefined;
  const units = options.dashUnits ?? "data";
  const pixelDashes = choice(units, { data: false, pixels: true }, "dashUnits");
  const clash = hasView && dimension !== 2
    ? "view is for lines in 2D; give dimension: 2"
    : hasView && hooks.hasCamera
    ? "view and a camera hook both place the points; give one. For precision with a camera, give origin"
    : pixelDashes && hooks.movesPoints
    ? 'dashUnits "pixels" needs the length on screen of all the line before a point, which only the device knows under a camera hook; use view, or scale a dynamic dash by the zoom'
    : pixelDashes && options.distanceFn !== undefined
    ? 'dashUnits "pixels" and distanceFn both say how long a segment is; give one'
    : undefined;
  if (clash) fail("invalid-value", clash);
  // A view is precise with no origin.
  const hasOrigin = options.origin !== undefined && !hasView;
  const simplify = boolean(options.simplify ?? true, "simplify");
  return { dimension, hasView, hasOrigin, simplify, pixelDashes };
}

export function readStyle(source: unknown, isBatch: boolean, compiler: Compiler): Style {
  const keys = isBatch ? BATCH_KEYS : STROKE_KEYS;
  const options = { ...fields(source, keys, "the options", fromAScope("lines")) };
  optional(options.uniforms, record, "uniforms");
  optional(options.frag, text, "frag");
  const hooks = readHooks(options, compiler);
  const joinCount = integer(options.joinCount ?? 4, "joinCount", 1, 128);
  const antialias = boolean(options.antialias ?? false, "antialias");
  const caps = readCaps(options.cap, joinCount, antialias);
  const join = joinOutline(options.join ?? JoinType.bevel, joinCount);
  const reverseMiterLimit = finite(options.reverseMiterLimit ?? 0.5, "reverseMiterLimit");
  if (reverseMiterLimit < 0) reject("reverseMiterLimit", "0 or more", reverseMiterLimit);
  const primitive = options.primitive ??= "triangles";
  const once = choice(options.overlap ?? "blend", { blend: false, once: true }, "overlap") &&
    primitive === "triangles";

  const leastTriangles = Math.max(caps[0].steps, caps[1].steps);
  const placing = readPlacing(options, hooks);
  const isPaintable = !hooks.movesPoints && !hooks.mainEnd.text && primitive === "triangles" &&
    (options.depthBias ?? 0) === 0 &&
    [...caps, join].every(({ sections }) => sections.every(({ hook }) => !hook));
  const isFramed = placing.hasView ||
    (isPaintable && once && antialias && placing.dimension === 2 && !placing.hasOrigin);
  const dashCap = readDashCap(options.dashCap ?? "butt");
  optional(options.distanceFn, callable, "distanceFn");
  const distanceFn = options.distanceFn as DistanceFn | undefined;
  const spined = new Mesh(true, join.steps, leastTriangles, primitive);
  const brush = new Mesh(true, join.steps, leastTriangles, primitive, Math.ceil(joinCount / 2));
  const needsSpine = antialias || once || placing.hasView ||
    [...caps, join].some(({ convex }) => !convex);
  const least = needsSpine ? spined : new Mesh(false, join.steps, leastTriangles, primitive);
  return {
    options,
    label: options.label as string ?? "lines",
    isBatch,
    compiler,
    meshes: { least, spined, brush },
    caps,
    join,
    reverseMiterLimit,
    antialias,
    dashCap,
    dotCap: caps.find(({ kind }) => kind === CAP_KIND.square || kind === CAP_KIND.round)?.kind ??
      dashCap,
    isBrush: caps.every(({ kind }) => kind === CAP_KIND.round),
    metric: distanceFn && byFunction(placing.dimension, distanceFn),
    cssWidths: choice(options.widthUnits ?? "device", { device: false, css: true }, "widthUnits"),
    once,
    hooks,
    ...placing,
    isPaintable,
    isFramed,
    reach: Math.max(Math.SQRT2, caps[0].reach, caps[1].reach, join.reach),
  };
}
