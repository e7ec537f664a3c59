// The entry point of a vertex shader. It gives the shader its attributes, and turns GL's clip space
// into WebGPU's.

import type { Scalar } from "../../resources/data/numbers.ts";
import { numeric } from "../glsl/type.ts";
import { RANGE_SLOT, VIEWPORT_SLOT } from "../glsl/uniform_layout.ts";
import { AXES } from "../glsl/value.ts";
import type { Linked, Located } from "./link.ts";
import { repeatMembers, sendRepeat } from "./repeats.ts";
import { sendVaryings, varyingMembers } from "./varyings.ts";

/**
 * Where an attribute comes from. WebGPU fetches the layouts that it has a format for. For any other,
 * the shader pulls the bytes from a storage buffer, and the attribute's slot has its offset, stride
 * and divisor. For a constant, the slot has the value.
 */
export type Feed =
  | { by: "constant" }
  | { by: "fetch"; format: GPUVertexFormat; stride: number; perInstance: boolean }
  | { by: "pull"; buffer: number; scalar: Scalar; size: number; normalized: boolean };

export interface VertexVariant {
  /** One for each of the program's attributes. */
  feeds: Feed[];
  /** The storage buffers that it pulls from. */
  pulled: number;
  /** WebGPU's points are one pixel wide, so a point with a size is drawn as six vertices. */
  quads: boolean;
  /** For such points: the buffer that has their indices, if they have any. */
  indices: number | undefined;
}

export const LARGEST_POINT = 1024;
export const QUAD_VERTICES = 6;

/** One number of a pulled attribute, which starts at the byte `at`. */
function pullNumber(
  { buffer, scalar, normalized }: Feed & { by: "pull" },
  component: number,
): string {
  const at = `(at + ${component * scalar.bytes}u)`;
  const word = `degl_pulled${buffer}[${at} / 4u]`;
  if (scalar.name === "float") return `bitcast<f32>(${word})`;
  const whole = `extractBits(${scalar.min < 0 ? `bitcast<i32>(${word})` : word}, ${at} % 4u * 8u, ${
    8 * scalar.bytes
  }u)`;
  return normalized ? `max(f32(${whole}) / ${scalar.max}f, -1f)` : whole;
}

function feedAttribute({ code, kind, rows }: Located, feed: Feed, i: number, slot: string): string {
  const { wgsl } = numeric(kind, 4);
  const assign = (value: string): string => `${code} = ${value}.${AXES.slice(0, rows)};`;
  if (feed.by === "constant") return assign(`bitcast<${wgsl}>(${slot})`);
  if (feed.by === "fetch") return assign(`${wgsl}(in${i})`);
  const numbers = [0, 0, 0, 1].map((otherwise, component) =>
    `${numeric(kind).wgsl}(${component < feed.size ? pullNumber(feed, component) : otherwise})`
  );
  return `{
  let at = ${slot}.x + ${slot}.y * select(vertex, instance / max(${slot}.z, 1u), ${slot}.z > 0u);
  ${assign(`${wgsl}(${numbers.join(", ")})`)}
}`;
}

/** Finds the vertex of a point that has an index. The highest index stands for no point. */
function pullIndex(buffer: number): string {
  return `let width = degl_u[${RANGE_SLOT}].w;
let place = degl_u[${VIEWPORT_SLOT}].w + vertex * width;
vertex = extractBits(degl_pulled${buffer}[place / 4u], place % 4u * 8u, 8u * width);
if vertex == extractBits(0xffffffffu, 0u, 8u * width) { passed.position = vec4f(2f, 2f, 2f, 1f); return passed; }`;
}

/** Moves a vertex from the middle of its point to its corner. The two numbers have a bit of x and of y for each vertex. */
const SPREAD_POINT =
  `let corner = vec2f((vec2u(0x32u, 0x2cu) >> vec2u(number % ${QUAD_VERTICES}u)) & vec2u(1u));
let size = clamp(gl_PointSize, 1f, ${LARGEST_POINT}f);
let pixel = bitcast<vec2f>(degl_u[${VIEWPORT_SLOT}].xy);
gl_Position += vec4f((corner - 0.5) * size * pixel * gl_Position.w, 0f, 0f);`;

export function passedStruct(linked: Linked, repeats: boolean): string {
  const { varyings, frag, vert } = linked;
  const members = [
    `@builtin(position) ${vert.isInvariant ? "@invariant " : ""}position: vec4f`,
    ...varyingMembers(varyings),
    ...repeats ? repeatMembers(linked) : [],
  ];
  if (frag.mentions.has("gl_PointCoord")) {
    members.push(`@location(${varyings.length}) point: vec2f`);
  }
  return `struct degl_Passed { ${members.join(", ")} }`;
}

export function vertexEntry(
  linked: Linked,
  { feeds, quads, indices }: VertexVariant,
  repeats = false,
): string {
  const { attributes, varyings, uniformSlots, frag } = linked;
  const inputs = feeds.flatMap((feed, i) => {
    if (feed.by !== "fetch") return [];
    const kind = feed.format.startsWith("uint") ? "u" : feed.format.startsWith("sint") ? "i" : "f";
    return `@location(${i}) in${i}: vec4${kind}`;
  });
  const parameters = [
    "@builtin(vertex_index) number: u32",
    "@builtin(instance_index) instance: u32",
    ...inputs,
  ];
  const point = quads ? "vec2f(corner.x, 1f - corner.y)" : "vec2f(0.5)";
  return [
    passedStruct(linked, repeats),
    `@vertex fn main(${parameters.join(", ")}) -> degl_Passed {`,
    "var passed: degl_Passed;",
    `var vertex = number${quads ? ` / ${QUAD_VERTICES}u` : ""};`,
    indices === undefined ? "" : pullIndex(indices),
    "gl_VertexID = i32(vertex);",
    ...repeats ? sendRepeat(linked) : ["gl_InstanceID = i32(instance);"],
    ...attributes.map((each, i) => feedAttribute(each, feeds[i], i, `degl_u[${uniformSlots + i}]`)),
    "degl_main();",
    quads ? SPREAD_POINT : "",
    // Drawing upside down puts the bottom row first, where GL has it.
    "passed.position = vec4f(gl_Position.x, -gl_Position.y, 0.5 * (gl_Position.z + gl_Position.w), gl_Position.w);",
    frag.mentions.has("gl_PointCoord") ? `passed.point = ${point};` : "",
    ...sendVaryings(varyings),
    "return passed;\n}",
  ].join("\n");
}
