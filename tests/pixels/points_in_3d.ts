import { prop, ShaderError } from "@degl/degl";
import { createPoints } from "@degl/degl/plot";
import { test } from "../support/cases.ts";
import { pointer } from "../support/marks.ts";
import {
  assert,
  assertFails,
  assertPixel,
  assertSamePixels,
  BLUE,
  boxes,
  GREEN,
  type Loose,
  NOTHING,
  RED,
} from "../support/scene.ts";
import { CANVAS, ink, rendered } from "../support/strokes.ts";

/** It looks along z, and sees from 1 to 9. */
const cameraTransform = `uniform float zoom;
vec4 cameraTransform(vec4 p) { return vec4(zoom * p.xy, 1.25 * p.z - 2.25, p.z); }`;
const OPTIONS = { dimension: 3, size: 30, cameraTransform, uniforms: { zoom: 1 } } as Loose;

test("points: in 3D the nearer hides the farther in any order, with no halo", (degl) => {
  const points: Loose = createPoints(degl, OPTIONS);
  const rows = [[[0, 0, 2], RED], [[0.6, 0, 4], BLUE], [[0, 0, -2], GREEN], [[-5, 0, 10], GREEN]];
  const [nearFirst, farFirst] = [rows, rows.toReversed()].map((order) => {
    points.setPoints({
      points: order.map(([point]) => point),
      colors: order.map(([, color]) => color),
    });
    return rendered(degl, points);
  });
  // Only where two edges cross does the order show.
  assert.isAtMost(nearFirst.filter((value, i) => Math.abs(value - farFirst[i]) > 1).length, 12);
  assert.equal(ink(farFirst, 1), 0);
  for (let x = 52; x < 86; x++) assert.equal(farFirst[4 * (68 * 128 + x) + 3], 255);
  assertPixel(degl, 72, 64, RED);
  assertPixel(degl, 84, 64, BLUE);
  // A wall at a distance of 3 goes between them.
  boxes(degl)({ color: GREEN, z: 0.5 });
  assertPixel(degl, 72, 64, RED);
  assertPixel(degl, 84, 64, GREEN);
  assert.deepEqual(points.bounds().z, [-2, 10]);
  assertFails(
    () => points.setPoints({ points: [[0, 0, 1e39]] }),
    "invalid-value",
    "point 0",
    "32-bit",
  );
}, CANVAS);

test("points: an origin keeps the precision of doubles under a camera", (degl) => {
  const points: Loose = createPoints(degl, {
    ...OPTIONS,
    uniforms: { zoom: 100 },
    origin: prop("origin"),
  });
  const [near, far] = [[0, 0, 0], [2e7 + 0.123, -1.9e7 + 0.77, 6.4e6]].map((origin) => {
    points.setPoints({ points: [[0.0051, -0.0073, 2].map((by, axis) => origin[axis] + by)] });
    degl.clear({ color: NOTHING, depth: 1 });
    points.render({ origin });
    return degl.read();
  });
  assert.isAbove(ink(near), 700);
  assertSamePixels(far, near, 4);
}, CANVAS);

test("points: a mistake in a camera hook is reported at once, on its own line", (degl) => {
  const create = () =>
    createPoints(degl, {
      dimension: 3,
      cameraTransform: "vec4 cameraTransform(vec4 p) {\n  return q;\n}",
    });
  assert.equal((assert.throws(create, ShaderError) as Loose).line, 2);
});

test("points: under a camera hook, pick and within ask the device", (degl) => {
  const zoom = ({ viewportWidth }: Loose, props: Loose) => props.zoom * viewportWidth / 128;
  const points: Loose = createPoints(degl, { ...OPTIONS, uniforms: { zoom } });
  points.setPoints({ points: [[9, 9, 2], [1, 0, 2], [1, 0, 4], null, [-1, 0, -2], [5, 0, 10]] });
  points.append({ points: [[0, 1, 2]] }, { keep: 6 });
  points.render({ zoom: 1 });
  assert.deepEqual(points.pick(pointer(96, 67)), { index: 0, point: [1, 0, 2], distance: 3 });
  assert.equal(points.pick(pointer(96, 64), 5, { zoom: 2 }).index, 1);
  assert.deepEqual([...points.within([[70, 50], [120, 50], [120, 80], [70, 80]])], [0, 1]);
}, CANVAS);

test("points: in 3D the smallest markers hide others too, and pick gives the nearer", (degl) => {
  const points: Loose = createPoints(degl, { ...OPTIONS, size: 1 });
  points.setPoints({ points: [[0.21, 0.21, 2], [0.63, 0.63, 6]], colors: [RED, BLUE] });
  rendered(degl, points);
  assertPixel(degl, 70, 70, RED);
  assert.equal(points.pick(pointer(72, 72)).index, 0);
}, CANVAS);
