import * as fc from "npm:fast-check@^5";
import { CapType } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, GREEN, type Loose, RED, seeded } from "../support/scene.ts";
import {
  assertCovers,
  CANVAS,
  counted,
  pixelAt,
  pixelLines,
  rectangle,
  rendered,
  shareOff,
  WITH_VIEW,
} from "../support/strokes.ts";

const PATH_FRAG = `varying vec3 distanceAlongPath; varying vec4 vLineColor;
  void main() { gl_FragColor = vec4(vLineColor.r, distanceAlongPath.z, distanceAlongPath.x, vLineColor.a); }`;

const MODES: Record<string, Loose> = {
  "a camera": { cap: CapType.round, joinCount: 12 },
  "a camera and dashes": { cap: CapType.square, dash: [9, 4], overlap: "once" },
  "an origin": { origin: [0, 0], frag: PATH_FRAG, cap: { end: CapType.arrow() } },
  "a view": { ...WITH_VIEW, cap: CapType.round, dash: [9, 4], frag: PATH_FRAG },
};

for (const [mode, options] of Object.entries(MODES)) {
  test(
    `plots: with ${mode}, any appends, additions and restyles draw as setLines of the result does`,
    async (degl) => {
      const [edited, fresh] = [0, 1].map(() => pixelLines(degl, { width: 3, ...options }));
      const points = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 1, 2, 3, 10, 150)).map(
        ([seed, count]) => {
          const random = seeded(seed);
          // Some are gaps, and some are all the same point.
          return Array.from({ length: count }, () => {
            const kind = random();
            return kind < 0.12
              ? [NaN, 0]
              : kind < 0.4
              ? [50.3, 60.1]
              : [128 * random(), 128 * random()];
          });
        },
      );
      const widthsOf = (points: number[][]) => points.map(([, y]) => 1 + y / 30);
      const line = fc.tuple(points, fc.integer({ min: 0, max: 5 })).map((
        [points, kind],
      ): Loose => ({
        points,
        closed: kind === 0,
        widths: kind === 1 ? widthsOf(points) : undefined,
      }));
      const look = fc.constantFrom({ color: [1, 0, 0, 0.5] }, { dash: [3] }, { visible: false }, {
        visible: true,
      });
      const edit = fc.oneof(
        {
          weight: 8,
          arbitrary: fc.record({ points, keep: fc.constantFrom(Infinity, 0, 1, 2, 5, 5, 30) }),
        },
        fc.record({ line }),
        fc.record({ look }),
      );
      await fc.assert(
        fc.property(
          line,
          fc.array(fc.tuple(fc.nat(), edit), { minLength: 12, maxLength: 30 }),
          (first, edits) => {
            const batch = [{ points: [[5, 5], [120, 9]] }, first];
            edited.setLines(batch);
            edits.forEach(([which, { points, keep, line, look }]: Loose, step) => {
              const index = 1 + which % (batch.length - 1);
              const before: Loose = batch[index];
              if (line) assert.equal(edited.addLine(line), batch.push(line) - 1);
              else if (look) edited.restyle(index, look), batch[index] = { ...before, ...look };
              else {
                edited.append(index, { points, widths: before.widths && widthsOf(points) }, {
                  keep,
                });
                const kept = keep === 0 ? [] : [...before.points, ...points].slice(-keep);
                batch[index] = { ...before, points: kept, widths: before.widths && widthsOf(kept) };
              }
              if (step % 5 > 0 && step < edits.length - 1) return;
              fresh.setLines(batch);
              const [a, b] = [edited, fresh].map((lines) => rendered(degl, lines));
              // Rounding may move a dash's end, and a repeated point has the index of its first.
              assert.isAtMost(shareOff(a, b), options.dash ? 0.002 : 0);
              const greens = (pixels: Uint8Array) => pixels.map((_, i) => pixels[i - 2]);
              assert.isAtMost(shareOff(greens(a), greens(b), 0.05), 0.002);
              assert.deepEqual(edited.bounds(), fresh.bounds());
            });
          },
        ),
        { seed: 5, numRuns: 12 },
      );
    },
    CANVAS,
  );
}

test("plots: append uploads its points, restyle none, and memory is flat with keep", (real) => {
  const { degl, uploaded } = counted(real);
  using _ = degl;
  for (const more of [{}, WITH_VIEW]) {
    using lines = pixelLines(degl, { ...more, width: 1 });
    const wave = (from: number, count: number) => ({
      x: Float64Array.from({ length: count }, (_, i) => (from + i) / 200),
      y: Float64Array.from({ length: count }, (_, i) => 64 + 30 * Math.sin((from + i) / 900)),
    });
    lines.setLines([wave(0, 20_000), wave(0, 20_000)]);
    lines.render();
    lines.append(1, wave(20_000, 1));
    assert.isBelow(uploaded(() => lines.append(0, wave(20_000, 10), { keep: 20_000 })), 1000);
    lines.render();
    assert.isBelow(uploaded(() => (lines.restyle(0, { color: RED }), lines.render())), 200);

    const bytes = [1, 2, 3, 4].map((round) => {
      for (let i = 0; i < 100; i++) {
        lines.append(0, wave(20_010 + 1e5 * round + 1000 * i, 1000), { keep: 20_000 });
      }
      lines.render();
      return degl.stats.bytes;
    });
    assert.isAtMost(bytes[3], bytes[0]);
  }
}, CANVAS);

test("plots: restyle changes a line's look, and null gives it the batch's again", (degl) => {
  for (const more of [{}, WITH_VIEW]) {
    const lines = pixelLines(degl, { ...more, width: 4 });
    lines.setLines([{ points: [[10, 20], [110, 20]], colors: [GREEN, GREEN] }, {
      y: [60, 60],
      x: [10, 110],
    }]);
    const [low, high] = [rectangle(10, 18, 110, 22), rectangle(10, 58, 110, 62)];
    assertCovers(rendered(degl, lines), low, high);
    lines.restyle(0, { color: RED });
    lines.restyle(1, { width: 10, dash: [30, 100] });
    assertCovers(rendered(degl, lines), low, rectangle(10, 55, 40, 65));
    assert.deepEqual(pixelAt(degl.read(), 50, 20), [255, 0, 0, 255]);
    lines.restyle(1, { width: null, dash: null });
    lines.restyle(0, { color: null, visible: false });
    assertCovers(rendered(degl, lines), high);
    lines.restyle(0, { visible: true });
    assert.deepEqual(pixelAt(rendered(degl, lines), 50, 20), [0, 255, 0, 255]);
  }
}, CANVAS);

test("plots: bounds are those of the data, and a line with no x goes on counting", (degl) => {
  const lines = pixelLines(degl, WITH_VIEW);
  assert.isUndefined(lines.bounds());
  lines.setLines([{ y: [] }, { points: [[NaN, 500]] }]);
  assert.isUndefined(lines.bounds());
  lines.append(0, { y: [3, 9, null, 4] });
  lines.append(0, { y: [-2, 1] }, { keep: 3 });
  assert.deepEqual(lines.bounds(), { x: [3, 5], y: [-2, 4] });
  const deep = pixelLines(degl, { dimension: 3 });
  deep.addLine({ points: [[1, 2, 3], [4, -5, 0.1], [99, 99, Infinity]] });
  assert.deepEqual(deep.bounds(), { x: [1, 4], y: [-5, 2], z: [0.1, 3] });
  assertFails(
    () => deep.append(0, { points: [[7, 7, 7], [1e39, 0, 0]] }),
    "invalid-value",
    "line 0",
    "point 1",
  );
  assert.deepEqual(deep.bounds().x, [1, 4]);
  deep.destroy();
  assertFails(() => deep.bounds(), "destroyed");
}, CANVAS);
