// Programs for regl that are written once. They run on /regl on both platforms, and on regl itself,
// which shows that what they expect is what regl does.

import { assert, FLAT, type Loose, SQUARE, VERT } from "../support/scene.ts";

/** Makes an instance on a drawing buffer of 8 x 8 pixels. */
export type Open = (options?: Loose) => Loose;

export interface ReglCase {
  name: string;
  /** Whether it holds for regl too. */
  isShared: boolean;
  run(open: Open): Promise<void>;
}

export const ATTRIBUTES = { antialias: false, stencil: true, preserveDrawingBuffer: true };

export const cases: ReglCase[] = [];

const register =
  (isShared: boolean) => (name: string, body: (regl: Loose) => unknown, options: Loose = {}) =>
    void cases.push({
      name,
      isShared,
      async run(open) {
        const regl = open(options);
        try {
          await body(regl);
          if (!isShared) assert.equal(regl._gl.getError(), 0);
        } finally {
          regl.destroy();
        }
      },
    });

export const test = register(true);
/** For what /regl does and regl does not. */
export const testOurs = register(false);

/** A command that covers the viewport with the `color` prop. `config` adds to it or replaces parts. */
export function fill(regl: Loose, config: Loose = {}): Loose {
  return regl({
    vert: VERT,
    frag: FLAT,
    depth: { enable: false },
    attributes: { position: SQUARE },
    count: 6,
    ...config,
    uniforms: { color: regl.prop("color"), ...config.uniforms },
  });
}

/** Covers the viewport with an expression of `uv` and the uniforms. Returns a function that does so again. */
export function shade(regl: Loose, declarations: string, expression: string, uniforms: Loose) {
  const frag = `precision highp float; varying vec2 uv; ${declarations}
    void main() { gl_FragColor = ${expression}; }`;
  const paint = fill(regl, { frag, uniforms });
  paint({});
  return () => paint({});
}

/** Stretches a 2D texture over the viewport, as `shade` does. */
export function show(regl: Loose, map: Loose) {
  return shade(regl, "uniform sampler2D map;", "texture2D(map, uv)", { map });
}

/** Asserts a pixel's bytes, to within one. */
export function assertBytes(regl: Loose, x: number, y: number, bytes: number[], options = {}) {
  const actual = [...regl.read({ x, y, width: 1, height: 1, ...options })];
  const isClose = actual.every((value, i) => Math.abs(value - bytes[i]) <= 1);
  assert(isClose, `pixel ${x}, ${y} is ${actual}, not ${bytes}`);
}

/** Asserts a pixel's colour, from 0 to 1. */
export function assertColor(regl: Loose, x: number, y: number, color: number[], options = {}) {
  assertBytes(regl, x, y, color.map((value) => 255 * value), options);
}
