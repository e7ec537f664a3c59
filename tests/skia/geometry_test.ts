// Strokes against Skia's. A pixel is wrong if it is fully covered in one and empty in the other.

import assert from "node:assert/strict";
import { createCanvas } from "npm:@napi-rs/canvas@^1";
import { CapType, create, createLines, JoinType } from "@degl/degl";
import { type Loose, NOTHING, seeded } from "../support/scene.ts";

const SIDE = 256;
const WIDTH = 24;
const CAMERA = "vec4 cameraTransform(vec4 p) { return vec4(p.xy / 128.0 - 1.0, 0, 1); }";

interface Path {
  points: number[][];
  closed?: boolean;
}

const [A, B, C] = [[50.3, 60.1], [190.6, 90.4], [100.2, 200.7]];
const near = ([x, y]: number[], dx: number, dy: number) => [x + dx, y + dy];
const PATHS: Record<string, Path> = {
  "a repeated point": { points: [A, B, B, B, C] },
  "repeated ends": { points: [A, A, B, C, C] },
  "a loop that repeats its first point": { points: [A, B, C, A, A], closed: true },
  "an exact reversal": { points: [A, B, A] },
  "a partial reversal": { points: [[40, 100], [200, 100], [150, 100], [150, 160]] },
  "a near reversal": { points: [A, B, near(A, 0, 0.5)] },
  "collinear points": { points: [[40, 40], [80, 80], [81, 81], [200, 200]] },
  "a short middle segment": { points: [A, B, near(B, 0.8, 1.1), C] },
  "short end segments": { points: [near(A, 0.5, 2), A, B, near(B, -1, 1)] },
  "a tight curl": {
    points: Array.from(
      { length: 40 },
      (_, i) => [128 + i / 4 * Math.cos(i / 3), 128 + i / 4 * Math.sin(i / 3)],
    ),
  },
  "a loop of two points": { points: [A, B], closed: true },
  "a loop of three points": { points: [A, B, C], closed: true },
  "a loop smaller than the width": { points: [A, near(A, 7, 1), near(A, 2, 6)], closed: true },
};
for (let seed = 0; seed < 45; seed++) {
  const random = seeded(seed);
  const reach = [150, 40, 8][seed % 3];
  let at = [128, 128];
  const step = () =>
    at = at.map((value) => Math.fround(40 + Math.abs(value - 40 + (random() - 0.5) * reach) % 176));
  PATHS[`random walk ${seed}`] = {
    points: Array.from({ length: 3 + Math.floor(random() * 14) }, step),
    closed: seed % 4 === 0,
  };
}

/**
 * Each pixel's coverage, from 0 to 1. Skia adds up the coverage of edges that overlap, and so can
 * call a half-covered pixel full; drawing it larger and averaging takes that error away.
 */
function skia({ points, closed }: Path, lineCap: string, lineJoin: string): Float32Array {
  const [scale, side] = [2, 2 * SIDE];
  const pen = createCanvas(side, side).getContext("2d");
  Object.assign(pen, { lineWidth: WIDTH, lineCap, lineJoin, miterLimit: 3 }).scale(scale, scale);
  points.forEach(([x, y], i) => i ? pen.lineTo(x, y) : pen.moveTo(x, y));
  if (closed) pen.closePath();
  pen.stroke();
  const { data } = pen.getImageData(0, 0, side, side);
  const coverage = new Float32Array(SIDE * SIDE);
  for (let i = 0; i < side * side; i++) {
    coverage[Math.floor(i / side / scale) * SIDE + Math.floor(i % side / scale)] +=
      data[4 * i + 3] / 255 / scale ** 2;
  }
  return coverage;
}

for (const cap of ["butt", "square", "round"] as const) {
  for (const join of ["bevel", "miter", "round"] as const) {
    Deno.test(`${cap} caps and ${join} joins are within 0.1% of Skia`, () => {
      using degl = create({ headless: true, width: SIDE, height: SIDE });
      const style = {
        width: WIDTH,
        joinCount: 32,
        cap: CapType[cap],
        join: join === "miter" ? JoinType.miter() : JoinType[join],
      };
      let worst = 0;
      for (const overlap of ["blend", "once"] as const) {
        using lines = createLines(degl, {
          ...style,
          overlap,
          dimension: 2,
          color: [1, 1, 1, 0.4],
          cameraTransformGLSL: CAMERA,
        });
        for (const [name, path] of Object.entries(PATHS)) {
          lines.setLines([path as Loose]);
          degl.clear({ color: NOTHING, depth: 1 });
          lines.render();
          const [ours, theirs] = [degl.read(), skia(path, cap, join)];
          let [covered, wrong, twice] = [0, 0, 0];
          theirs.forEach((coverage, i) => {
            const alpha = ours[4 * i + 3];
            if (coverage === 1) covered++;
            if (coverage === (alpha ? 0 : 1)) wrong++;
            if (alpha > 103) twice++;
          });
          assert.ok(
            covered > 100 && wrong <= covered / 1000,
            `${name}, ${overlap}: ${wrong} of ${covered} pixels are wrong`,
          );
          if (overlap === "once") assert.equal(twice, 0, name);
          worst = Math.max(worst, wrong / covered);
        }
      }
      console.log(
        `the worst of ${Object.keys(PATHS).length} paths has ${(100 * worst).toFixed(3)}% wrong`,
      );
    });
  }
}
