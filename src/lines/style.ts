import {
  boolean,
  choice,
  type Fields,
  fields,
  finite,
  integer,
  isList,
  isPlain,
  optional,
  record,
  reject,
  text,
  vector,
} from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { type CapOutline, capOutline, CapType } from "./caps.ts";
import { mentions } from "./glsl.ts";
import { joinOutline, JoinType } from "./joins.ts";
import { Mesh } from "./mesh.ts";
import type { Outline, Section } from "./shape.ts";

const HOOKS = [
  "cameraTransformGLSL",
  "cameraTransform",
  "declarationsGLSL",
  "defineVerticesGLSL",
  "postprocessVerticesGLSL",
  "mainEndGLSL",
] as const;

const STROKE_KEYS = [
  "dimension",
  "width",
  "color",
  "cap",
  "join",
  "joinCount",
  "reverseMiterLimit",
  "antialias",
  "frag",
  "primitive",
  "blend",
  "depth",
  "uniforms",
  "label",
  ...HOOKS,
];

/** What the options settle about the mesh and the shaders. */
export interface Style {
  options: Fields;
  dimension: number;
  mesh: Mesh;
  caps: [start: CapOutline, end: CapOutline];
  /** The slots that each cap takes. */
  capSlots: number[];
  join: Outline;
  reverseMiterLimit: number;
  antialias: boolean;
  /** An even number of lengths, or none. */
  dash: number[];
  once: boolean;
  hooks: Record<typeof HOOKS[number], Section>;
}

export function readWidth(width: unknown, what = "width"): number {
  return Math.abs(finite(width, what));
}

export function readColor(color: unknown, what: string): number[] {
  return isList(color) && color.length === 3
    ? [...Array.from(vector(color, 3, what)), 1]
    : Array.from(vector(color, 4, what));
}

function readDash(dash: unknown = []): number[] {
  if (!isList(dash) || dash.length > 64) reject("dash", "a list of at most 64 lengths", dash);
  const lengths = dash.length > 0 ? Array.from(vector(dash, dash.length, "dash")) : [];
  if (lengths.some((length) => length < 0)) reject("dash", "made of lengths of 0 or more", dash);
  if (!lengths.some((length) => length > 0)) return [];
  // As on a canvas, an odd list is repeated.
  return lengths.length % 2 ? [...lengths, ...lengths] : lengths;
}

function readCaps(cap: unknown, joinCount: number, antialias: boolean): Style["caps"] {
  const each = isPlain(cap) && !("shape" in cap) ? fields(cap, ["start", "end"], "cap") : undefined;
  return (["start", "end"] as const).map((end) =>
    capOutline(
      `degl_${end}Cap`,
      (each ? each[end] : cap) ?? CapType.butt,
      each ? `cap.${end}` : "cap",
      joinCount,
      antialias,
    )
  ) as Style["caps"];
}

export function readStyle(source: unknown, moreKeys: readonly string[]): Style {
  const options = { ...fields(source, [...STROKE_KEYS, ...moreKeys], "the options") };
  optional(options.uniforms, record, "uniforms");
  const hooks = Object.fromEntries(
    HOOKS.map((hook) => [hook, { hook, text: text(options[hook] ?? "", hook) }]),
  ) as Style["hooks"];
  if (hooks.cameraTransform.text && hooks.cameraTransformGLSL.text) {
    fail("invalid-value", "cameraTransform and cameraTransformGLSL are the same option; give one");
  }
  const joinCount = integer(options.joinCount ?? 4, "joinCount", 1, 128);
  const antialias = boolean(options.antialias ?? false, "antialias");
  const caps = readCaps(options.cap, joinCount, antialias);
  const join = joinOutline(options.join ?? JoinType.bevel, joinCount);
  const reverseMiterLimit = finite(options.reverseMiterLimit ?? 0.5, "reverseMiterLimit");
  if (reverseMiterLimit < 0) reject("reverseMiterLimit", "0 or more", reverseMiterLimit);
  const dash = readDash(options.dash);
  const primitive = options.primitive ??= "triangles";
  const once = choice(options.overlap ?? "blend", { blend: false, once: true }, "overlap") &&
    primitive === "triangles";
  const spined = antialias || once || dash.length > 0 || caps.some(({ convex }) => !convex) ||
    mentions(optional(options.frag, text, "frag"), "vUv|vPos|distanceAlongPath");
  const mesh = new Mesh(spined, join.steps, primitive);
  return {
    options,
    mesh,
    caps,
    join,
    reverseMiterLimit,
    antialias,
    dash,
    once,
    hooks,
    dimension: integer(options.dimension ?? 3, "dimension", 2, 3),
    capSlots: caps.map(({ steps }) => mesh.slotsFor(steps)),
  };
}
