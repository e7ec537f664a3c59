// Coverage and its tiles, against samples of the union of the shapes.

import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { Coverage } from "../../src/space/coverage.ts";
import { NUDGE, Stretches } from "../../src/space/stretches.ts";
import { SOLID, Tiles } from "../../src/space/tiles.ts";
import { seeded } from "../support/scene.ts";
import { polygon, type Shape } from "../support/strokes.ts";

const [WIDTH, HEIGHT] = [21, 40];
/** The heights that are sampled in a pixel. */
const ROWS = 32;

/** All the discs on the way from one to another. */
function capsule(ax: number, ay: number, ar: number, bx: number, by: number, br: number): Shape {
  const dx = bx - ax, dy = by - ay, dr = br - ar;
  return (x, y) => {
    // The squared distance less the squared radius is a parabola in the share of the way.
    const a = dx * dx + dy * dy - dr * dr, b = (x - ax) * dx + (y - ay) * dy + ar * dr;
    const c = (x - ax) ** 2 + (y - ay) ** 2 - ar * ar;
    return c < 0 || a - 2 * b + c < 0 || (b > 0 && b < a && c < b * b / a);
  };
}

function addShape(coverage: Coverage, random: () => number): Shape {
  const [x, y, size] = [random() * 31 - 5, random() * 50 - 5, 30 * random() ** 2];
  if (random() < 0.4) {
    const turn = random() < 0.5 ? 1 : -1;
    const corners = [0, 1, 2, 3].map((i) => turn * (i + random()) * Math.PI / 2)
      .map((angle) => [x + size * Math.cos(angle) / 2, y + size * Math.sin(angle) / 2]);
    coverage.polygon(corners.flat());
    return polygon(...corners);
  }
  const step = () => random() < 0.2 ? 0 : size * (2 * random() - 1);
  const radius = 0.2 + 4 * random(), other = random() < 0.5 ? radius : 6 * random();
  const numbers = [x, y, radius, x + step(), y + step(), other] as const;
  coverage.capsule(new Float64Array(numbers));
  return capsule(...numbers);
}

Deno.test("tiles hold each pixel's share of the union of the shapes, and do not overlap", async () => {
  // These are used again and again, as they are from frame to frame.
  const coverage = new Coverage(WIDTH, HEIGHT), tiles = new Tiles();
  await fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 1, 1, 6), fc.nat(7), (seed, samples, count) => {
      const random = seeded(seed);
      coverage.begin(samples);
      const shapes = Array.from({ length: count }, () => addShape(coverage, random));
      const found: number[] = [];
      tiles.clear();
      tiles.add(coverage, ({ x, y, width, height, first }) => {
        assert.ok(x >= 0 && y >= 0 && x + width <= WIDTH && y + height <= HEIGHT);
        for (let i = 0; i < width * height; i++) {
          const at = (y + i % height) * WIDTH + x + Math.floor(i / height);
          assert.equal(found[at], undefined);
          found[at] = first === SOLID ? 1 : tiles.bytes[4 * first + i] / 255;
        }
      });
      const rows = samples === 1 ? 1 : ROWS;
      for (let at = 0; at < WIDTH * HEIGHT; at += samples === 1 ? 1 : 5) {
        let share = 0;
        for (let i = 0; i < samples * rows; i++) {
          const x = at % WIDTH + (i % samples + 0.5) / samples + NUDGE;
          const y = Math.floor(at / WIDTH) + (Math.floor(i / samples) + 0.5) / rows + NUDGE;
          if (shapes.some((shape) => shape(x, y))) share += 1 / (samples * rows);
        }
        assert.ok(Math.abs(share - (found[at] ?? 0)) < 1 / ROWS, `${found[at]}, not ${share}`);
      }
    }),
    { seed: 7, numRuns: 100 },
  );
});

Deno.test("a line that is crossed hundreds of times keeps the union, to an eighth of a pixel", () => {
  const random = seeded(5), stretches = new Stretches(70, 300);
  for (const count of [400, 30, 13, 400]) {
    stretches.release();
    const given = Array.from({ length: count }, () => {
      const low = 290 * random();
      return [low, Math.min(low + 0.2 + 20 * random() ** 12, 300)];
    });
    for (const [low, high] of given) stretches.add(66, low, high);
    const end = stretches.read(66, 67), { out } = stretches;
    for (let y = 0; y < 300; y += 1 / 7) {
      let found = 0;
      for (let at = 0; at < end; at += 3) {
        found += out[at] <= y && y < out[at + 1] ? out[at + 2] : 0;
      }
      const isIn = (slack: number) =>
        +given.some(([low, high]) => low - slack <= y && y < high + slack);
      assert.ok(found >= isIn(-0.13) && found <= isIn(0.13), `${found} at ${y}`);
    }
  }
});
