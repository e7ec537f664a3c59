// Small scenes, and assertions about their pixels. These also run in the browser.

import { assert } from "npm:chai@^6";
import { type Degl, DeglError, type ErrorCode, prop, type ReadOptions } from "@degl/degl";

export { assert };

export const RED = [1, 0, 0, 1];
export const GREEN = [0, 1, 0, 1];
export const BLUE = [0, 0, 1, 1];
export const WHITE = [1, 1, 1, 1];
export const NOTHING = [0, 0, 0, 0];

export const SQUARE = [[-1, -1], [1, -1], [-1, 1], [-1, 1], [1, -1], [1, 1]];

export const VERT = `attribute vec2 position;
varying vec2 uv;
void main() { uv = position * 0.5 + 0.5; gl_Position = vec4(position, 0, 1); }`;

export const FLAT = `precision highp float;
uniform vec4 color;
void main() { gl_FragColor = color; }`;

/** Values that tests pass on purpose with no regard for types. */
// deno-lint-ignore no-explicit-any
export type Loose = any;

/** A command that covers the viewport with the `color` prop. `spec` adds to it or replaces parts. */
export function fill(degl: Degl, spec: Loose = {}): Loose {
  return degl.command({
    vert: VERT,
    frag: FLAT,
    depth: { enable: false },
    attributes: { position: SQUARE },
    ...spec,
    uniforms: { color: prop("color"), ...spec.uniforms },
  });
}

/** Covers the viewport with a GLSL ES 3.00 expression of `uv` and the declared uniforms. */
export function shade(
  degl: Degl,
  declarations: string,
  expression: string,
  uniforms: Loose = {},
  spec: Loose = {},
): Loose {
  const frag =
    `#version 300 es\nin vec2 uv;\nout vec4 result;\n${declarations}\nvoid main() { result = ${expression}; }`;
  return fill(degl, { frag, uniforms, ...spec });
}

/** A command that draws the `box` prop (left, bottom, right, top in clip space) at depth `z`. */
export function boxes(degl: Degl, spec: Loose = {}): Loose {
  return fill(degl, {
    vert: `attribute vec2 position; uniform vec4 box; uniform float z;
      void main() { gl_Position = vec4(mix(box.xy, box.zw, position * 0.5 + 0.5), z, 1); }`,
    depth: {},
    ...spec,
    uniforms: {
      box: (_: unknown, p: Loose) => p.box ?? [-1, -1, 1, 1],
      z: (_: unknown, p: Loose) => p.z ?? 0,
      ...spec.uniforms,
    },
  });
}

/** Asserts the colour, from 0 to 1, of one pixel of a target that holds bytes. */
export function assertPixel(
  degl: Degl,
  x: number,
  y: number,
  color: number[],
  options: ReadOptions<Uint8Array> = {},
) {
  const actual = [...degl.read({ x, y, width: 1, height: 1, ...options })];
  const expected = color.map((channel) => Math.round(channel * 255));
  const close = actual.every((channel, i) => Math.abs(channel - expected[i]) <= 1);
  assert(close, `pixel ${x}, ${y} is ${actual}, not ${expected}`);
}

/** Asserts the pixels of the target's four corners: bottom left, bottom right, top left, top right. */
export function assertCorners(degl: Degl, colors: number[][], size = 8) {
  colors.forEach((color, i) =>
    assertPixel(degl, (i & 1) * (size - 1), (i >> 1) * (size - 1), color)
  );
}

export function assertFilled(degl: Degl, color: number[]) {
  assertCorners(degl, [color, color, color, color]);
}

export function assertSamePixels(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance = 0,
) {
  assert.equal(actual.length, expected.length);
  for (let i = 0; i < actual.length; i++) {
    if (Math.abs(actual[i] - expected[i]) <= tolerance) continue;
    assert.fail(`pixel ${i >> 2}, channel ${i & 3} is ${actual[i]}, not ${expected[i]}`);
  }
}

/** Asserts that `work` throws a DeglError with the code, and a message that has all the parts. */
export function assertFails(work: () => unknown, code: ErrorCode, ...parts: string[]): DeglError {
  try {
    work();
  } catch (error) {
    return checkError(error, code, parts);
  }
  assert.fail(`expected an error "${code}" with ${parts.join(", ")}`);
}

export async function assertRejects(work: Promise<unknown>, code: ErrorCode, ...parts: string[]) {
  checkError(await work.then(() => "no error", (error) => error), code, parts);
}

function checkError(error: unknown, code: ErrorCode, parts: string[]): DeglError {
  if (!(error instanceof DeglError)) throw error;
  assert.equal(error.code, code, error.message);
  for (const part of ["Cannot ", ...parts]) assert.include(error.message, part);
  return error;
}

/** Asserts that the context still draws, on the screen and with default state. */
export function assertUsable(degl: Degl) {
  using paint = fill(degl);
  paint({ color: [0.2, 0.4, 0.6, 1] });
  assertFilled(degl, [0.2, 0.4, 0.6, 1]);
}

/** Numbers from 0 up to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
