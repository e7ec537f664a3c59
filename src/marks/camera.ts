// What places the items of a mark on the device: a view, or the user's camera hook.

import { type Fields, integer, text, vector } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { glsl } from "../drawing/glsl.ts";
import { MIRROR_GLSL } from "../drawing/mirror.ts";
import { own } from "../internals.ts";
import type { Texels } from "../space/texels.ts";
import type { Mark, Sight } from "./mark.ts";

export const CAMERA_KEYS = ["dimension", "cameraTransform", "cameraTransformGLSL", "origin"];
const NO_CAMERA = "vec4 cameraTransform(vec4 p) { return p; }";

export interface Placing {
  dimension: number;
  /** The GLSL that defines `cameraTransform`; `undefined` under a view. */
  camera: string | undefined;
  /** Whether the device takes an origin from each place. */
  hasOrigin: boolean;
}

/** Checks the options in `CAMERA_KEYS`, and has the mark read its origin. */
export function readPlacing(mark: Mark): Placing {
  const { cameraTransform, cameraTransformGLSL, view, origin } = mark.options;
  const dimension = integer(mark.options.dimension ?? 2, "dimension", 2, 3);
  if (cameraTransform !== undefined && cameraTransformGLSL !== undefined) {
    fail("invalid-value", "cameraTransform and cameraTransformGLSL are the same option; give one");
  }
  const hook = text(cameraTransform ?? cameraTransformGLSL ?? "", "cameraTransform");
  if (view !== undefined && dimension === 3) {
    fail("invalid-value", "view is for 2D, but dimension is 3");
  }
  if (view !== undefined && hook) {
    const advice = "For precision with a camera, give origin";
    fail(
      "invalid-value",
      `view and a camera hook both place the ${mark.kind}; give one. ${advice}`,
    );
  }
  if (origin !== undefined && view === undefined) {
    const read = (at: unknown): number[] =>
      [...Array.from(vector(at, dimension, "origin")), 0].slice(0, 3);
    mark.readOrigin = mark.inspector.reader(origin, "origin", read);
  }
  const camera = hook || (dimension === 3 ? NO_CAMERA : undefined);
  return { dimension, camera, hasOrigin: origin !== undefined && camera !== undefined };
}

/** The uniforms that a camera needs. `places` has x, y and z, and `rests` what their floats lack. */
export function placingUniforms(mark: Mark, lists: { places: Texels; rests: Texels }): Fields {
  return {
    degl_places: mark.sampler(() => lists.places),
    degl_rests: mark.sampler(() => lists.rests),
    degl_origin: [
      () => mark.origin.map(Math.fround),
      () => mark.origin.map((at) => at - Math.fround(at)),
    ],
    degl_zero: 0,
  };
}

/** Defines `degl_project`. The user's GLSL comes first, so that its errors have their own line numbers. */
export function placingGlsl({ camera, hasOrigin }: Placing): string {
  const less =
    "degl_settled(place.xyz - degl_origin[0]) + degl_settled(degl_floats(degl_rests, slot).xyz - degl_origin[1])";
  const viewed =
    "vec4((place.xy * degl_mapping.xz + degl_mapping.yw) / degl_halfViewport - 1.0, 0.0, 1.0)";
  return (camera ?? "") + glsl`
${MIRROR_GLSL}
uniform highp usampler2D degl_places, degl_rests;
uniform int degl_first;
uniform vec2 degl_halfViewport;
uniform vec4 degl_mapping;
// The origin as two floats that add up to it.
uniform vec3 degl_origin[2];
uniform uint degl_zero;

// The same value, hidden from a compiler that would add up in another order.
vec3 degl_settled(vec3 value) {
  return uintBitsToFloat(floatBitsToUint(value) ^ degl_zero);
}

// A point in clip space, divided by w. It is outside if the camera does not see it or makes it NaN.
vec3 degl_project(vec4 place, int slot) {
  vec4 clip = ${
    camera === undefined ? viewed : `cameraTransform(vec4(${hasOrigin ? less : "place.xyz"}, 1.0))`
  };
  bool isFinite = ${
    camera === undefined
      ? "true"
      : "all(notEqual(floatBitsToUint(clip) & 0x7f800000u, uvec4(0x7f800000u)))"
  };
  return isFinite && clip.w > 0.0 ? clip.xyz / clip.w : vec3(2.0);
}`;
}

/** Columns in the target of `projectingShaders`. */
const COLUMNS = 2048;

/** Shaders that write each point's place in clip space to a pixel of its own. */
function projectingShaders(placing: Placing): { vert: string; frag: string } {
  const vert = placingGlsl(placing) + glsl`
uniform float degl_rows;
flat out uvec4 degl_found;

void main() {
  int slot = degl_first + gl_VertexID;
  degl_found = floatBitsToUint(vec4(degl_project(degl_floats(degl_places, slot), slot), 1.0));
  vec2 pixel = vec2(gl_VertexID % ${COLUMNS}, gl_VertexID / ${COLUMNS}) + 0.5;
  gl_Position = vec4(2.0 * pixel / vec2(${COLUMNS}, degl_rows) - 1.0, 0.0, 1.0);
  gl_PointSize = 1.0;
}`;
  const frag = glsl`#version 300 es
flat in uvec4 degl_found;
out uvec4 found;
void main() { found = degl_found; }`;
  return { vert, frag };
}

/** The rows of places that the device projects at once. */
const MOST_ROWS = 512;

/** Reads back where a camera hook puts places. */
export class Projector {
  #project: ((first: number, count: number) => Float32Array) | undefined;

  /** `uniforms` are those of `placingUniforms`. */
  constructor(readonly mark: Mark, readonly placing: Placing, readonly uniforms: Fields) {}

  #make(): (first: number, count: number) => Float32Array {
    const { mark } = this, { degl, label } = mark, off = { enable: false };
    const range = { first: 0, count: 0 };
    const options = {
      width: COLUMNS,
      height: 1,
      colorFormat: "rgba32ui",
      depth: false,
      label,
    } as const;
    const framebuffer = mark.own(own(degl.framebuffer(options)));
    const draw = mark.command("project", () => ({
      ...projectingShaders(this.placing),
      uniforms: {
        ...this.uniforms,
        degl_first: () => range.first,
        degl_rows: () => framebuffer.height,
      },
      primitive: "points",
      count: () => range.count,
      framebuffer,
      viewport: () => ({ x: 0, y: 0, width: COLUMNS, height: framebuffer.height }),
      ...{
        depth: off,
        blend: off,
        scissor: off,
        stencil: off,
        colorMask: [true, true, true, true],
      },
    }));
    return (first, count) => {
      const height = Math.ceil(count / COLUMNS);
      if (height > framebuffer.height) framebuffer.resize(COLUMNS, height);
      Object.assign(range, { first, count });
      draw();
      return new Float32Array(degl.read<Uint32Array>({ framebuffer, height }).buffer);
    };
  }

  /**
   * Inside the mark's scope, visits those of some places that are between the near and the far plane,
   * with their pixels and their depths.
   */
  each(
    from: number,
    to: number,
    { viewport }: Sight,
    visit: (x: number, y: number, slot: number, depth: number) => void,
  ): void {
    for (let first = from; first < to; first += COLUMNS * MOST_ROWS) {
      const count = Math.min(to - first, COLUMNS * MOST_ROWS);
      const places = (this.#project ??= this.#make())(first, count);
      for (let i = 0, at = 0; i < count; i++, at += 4) {
        const x = (places[at] + 1) * viewport.width / 2;
        const y = (places[at + 1] + 1) * viewport.height / 2;
        if (Math.abs(places[at + 2]) <= 1) visit(x, y, first + i, places[at + 2]);
      }
    }
  }
}
