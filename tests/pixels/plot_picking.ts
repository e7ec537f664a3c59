import * as fc from "npm:fast-check@^5";
import { create, createLines, prop } from "@degl/degl";
import { test } from "../support/cases.ts";
import { assert, assertFails, seeded } from "../support/scene.ts";
import { CANVAS, pixelLines, WITH_VIEW } from "../support/strokes.ts";

/** The pointer over a pixel position, whose y runs up. */
const over = (x: number, y: number) => ({ offsetX: x, offsetY: 128 - y });

test("plots: pick gives the user's own datum, with a view or a camera", (degl) => {
  for (const more of [{}, WITH_VIEW]) {
    const lines = pixelLines(degl, more);
    lines.setLines([
      { x: [10.1, 10.1, 50.2, null, 90, 120], y: [20, 20, 20, 20, 20, 20] },
      { points: [[20, 60], [100, 60], [100, 120]], closed: true },
      { points: [[20, 60], [60, 60]], visible: false },
    ]);
    assert.isUndefined(lines.pick(over(40, 20)));
    lines.render();
    const picked = (x: number, y: number, radius?: number) => {
      const found = lines.pick(over(x, y), radius);
      return found && { ...found, distance: Math.round(100 * found.distance) / 100 };
    };
    assert.deepEqual(picked(40, 23), { line: 0, index: 2, point: [50.2, 20], distance: 3 });
    assert.deepEqual(picked(15, 20)?.point, [10.1, 20]);
    assert.isUndefined(picked(70, 20));
    assert.isUndefined(picked(40, 26));
    assert.equal(picked(40, 26, 7)?.line, 0);
    assert.deepEqual(picked(40, 75), { line: 1, index: 0, point: [20, 60], distance: 0 });
    assert.equal(picked(40, 60)?.line, 1);
    lines.restyle(2, { visible: true });
    assert.equal(picked(40, 60)?.line, 2);
    assert.deepEqual(picked(127, 20, Infinity), {
      line: 0,
      index: 5,
      point: [120, 20],
      distance: 7,
    });
    for (const x of [NaN, Infinity, -1e300]) assert.isUndefined(picked(x, 20));
    lines.append(0, { x: [120], y: [50] }, { keep: 3 });
    assert.deepEqual(picked(121, 45), { line: 0, index: 2, point: [120, 50], distance: 1 });
    assertFails(() => lines.pick({ x: 1, y: 1 }), "invalid-value", "offsetX");
    assertFails(() => lines.pick(over(1, 1), -1), "invalid-value", "radius");
  }
}, CANVAS);

test("plots: a camera's picks, on the device, are a view's", async (degl) => {
  const [placed, viewed] = [{}, WITH_VIEW].map((more) =>
    pixelLines(degl, { ...more, cap: "round" })
  );
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seeded(seed);
      const batch = Array.from({ length: 4 }, (_, i) => ({
        closed: i === 1,
        points: Array.from(
          { length: 1 + 99 * (i % 3) },
          () => random() < 0.1 ? null : [128 * random(), 128 * random()],
        ),
      }));
      for (const lines of [placed, viewed]) lines.setLines(batch), lines.render();
      for (let i = 0; i < 10; i++) {
        const position = over(150 * random() - 11, 150 * random() - 11);
        const [a, b] = [placed, viewed].map((lines) => lines.pick(position, 4));
        assert.deepEqual(a && { ...a, distance: 0 }, b && { ...b, distance: 0 });
        if (a) assert.closeTo(a.distance, b.distance, 0.001);
      }
    }),
    { seed: 3, numRuns: 6 },
  );
}, CANVAS);

test("plots: pick follows the last render's view, viewport and pixel ratio", (real) => {
  using degl = create({ gl: real.gl, window: { ...CANVAS, pixelRatio: 2 } });
  const time = 1.8e12;
  const lines = pixelLines(degl, { ...WITH_VIEW, view: prop("view") });
  lines.setLines([{ x: [time, time + 0.25, time + 1], y: [1, 10, 100] }]);
  const view = { x: [time, time + 1], y: [1, 100], yScale: "log" };
  degl.command({ viewport: { x: 64, y: 0, width: 64, height: 64 } })(() => lines.render({ view }));
  // The middle point is at pixel 80, 32.
  assert.deepInclude(lines.pick({ offsetX: 40, offsetY: 48 }, 0.001), {
    line: 0,
    index: 1,
    point: [time + 0.25, 10],
  });

  assert.isUndefined(lines.pick({ offsetX: 31, offsetY: 63 }, 50));

  const plain = createLines(degl, { origin: [time, 0, 0] });
  plain.setLines([{ points: [[time - 1, 0, 0.5], [time + 0.5, 0, 0.25]] }]);
  plain.render();
  assert.deepEqual(plain.pick({ offsetX: 47, offsetY: 35 }), {
    line: 0,
    index: 1,
    point: [time + 0.5, 0, 0.25],
    distance: 3,
  });
}, CANVAS);

test("plots: pick in 3D, inside the camera's scope and with props", (degl) => {
  const camera = degl.command({
    uniforms: { shift: prop("shift") },
    scissor: { enable: true, box: { x: 9 } },
  });
  const lines = createLines(degl, {
    cameraTransform: `uniform float shift, zoom, aspect;
      vec4 cameraTransform(vec4 p) { return vec4(zoom * p.x / aspect + shift * -p.z, p.y, -p.z - 2.0, -p.z); }`,
    uniforms: { zoom: prop("zoom"), aspect: ({ viewportWidth }) => viewportWidth / 128 },
  });
  // The first line runs out of sight behind the eye, and the second is wholly there.
  lines.setLines([{ points: [[1, 0, -4], [1, 0, 3]] }, { points: [[-1, 0, 2], [1, 0, 2]] }]);
  camera({ shift: -0.5 }, () => {
    lines.render({ zoom: 1 });
    assert.deepInclude(lines.pick(over(90, 66)), { line: 0, index: 0, point: [1, 0, -4] });
    assert.isUndefined(lines.pick(over(30, 64)));
    assert.equal(lines.pick(over(10, 64), 5, { zoom: -1 })?.line, 0);
  });
  assertFails(() => lines.pick(over(90, 66)), "missing-uniform", "shift");
  lines.destroy();
  assert.equal(degl.stats.bytes, 0);
}, CANVAS);
