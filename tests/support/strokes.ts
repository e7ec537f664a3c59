// Lines in pixel coordinates, and comparisons of what they cover with shapes worked out here.

import { create, createLines, type Degl } from "@degl/degl";
import { createRecordingGL } from "@degl/degl/testing";
import { assert, type Loose, NOTHING } from "./scene.ts";

export const SIDE = 128;
export const CANVAS = { width: SIDE, height: SIDE };
export const IN_PIXELS = `vec4 cameraTransform(vec4 p) { return vec4(p.xy / ${
  SIDE / 2
}.0 - 1.0, p.zw); }`;

export type Point = number[];
export type Shape = (x: number, y: number) => boolean;

/** 2D lines whose points are pixels. */
export function pixelLines(degl: Degl, options: Loose = {}): Loose {
  return createLines(degl, { dimension: 2, width: 20, cameraTransformGLSL: IN_PIXELS, ...options });
}

/** Clears, draws the lines, and returns the pixels. */
export function stroke(degl: Degl, options: Loose, ...batch: Loose[]): Uint8Array {
  using lines = pixelLines(degl, options);
  lines.setLines(batch.map((line) => Array.isArray(line) ? { points: line } : line));
  return rendered(degl, lines);
}

export function rendered(degl: Degl, lines: Loose): Uint8Array {
  degl.clear({ color: NOTHING, depth: 1 });
  lines.render();
  return degl.read();
}

export function pixelAt(pixels: Uint8Array, x: number, y: number): number[] {
  return [...pixels.subarray(4 * (y * SIDE + x), 4 * (y * SIDE + x + 1))];
}

export function alphas(pixels: Uint8Array): number[] {
  return [...new Set(pixels.filter((_, i) => i % 4 === 3))].sort((a, b) => a - b);
}

/** The sum of one channel, in whole pixels. */
export function ink(pixels: ArrayLike<number>, channel = 3): number {
  let sum = 0;
  for (let at = channel; at < pixels.length; at += 4) sum += pixels[at] / 255;
  return sum;
}

export function disc(centreX: number, centreY: number, radius: number): Shape {
  return (x, y) => Math.hypot(x - centreX, y - centreY) < radius;
}

export function polygon(...corners: Point[]): Shape {
  return (x, y) =>
    corners.filter(([ax, ay], i) => {
          const [bx, by] = corners[(i + 1) % corners.length];
          return ay > y !== by > y && x < ax + (y - ay) / (by - ay) * (bx - ax);
        }).length % 2 === 1;
}

export function rectangle(left: number, bottom: number, right: number, top: number): Shape {
  return (x, y) => x > left && x < right && y > bottom && y < top;
}

/** Asserts that the pixels drawn are those in the shapes, but for any within 0.2 px of an edge. */
export function assertCovers(pixels: Uint8Array, ...shapes: Shape[]) {
  for (let i = 0; i < SIDE * SIDE; i++) {
    const [x, y] = [i % SIDE, Math.floor(i / SIDE)];
    const drawn = pixels[4 * i + 3] > 0;
    const agrees = [0.3, 0.5, 0.7].some((dx) =>
      [0.3, 0.5, 0.7].some((dy) => shapes.some((shape) => shape(x + dx, y + dy)) === drawn)
    );
    assert(agrees, `pixel ${x}, ${y} is ${drawn ? "drawn" : "empty"}`);
  }
}

/** A view whose units are the pixels of `CANVAS`. */
export const PIXEL_VIEW = { x: [0, SIDE], y: [0, SIDE] };

/** The options that make `pixelLines` use a view in place of its camera. */
export const WITH_VIEW = { cameraTransformGLSL: undefined, view: PIXEL_VIEW };

/** The share of the pixels that either picture inks whose alphas differ by over a quarter of `alpha`. */
export function shareOff(a: Uint8Array, b: Uint8Array, alpha = 1): number {
  let [inked, off] = [0, 0];
  for (let at = 3; at < a.length; at += 4) {
    if (a[at] + b[at] > 0) inked++;
    if (Math.abs(a[at] - b[at]) > 64 * alpha) off++;
  }
  assert.isAbove(inked, 20);
  return off / inked;
}

/** A context on another's GL, which counts the bytes that it uploads and the indices that it draws. */
export function counted(real: Degl) {
  const gl = createRecordingGL({ gl: real.gl });
  const sum = (of: (call: Loose) => number) => (work: () => void) => {
    gl.reset();
    work();
    return gl.calls.reduce((total, call) => total + of(call), 0);
  };
  return {
    degl: create({ gl }),
    uploaded: sum(({ args }) => args.find(ArrayBuffer.isView)?.byteLength ?? 0),
    drawn: sum(({ name, args }) => name === "drawElementsInstanced" ? args[1] * args[4] : 0),
  };
}
